`timescale 1ns / 1ps
`default_nettype none

// Takes each frame through its passes: load, iterate, unload. The pipeline drains between passes.
// When the next frame is waiting and `joins` allows it, one pass unloads and loads together.
module ldpc_passes #(
    parameter COUNT_BITS = 8,  // of a program address, and of a cycle within a pass
    parameter TAG_BITS   = 4   // of a count from 0 to the largest check degree
) (
    input  wire                  clk,
    input  wire                  rst,
    // The frame in the input buffer.
    input  wire                  waiting,    // it is whole, and has been judged
    input  wire                  bad,
    input  wire                  joins,      // it can load while the frame in the banks unloads
    output reg                   in_taken,
    // The transfer, read the cycle before its `start`, and the iteration, read when the transfer is `done`.
    input  wire [COUNT_BITS-1:0] transfer_base,
    input  wire [COUNT_BITS-1:0] last_transfer,
    input  wire [COUNT_BITS-1:0] program_base,
    input  wire [COUNT_BITS-1:0] last_cycle,
    input  wire [  TAG_BITS-1:0] check_degree,
    // The pass under way. All of it holds from `start` until `done`.
    output reg                   start,
    output reg                   iterating,
    output reg                   loading,
    output reg                   unloading,
    output reg  [COUNT_BITS-1:0] base,
    output reg  [COUNT_BITS-1:0] last,
    output reg  [  TAG_BITS-1:0] lane_delay,
    input  wire                  done,
    output wire                  empty,      // the banks hold no frame
    output wire                  beginning,  // a transfer starts in the next cycle
    output wire                  rejecting,  // a bad frame is sent in the next cycle
    // The output buffer.
    input  wire                  out_busy,
    output reg                   out_send
);

  localparam [TAG_BITS-1:0] SHORTEST_DELAY = 1;
  localparam [2:0] CHOOSE = 3'd0, BEGIN = 3'd1, TRANSFER = 3'd2, ITERATE = 3'd3, REJECT = 3'd4, SETTLE = 3'd5;

  reg [2:0] state_q;
  reg decoded_q;

  assign {beginning, rejecting} = {state_q == BEGIN, state_q == REJECT && !out_busy};
  assign empty = state_q == CHOOSE && !decoded_q;

  always @(posedge clk) begin
    start    <= 1'b0;
    in_taken <= 1'b0;
    out_send <= 1'b0;

    case (state_q)
      CHOOSE: begin
        iterating <= 1'b0;
        unloading <= decoded_q;
        loading   <= waiting && !bad && (!decoded_q || joins);
        if (decoded_q) state_q <= out_busy ? CHOOSE : BEGIN;
        else if (waiting) state_q <= bad ? REJECT : BEGIN;
      end
      BEGIN: begin
        start      <= 1'b1;
        base       <= transfer_base;
        last       <= last_transfer;
        lane_delay <= SHORTEST_DELAY;
        decoded_q  <= 1'b0;
        state_q    <= TRANSFER;
      end
      TRANSFER:
      if (done) begin
        out_send   <= unloading;
        in_taken   <= loading;
        start      <= loading;
        iterating  <= loading;
        loading    <= 1'b0;
        unloading  <= 1'b0;
        base       <= program_base;
        last       <= last_cycle;
        lane_delay <= check_degree;
        state_q    <= loading ? ITERATE : SETTLE;
      end
      ITERATE:
      if (done) begin
        decoded_q <= 1'b1;
        state_q   <= CHOOSE;
      end
      REJECT:
      if (!out_busy) begin
        out_send <= 1'b1;
        in_taken <= 1'b1;
        state_q  <= SETTLE;
      end
      // The buffers need this cycle to answer out_send and in_taken.
      default: state_q <= CHOOSE;
    endcase

    if (rst) begin
      state_q    <= CHOOSE;
      decoded_q  <= 1'b0;
      start      <= 1'b0;
      in_taken   <= 1'b0;
      out_send   <= 1'b0;
      lane_delay <= SHORTEST_DELAY;
    end
  end

endmodule

`default_nettype wire
