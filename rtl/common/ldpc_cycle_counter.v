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
    input  wire [BITS-1:0] last,       // from the cycle of `start`
    output reg             valid,
    output reg  [BITS-1:0] cycle,
    output reg  [BITS-1:0] word,       // base + cycle
    output reg             at_last
);

  wire continues = valid && !at_last;
  wire [BITS-1:0] following = cycle + 1'b1;

  always @(posedge clk) begin
    cycle   <= continues ? following : {BITS{1'b0}};
    word    <= continues ? word + 1'b1 : base;
    at_last <= continues ? following == last : last == {BITS{1'b0}};
    valid   <= !stop && (start || (valid && (repeating || !at_last)));
  end

endmodule

`default_nettype wire
