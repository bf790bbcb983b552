`timescale 1ns / 1ps
`default_nettype none

// The top level for Lattice's iCE40-HX8K breakout board, with its 12 MHz clock and the second channel of its USB chip.
module ldpc_hx8k (
    input  wire clk,
    input  wire rx,
    output wire tx,
    output wire running,  // an LED: the board is programmed and out of reset
    output wire codeword  // an LED: the last frame was proven to be one
);

  // The reset is long, because an iCE40's block RAMs read wrongly for some microseconds after it is programmed.
  reg [10:0] age_q = 11'd0;
  always @(posedge clk) if (!running) age_q <= age_q + 1'b1;
  assign running = age_q[10];

  wire line;
  assign tx = line || !running;

  ldpc_uart_bridge bridge (
      .clk     (clk),
      .rst     (!running),
      .rx      (rx),
      .tx      (line),
      .codeword(codeword)
  );

endmodule

`default_nettype wire
