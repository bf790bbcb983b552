`timescale 1ns / 1ps
`default_nettype none

// The two ROMs that steer the compact datapath, each read just when its word is needed. Words, from the lowest bit:
//
//   lane   switches between banks and lanes; for each lane, whether its edge ends a check
//   bank   for each bank an address, which is all ones if it is idle              (iteration words only)
//
// In a transfer every bank's address is the cycle, which is the beat of the frame.
module ldpc_compact_roms #(
    // See ldpc_core and ldpc_compact for these.
    parameter LANES          = 4,
    parameter PROGRAM_WORDS  = 32,
    parameter TRANSFER_WORDS = 16,
    parameter RELOADABLE     = 0,
    parameter ROM_PREFIX     = "",
    parameter SWITCH_BITS    = 5,
    parameter COUNT_BITS     = 6,
    parameter ADDRESS_BITS   = 5
) (
    input  wire                          clk,
    input  wire                          iterating,
    input  wire [        COUNT_BITS-1:0] cycle,
    input  wire [        COUNT_BITS-1:0] word,
    output reg  [LANES*ADDRESS_BITS-1:0] addresses,  // two cycles later
    output wire [       SWITCH_BITS-1:0] switches,   // four cycles later
    output wire [             LANES-1:0] check_ends,
    // See ldpc_rom.
    input  wire                          fill_restart,
    input  wire                          fill_valid,
    input  wire [                  31:0] fill_chunk,
    input  wire                          fill_turn,
    output wire                          filled
);

  localparam LANE_WORD_BITS = $clog2(PROGRAM_WORDS + TRANSFER_WORDS);
  localparam BANK_WORD_BITS = $clog2(PROGRAM_WORDS);

  wire [LANE_WORD_BITS-1:0] lane_word;
  wire [LANES*ADDRESS_BITS-1:0] stored_addresses;
  reg [ADDRESS_BITS-1:0] beat_q;
  wire lane_filled;
  wire unused_counts = ^{cycle, word};

  ldpc_delay #(.WIDTH(LANE_WORD_BITS), .CYCLES(3)) word_delay (.clk(clk), .in(word[LANE_WORD_BITS-1:0]), .out(lane_word));

  always @(posedge clk) begin
    beat_q    <= cycle[ADDRESS_BITS-1:0];
    addresses <= iterating ? stored_addresses : {LANES{beat_q}};
  end

  ldpc_rom #(
      .WIDTH   (SWITCH_BITS + LANES),
      .DEPTH   (PROGRAM_WORDS + TRANSFER_WORDS),
      .WRITABLE(RELOADABLE),
      .PREFIX  (ROM_PREFIX),
      .NAME    ("lane")
  ) lane_rom (
      .clk(clk), .address(lane_word), .data({check_ends, switches}),
      .fill_restart(fill_restart), .fill_valid(fill_valid), .fill_chunk(fill_chunk),
      .fill_turn(fill_turn), .filled(lane_filled)
  );

  ldpc_rom #(
      .WIDTH   (LANES * ADDRESS_BITS),
      .DEPTH   (PROGRAM_WORDS),
      .WRITABLE(RELOADABLE),
      .PREFIX  (ROM_PREFIX),
      .NAME    ("bank")
  ) bank_rom (
      .clk(clk), .address(iterating ? word[BANK_WORD_BITS-1:0] : {BANK_WORD_BITS{1'b0}}), .data(stored_addresses),
      .fill_restart(fill_restart), .fill_valid(fill_valid), .fill_chunk(fill_chunk),
      .fill_turn(lane_filled), .filled(filled)
  );

endmodule

`default_nettype wire
