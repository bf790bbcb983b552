`timescale 1ns / 1ps
`default_nettype none

// The two ROMs that steer the compact datapath, each read just when its word is needed. Words, from the lowest bit:
//
//   lane   switches between banks and lanes; for each lane, whether its edge ends a check
//   bank   for each bank an address, which is all ones if it is idle              (iteration words only)
//          and in a core with LOOPS, first_beat and wrap of ldpc_loop. In a loop a bank's address only picks one of two beats
//
// In a transfer every bank's address is the cycle, which is the beat of the frame.
module ldpc_compact_roms #(
    // See ldpc_core and ldpc_compact for these.
    parameter LANES          = 4,   // edges a cycle, and values a beat
    parameter PROGRAM_WORDS  = 32,  // ROM words for the iterations of all codes
    parameter TRANSFER_WORDS = 16,  // ROM words for the transfers of all codes
    parameter LOOPS          = 0,   // 1 lets a program repeat within an iteration
    parameter DEEP           = 0,   // 1 registers the outputs of the block RAMs, for a faster clock
    parameter RELOADABLE     = 0,   // 1 lets the loader replace the ROMs
    parameter ROM_PREFIX     = "",  // how the names of the image files begin
    parameter SWITCH_BITS    = 5,   // switches in one network
    parameter COUNT_BITS     = 6,   // of a program address, and of a cycle within a pass
    parameter ADDRESS_BITS   = 5    // of an address
) (
    input  wire                               clk,
    input  wire                               iterating,
    input  wire [             COUNT_BITS-1:0] base,
    input  wire [COUNT_BITS+ADDRESS_BITS-1:0] loop,           // the code's repetitions and last word
    input  wire                               continues,      // see ldpc_loop
    input  wire [             COUNT_BITS-1:0] cycle,
    input  wire [             COUNT_BITS-1:0] straight_word,  // base + cycle
    output reg  [     LANES*ADDRESS_BITS-1:0] addresses,      // 2 + LOOPS + DEEP cycles later
    output wire [            SWITCH_BITS-1:0] switches,       // 2 + 2 DEEP cycles after those
    output wire [                  LANES-1:0] check_ends,
    // See ldpc_rom.
    input  wire                               fill_restart,
    input  wire                               fill_valid,
    input  wire [                       31:0] fill_chunk,
    input  wire                               fill_turn,
    output wire                               filled
);

  localparam LANE_WORD_BITS = $clog2(PROGRAM_WORDS + TRANSFER_WORDS);
  localparam BANK_WORD_BITS = $clog2(PROGRAM_WORDS);
  localparam ADDRESSES_BITS = LANES * ADDRESS_BITS;
  localparam BANK_BITS = ADDRESSES_BITS + 2 * LOOPS * ADDRESS_BITS;

  wire [COUNT_BITS-1:0] word;
  wire [LANE_WORD_BITS-1:0] lane_word;
  wire [BANK_BITS-1:0] bank_data, stored;
  wire [SWITCH_BITS+LANES-1:0] lane_data;
  wire [ADDRESS_BITS-1:0] beat;
  wire lane_filled;
  wire unused_counts = ^{cycle, word};

  ldpc_delay #(.WIDTH(LANE_WORD_BITS), .CYCLES(3 + LOOPS + 2 * DEEP)) word_delay (.clk(clk), .in(word[LANE_WORD_BITS-1:0]), .out(lane_word));
  ldpc_delay #(.WIDTH(ADDRESS_BITS), .CYCLES(1 + LOOPS + DEEP)) beat_delay (.clk(clk), .in(cycle[ADDRESS_BITS-1:0]), .out(beat));
  ldpc_delay #(.WIDTH(BANK_BITS), .CYCLES(DEEP)) bank_delay (.clk(clk), .in(bank_data), .out(stored));
  ldpc_delay #(.WIDTH(SWITCH_BITS + LANES), .CYCLES(DEEP)) lane_delay (.clk(clk), .in(lane_data), .out({check_ends, switches}));

  genvar i;
  generate
    if (LOOPS == 0) begin : g_straight
      wire unused_loop = ^{base, loop, continues};
      assign word = straight_word;
      always @(posedge clk) addresses <= iterating ? stored : {LANES{beat}};
    end else begin : g_loops
      wire unused_word = ^straight_word;
      wire [ADDRESS_BITS-1:0] repetitions = loop[COUNT_BITS+:ADDRESS_BITS];
      wire [ADDRESS_BITS-1:0] near_beat, far_beat;
      reg [ADDRESSES_BITS-1:0] stored_q;
      reg looped_q;

      ldpc_loop #(
          .DEEP        (DEEP),
          .COUNT_BITS  (COUNT_BITS),
          .ADDRESS_BITS(ADDRESS_BITS)
      ) counter (
          .clk        (clk),
          .iterating  (iterating),
          .base       (base),
          .last_word  (loop[COUNT_BITS-1:0]),
          .repetitions(repetitions),
          .continues  (continues),
          .word       (word),
          .first_beat (stored[ADDRESSES_BITS+:ADDRESS_BITS]),
          .wrap       (stored[ADDRESSES_BITS+ADDRESS_BITS+:ADDRESS_BITS]),
          .near_beat  (near_beat),
          .far_beat   (far_beat)
      );

      // A transfer is like a loop in which both beats are the same, so each bit of each bank needs only one LUT.
      wire [ADDRESS_BITS-1:0] near = iterating ? near_beat : beat;
      wire [ADDRESS_BITS-1:0] far = iterating ? far_beat : beat;

      always @(posedge clk) begin
        stored_q <= stored[ADDRESSES_BITS-1:0];
        looped_q <= !iterating || |repetitions;
      end

      for (i = 0; i < LANES; i = i + 1) begin : g_bank
        wire [ADDRESS_BITS-1:0] own = stored_q[i*ADDRESS_BITS+:ADDRESS_BITS];
        always @(posedge clk) addresses[i*ADDRESS_BITS+:ADDRESS_BITS] <= !looped_q ? own : own[0] ? far : near;
      end
    end
  endgenerate

  ldpc_rom #(
      .WIDTH   (SWITCH_BITS + LANES),
      .DEPTH   (PROGRAM_WORDS + TRANSFER_WORDS),
      .WRITABLE(RELOADABLE),
      .PREFIX  (ROM_PREFIX),
      .NAME    ("lane")
  ) lane_rom (
      .clk(clk), .address(lane_word), .data(lane_data),
      .fill_restart(fill_restart), .fill_valid(fill_valid), .fill_chunk(fill_chunk),
      .fill_turn(fill_turn), .filled(lane_filled)
  );

  ldpc_rom #(
      .WIDTH   (BANK_BITS),
      .DEPTH   (PROGRAM_WORDS),
      .WRITABLE(RELOADABLE),
      .PREFIX  (ROM_PREFIX),
      .NAME    ("bank")
  ) bank_rom (
      .clk(clk), .address(iterating ? word[BANK_WORD_BITS-1:0] : {BANK_WORD_BITS{1'b0}}), .data(bank_data),
      .fill_restart(fill_restart), .fill_valid(fill_valid), .fill_chunk(fill_chunk),
      .fill_turn(lane_filled), .filled(filled)
  );

endmodule

`default_nettype wire
