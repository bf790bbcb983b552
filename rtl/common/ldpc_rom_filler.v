`timescale 1ns / 1ps
`default_nettype none

// Gathers 32-bit chunks into the words of one ROM, from address 0 up. A word's highest chunk comes first.
module ldpc_rom_filler #(
    parameter WIDTH        = 8,             // bits in a word
    parameter DEPTH        = 2,             // words in the memory
    parameter ADDRESS_BITS = $clog2(DEPTH)  // of an address
) (
    input  wire                    clk,
    input  wire                    restart,
    input  wire                    valid,
    input  wire [            31:0] chunk,
    output reg                     filled,   // further chunks are for the next ROM
    output reg                     write,
    output reg  [ADDRESS_BITS-1:0] address,
    output reg  [       WIDTH-1:0] word
);

  localparam CHUNKS = (WIDTH + 31) / 32;
  localparam COUNT_BITS = $clog2(CHUNKS + 1);
  localparam [31:0] LAST_CHUNK = CHUNKS - 1;
  localparam [31:0] LAST_BUT_ONE = DEPTH - 2;

  reg [COUNT_BITS-1:0] count_q;
  wire take = valid && !filled;
  wire completes = take && count_q == LAST_CHUNK[COUNT_BITS-1:0];
  wire [WIDTH+31:0] shifted = {word, chunk};
  wire [31:0] unused_shifted = shifted[WIDTH+:32];

  initial write = 1'b0;

  always @(posedge clk) begin
    write <= completes;
    if (take) begin
      word    <= shifted[WIDTH-1:0];
      count_q <= completes ? {COUNT_BITS{1'b0}} : count_q + 1'b1;
    end
    if (completes) begin
      address <= address + 1'b1;
      filled  <= address == LAST_BUT_ONE[ADDRESS_BITS-1:0];
    end
    if (restart) begin
      count_q <= {COUNT_BITS{1'b0}};
      address <= {ADDRESS_BITS{1'b1}};
      filled  <= 1'b0;
    end
  end

endmodule

`default_nettype wire
