`timescale 1ns / 1ps
`default_nettype none

// Everything between the streams and a datapath whose frames always move LANES values a beat: both frame buffers, and the
// sequencer with its code ROM.
module ldpc_frames #(
    parameter LANES              = 4,   // edges a cycle, and values a beat
    parameter CHANNEL_BITS       = 6,   // of a channel value
    parameter VALUE_BITS         = 1,   // of an output value: 1 for a decision, or 8 for an LLR
    parameter CODES              = 1,   // the most codes that the core holds
    parameter FRAME_BEATS        = 16,  // beats in the longest frame
    parameter DEFAULT_ITERATIONS = 0,   // the limit of a frame whose tuser gives 0
    parameter COUNTED            = 0,   // 1 judges a frame's length to the byte, and not to the beat
    parameter DEEP               = 0,   // 1 registers the outputs of the block RAMs, for a faster clock
    parameter RELOADABLE         = 0,   // 1 lets the loader replace the ROMs
    parameter ROM_PREFIX         = "",  // how the names of the image files begin
    parameter BUFFERS            = 1,   // LANES if each lane moves its own beat of a frame, or 1
    parameter COUNT_BITS         = 8,   // of a program address, and of a cycle within a pass
    parameter TAG_BITS           = 4,   // of a count from 0 to the largest check degree
    parameter SETTING_BITS       = 12,  // of the mapping's own part of a word of the code ROM
    parameter PLACES             = 0,   // of the RAMs: see ldpc_core
    parameter BEAT_BITS          = $clog2(FRAME_BEATS)  // of a beat's number in its frame
) (
    input  wire                          clk,
    input  wire                          rst,
    // The streams, a beat of LANES values at a time.
    input  wire [           8*LANES-1:0] s_data,
    input  wire [                  35:0] s_user,    // the lanes that the beat uses, above s_axis_tuser
    input  wire                          s_valid,
    output wire                          s_ready,
    input  wire                          s_last,
    output wire [  LANES*VALUE_BITS-1:0] m_data,
    output wire [                  17:0] m_status,
    output wire [                  11:0] m_lanes,   // that the beat uses
    output wire                          m_valid,
    input  wire                          m_ready,
    output wire                          m_last,
    // A new program: see ldpc_loader and ldpc_rom.
    input  wire                          hold,
    output wire                          idle,      // no frame is coming in, or in the banks
    output wire                          out_busy,  // one is going out
    input  wire                          fill_restart,
    input  wire                          fill_valid,
    input  wire [                  31:0] fill_chunk,
    output wire                          filled,
    // The pass: see ldpc_passes.
    output wire                          start,
    output wire                          iterating,
    output wire                          loading,
    output wire                          unloading,
    output wire [        COUNT_BITS-1:0] base,
    output wire [        COUNT_BITS-1:0] last,
    output wire [          TAG_BITS-1:0] lane_delay,
    output wire [      SETTING_BITS-1:0] settings,
    output wire [                   7:0] limit,
    output wire                          never_stop,
    input  wire                          done,
    input  wire [                   7:0] iterations,
    input  wire                          codeword,
    // The buffers.
    input  wire [ BUFFERS*BEAT_BITS-1:0] in_beats,
    output wire [LANES*CHANNEL_BITS-1:0] in_values,
    input  wire [           BUFFERS-1:0] out_write,
    input  wire [ BUFFERS*BEAT_BITS-1:0] out_beats,
    input  wire [  LANES*VALUE_BITS-1:0] out_decisions
);

  localparam LANE_COUNT_BITS = $clog2(LANES + 1);

  wire in_empty, in_full, in_overlong, in_taken, banks_empty, out_send;
  wire [7:0] in_code;
  wire [11:0] in_last_lanes;
  wire [BEAT_BITS-1:0] in_last_beat, out_last_beat;
  wire [LANE_COUNT_BITS-1:0] out_last_lanes;
  wire [17:0] out_status;

  assign idle = in_empty && banks_empty;

  ldpc_input #(
      .PLACE             (PLACES[0+:2]),
      .LANES             (LANES),
      .CHANNEL_BITS      (CHANNEL_BITS),
      .FRAME_BEATS       (FRAME_BEATS),
      .BUFFERS           (BUFFERS),
      .DEFAULT_ITERATIONS(DEFAULT_ITERATIONS)
  ) input_buffer (
      .clk          (clk),
      .rst          (rst),
      .s_axis_tdata (s_data),
      .s_axis_tuser (s_user[23:0]),
      .lanes_in_beat(s_user[35:24]),
      .last_lanes   (in_last_lanes),
      .s_axis_tvalid(s_valid),
      .s_axis_tready(s_ready),
      .s_axis_tlast (s_last),
      .hold         (hold),
      .empty        (in_empty),
      .full         (in_full),
      .overlong     (in_overlong),
      .last_beat    (in_last_beat),
      .code         (in_code),
      .limit        (limit),
      .never_stop   (never_stop),
      .taken        (in_taken),
      .read_beats   (in_beats),
      .values       (in_values)
  );

  ldpc_sequencer #(
      .DEEP           (DEEP),
      .CODES          (CODES),
      .SETTING_BITS   (SETTING_BITS),
      .BEAT_BITS      (BEAT_BITS),
      .LANE_COUNT_BITS(LANE_COUNT_BITS),
      .COUNT_BITS     (COUNT_BITS),
      .TAG_BITS       (TAG_BITS),
      .COUNTED        (COUNTED),
      .RELOADABLE     (RELOADABLE),
      .ROM_PREFIX     (ROM_PREFIX)
  ) sequencer (
      .clk           (clk),
      .rst           (rst),
      .in_full       (in_full),
      .in_overlong   (in_overlong),
      .in_last_beat  (in_last_beat),
      .in_last_lanes (in_last_lanes),
      .in_code       (in_code),
      .in_limit      (limit),
      .in_taken      (in_taken),
      .start         (start),
      .iterating     (iterating),
      .loading       (loading),
      .unloading     (unloading),
      .base          (base),
      .last          (last),
      .lane_delay    (lane_delay),
      .settings      (settings),
      .done          (done),
      .iterations    (iterations),
      .codeword      (codeword),
      .out_busy      (out_busy),
      .out_send      (out_send),
      .out_last_beat (out_last_beat),
      .out_last_lanes(out_last_lanes),
      .out_status    (out_status),
      .empty         (banks_empty),
      .fill_restart  (fill_restart),
      .fill_valid    (fill_valid),
      .fill_chunk    (fill_chunk),
      .filled        (filled)
  );

  ldpc_output #(
      .PLACE      (PLACES[2+:2]),
      .LATE       (DEEP != 0 || COUNTED != 0 ? 1 : 0),
      .LANES      (LANES),
      .FRAME_BEATS(FRAME_BEATS),
      .BUFFERS    (BUFFERS),
      .VALUE_BITS (VALUE_BITS)
  ) output_buffer (
      .clk          (clk),
      .rst          (rst),
      .write        (out_write),
      .write_beats  (out_beats),
      .decisions    (out_decisions),
      .send         (out_send),
      .last_beat    (out_last_beat),
      .last_lanes   (out_last_lanes),
      .status       (out_status),
      .busy         (out_busy),
      .m_axis_tdata (m_data),
      .m_axis_tuser (m_status),
      .lanes_in_beat(m_lanes),
      .m_axis_tvalid(m_valid),
      .m_axis_tready(m_ready),
      .m_axis_tlast (m_last)
  );

endmodule

`default_nettype wire
