`timescale 1ns / 1ps
`default_nettype none

// Puts a decoder that was mapped with `--stream-bytes 1 --status-trailer` on a serial line, for `decode --engine serial`.
//
// A request is three bytes of tuser, lowest first, and then the frame's LLRs. It is framed as in SLIP (RFC 1055): END follows it,
// and within it END and ESCAPE are sent as ESCAPE and then ESCAPED_END or ESCAPED_ESCAPE. So the two sides are in step
// again after any lost byte. The reply is the decoder's frame with its trailer, not escaped, and then a CRC of the request and
// that frame together, lowest byte first. The host waits for each reply before it sends the next request.
module ldpc_uart_bridge #(
    parameter CLOCK_HZ = 12_000_000,  // of `clk`
    parameter BAUD     = 115_200      // bits a second on the line
) (
    input  wire clk,
    input  wire rst,
    input  wire rx,
    output wire tx,
    output reg  codeword  // the last frame was proven to be one
);

  localparam [7:0] END = 8'hC0, ESCAPE = 8'hDB, ESCAPED_END = 8'hDC;

  // CRC-16 with the polynomial 0x1021, from all ones.
  function [15:0] checksum(input [15:0] so_far, input [7:0] next);
    integer i;
    begin
      checksum = so_far ^ {next, 8'd0};
      for (i = 0; i < 8; i = i + 1) checksum = {checksum[14:0], 1'b0} ^ (checksum[15] ? 16'h1021 : 16'h0000);
    end
  endfunction

  reg [23:0] user_q;
  reg [15:0] checksum_q;
  reg [7:0] llr_q;
  reg [1:0] user_bytes_q, checksum_bytes_q;
  reg escaped_q, valid_q, last_q;

  wire [23:0] status;
  wire [7:0] received, answer;
  wire received_valid, send_ready, in_ready, answer_valid, answer_last, unused_keep;
  wire [7:0] plain = !escaped_q ? received : received == ESCAPED_END ? END : ESCAPE;
  wire answering = checksum_bytes_q == 2'd0;
  wire unused_status = ^status;

  always @(posedge clk) begin
    if (in_ready) valid_q <= 1'b0;
    if (received_valid) begin
      escaped_q <= received == ESCAPE;
      if (received == END) begin
        // The frame ends with a beat that keeps no byte. An END by itself is no frame.
        if (user_bytes_q != 2'd0) {valid_q, last_q, user_bytes_q} <= {2'b11, 2'd0};
      end else if (received != ESCAPE) begin
        checksum_q <= checksum(user_bytes_q == 2'd0 ? 16'hFFFF : checksum_q, plain);
        if (user_bytes_q == 2'd3) {valid_q, last_q, llr_q} <= {2'b10, plain};
        else {user_q, user_bytes_q} <= {plain, user_q[23:8], user_bytes_q + 1'b1};
      end
    end

    if (send_ready && !answering) begin
      checksum_q       <= checksum_q >> 8;
      checksum_bytes_q <= checksum_bytes_q - 1'b1;
    end else if (send_ready && answer_valid) begin
      checksum_q <= checksum(checksum_q, answer);
      if (answer_last) {checksum_bytes_q, codeword} <= {2'd2, status[16]};
    end

    if (rst) {user_bytes_q, checksum_bytes_q, escaped_q, valid_q, codeword} <= 7'd0;
  end

  ldpc_uart #(
      .CYCLES_PER_BIT((CLOCK_HZ + BAUD / 2) / BAUD)
  ) uart (
      .clk           (clk),
      .rst           (rst),
      .rx            (rx),
      .tx            (tx),
      .received      (received),
      .received_valid(received_valid),
      .to_send       (answering ? answer : checksum_q[7:0]),
      .send_valid    (!answering || answer_valid),
      .send_ready    (send_ready)
  );

  ldpc_top decoder (
      .clk          (clk),
      .rst          (rst),
      .s_axis_tdata (llr_q),
      .s_axis_tkeep (!last_q),
      .s_axis_tuser (user_q),
      .s_axis_tvalid(valid_q),
      .s_axis_tready(in_ready),
      .s_axis_tlast (last_q),
      .m_axis_tdata (answer),
      .m_axis_tkeep (unused_keep),
      .m_axis_tuser (status),
      .m_axis_tvalid(answer_valid),
      .m_axis_tready(send_ready && answering),
      .m_axis_tlast (answer_last)
  );

endmodule

`default_nettype wire
