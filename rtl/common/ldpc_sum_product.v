`timescale 1ns / 1ps
`default_nettype none

// One lane's sum-product rule, on values of phi(x) = -ln tanh(x/2): an answer is phi of the sum of the
// other edges' values. As in ldpc_min_sum, finished sums wait under the tag of their check's first edge.
//
// Phi is its own inverse, but so steep that a table indexed by the sum would be huge. The sum is
// therefore cut to a small floating-point number: an exponent, and the bits after its leading one.
module ldpc_sum_product #(
    parameter PHI_BITS      = 15,  // of a value of -ln tanh(x/2)
    parameter MANTISSA_BITS = 3,   // kept of a sum when it is cut to floating point
    parameter TAG_BITS      = 4,   // of a count from 0 to the largest check degree
    parameter PLACE         = 0,   // of its RAM: see ldpc_ram
    parameter INDEX_BITS    = $clog2(PHI_BITS - MANTISSA_BITS + 1) + MANTISSA_BITS  // of an address in the table that leads back to a magnitude
) (
    input  wire                  clk,
    // Edges coming in.
    input  wire                  in_sign,
    input  wire [  PHI_BITS-1:0] in_phi,
    input  wire                  in_last,     // the check's last edge
    input  wire [  TAG_BITS-1:0] check_tag,
    // One cycle before a check's first answer.
    input  wire                  fetch,
    input  wire [  TAG_BITS-1:0] fetch_tag,
    // Answers.
    input  wire [  PHI_BITS-1:0] out_phi,     // what this edge brought
    output wire                  out_parity,  // of all the check's signs
    output reg  [INDEX_BITS-1:0] out_index    // into the inverse table, two cycles later
);

  localparam TOTAL_BITS = PHI_BITS + TAG_BITS;
  localparam EXPONENT_BITS = INDEX_BITS - MANTISSA_BITS;

  reg [TOTAL_BITS-1:0] total_q, others_q;
  reg parity_q;
  wire [TOTAL_BITS-1:0] total, total_d;
  wire parity_d = parity_q ^ in_sign;

  assign total_d = total_q + {{TAG_BITS{1'b0}}, in_phi};

  always @(posedge clk) begin
    total_q  <= in_last ? {TOTAL_BITS{1'b0}} : total_d;
    parity_q <= parity_d && !in_last;
    others_q <= total - {{TAG_BITS{1'b0}}, out_phi};
  end

  ldpc_ram #(
      .PLACE(PLACE),
      .WIDTH(TOTAL_BITS + 1),
      .DEPTH(1 << TAG_BITS)
  ) results (
      .clk          (clk),
      .write        (in_last),
      .write_address(check_tag),
      .write_data   ({parity_d, total_d}),
      .read         (fetch),
      .read_address (fetch_tag),
      .read_data    ({out_parity, total})
  );

  wire [PHI_BITS-1:0] others = others_q[PHI_BITS-1:0] | {PHI_BITS{|others_q[TOTAL_BITS-1:PHI_BITS]}};
  integer exponent;

  always @(posedge clk) begin
    out_index <= {{EXPONENT_BITS{1'b0}}, others[MANTISSA_BITS-1:0]};
    for (exponent = 1; exponent <= PHI_BITS - MANTISSA_BITS; exponent = exponent + 1)
      if (others[exponent+MANTISSA_BITS-1]) out_index <= {exponent[EXPONENT_BITS-1:0], others[exponent-1+:MANTISSA_BITS]};
  end

endmodule

`default_nettype wire
