`timescale 1ns / 1ps
`default_nettype none

// Tells each stage of the datapath which cycle of the pass it is working on.
module ldpc_timing #(
    parameter COUNT_BITS = 8,  // of a program address, and of a cycle within a pass
    parameter TAG_BITS   = 4,  // of a count from 0 to the largest check degree
    parameter LEAD       = 0,  // the back starts LEAD + lane_delay cycles after the front
    parameter TIMES      = 9   // stages of the back
) (
    input  wire                  clk,
    input  wire                  start,
    input  wire                  stop,        // drops everything in flight
    input  wire                  repeating,
    input  wire [COUNT_BITS-1:0] base,
    input  wire [COUNT_BITS-1:0] last,
    input  wire [  TAG_BITS-1:0] lane_delay,  // at least 1
    output wire                  front_valid,
    output wire                  front_at_last,
    output wire [COUNT_BITS-1:0] front_cycle,
    output wire [COUNT_BITS-1:0] front_word,
    output wire [COUNT_BITS-1:0] back_cycle,  // at time 0
    output wire [COUNT_BITS-1:0] back_word,
    output wire [     TIMES-1:0] valid,       // bit k is for time k
    output wire [     TIMES-1:0] at_last
);

  localparam [TAG_BITS-1:0] ONE = 1;

  reg [TAG_BITS-1:0] wait_q;
  reg [LEAD:0] lead_q;
  reg [TIMES-1:1] valid_q, at_last_q;
  wire [LEAD+1:0] lead = {lead_q, start};
  wire unused_lead = lead[LEAD+1];

  assign valid[TIMES-1:1]   = valid_q;
  assign at_last[TIMES-1:1] = at_last_q;

  always @(posedge clk) begin
    lead_q    <= lead[LEAD:0];
    valid_q   <= valid[TIMES-2:0];
    at_last_q <= at_last[TIMES-2:0];
    if (lead[LEAD]) wait_q <= lane_delay;
    else if (|wait_q) wait_q <= wait_q - 1'b1;
    if (stop) begin
      lead_q  <= {LEAD + 1{1'b0}};
      valid_q <= {TIMES - 1{1'b0}};
      wait_q  <= {TAG_BITS{1'b0}};
    end
  end

  ldpc_cycle_counter #(
      .BITS(COUNT_BITS)
  ) front (
      .clk      (clk),
      .start    (start),
      .stop     (stop),
      .repeating(repeating),
      .base     (base),
      .last     (last),
      .valid    (front_valid),
      .cycle    (front_cycle),
      .word     (front_word),
      .at_last  (front_at_last)
  );

  ldpc_cycle_counter #(
      .BITS(COUNT_BITS)
  ) back (
      .clk      (clk),
      .start    (wait_q == ONE),
      .stop     (stop),
      .repeating(repeating),
      .base     (base),
      .last     (last),
      .valid    (valid[0]),
      .cycle    (back_cycle),
      .word     (back_word),
      .at_last  (at_last[0])
  );

endmodule

`default_nettype wire
