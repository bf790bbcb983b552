`timescale 1ns / 1ps
`default_nettype none

// Delays a word by a fixed number of clock cycles.
module ldpc_delay #(
    parameter WIDTH  = 1,  // bits in a word
    parameter CYCLES = 1   // 0 makes it a wire
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);

  generate
    if (CYCLES == 0) begin : g_wire
      wire unused_clk = clk;
      assign out = in;
    end else begin : g_shift
      reg  [    CYCLES*WIDTH-1:0] stages_q;
      wire [(CYCLES+1)*WIDTH-1:0] taps = {stages_q, in};
      always @(posedge clk) stages_q <= taps[CYCLES*WIDTH-1:0];
      assign out = taps[CYCLES*WIDTH+:WIDTH];
    end
  endgenerate

endmodule

`default_nettype wire
