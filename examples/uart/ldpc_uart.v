`timescale 1ns / 1ps
`default_nettype none

// A serial port with eight data bits, no parity and one stop bit.
module ldpc_uart #(
    parameter CYCLES_PER_BIT = 104  // the clock's frequency over the baud rate; at least 8
) (
    input  wire       clk,
    input  wire       rst,
    input  wire       rx,
    output wire       tx,
    output reg  [7:0] received,
    output reg        received_valid,  // for one cycle
    input  wire [7:0] to_send,
    input  wire       send_valid,
    output wire       send_ready
);

  localparam BITS = $clog2(CYCLES_PER_BIT);
  localparam [31:0] WHOLE = CYCLES_PER_BIT - 1, HALF = CYCLES_PER_BIT / 2 - 1;
  localparam [3:0] START = 4'd10, STOP = 4'd1;

  reg [1:0] rx_q;
  reg [BITS-1:0] rx_wait_q, tx_wait_q;
  // Bits still to come, from START down to STOP, or 0 between bytes.
  reg [3:0] rx_bits_q, tx_bits_q;
  reg [8:0] tx_shift_q;

  // Each bit is sampled in its middle.
  always @(posedge clk) begin
    rx_q           <= {rx_q[0], rx};
    received_valid <= 1'b0;
    rx_wait_q      <= rx_wait_q - 1'b1;
    if (rx_bits_q == 4'd0) begin
      rx_wait_q <= HALF[BITS-1:0];
      if (!rx_q[1]) rx_bits_q <= START;
    end else if (rx_wait_q == 0) begin
      rx_wait_q <= WHOLE[BITS-1:0];
      rx_bits_q <= rx_bits_q == START && rx_q[1] ? 4'd0 : rx_bits_q - 1'b1;
      if (rx_bits_q == STOP) received_valid <= rx_q[1];
      else received <= {rx_q[1], received[7:1]};
    end
    if (rst) {rx_bits_q, received_valid} <= 5'd0;
  end

  assign tx         = tx_shift_q[0];
  assign send_ready = tx_bits_q == 4'd0;

  always @(posedge clk) begin
    tx_wait_q <= send_ready || tx_wait_q == 0 ? WHOLE[BITS-1:0] : tx_wait_q - 1'b1;
    if (send_ready) begin
      if (send_valid) {tx_bits_q, tx_shift_q} <= {START, to_send, 1'b0};
    end else if (tx_wait_q == 0) begin
      {tx_bits_q, tx_shift_q} <= {tx_bits_q - 1'b1, 1'b1, tx_shift_q[8:1]};
    end
    if (rst) {tx_bits_q, tx_shift_q} <= {4'd0, 9'h1FF};
  end

endmodule

`default_nettype wire
