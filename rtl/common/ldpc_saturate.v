`timescale 1ns / 1ps
`default_nettype none

// Gives a two's complement number another width: the nearest value that fits. With one bit, that is its sign.
module ldpc_saturate #(
    parameter IN_BITS  = 8,  // of the number
    parameter OUT_BITS = 6   // of the result
) (
    input  wire [ IN_BITS-1:0] in,
    output wire [OUT_BITS-1:0] out
);

  localparam [OUT_BITS-1:0] LARGEST = {OUT_BITS{1'b1}} >> 1;

  wire sign = in[IN_BITS-1];
  wire [IN_BITS+OUT_BITS-1:0] extended = {{OUT_BITS{sign}}, in};
  wire fits = extended[IN_BITS+OUT_BITS-1:OUT_BITS-1] == {IN_BITS + 1{sign}};

  assign out = OUT_BITS == 1 ? {OUT_BITS{sign}} : fits ? extended[OUT_BITS-1:0] : LARGEST ^ {OUT_BITS{sign}};

endmodule

`default_nettype wire
