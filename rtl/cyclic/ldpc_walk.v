`timescale 1ns / 1ps
`default_nettype none

// Lists the steps that move a frame between a stream and a frame buffer. A beat of the buffer has the lanes that the code uses in
// each part, in groups of GROUP, and a step moves one group of one part. A "top" is a count less one. The stream has a block
// column's parts one after another, so the walk passes that column's beats once for each.
//
// DVB's parity bits come across their q blocks: the first place of every block, then the second, and so on. They pass through
// ldpc_turn, a band of GROUP places at a time. Row steps move each place of the band, GROUP blocks (a tile) at once, between
// the stream and that memory. Column steps move each block's part of the band between that memory and the buffer.
module ldpc_walk #(
    parameter GROUP      = 4,  // values in a beat of the streams
    parameter PARTS      = 1,  // the most in a block column
    parameter STEP_BITS  = 1,  // of a beat's number in its block column
    parameter BEAT_BITS  = 4,  // of a beat's number in its frame
    parameter GROUP_BITS = 1,  // of a group's number in its beat
    parameter TILE_BITS  = 1,  // of a tile's number
    parameter TURNS      = 0,  // 1 if a frame can end in parity blocks that are turned
    parameter OUTWARD    = 0,  // 1 takes a band's column steps first, for a frame that leaves
    parameter PART_BITS  = PARTS == 1 ? 1 : $clog2(PARTS),  // of a part's number
    parameter SLOT_BITS  = GROUP == 1 ? 1 : $clog2(GROUP),  // of a value's place in its group
    parameter SHAPE_BITS = 2 * BEAT_BITS + GROUP_BITS + TILE_BITS + 2 * SLOT_BITS  // of `shape`
) (
    input  wire                  clk,
    input  wire                  rst,
    // The rest hold from the cycle before `start` until the last step is taken.
    input  wire                  start,
    input  wire [SHAPE_BITS-1:0] shape,
    input  wire [ BEAT_BITS-1:0] last_beat,
    input  wire [ STEP_BITS-1:0] last_step,  // beats in a block column, less one
    input  wire [ PART_BITS-1:0] last_part,
    // A step.
    output reg                   valid,
    input  wire                  taken,
    output reg                   last,
    output reg  [ SLOT_BITS-1:0] top,   // of the values that it moves
    output reg                   on_stream,
    output reg                   in_buffer,
    output reg  [ BEAT_BITS-1:0] beat,  // its place in the buffer
    output reg  [ PART_BITS-1:0] part,
    output reg  [GROUP_BITS-1:0] group,
    output reg  [ TILE_BITS-1:0] tile,  // its place in ldpc_turn
    output reg  [ SLOT_BITS-1:0] slot
);

  localparam [31:0] FULL_TOP = GROUP - 1;

  // A beat's last group and its top; the last beat before the parity blocks; a block's beats; a place's last tile and its top.
  wire [GROUP_BITS-1:0] last_group;
  wire [SLOT_BITS-1:0] group_top, tile_top;
  wire [BEAT_BITS-1:0] last_plain, block_beats;
  wire [TILE_BITS-1:0] last_tile;
  assign {tile_top, last_tile, block_beats, last_plain, group_top, last_group} = shape;

  reg [BEAT_BITS-1:0] beat_q, band_q, block_q;
  reg [STEP_BITS-1:0] step_q;
  reg [PART_BITS-1:0] part_q;
  reg [GROUP_BITS-1:0] group_q;
  reg [TILE_BITS-1:0] tile_q;
  reg [SLOT_BITS-1:0] slot_q;
  reg walking_q, turning_q, second_q, final_band_q;

  wire moves = walking_q && (!valid || taken);
  wire turning = TURNS != 0 && turning_q;
  wire columns = second_q == (OUTWARD == 0);
  wire ends_beat = group_q == last_group;
  wire ends_tiles = tile_q == last_tile;
  wire [SLOT_BITS-1:0] lane_top = ends_beat ? group_top : FULL_TOP[SLOT_BITS-1:0];
  wire [SLOT_BITS-1:0] block_top = ends_tiles ? tile_top : FULL_TOP[SLOT_BITS-1:0];
  wire ends_slots = slot_q == (columns ? block_top : lane_top);
  wire ends_half = ends_slots && ends_tiles;
  wire ends_part = step_q == last_step;
  wire ends_parts = PARTS == 1 || part_q == last_part;
  wire at_end = ends_beat && ends_parts && beat_q == last_beat;
  // Only column steps move through the beats, so outward the frame's end is seen half a band ahead.
  wire ends_frame = !turning ? at_end : second_q && ends_half && (OUTWARD != 0 ? final_band_q : at_end);
  wire [BEAT_BITS-1:0] next_band = !ends_beat ? band_q : ends_part && !ends_parts ? block_q : band_q + 1'b1;
  wire [PART_BITS-1:0] next_part;

  ldpc_next_part #(PARTS, PART_BITS) stride (.last_part(last_part), .part(part_q), .next(next_part));

  always @(posedge clk) begin
    if (!valid || taken) begin
      {valid, last, beat, part, group, tile, slot} <= {walking_q, ends_frame, beat_q, part_q, group_q, tile_q, slot_q};
      top <= turning && !columns ? block_top : lane_top;
      on_stream <= !turning || !columns;
      in_buffer <= !turning || columns;
    end

    if (moves) begin
      if (ends_frame) walking_q <= 1'b0;
      if (!turning || (second_q && ends_half)) begin
        group_q <= ends_beat ? {GROUP_BITS{1'b0}} : group_q + 1'b1;
        {band_q, beat_q} <= {2{next_band}};
        if (ends_beat) step_q <= ends_part ? {STEP_BITS{1'b0}} : step_q + 1'b1;
        if (ends_beat && ends_part) {part_q, block_q} <= {next_part, next_band};
        if (ends_beat && ends_parts && band_q == last_plain) turning_q <= 1'b1;
      end else if (columns) begin
        beat_q <= beat_q + block_beats;
      end
      if (turning) begin
        if (columns || ends_tiles) slot_q <= ends_slots ? {SLOT_BITS{1'b0}} : slot_q + 1'b1;
        if (!columns || ends_slots) tile_q <= ends_tiles ? {TILE_BITS{1'b0}} : tile_q + 1'b1;
        if (ends_half) second_q <= !second_q;
        if (columns) final_band_q <= at_end;
      end
    end

    if (start) {beat_q, band_q, block_q, step_q, part_q, group_q, tile_q, slot_q, turning_q, second_q} <= 0;
    if (start) walking_q <= 1'b1;
    if (rst) {walking_q, valid} <= 2'b00;
  end

endmodule

`default_nettype wire
