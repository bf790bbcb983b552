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
      // No vector joins these and `in`: for an interleaver's widest beat it would be larger than Vivado allows.
      reg [CYCLES*WIDTH-1:0] stages_q;
      if (CYCLES == 1) begin : g_one
        always @(posedge clk) stages_q <= in;
      end else begin : g_many
        always @(posedge clk) stages_q <= {stages_q[(CYCLES-1)*WIDTH-1:0], in};
      end
      assign out = stages_q[(CYCLES-1)*WIDTH+:WIDTH];
    end
  endgenerate

endmodule

`default_nettype wire
