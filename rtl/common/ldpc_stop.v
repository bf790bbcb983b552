`timescale 1ns / 1ps
`default_nettype none

// Decides at the end of each iteration whether the frame is done.
//
// An iteration is clean when the decisions seen at each check's edges have even parity, and no
// decision changes after its variable's first edge. Every check has then seen one and the same word,
// which is the word left in the banks, so it is a codeword.
module ldpc_stop #(
    parameter LANES      = 4,  // edges a cycle, and values a beat
    parameter COUNT_BITS = 8,  // of the number of cycles in an iteration
    parameter GIVE_UP    = 0   // iterations without progress after which a frame stops; 0 never stops it
) (
    input  wire             clk,
    input  wire             start,           // of a frame
    input  wire [      7:0] limit,           // read on `start`, at least 1
    input  wire             never_stop,      // read on `start`
    // One cycle of an iteration.
    input  wire             valid,
    input  wire             last_cycle,
    input  wire [LANES-1:0] decisions,
    input  wire [LANES-1:0] used,            // the lane has an edge
    input  wire [LANES-1:0] check_ends,
    input  wire             flipped,         // of the cycle before
    // One cycle after the last cycle, combinational: just in time to drop the next iteration's first write.
    output wire             finish,
    // From the cycle after `finish` until the next `start`.
    output reg  [      7:0] iterations,
    output reg              codeword
);

  reg [LANES-1:0] parity_q;
  reg [7:0] limit_q;
  reg never_stop_q, valid_q, judging_q, judged_q, dirty_q, any_odd_q, at_limit_q, done_q;

  wire [LANES-1:0] parity = parity_q ^ decisions;
  wire [LANES-1:0] odd = parity & check_ends & used;
  wire clean = !dirty_q && !flipped && !any_odd_q;
  wire hopeless;

  assign finish = judging_q && (at_limit_q || ((clean || hopeless) && !never_stop_q));

  generate
    if (GIVE_UP != 0) begin : g_give_up
      reg [LANES-1:0] odd_q;
      always @(posedge clk) odd_q <= odd;
      ldpc_give_up #(.LANES(LANES), .COUNT_BITS(COUNT_BITS), .PATIENCE(GIVE_UP)) give_up (
          .clk(clk), .start(start), .valid(valid_q), .last(judging_q), .odd(odd_q), .hopeless(hopeless)
      );
    end else begin : g_persist
      assign hopeless = 1'b0;
    end
  endgenerate

  always @(posedge clk) begin
    parity_q   <= valid ? parity & ~check_ends : {LANES{1'b0}};
    any_odd_q  <= |odd;
    valid_q    <= valid;
    judging_q  <= valid && last_cycle;
    at_limit_q <= iterations == limit_q;
    if (valid_q) dirty_q <= !judging_q && !clean;
    if (judging_q) codeword <= clean;
    done_q <= finish;
    if (start) begin
      limit_q      <= limit;
      never_stop_q <= never_stop;
      dirty_q      <= 1'b0;
      iterations   <= 8'd1;
    end else if (judged_q && !done_q) begin
      iterations <= iterations + 1'b1;
    end
    judged_q <= judging_q;
  end

endmodule

`default_nettype wire
