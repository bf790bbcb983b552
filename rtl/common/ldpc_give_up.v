`timescale 1ns / 1ps
`default_nettype none

// Finds a frame hopeless once its count of unsatisfied checks has ceased to fall, after the idea in section 6.2 of
// Z. Cui, "Low-complexity high-speed VLSI design of low-density parity-check decoders" (2007).
// An iteration is promising if its count is the lowest yet, or under half of the first iteration's. Frames that have come so
// far often decode after a long stall.
// The verdict on an iteration takes three cycles, so it is acted on at the end of the next. src/sim/model/give-up.ts is its model.
module ldpc_give_up #(
    parameter LANES      = 4,  // checks that can end in one cycle
    parameter COUNT_BITS = 8,  // of the number of cycles in an iteration
    parameter PATIENCE   = 8   // iterations in a row that are not promising
) (
    input  wire             clk,
    input  wire             start,     // of a frame
    input  wire             valid,
    input  wire             last,      // the last cycle of an iteration
    input  wire [LANES-1:0] odd,       // a check ends unsatisfied
    output reg              hopeless
);

  localparam LANE_BITS = $clog2(LANES + 1);
  localparam BITS = COUNT_BITS + LANE_BITS;
  localparam [31:0] LAST_STRIKE = PATIENCE - 1;
  // The ones are counted in two steps, the first in groups that fit one LUT for each bit.
  localparam GROUPS = (LANES + 5) / 6;

  reg [3*GROUPS-1:0] groups_q;
  reg [LANE_BITS-1:0] ones, ones_q;
  reg [BITS-1:0] total_q, lowest_q, half_q;
  reg [7:0] strikes_q;
  reg [1:0] early_q;
  reg valid_q, last_q, first_q;
  wire [6*GROUPS:0] padded = {{6 * GROUPS + 1 - LANES{1'b0}}, odd};
  wire unused_padding = padded[6*GROUPS];
  integer i, j;

  function [1:0] ones_of_three(input [2:0] bits);
    ones_of_three = {bits[0] && bits[1] || bits[2] && (bits[0] || bits[1]), ^bits};
  endfunction

  function [2:0] ones_of_six(input [5:0] bits);
    reg [1:0] low, high;
    begin
      {high, low} = {ones_of_three(bits[5:3]), ones_of_three(bits[2:0])};
      ones_of_six = {ones_of_three({low[1], high[1], low[0] && high[0]}), low[0] ^ high[0]};
    end
  endfunction

  always @(posedge clk) for (j = 0; j < GROUPS; j = j + 1) groups_q[3*j+:3] <= ones_of_six(padded[6*j+:6]);

  always @* begin
    ones = {LANE_BITS{1'b0}};
    /* verilator lint_off WIDTH */
    for (i = 0; i < GROUPS; i = i + 1) ones = ones + groups_q[3*i+:3];
    /* verilator lint_on WIDTH */
  end

  wire [BITS-1:0] total = total_q + {{COUNT_BITS{1'b0}}, ones_q};
  wire lowest = first_q || total < lowest_q;
  wire promising = lowest || total < half_q;

  always @(posedge clk) begin
    {early_q, valid_q, last_q, ones_q} <= {valid, last, early_q, ones};
    total_q <= valid_q && !last_q ? total : {BITS{1'b0}};
    if (last_q) begin
      if (first_q) half_q <= total >> 1;
      if (lowest) lowest_q <= total;
      first_q   <= 1'b0;
      strikes_q <= promising ? 8'd0 : strikes_q + 1'b1;
      hopeless  <= !promising && strikes_q == LAST_STRIKE[7:0];
    end
    if (start) {first_q, hopeless} <= 2'b10;
  end

endmodule

`default_nettype wire
