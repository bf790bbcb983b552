`timescale 1ns / 1ps
`default_nettype none

// Counts the cycles of a pass, from the cycle after `start`: once from 0 to `last`, or round and
// round until it is stopped.
module ldpc_cycle_counter #(
    parameter BITS = 8  // of a cycle's number, and of a word's address
) (
    input  wire            clk,
    input  wire            start,
    input  wire            stop,
    input  wire            repeating,
    input  wire [BITS-1:0] base,
    input  wire [BITS-1:0] last,
    output reg             valid,
    output reg  [BITS-1:0] cycle,
    output reg  [BITS-1:0] word,       // base + cycle
    output wire            at_last
);

  assign at_last = cycle == last;

  always @(posedge clk) begin
    cycle <= valid && !at_last ? cycle + 1'b1 : {BITS{1'b0}};
    word  <= valid && !at_last ? word + 1'b1 : base;
    valid <= !stop && (start || (valid && (repeating || !at_last)));
  end

endmodule

`default_nettype wire
