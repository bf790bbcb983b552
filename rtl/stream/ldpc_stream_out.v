`timescale 1ns / 1ps
`default_nettype none

// Packs beats of IN values into a stream of BYTES bytes with tkeep. A frame of bits is padded to a whole byte.
// With TRAILER the frame's status follows its last byte, since a DMA engine has no tuser.
module ldpc_stream_out #(
    parameter BYTES      = 4,  // 1 to 128
    parameter IN         = 4,  // values in a beat that comes in
    parameter VALUE_BITS = 1,  // 1 or 8
    parameter TRAILER    = 0   // 1 adds four bytes to each frame: its tuser, lowest byte first
) (
    input  wire                             clk,
    input  wire                             rst,
    input  wire [(IN*VALUE_BITS+7)/8*8-1:0] s_axis_tdata,  // zero beyond the count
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

  localparam PER_BYTE = 8 / VALUE_BITS;
  localparam EXTRA = TRAILER != 0 ? 5 * PER_BYTE - 1 : 0;
  localparam BITS = (IN + EXTRA) * VALUE_BITS;

  wire [11:0] count = s_axis_tuser[35:24];
  wire [11:0] in_count, out_count;
  wire [BITS-1:0] in_data;
  wire unused_padding = ^s_axis_tdata;

  genvar i;
  generate
    if (TRAILER != 0) begin : g_trailer
      localparam [31:0] IN_BYTE = PER_BYTE - 1;
      localparam [31:0] TRAILER_VALUES = 4 * PER_BYTE;
      // Where in a byte the next beat begins.
      reg [2:0] phase_q;
      wire [2:0] phase = phase_q + count[2:0];
      wire [11:0] padded = count + {9'd0, -phase & IN_BYTE[2:0]};
      wire [BITS-1:0] status = {{BITS - 24{1'b0}}, s_axis_tlast ? s_axis_tuser[23:0] : 24'd0};

      always @(posedge clk) begin
        if (s_axis_tvalid && s_axis_tready) phase_q <= s_axis_tlast ? 3'd0 : phase;
        if (rst) phase_q <= 3'd0;
      end

      assign in_data  = {{EXTRA * VALUE_BITS{1'b0}}, s_axis_tdata[IN*VALUE_BITS-1:0]} | status << padded * VALUE_BITS;
      assign in_count = s_axis_tlast ? padded + TRAILER_VALUES[11:0] : count;
    end else begin : g_plain
      assign {in_data, in_count} = {s_axis_tdata[BITS-1:0], count};
    end

    for (i = 0; i < BYTES; i = i + 1) begin : g_keep
      localparam [31:0] BEFORE = i * PER_BYTE;
      assign m_axis_tkeep[i] = out_count > BEFORE[11:0];
    end
  endgenerate

  ldpc_gearbox #(
      .UNIT     (VALUE_BITS),
      .IN       (IN),
      .OUT      (BYTES * PER_BYTE),
      .EXTRA    (EXTRA),
      .USER_BITS(24)
  ) gearbox (
      .clk      (clk),
      .rst      (rst),
      .in_data  (in_data),
      .in_count (in_count),
      .in_user  (s_axis_tuser[23:0]),
      .in_last  (s_axis_tlast),
      .in_valid (s_axis_tvalid),
      .in_ready (s_axis_tready),
      .out_data (m_axis_tdata),
      .out_count(out_count),
      .out_user (m_axis_tuser),
      .out_last (m_axis_tlast),
      .out_valid(m_axis_tvalid),
      .out_ready(m_axis_tready)
  );

endmodule

`default_nettype wire
