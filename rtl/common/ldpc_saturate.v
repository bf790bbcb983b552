`timescale 1ns / 1ps
`default_nettype none

// Narrows a two's complement number, to the nearest value that fits.
module ldpc_saturate #(
    parameter IN_BITS  = 8,  // at least OUT_BITS
    parameter OUT_BITS = 6   // at least 2
) (
    input  wire [ IN_BITS-1:0] in,
    output wire [OUT_BITS-1:0] out
);

  wire sign = in[IN_BITS-1];
  wire fits = in[IN_BITS-1:OUT_BITS-1] == {IN_BITS - OUT_BITS + 1{sign}};

  assign out = {sign, fits ? in[OUT_BITS-2:0] : {OUT_BITS - 1{!sign}}};

endmodule

`default_nettype wire
