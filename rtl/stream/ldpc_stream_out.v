`timescale 1ns / 1ps
`default_nettype none

// Packs beats of IN values into a stream of BYTES bytes with tkeep. A frame of bits is padded to a whole byte.
// With TRAILER the frame's status follows its last byte, since a DMA engine has no tuser.
//
// A beat first becomes whole bytes, in a register. The gearbox then moves only bytes, and neither half has a deep shifter.
module ldpc_stream_out #(
    parameter BYTES      = 4,  // 1 to 128
    parameter IN         = 4,  // values in a beat that comes in
    parameter VALUE_BITS = 1,  // 1 or 8
    parameter TRAILER    = 0   // 1 adds four bytes to each frame: its tuser, lowest byte first
) (
    input  wire                             clk,
    input  wire                             rst,
    input  wire [(IN*VALUE_BITS+7)/8*8-1:0] s_axis_tdata,  // zero beyond the count, which is IN on all but a last beat
    input  wire [                     35:0] s_axis_tuser,  // the beat's count of values, above the frame's status
    input  wire                             s_axis_tvalid,
    output wire                             s_axis_tready,
    input  wire                             s_axis_tlast,
    output wire [              8*BYTES-1:0] m_axis_tdata,
    output wire [                BYTES-1:0] m_axis_tkeep,
    output wire [                     23:0] m_axis_tuser,
    output wire                             m_axis_tvalid,
    input  wire                             m_axis_tready,
    output wire                             m_axis_tlast
);

  localparam [31:0] BITS = IN * VALUE_BITS;
  localparam RAGGED = BITS % 8 != 0 ? 1 : 0;
  // The most bytes that a beat can complete. A last one may add a padded byte, and the trailer.
  localparam MOST = (BITS + 7) / 8;
  localparam EXTRA = RAGGED + 4 * TRAILER;
  localparam WIDTH = 8 * (MOST + EXTRA);
  // The bits of a place within a byte that a multiple of BITS can have set.
  localparam [2:0] PLACES = BITS[2:0] | -BITS[2:0];

  reg [WIDTH-1:0] data_q;
  reg [23:0] user_q;
  reg [11:0] bytes_q;
  reg [6:0] rest_q;  // the bits of an unfinished byte
  reg [2:0] place_q;  // and their number
  reg last_q, held_q;

  wire room;
  wire [11:0] out_count;
  wire [2:0] place = place_q & PLACES;
  wire [3:0] next_place = {1'b0, place} + {1'b0, BITS[2:0]};
  wire [14:0] last_bits = VALUE_BITS == 1 ? {3'd0, s_axis_tuser[35:24]} : {s_axis_tuser[35:24], 3'd0};
  wire [14:0] padded = last_bits + {12'd0, place} + 15'd7;
  wire [WIDTH+23:0] joined = {{WIDTH + 24 - BITS{1'b0}}, s_axis_tdata[BITS-1:0]} << place | {{WIDTH + 17{1'b0}}, rest_q};
  wire [WIDTH+23:0] trailer = {{WIDTH{1'b0}}, TRAILER != 0 && s_axis_tlast ? s_axis_tuser[23:0] : 24'd0} << {padded[14:3], 3'd0};
  wire unused_bits = ^{s_axis_tdata, padded, joined, trailer};

  assign s_axis_tready = !held_q || room;

  always @(posedge clk) begin
    if (s_axis_tready) begin
      {data_q, user_q, last_q, held_q} <= {joined[WIDTH-1:0] | trailer[WIDTH-1:0], s_axis_tuser[23:0], s_axis_tlast, s_axis_tvalid};
      bytes_q <= s_axis_tlast ? padded[14:3] + (TRAILER != 0 ? 12'd4 : 12'd0) : BITS[14:3] + {11'd0, next_place[3]};
    end
    if (s_axis_tvalid && s_axis_tready) {place_q, rest_q} <= {next_place[2:0], next_place[3] ? joined[8*MOST+:7] : joined[BITS/8*8+:7]};
    if (rst || (s_axis_tvalid && s_axis_tready && s_axis_tlast)) {place_q, rest_q} <= 10'd0;
    if (rst) held_q <= 1'b0;
  end

  genvar i;
  generate
    for (i = 0; i < BYTES; i = i + 1) begin : g_keep
      localparam [31:0] BEFORE = i;
      assign m_axis_tkeep[i] = out_count > BEFORE[11:0];
    end
  endgenerate

  ldpc_gearbox #(
      .UNIT     (8),
      .IN       (MOST),
      .OUT      (BYTES),
      .EXTRA    (EXTRA),
      .RAGGED   (RAGGED),
      .USER_BITS(24)
  ) gearbox (
      .clk      (clk),
      .rst      (rst),
      .in_data  (data_q),
      .in_count (bytes_q),
      .in_user  (user_q),
      .in_last  (last_q),
      .in_valid (held_q),
      .in_ready (room),
      .out_data (m_axis_tdata),
      .out_count(out_count),
      .out_user (m_axis_tuser),
      .out_last (m_axis_tlast),
      .out_valid(m_axis_tvalid),
      .out_ready(m_axis_tready)
  );

endmodule

`default_nettype wire
