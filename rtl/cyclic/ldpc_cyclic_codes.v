`timescale 1ns / 1ps
`default_nettype none

// Looks up what a frame's code and number of block rows amount to. The results hold from 5 + 2 DEEP cycles after the inputs.
// Words, from the lowest bit:
//
//   code  known; the fewest and the most block rows; the word of the size ROM for the fewest; then `entry`
//   size  a word for each number of block rows. Codes whose words are equal share them
//
// A frame with an unknown code borrows the length of code 0, and one with a number of rows that its code lacks has all of them.
module ldpc_cyclic_codes #(
    parameter CODES      = 1,  // the most codes that the core holds
    parameter SIZE_WORDS = 2,  // at least 2
    parameter ENTRY_BITS = 8,  // of `entry`
    parameter SIZE_BITS  = 8,  // of `size`
    parameter DEEP       = 0,  // 1 registers the outputs of the block RAMs, for a faster clock
    parameter RELOADABLE = 0,  // 1 lets the loader replace the ROMs
    parameter ROM_PREFIX = ""  // how the names of the image files begin
) (
    input  wire                  clk,
    input  wire [           7:0] code,
    input  wire [           6:0] block_rows,  // 0 for all
    output reg                   allowed,
    output wire [ENTRY_BITS-1:0] entry,
    output wire [ SIZE_BITS-1:0] size,
    // See ldpc_rom.
    input  wire                  fill_restart,
    input  wire                  fill_valid,
    input  wire [          31:0] fill_chunk,
    output wire                  filled
);

  localparam CODE_WORDS = CODES < 2 ? 2 : CODES;
  localparam CODE_BITS = $clog2(CODE_WORDS);
  localparam WORD_BITS = $clog2(SIZE_WORDS);
  localparam [31:0] CODE_COUNT = CODES;

  reg in_rows_q;
  wire known, code_filled;
  wire [7:0] fewest, most;
  wire [WORD_BITS-1:0] first_word;
  wire in_range = {1'b0, code} < CODE_COUNT[8:0];
  wire [7:0] asked = {1'b0, block_rows};
  wire [WORD_BITS+7:0] extra = {{WORD_BITS{1'b0}}, (in_rows_q ? asked : most) - fewest};
  wire unused_extra = ^extra;

  reg [CODE_BITS-1:0] index_q;
  reg [WORD_BITS-1:0] word_q;
  reg known_q;

  always @(posedge clk) begin
    index_q <= in_range ? code[CODE_BITS-1:0] : {CODE_BITS{1'b0}};
    known_q <= in_range && known;
    in_rows_q <= in_range && known && asked >= fewest && asked <= most;
    word_q <= first_word + extra[WORD_BITS-1:0];
    allowed <= in_rows_q || (known_q && block_rows == 7'd0);
  end

  wire [ENTRY_BITS+WORD_BITS+16:0] code_word;
  wire [SIZE_BITS-1:0] size_word;

  ldpc_delay #(.WIDTH(ENTRY_BITS + WORD_BITS + 17 + SIZE_BITS), .CYCLES(DEEP)) late (
      .clk(clk), .in({code_word, size_word}), .out({entry, first_word, most, fewest, known, size})
  );

  // A ROM of up to 64 words takes a LUT for each bit, and is not worth a block.
  ldpc_rom #(
      .WIDTH   (ENTRY_BITS + WORD_BITS + 17),
      .DEPTH   (CODE_WORDS),
      .WRITABLE(RELOADABLE),
      .IN_LUTS (CODE_WORDS > 64 ? 0 : 1),
      .PREFIX  (ROM_PREFIX),
      .NAME    ("code")
  ) code_rom (
      .clk         (clk),
      .address     (index_q),
      .data        (code_word),
      .fill_restart(fill_restart),
      .fill_valid  (fill_valid),
      .fill_chunk  (fill_chunk),
      .fill_turn   (1'b1),
      .filled      (code_filled)
  );

  ldpc_rom #(
      .WIDTH   (SIZE_BITS),
      .DEPTH   (SIZE_WORDS),
      .WRITABLE(RELOADABLE),
      .IN_LUTS (SIZE_WORDS > 64 ? 0 : 1),
      .PREFIX  (ROM_PREFIX),
      .NAME    ("size")
  ) size_rom (
      .clk         (clk),
      .address     (word_q),
      .data        (size_word),
      .fill_restart(fill_restart),
      .fill_valid  (fill_valid),
      .fill_chunk  (fill_chunk),
      .fill_turn   (code_filled),
      .filled      (filled)
  );

endmodule

`default_nettype wire
