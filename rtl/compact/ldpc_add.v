`timescale 1ns / 1ps
`default_nettype none

// Adds two numbers and a carry. A carry chain takes one operand both into its LUTs and past them, which is free only for one that
// comes straight from a register. Yosys picks either for that in a sum, but always the first in a difference.
module ldpc_add #(
    parameter BITS = 8  // of both numbers, and of their sum
) (
    input  wire [BITS-1:0] registered,
    input  wire [BITS-1:0] other,
    input  wire            carry,
    output wire [BITS-1:0] sum
);

  wire unused_lowest;

  assign {sum, unused_lowest} = {registered, carry} - {~other, 1'b1};

endmodule

`default_nettype wire
