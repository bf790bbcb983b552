`timescale 1ns / 1ps
`default_nettype none

// Takes one frame from the input stream into a buffer, and holds it until it is taken.
// A frame is whatever ends in tlast; the sequencer judges its length.
module ldpc_input #(
    parameter LANES              = 4,                   // edges a cycle, and values a beat
    parameter CHANNEL_BITS       = 6,                   // of a channel value
    parameter FRAME_BEATS        = 16,                  // beats in the longest frame
    parameter DEFAULT_ITERATIONS = 0,                   // the limit of a frame whose tuser gives 0
    parameter BUFFERS            = LANES,               // LANES if each lane reads its own beat, or 1
    parameter PLACE              = 0,                   // of its RAM: see ldpc_ram
    parameter BEAT_BITS          = $clog2(FRAME_BEATS)  // of a beat's number in its frame
) (
    input  wire                          clk,
    input  wire                          rst,
    input  wire [           8*LANES-1:0] s_axis_tdata,
    input  wire [                  23:0] s_axis_tuser,
    input  wire                          s_axis_tvalid,
    output wire                          s_axis_tready,
    input  wire                          s_axis_tlast,
    input  wire [                  11:0] lanes_in_beat,
    input  wire                          hold,        // begin no new frame
    output reg                           empty,
    // The frame that is held.
    output reg                           full,
    output reg                           overlong,    // it did not fit
    output reg  [         BEAT_BITS-1:0] last_beat,
    output reg  [                  11:0] last_lanes,  // lanes_in_beat of that beat
    output reg  [                   7:0] code,
    output reg  [                   7:0] limit,
    output reg                           never_stop,
    input  wire                          taken,
    // Each buffer reads its own beat.
    input  wire [ BUFFERS*BEAT_BITS-1:0] read_beats,
    output wire [LANES*CHANNEL_BITS-1:0] values
);

  localparam [31:0] FINAL_BEAT = FRAME_BEATS - 1;
  localparam [31:0] DEFAULT_LIMIT = DEFAULT_ITERATIONS;

  wire [6:0] unused_tuser = s_axis_tuser[23:17];
  wire room = !full && !(hold && empty);
  wire accept = s_axis_tvalid && s_axis_tready;  // as an adapter has it, so that one LUT serves both

  assign s_axis_tready = room && !rst;

  always @(posedge clk) begin
    if (empty) {never_stop, limit, code} <= s_axis_tuser[16:0] | {1'b0, s_axis_tuser[15:8] == 8'd0 ? DEFAULT_LIMIT[7:0] : 8'd0, 8'd0};
    if (accept) last_lanes <= lanes_in_beat;
    if (rst || taken) begin
      full      <= 1'b0;
      overlong  <= 1'b0;
      empty     <= 1'b1;
      last_beat <= {BEAT_BITS{1'b0}};
    end else if (accept) begin
      empty <= 1'b0;
      if (s_axis_tlast) full <= 1'b1;
      else if (last_beat == FINAL_BEAT[BEAT_BITS-1:0]) overlong <= 1'b1;
      else last_beat <= last_beat + 1'b1;
    end
  end

  localparam WIDTH = LANES / BUFFERS * CHANNEL_BITS;
  wire [LANES*CHANNEL_BITS-1:0] saturated;

  ldpc_clip #(LANES, CHANNEL_BITS) clip (.llrs(s_axis_tdata), .values(saturated));

  genvar i;
  generate
    for (i = 0; i < BUFFERS; i = i + 1) begin : g_buffer
      ldpc_ram #(
          .PLACE(PLACE),
          .WIDTH(WIDTH),
          .DEPTH(FRAME_BEATS)
      ) buffer (
          .clk          (clk),
          .write        (accept),
          .write_address(last_beat),
          .write_data   (saturated[i*WIDTH+:WIDTH]),
          .read         (full),
          .read_address (read_beats[i*BEAT_BITS+:BEAT_BITS]),
          .read_data    (values[i*WIDTH+:WIDTH])
      );
    end
  endgenerate

endmodule

`default_nettype wire
