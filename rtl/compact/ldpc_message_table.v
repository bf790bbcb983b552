`timescale 1ns / 1ps
`default_nettype none

// Holds every code's message table, and copies one into all the banks while the first frame of that code loads.
// The banks then need only a small RAM each, however many codes there are.
module ldpc_message_table #(
    parameter MESSAGE_BITS = 6,   // a table has a word for each Q of one more bit
    parameter STORED_BITS  = 6,   // a word is a message without its sign
    parameter TABLES       = 2,   // at least 2
    parameter DEEP         = 0,   // 1 registers the outputs of the block RAMs, for a faster clock
    parameter RELOADABLE   = 0,   // 1 lets the loader replace the ROMs
    parameter ROM_PREFIX   = "",  // how the names of the image files begin
    parameter TABLE_BITS   = $clog2(TABLES)  // of a table's number
) (
    input  wire                   clk,
    input  wire                   rst,
    input  wire                   wanted,  // a frame that needs table `number` begins to load
    input  wire [ TABLE_BITS-1:0] number,
    output wire                   busy,    // from the next cycle until the banks have that table
    // To the banks.
    output reg                    write,
    output reg  [ MESSAGE_BITS:0] address,
    output wire [STORED_BITS-2:0] level,
    output reg                    read,    // whenever they are not written
    output reg  [STORED_BITS-2:0] top,     // the level of every Q beyond the table
    // New tables: see ldpc_rom.
    input  wire                   fill_restart,
    input  wire                   fill_valid,
    input  wire [           31:0] fill_chunk,
    input  wire                   fill_turn,
    output wire                   filled
);

  reg [TABLE_BITS-1:0] number_q;
  reg [MESSAGE_BITS:0] word_q;
  reg present_q, copying_q;
  wire [STORED_BITS-2:0] stored;
  wire [MESSAGE_BITS:0] word;
  wire copying;

  ldpc_delay #(.WIDTH(STORED_BITS + MESSAGE_BITS + 1), .CYCLES(DEEP)) late (.clk(clk), .in({stored, word_q, copying_q}), .out({level, word, copying}));

  assign busy = copying_q;

  always @(posedge clk) begin
    word_q  <= copying_q ? word_q + 1'b1 : {MESSAGE_BITS + 1{1'b0}};
    address <= word;
    write   <= copying;
    read    <= !copying;
    if (write && address == {1'b0, {MESSAGE_BITS{1'b1}}}) top <= level;
    if (copying_q && &word_q) copying_q <= 1'b0;
    if (wanted) begin
      number_q  <= number;
      present_q <= 1'b1;
      copying_q <= !present_q || number != number_q;
    end
    // Frames may still be decoded after a load has been announced, but not after its first word.
    if (rst || fill_valid) present_q <= 1'b0;
    if (rst) copying_q <= 1'b0;
  end

  ldpc_rom #(
      .WIDTH   (STORED_BITS - 1),
      .DEPTH   (TABLES << (MESSAGE_BITS + 1)),
      .WRITABLE(RELOADABLE),
      .PREFIX  (ROM_PREFIX),
      .NAME    ("table")
  ) table_rom (
      .clk(clk), .address({number_q, word_q}), .data(stored),
      .fill_restart(fill_restart), .fill_valid(fill_valid), .fill_chunk(fill_chunk),
      .fill_turn(fill_turn), .filled(filled)
  );

endmodule

`default_nettype wire
