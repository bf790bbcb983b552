`timescale 1ns / 1ps
`default_nettype none

// The part of a block column that follows another, round the circle. A code that has fewer parts than the core uses every
// second, every third, and so on. Its last is then that stride short of PARTS.
module ldpc_next_part #(
    parameter PARTS     = 4,  // that the core has
    parameter PART_BITS = 2   // of a part's number
) (
    input  wire [PART_BITS-1:0] last_part,
    input  wire [PART_BITS-1:0] part,
    output wire [PART_BITS-1:0] next
);

  localparam [31:0] ALL = PARTS;

  assign next = PARTS == 1 || part == last_part ? {PART_BITS{1'b0}} : part + ALL[PART_BITS-1:0] - last_part;

endmodule

`default_nettype wire
