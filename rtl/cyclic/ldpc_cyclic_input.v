`timescale 1ns / 1ps
`default_nettype none

// Takes one frame from the input stream, cuts it into beats of its code's lanes, and holds it until it is taken.
// A frame is whatever ends in `s_last`. Its settings are looked up before its first beat is accepted.
//
//   time 0  a step of ldpc_walk takes the stream's next beat, if the last one has too few values left
//        1  the step's values are picked out of the two newest beats
//        2  ldpc_turn is written or read
//        3  the buffer is written
module ldpc_cyclic_input #(
    parameter LANES              = 4,   // the most values in a beat of the buffer
    parameter PARTS              = 1,   // the most in a block column; each has a buffer of its own
    parameter STEP_BITS          = 1,   // of a beat's number in its block column
    parameter CHANNEL_BITS       = 6,   // of a channel value
    parameter FRAME_BEATS        = 16,  // beats in the longest frame
    parameter DEFAULT_ITERATIONS = 0,   // the limit of a frame whose tuser gives 0
    parameter LOOKUP             = 5,   // cycles from `code` and `block_rows` to `shape` and `last_beat`
    parameter GROUP              = 4,   // values in a beat of the streams
    parameter BEAT_BITS          = 4,   // of a beat's number in its frame
    parameter GROUP_BITS         = 1,   // of a group's number in its beat
    parameter TILE_BITS          = 1,   // of a tile's number
    parameter TURNS              = 0,   // 1 if a frame can end in parity blocks that are turned
    parameter PART_BITS          = PARTS == 1 ? 1 : $clog2(PARTS),  // of a part's number
    parameter SLOT_BITS          = GROUP == 1 ? 1 : $clog2(GROUP),  // of a value's place in its group
    parameter PLACES             = 0,   // of the RAMs: see ldpc_core
    parameter SHAPE_BITS         = 2 * BEAT_BITS + GROUP_BITS + TILE_BITS + 2 * SLOT_BITS  // of `shape`
) (
    input  wire                          clk,
    input  wire                          rst,
    input  wire [           8*GROUP-1:0] s_data,
    input  wire [                  35:0] s_user,  // the beat's count of values, above s_axis_tuser; only the last beat has fewer than GROUP
    input  wire                          s_valid,
    output wire                          s_ready,
    input  wire                          s_last,
    input  wire                          hold,    // begin no new frame
    output reg                           empty,
    // The frame's settings, and what they amount to.
    output reg  [                   7:0] code,
    output reg  [                   7:0] limit,
    output reg                           never_stop,
    output reg  [                   6:0] block_rows,
    input  wire [        SHAPE_BITS-1:0] shape,
    input  wire [         BEAT_BITS-1:0] last_beat,
    input  wire [         STEP_BITS-1:0] last_step,
    input  wire [         PART_BITS-1:0] last_part,
    // The frame that is held.
    output reg                           full,
    output reg                           wrong_length,
    input  wire                          taken,
    input  wire                          read,
    input  wire [         BEAT_BITS-1:0] read_beat,
    output wire [LANES*CHANNEL_BITS-1:0] values
);

  localparam WIDTH = GROUP * CHANNEL_BITS;
  localparam [31:0] DEFAULT_LIMIT = DEFAULT_ITERATIONS;
  localparam [31:0] FULL_TOP = GROUP - 1;
  localparam [31:0] ALL = GROUP;

  wire valid, last, on_stream, in_buffer;
  wire [SLOT_BITS-1:0] top, slot;
  wire [BEAT_BITS-1:0] beat;
  wire [PART_BITS-1:0] part;
  wire [GROUP_BITS-1:0] group;
  wire [TILE_BITS-1:0] tile;

  reg [LOOKUP:0] looking_q;
  reg [SLOT_BITS-1:0] used_q;  // the top of the newest beat's values that steps have had
  reg [SLOT_BITS:0] count_q;
  reg ended_q, walked_q;

  wire begins = empty && s_valid && !hold;
  wire [SLOT_BITS:0] reach = {1'b0, used_q} + {1'b0, top} + 1'b1;
  wire hungry = on_stream && reach > FULL_TOP[SLOT_BITS:0];
  // A frame that ends early is walked to its end all the same.
  wire steps = valid && (!hungry || s_valid || ended_q);
  wire unused_count = ^s_user;

  assign s_ready = !ended_q && (walked_q || (valid && hungry));

  ldpc_walk #(
      .GROUP     (GROUP),
      .PARTS     (PARTS),
      .STEP_BITS (STEP_BITS),
      .BEAT_BITS (BEAT_BITS),
      .GROUP_BITS(GROUP_BITS),
      .TILE_BITS (TILE_BITS),
      .TURNS     (TURNS)
  ) walk (
      .clk      (clk),
      .rst      (rst),
      .start    (looking_q[LOOKUP]),
      .shape    (shape),
      .last_beat(last_beat),
      .last_step(last_step),
      .last_part(last_part),
      .valid    (valid),
      .taken    (steps),
      .last     (last),
      .top      (top),
      .on_stream(on_stream),
      .in_buffer(in_buffer),
      .beat     (beat),
      .part     (part),
      .group    (group),
      .tile     (tile),
      .slot     (slot)
  );

  always @(posedge clk) begin
    if (empty) {block_rows, never_stop, limit, code} <= s_user[23:0] | {8'd0, s_user[15:8] == 8'd0 ? DEFAULT_LIMIT[7:0] : 8'd0, 8'd0};
    looking_q <= {looking_q[LOOKUP-1:0], begins};
    if (begins) empty <= 1'b0;
    if (s_valid && s_ready) {ended_q, count_q} <= {s_last, s_user[24+:SLOT_BITS+1]};
    if (steps && on_stream) used_q <= reach[SLOT_BITS-1:0] - (hungry ? ALL[SLOT_BITS-1:0] : {SLOT_BITS{1'b0}});
    if (steps && last) walked_q <= 1'b1;
    if ((valid && hungry && ended_q) || (walked_q && (!ended_q || count_q != {1'b0, used_q} + 1'b1))) wrong_length <= 1'b1;
    full <= walked_q && ended_q;
    if (rst || taken) begin
      {looking_q, ended_q, walked_q, wrong_length, full} <= 0;
      {empty, used_q} <= {1'b1, FULL_TOP[SLOT_BITS-1:0]};
    end
  end

  // ---- The values

  wire [WIDTH-1:0] clipped;
  reg [WIDTH-1:0] newer_q, older_q, piece_q;
  reg [2*WIDTH-CHANNEL_BITS-1:0] window;
  reg [SLOT_BITS-1:0] skip_q;
  reg [2:0] stepped_q;
  integer k;

  ldpc_clip #(GROUP, CHANNEL_BITS) clip (.llrs(s_data), .values(clipped));

  // A step that takes no beat finds the same one in both registers. The older one's lowest value has always been used.
  wire [2*WIDTH-1:0] both = {newer_q, older_q};
  wire unused_lowest = ^both[CHANNEL_BITS-1:0];
  always @* begin
    window = both[2*WIDTH-1:CHANNEL_BITS];
    for (k = SLOT_BITS - 1; k >= 0; k = k - 1) if (skip_q[k]) window = window >> (CHANNEL_BITS << k);
  end

  always @(posedge clk) begin
    if (s_valid && s_ready) newer_q <= clipped;
    {older_q, skip_q, piece_q} <= {newer_q, used_q, window[WIDTH-1:0]};
    stepped_q <= rst ? 3'd0 : {stepped_q[1:0], steps};
  end

  // A RAM serves SPAN lanes of a part. That is a whole beat, which fills block RAMs best and is gathered in a register. But the
  // groups of a turned beat come at different times. In LUTs it is cut into slices that no synthesiser would give a block.
  localparam PART_LANES = LANES / PARTS;
  localparam SPAN = TURNS != 0 ? GROUP : PART_LANES;
  localparam SLICE = PLACES[0+:2] == 2 ? 18 / CHANNEL_BITS : SPAN;

  wire turn_writes, turn_reads, writes, plain;
  wire [TILE_BITS-1:0] turn_tile;
  wire [SLOT_BITS-1:0] turn_slot;
  wire [BEAT_BITS-1:0] write_beat;
  wire [PART_BITS-1:0] write_part;
  wire [GROUP_BITS-1:0] piece_group, write_group;
  wire [SPAN*CHANNEL_BITS-1:0] written;
  reg [SPAN*CHANNEL_BITS-1:0] plain_q;
  wire unused_lanes = ^window;

  ldpc_delay #(.WIDTH(TILE_BITS + SLOT_BITS + GROUP_BITS + 2), .CYCLES(2)) turn_delay (
      .clk(clk), .in({!in_buffer, !on_stream, tile, slot, group}), .out({turn_writes, turn_reads, turn_tile, turn_slot, piece_group})
  );
  ldpc_delay #(.WIDTH(BEAT_BITS + PART_BITS + GROUP_BITS + 2), .CYCLES(3)) write_delay (
      .clk(clk), .in({in_buffer, on_stream, beat, part, group}), .out({writes, plain, write_beat, write_part, write_group})
  );

  genvar p, lane, i;
  generate
    for (lane = 0; lane < SPAN; lane = lane + GROUP) begin : g_group
      localparam [31:0] INDEX = lane / GROUP;
      localparam BITS = (SPAN - lane < GROUP ? SPAN - lane : GROUP) * CHANNEL_BITS;
      always @(posedge clk)
        if (SPAN == GROUP || piece_group == INDEX[GROUP_BITS-1:0]) plain_q[lane*CHANNEL_BITS+:BITS] <= piece_q[BITS-1:0];
    end

    if (TURNS != 0) begin : g_turn
      wire [WIDTH-1:0] turned;
      ldpc_turn #(.GROUP(GROUP), .WIDTH(CHANNEL_BITS), .TILE_BITS(TILE_BITS), .PLACE(PLACES[20+:2])) turn (
          .clk(clk), .write(stepped_q[1] && turn_writes), .read(stepped_q[1] && turn_reads), .tile(turn_tile), .slot(turn_slot),
          .in(piece_q), .out(turned)
      );
      assign written = plain ? plain_q : turned;
    end else begin : g_straight
      wire unused_turn = ^{turn_writes, turn_reads, turn_tile, turn_slot, plain};
      assign written = plain_q;
    end

    for (p = 0; p < PARTS; p = p + 1) begin : g_part
      for (lane = 0; lane < PART_LANES; lane = lane + 1) begin : g_lane
        localparam [31:0] PART = p, INDEX = lane / SPAN;
        localparam LEFT = SPAN - lane % SPAN < PART_LANES - lane ? SPAN - lane % SPAN : PART_LANES - lane;
        localparam VALUES = LEFT < SLICE ? LEFT : SLICE;
        if (lane % SPAN % SLICE == 0) begin : g_slice
          wire [VALUES*CHANNEL_BITS-1:0] stored;
          wire chosen = (PARTS == 1 || write_part == PART[PART_BITS-1:0]) && (TURNS == 0 || write_group == INDEX[GROUP_BITS-1:0]);
          ldpc_ram #(
              .PLACE(PLACES[0+:2]),
              .WIDTH(VALUES * CHANNEL_BITS),
              .DEPTH(FRAME_BEATS)
          ) buffer (
              .clk          (clk),
              .write        (stepped_q[2] && writes && chosen),
              .write_address(write_beat),
              .write_data   (written[lane%SPAN*CHANNEL_BITS+:VALUES*CHANNEL_BITS]),
              .read         (read),
              .read_address (read_beat),
              .read_data    (stored)
          );
          for (i = 0; i < VALUES; i = i + 1) begin : g_value
            assign values[((lane+i)*PARTS+p)*CHANNEL_BITS+:CHANNEL_BITS] = stored[i*CHANNEL_BITS+:CHANNEL_BITS];
          end
        end
      end
    end
  endgenerate

endmodule

`default_nettype wire
