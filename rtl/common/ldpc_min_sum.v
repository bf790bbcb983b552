`timescale 1ns / 1ps
`default_nettype none

// One lane's min-sum rule. A check's edges arrive in consecutive cycles, each tagged with the cycle
// it came in; their answers are asked for later, in the same order. Finished checks wait in a RAM
// under the tag of their first edge, so checks of any mix of degrees share one constant delay.
module ldpc_min_sum #(
    parameter MAGNITUDE_BITS = 5,  // of a message without its sign
    parameter PLACE          = 0,  // of its RAM: see ldpc_ram
    parameter TAG_BITS       = 4   // of a count from 0 to the largest check degree
) (
    input  wire                      clk,
    // Edges coming in.
    input  wire                      in_sign,
    input  wire [MAGNITUDE_BITS-1:0] in_magnitude,
    input  wire                      in_last,       // the check's last edge
    input  wire [      TAG_BITS-1:0] in_tag,
    input  wire [      TAG_BITS-1:0] check_tag,     // in_tag of the check's first edge
    // One cycle before a check's first answer.
    input  wire                      fetch,
    input  wire [      TAG_BITS-1:0] fetch_tag,
    // Answers, combinational.
    input  wire [      TAG_BITS-1:0] out_tag,
    output wire                      out_parity,    // of all the check's signs
    output wire [MAGNITUDE_BITS-1:0] out_magnitude
);

  reg [MAGNITUDE_BITS-1:0] least_q, second_q;
  reg [TAG_BITS-1:0] least_tag_q;
  reg parity_q;

  wire beats_least = in_magnitude < least_q;
  wire beats_second = in_magnitude < second_q;
  wire [MAGNITUDE_BITS-1:0] least_d = beats_least ? in_magnitude : least_q;
  wire [MAGNITUDE_BITS-1:0] second_d = beats_least ? least_q : beats_second ? in_magnitude : second_q;
  wire [TAG_BITS-1:0] least_tag_d = beats_least ? in_tag : least_tag_q;
  wire parity_d = parity_q ^ in_sign;

  always @(posedge clk) begin
    if (in_last) begin
      least_q     <= {MAGNITUDE_BITS{1'b1}};
      second_q    <= {MAGNITUDE_BITS{1'b1}};
      least_tag_q <= {TAG_BITS{1'b0}};
      parity_q    <= 1'b0;
    end else begin
      least_q     <= least_d;
      second_q    <= second_d;
      least_tag_q <= least_tag_d;
      parity_q    <= parity_d;
    end
  end

  wire [MAGNITUDE_BITS-1:0] least, second;
  wire [TAG_BITS-1:0] least_tag;

  ldpc_ram #(
      .PLACE(PLACE),
      .WIDTH(2 * MAGNITUDE_BITS + TAG_BITS + 1),
      .DEPTH(1 << TAG_BITS)
  ) results (
      .clk          (clk),
      .write        (in_last),
      .write_address(check_tag),
      .write_data   ({parity_d, least_tag_d, second_d, least_d}),
      .read         (fetch),
      .read_address (fetch_tag),
      .read_data    ({out_parity, least_tag, second, least})
  );

  assign out_magnitude = out_tag == least_tag ? second : least;

endmodule

`default_nettype wire
