`timescale 1ns / 1ps
`default_nettype none

// Widens an answer by a bit. A saturated one stands for something stronger than it can say, so it counts
// as 1 + boost/4 times full scale. Only the top three bits of its magnitude change.
module ldpc_boost #(
    parameter MESSAGE_BITS = 6  // of a message, with its sign
) (
    input  wire [             2:0] top,     // 3 + boost
    input  wire [MESSAGE_BITS-1:0] answer,  // both in ones' complement
    output wire [  MESSAGE_BITS:0] boosted
);

  wire sign = answer[MESSAGE_BITS-1];
  wire saturated = answer[MESSAGE_BITS-2:0] == {MESSAGE_BITS - 1{!sign}};
  // Those three bits are 3 in a saturated answer, and the same ones flip whatever its sign.
  wire [MESSAGE_BITS+3:0] flips = {1'b0, saturated ? top ^ 3'd3 : 3'd0, {MESSAGE_BITS{1'b0}}};
  wire [2:0] unused_flips = flips[2:0];

  assign boosted = {sign, answer} ^ flips[MESSAGE_BITS+3:3];

endmodule

`default_nettype wire
