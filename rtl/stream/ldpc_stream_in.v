`timescale 1ns / 1ps
`default_nettype none

// Takes frames from a stream of BYTES bytes with tkeep, as a DMA engine sends them, and gives beats of OUT bytes.
// Only a frame's last beat may be partly kept, and then from its lowest byte up. Any other frame ends with a count of 0,
// which is the length of no good frame.
module ldpc_stream_in #(
    parameter BYTES     = 4,  // 1 to 128
    parameter OUT       = 4,  // bytes in a beat that goes out
    parameter USER_BITS = 24  // read on a frame's first beat
) (
    input  wire                  clk,
    input  wire                  rst,
    input  wire [   8*BYTES-1:0] s_axis_tdata,
    input  wire [     BYTES-1:0] s_axis_tkeep,
    input  wire [ USER_BITS-1:0] s_axis_tuser,
    input  wire                  s_axis_tvalid,
    output wire                  s_axis_tready,
    input  wire                  s_axis_tlast,
    output wire [     8*OUT-1:0] m_axis_tdata,
    output wire [USER_BITS+11:0] m_axis_tuser,  // the beat's count of bytes, above the frame's tuser
    output wire                  m_axis_tvalid,
    input  wire                  m_axis_tready,
    output wire                  m_axis_tlast
);

  localparam [31:0] ALL = BYTES;

  wire [BYTES:0] keep = {1'b0, s_axis_tkeep};
  wire has_gap = |(keep[BYTES:1] & ~s_axis_tkeep);
  wire [11:0] count;
  reg [11:0] kept;
  reg malformed_q;
  wire room;
  integer i;

  always @* begin
    kept = 12'd0;
    for (i = 1; i <= BYTES; i = i + 1) if (keep[i-1] && !keep[i]) kept = kept | i[11:0];
  end

  always @(posedge clk) begin
    if (s_axis_tvalid && room && (s_axis_tlast ? has_gap : ~&s_axis_tkeep)) malformed_q <= 1'b1;
    if (rst || (m_axis_tvalid && m_axis_tready && m_axis_tlast)) malformed_q <= 1'b0;
  end

  assign s_axis_tready = room && !rst;
  assign m_axis_tuser[USER_BITS+:12] = malformed_q && m_axis_tlast ? 12'd0 : count;

  wire [11:0] in_count = s_axis_tlast && !has_gap ? kept : ALL[11:0];

  generate
    if (BYTES == OUT) begin : g_same
      // A beat waits for the next, since that may be a last one that keeps no byte.
      reg [8*BYTES-1:0] data_q;
      reg [USER_BITS-1:0] user_q;
      reg [11:0] count_q;
      reg held_q, last_q;
      wire empty_end = s_axis_tlast && ~|s_axis_tkeep;
      assign room = !held_q || (!last_q && m_axis_tready);
      assign m_axis_tvalid = held_q && (last_q || s_axis_tvalid);
      assign {m_axis_tdata, m_axis_tuser[USER_BITS-1:0], count, m_axis_tlast} = {data_q, user_q, count_q, last_q || empty_end};
      always @(posedge clk) begin
        if (!held_q) user_q <= s_axis_tuser;
        if (s_axis_tvalid && room) {data_q, count_q, last_q, held_q} <= {s_axis_tdata, in_count, s_axis_tlast, 1'b1};
        if (rst || (m_axis_tvalid && m_axis_tready && m_axis_tlast)) held_q <= 1'b0;
      end
    end else begin : g_other
      ldpc_gearbox #(
          .UNIT     (8),
          .IN       (BYTES),
          .OUT      (OUT),
          .USER_BITS(USER_BITS)
      ) gearbox (
          .clk      (clk),
          .rst      (rst),
          .in_data  (s_axis_tdata),
          .in_count (in_count),
          .in_user  (s_axis_tuser),
          .in_last  (s_axis_tlast),
          .in_valid (s_axis_tvalid),
          .in_ready (room),
          .out_data (m_axis_tdata),
          .out_count(count),
          .out_user (m_axis_tuser[USER_BITS-1:0]),
          .out_last (m_axis_tlast),
          .out_valid(m_axis_tvalid),
          .out_ready(m_axis_tready)
      );
    end
  endgenerate

endmodule

`default_nettype wire
