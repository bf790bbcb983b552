// An offered beat holds until it is taken. This is asserted of the design's outputs, and assumed of its inputs.
module holds #(
    parameter WIDTH   = 1,  // of everything that a beat carries
    parameter ASSUMED = 0   // 1 for an input
) (
    input wire             clk,
    input wire             rst,
    input wire             valid,
    input wire             ready,
    input wire [WIDTH-1:0] beat
);
  reg stalled_q = 1'b0;
  reg [WIDTH-1:0] beat_q;

  always @(posedge clk) {stalled_q, beat_q} <= {valid && !ready && !rst, beat};

  always @*
    if (stalled_q) begin
      if (ASSUMED) assume (valid && beat == beat_q);
      else assert (valid && beat == beat_q);
    end
endmodule
