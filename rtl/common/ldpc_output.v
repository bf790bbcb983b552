`timescale 1ns / 1ps
`default_nettype none

// Collects a frame's decisions in a buffer, then sends them down the output stream.
module ldpc_output #(
    parameter LANES           = 4,      // edges a cycle, and values a beat
    parameter FRAME_BEATS     = 16,     // beats in the longest frame
    parameter BUFFERS         = LANES,  // LANES if each lane writes its own beat, or 1
    parameter LATE            = 0,      // 1 puts a register between the buffers and the stream
    parameter BEAT_BITS       = $clog2(FRAME_BEATS),  // of a beat's number in its frame
    parameter LANE_COUNT_BITS = $clog2(LANES + 1),  // of a count from 0 to LANES
    parameter PLACE           = 0,      // of its RAM: see ldpc_ram
    parameter VALUE_BITS      = 1       // 1 for a decision, or 8 for an LLR
) (
    input  wire                         clk,
    input  wire                         rst,
    // Each buffer writes its own beat, only while `busy` is low.
    input  wire [          BUFFERS-1:0] write,
    input  wire [BUFFERS*BEAT_BITS-1:0] write_beats,
    input  wire [ LANES*VALUE_BITS-1:0] decisions,
    // `send` starts a frame. A bad frame, status[17], goes out as zeros.
    input  wire                         send,
    input  wire [        BEAT_BITS-1:0] last_beat,
    input  wire [  LANE_COUNT_BITS-1:0] last_lanes,  // lanes in use on the last beat
    input  wire [                 17:0] status,
    output reg                          busy,
    output wire [ LANES*VALUE_BITS-1:0] m_axis_tdata,
    output wire [                 17:0] m_axis_tuser,
    output wire [                 11:0] lanes_in_beat,
    output reg                          m_axis_tvalid,
    input  wire                         m_axis_tready,
    output reg                          m_axis_tlast
);

  localparam [31:0] ALL_LANES = LANES;

  reg [BEAT_BITS-1:0] beat_q, last_beat_q;
  reg [LANE_COUNT_BITS-1:0] last_lanes_q;
  reg [17:0] status_q;
  reg reading_q, read_q, read_last_q;

  // The buffers' read registers are the stream's data register, or with LATE the one before it, which moves when that does.
  wire advance = !m_axis_tvalid || m_axis_tready;
  wire ending = beat_q == last_beat_q;

  assign m_axis_tuser  = status_q;
  assign lanes_in_beat = m_axis_tlast ? {{12 - LANE_COUNT_BITS{1'b0}}, last_lanes_q} : ALL_LANES[11:0];

  always @(posedge clk) begin
    if (advance) begin
      {read_q, read_last_q} <= {reading_q, reading_q && ending};
      {m_axis_tvalid, m_axis_tlast} <= LATE != 0 ? {read_q, read_last_q} : {reading_q, reading_q && ending};
      if (reading_q) beat_q <= beat_q + 1'b1;
      if (ending) reading_q <= 1'b0;
      if (m_axis_tlast) busy <= 1'b0;
    end
    if (send) begin
      busy         <= 1'b1;
      reading_q    <= 1'b1;
      beat_q       <= {BEAT_BITS{1'b0}};
      last_beat_q  <= last_beat;
      last_lanes_q <= last_lanes;
      status_q     <= status;
    end
    if (rst) begin
      {read_q, read_last_q} <= 2'b00;
      busy          <= 1'b0;
      reading_q     <= 1'b0;
      m_axis_tvalid <= 1'b0;
      m_axis_tlast  <= 1'b0;
    end
  end

  localparam WIDTH = LANES / BUFFERS * VALUE_BITS;
  wire [LANES*VALUE_BITS-1:0] stored;
  reg [LANES*VALUE_BITS-1:0] stored_q;
  wire [LANES*VALUE_BITS-1:0] values = LATE != 0 ? stored_q : stored;

  always @(posedge clk) if (advance) stored_q <= stored;

  genvar i;
  generate
    for (i = 0; i < BUFFERS; i = i + 1) begin : g_buffer
      ldpc_ram #(
          .PLACE(PLACE),
          .WIDTH(WIDTH),
          .DEPTH(FRAME_BEATS)
      ) buffer (
          .clk          (clk),
          .write        (write[i]),
          .write_address(write_beats[i*BEAT_BITS+:BEAT_BITS]),
          .write_data   (decisions[i*WIDTH+:WIDTH]),
          .read         (advance && reading_q),
          .read_address (beat_q),
          .read_data    (stored[i*WIDTH+:WIDTH])
      );
    end

    for (i = 0; i < LANES; i = i + 1) begin : g_lane
      localparam [31:0] INDEX = i;
      wire shown = !status_q[17] && (!m_axis_tlast || INDEX[LANE_COUNT_BITS-1:0] < last_lanes_q);
      assign m_axis_tdata[i*VALUE_BITS+:VALUE_BITS] = values[i*VALUE_BITS+:VALUE_BITS] & {VALUE_BITS{shown}};
    end
  endgenerate

endmodule

`default_nettype wire
