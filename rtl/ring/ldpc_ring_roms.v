`timescale 1ns / 1ps
`default_nettype none

// The four ROMs that steer the datapath, each read just when its word is needed. Times are those of
// ldpc_ring. Words, from the lowest bit:
//
//   lane   switches between banks and lanes; per lane a flag: last edge of a check, or unload this bit
//   bank   per bank an address; per bank a flag (first_edge or address_used of ldpc_ring_bank)
//   ring   switches between banks; per lane whether it has an edge     (iteration words only)
//   beat   per lane a beat of the frame                                (transfer words only)
module ldpc_ring_roms #(
    parameter LANES          = 4,   // edges a cycle, and values a beat
    parameter SWITCH_BITS    = 5,   // switches in one network
    parameter ADDRESS_BITS   = 5,   // of an address
    parameter BEAT_BITS      = 4,   // of a beat's number in its frame
    parameter PROGRAM_WORDS  = 32,  // ROM words for the iterations of all codes
    parameter TRANSFER_WORDS = 16,  // ROM words for the transfers of all codes
    parameter T_ADD          = 5,   // the time of the back at which the banks add an answer; see ldpc_lane_side
    parameter RELOADABLE     = 0,   // 1 lets the loader replace the ROMs
    parameter ROM_PREFIX     = "",  // how the names of the image files begin
    parameter COUNT_BITS     = $clog2(PROGRAM_WORDS + TRANSFER_WORDS)  // of a program address, and of a cycle within a pass
) (
    input  wire                          clk,
    input  wire                          iterating,
    input  wire [        COUNT_BITS-1:0] front_word,
    output wire [       SWITCH_BITS-1:0] front_switches,  // a cycle later
    output wire [             LANES-1:0] front_flags,
    input  wire [        COUNT_BITS-1:0] back_word,       // at time 0
    output wire [   LANES*BEAT_BITS-1:0] beats,           // at time 2
    output wire [LANES*ADDRESS_BITS-1:0] bank_addresses,  // at T_ADD - 1
    output wire [             LANES-1:0] bank_flags,
    output wire [       SWITCH_BITS-1:0] ring_switches,   // at T_ADD
    output wire [             LANES-1:0] ring_used,
    // See ldpc_rom.
    input  wire                          fill_restart,
    input  wire                          fill_valid,
    input  wire [                  31:0] fill_chunk,
    input  wire                          fill_turn,
    output wire                          filled
);

  localparam [31:0] FIRST_TRANSFER = PROGRAM_WORDS;
  localparam RING_ADDRESS_BITS = $clog2(PROGRAM_WORDS);
  localparam BEAT_ADDRESS_BITS = $clog2(TRANSFER_WORDS);

  wire lane_filled, bank_filled, ring_filled;
  wire [COUNT_BITS-1:0] bank_word;
  reg [RING_ADDRESS_BITS-1:0] ring_word_q;
  reg [BEAT_ADDRESS_BITS-1:0] beat_word_q;

  ldpc_delay #(.WIDTH(COUNT_BITS), .CYCLES(T_ADD - 2)) bank_word_delay (.clk(clk), .in(back_word), .out(bank_word));

  // The shorter ROMs rest at word 0 during a pass that is not theirs.
  always @(posedge clk) begin
    ring_word_q <= iterating ? bank_word[RING_ADDRESS_BITS-1:0] : {RING_ADDRESS_BITS{1'b0}};
    beat_word_q <= iterating ? {BEAT_ADDRESS_BITS{1'b0}} : back_word[BEAT_ADDRESS_BITS-1:0] - FIRST_TRANSFER[BEAT_ADDRESS_BITS-1:0];
  end

  ldpc_rom #(
      .WIDTH   (SWITCH_BITS + LANES),
      .DEPTH   (PROGRAM_WORDS + TRANSFER_WORDS),
      .WRITABLE(RELOADABLE),
      .PREFIX  (ROM_PREFIX),
      .NAME    ("lane")
  ) lane_rom (
      .clk(clk), .address(front_word), .data({front_flags, front_switches}),
      .fill_restart(fill_restart), .fill_valid(fill_valid), .fill_chunk(fill_chunk),
      .fill_turn(fill_turn), .filled(lane_filled)
  );

  ldpc_rom #(
      .WIDTH   (LANES * ADDRESS_BITS + LANES),
      .DEPTH   (PROGRAM_WORDS + TRANSFER_WORDS),
      .WRITABLE(RELOADABLE),
      .PREFIX  (ROM_PREFIX),
      .NAME    ("bank")
  ) bank_rom (
      .clk(clk), .address(bank_word), .data({bank_flags, bank_addresses}),
      .fill_restart(fill_restart), .fill_valid(fill_valid), .fill_chunk(fill_chunk),
      .fill_turn(lane_filled), .filled(bank_filled)
  );

  ldpc_rom #(
      .WIDTH   (SWITCH_BITS + LANES),
      .DEPTH   (PROGRAM_WORDS),
      .WRITABLE(RELOADABLE),
      .PREFIX  (ROM_PREFIX),
      .NAME    ("ring")
  ) ring_rom (
      .clk(clk), .address(ring_word_q), .data({ring_used, ring_switches}),
      .fill_restart(fill_restart), .fill_valid(fill_valid), .fill_chunk(fill_chunk),
      .fill_turn(bank_filled), .filled(ring_filled)
  );

  ldpc_rom #(
      .WIDTH   (LANES * BEAT_BITS),
      .DEPTH   (TRANSFER_WORDS),
      .WRITABLE(RELOADABLE),
      .PREFIX  (ROM_PREFIX),
      .NAME    ("beat")
  ) beat_rom (
      .clk(clk), .address(beat_word_q), .data(beats),
      .fill_restart(fill_restart), .fill_valid(fill_valid), .fill_chunk(fill_chunk),
      .fill_turn(ring_filled), .filled(filled)
  );

endmodule

`default_nettype wire
