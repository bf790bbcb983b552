`timescale 1ns / 1ps
`default_nettype none

// Saturates bytes of LLRs to channel values. The range is symmetric, so that neither bit value is favoured.
module ldpc_clip #(
    parameter VALUES       = 4,  // side by side
    parameter CHANNEL_BITS = 6   // of a channel value
) (
    input  wire [           8*VALUES-1:0] llrs,
    output wire [VALUES*CHANNEL_BITS-1:0] values
);

  localparam [CHANNEL_BITS-1:0] LARGEST = {1'b0, {CHANNEL_BITS - 1{1'b1}}};

  genvar i;
  generate
    for (i = 0; i < VALUES; i = i + 1) begin : g_value
      wire [7:0] llr = llrs[8*i+:8];
      wire fits = llr[7:CHANNEL_BITS-1] == {9 - CHANNEL_BITS{llr[7]}} && !(llr[7] && ~|llr[CHANNEL_BITS-2:0]);
      assign values[i*CHANNEL_BITS+:CHANNEL_BITS] = fits ? llr[CHANNEL_BITS-1:0] : llr[7] ? -LARGEST : LARGEST;
    end
  endgenerate

endmodule

`default_nettype wire
