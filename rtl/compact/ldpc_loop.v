`timescale 1ns / 1ps
`default_nettype none

// Repeats a short program, for a quasi-cyclic code whose circulants span `repetitions` beats each.
//
// A word serves one circulant. Its lanes read consecutive columns, which lie in two neighbouring beats of the circulant's block
// column. In each repetition both move on by one, and return to the start of the block column at its end:
//
//   beat of step s = first_beat + s - (s >= wrap ? repetitions : 0),  for s = the repetition, and one more
//
// All banks choose between those two beats, so the adders are needed only once. A loop's transfer has a single word.
module ldpc_loop #(
    parameter DEEP         = 0,  // 1 if the ROM takes a cycle longer
    parameter COUNT_BITS   = 6,  // of a word's address
    parameter ADDRESS_BITS = 5   // of a beat; all ones means idle
) (
    input  wire                    clk,
    input  wire                    iterating,
    input  wire [  COUNT_BITS-1:0] base,
    input  wire [  COUNT_BITS-1:0] last_word,    // counted from `base`
    input  wire [ADDRESS_BITS-1:0] repetitions,  // 0 for a code that does not loop
    input  wire                    continues,    // the next cycle is a later one of the same iteration or transfer
    output reg  [  COUNT_BITS-1:0] word,
    // From that word, 1 + DEEP cycles later.
    input  wire [ADDRESS_BITS-1:0] first_beat,
    input  wire [ADDRESS_BITS-1:0] wrap,
    // A cycle later again.
    output reg  [ADDRESS_BITS-1:0] near_beat,
    output reg  [ADDRESS_BITS-1:0] far_beat
);

  reg [COUNT_BITS-1:0] offset_q;
  reg [ADDRESS_BITS-1:0] repetition_q, near_q, far_q, near_wrapped_q, far_wrapped_q;
  wire repeats = iterating ? offset_q == last_word : |repetitions;
  wire [ADDRESS_BITS-1:0] repetition;
  wire [ADDRESS_BITS-1:0] next_repetition = repetition + 1'b1;
  wire [ADDRESS_BITS-1:0] idle = {ADDRESS_BITS{&first_beat}};

  ldpc_delay #(.WIDTH(ADDRESS_BITS), .CYCLES(DEEP)) late (.clk(clk), .in(repetition_q), .out(repetition));

  always @(posedge clk) begin
    word     <= continues && !repeats ? word + 1'b1 : base;
    offset_q <= continues && !repeats ? offset_q + 1'b1 : {COUNT_BITS{1'b0}};
    if (!continues) repetition_q <= {ADDRESS_BITS{1'b0}};
    else if (repeats) repetition_q <= repetition_q + 1'b1;

    near_q         <= repetition;
    far_q          <= next_repetition;
    near_wrapped_q <= repetition - repetitions;
    far_wrapped_q  <= next_repetition - repetitions;

    near_beat <= idle | (near_q >= wrap ? first_beat + near_wrapped_q : first_beat + near_q);
    far_beat  <= idle | (far_q >= wrap ? first_beat + far_wrapped_q : first_beat + far_q);
  end

endmodule

`default_nettype wire
