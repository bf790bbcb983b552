`timescale 1ns / 1ps
`default_nettype none

// Collects a frame's decisions in a buffer, and then sends them in the stream's order, in full beats of GROUP values.
//
//   time 0  a step of ldpc_walk reads the buffer
//        1  the buffer's word goes into a register
//        2  the step's group is picked out; ldpc_turn is written or read
//        3  the values beyond its count are cleared
//        4  they join the gearbox, which holds all of this back when it is full
module ldpc_cyclic_output #(
    parameter LANES       = 4,   // the most values in a beat of the buffer
    parameter PARTS       = 1,   // the most in a block column
    parameter STEP_BITS   = 1,   // of a beat's number in its block column
    parameter VALUE_BITS  = 1,   // 1 for a decision, or 8 for an LLR
    parameter FRAME_BEATS = 16,  // beats in the longest frame
    parameter GROUP       = 4,   // values in a beat of the streams
    parameter BEAT_BITS   = 4,   // of a beat's number in its frame
    parameter GROUP_BITS  = 1,   // of a group's number in its beat
    parameter TILE_BITS   = 1,   // of a tile's number
    parameter TURNS       = 0,   // 1 if a frame can end in parity blocks that are turned
    parameter PART_BITS   = PARTS == 1 ? 1 : $clog2(PARTS),  // of a part's number
    parameter SLOT_BITS   = GROUP == 1 ? 1 : $clog2(GROUP),  // of a value's place in its group
    parameter PLACES      = 0,   // of the RAMs: see ldpc_core
    parameter SHAPE_BITS  = 2 * BEAT_BITS + GROUP_BITS + TILE_BITS + 2 * SLOT_BITS  // of `shape`
) (
    input  wire                        clk,
    input  wire                        rst,
    // The buffer is written only while `busy` is low.
    input  wire                        write,
    input  wire [       BEAT_BITS-1:0] write_beat,
    input  wire [LANES*VALUE_BITS-1:0] decisions,
    // `send` starts a frame, and the rest holds while it is `busy`. A bad frame goes out as zeros.
    input  wire                        send,
    input  wire [      SHAPE_BITS-1:0] shape,
    input  wire [       BEAT_BITS-1:0] last_beat,
    input  wire [       STEP_BITS-1:0] last_step,
    input  wire [       PART_BITS-1:0] last_part,
    input  wire                        bad,
    output reg                         busy,
    output wire [GROUP*VALUE_BITS-1:0] m_data,
    output wire [                11:0] m_count,
    output wire                        m_valid,
    input  wire                        m_ready,
    output wire                        m_last
);

  localparam WIDTH = GROUP * VALUE_BITS;
  localparam PART_LANES = LANES / PARTS;
  localparam GROUPS = (PART_LANES + GROUP - 1) / GROUP;
  localparam PIECE_BITS = PARTS * GROUPS == 1 ? 1 : $clog2(PARTS * GROUPS);

  wire valid, last, on_stream, in_buffer;
  wire [SLOT_BITS-1:0] top, slot;
  wire [BEAT_BITS-1:0] beat;
  wire [PART_BITS-1:0] part;
  wire [GROUP_BITS-1:0] group;
  wire [TILE_BITS-1:0] tile;
  wire advance, unused_user;

  ldpc_walk #(
      .GROUP     (GROUP),
      .PARTS     (PARTS),
      .STEP_BITS (STEP_BITS),
      .BEAT_BITS (BEAT_BITS),
      .GROUP_BITS(GROUP_BITS),
      .TILE_BITS (TILE_BITS),
      .TURNS     (TURNS),
      .OUTWARD   (1)
  ) walk (
      .clk      (clk),
      .rst      (rst),
      .start    (send),
      .shape    (shape),
      .last_beat(last_beat),
      .last_step(last_step),
      .last_part(last_part),
      .valid    (valid),
      .taken    (advance),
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

  wire [LANES*VALUE_BITS-1:0] stored;

  ldpc_ram #(
      .PLACE(PLACES[2+:2]),
      .WIDTH(LANES * VALUE_BITS),
      .DEPTH(FRAME_BEATS)
  ) buffer (
      .clk          (clk),
      .write        (write),
      .write_address(write_beat),
      .write_data   (decisions),
      .read         (advance && valid && in_buffer),
      .read_address (beat),
      .read_data    (stored)
  );

  // Bit 0 of each history is for time 1.
  reg [3:0] valid_q;
  reg [2:0] on_stream_q, in_buffer_q;
  // For Xilinx, Yosys would make shift registers of these two and lose their enable (YosysHQ/yosys pull 6059).
  (* keep *) reg [3:0] last_q;
  (* keep *) reg [3*SLOT_BITS-1:0] tops_q;
  reg [PIECE_BITS+TILE_BITS+SLOT_BITS-1:0] places_q;
  reg [SLOT_BITS-1:0] slot_q;
  reg [PIECE_BITS-1:0] group_q;
  reg [TILE_BITS-1:0] tile_q;
  reg [LANES*VALUE_BITS-1:0] stored_q;
  reg [WIDTH-1:0] plain_q, piece_q;
  reg [11:0] count_q;

  wire [SLOT_BITS:0] count = {1'b0, tops_q[2*SLOT_BITS+:SLOT_BITS]} + 1'b1;
  // The groups of all parts are numbered in one row.
  wire [31:0] piece = {{32 - PART_BITS{1'b0}}, part} * GROUPS + {{32 - GROUP_BITS{1'b0}}, group};
  wire [WIDTH-1:0] groups[0:(1<<PIECE_BITS)-1];
  wire [WIDTH-1:0] turned, shown;
  wire unused_piece = ^piece;

  genvar i, k;
  generate
    for (i = 0; i < 1 << PIECE_BITS; i = i + 1) begin : g_group
      wire [WIDTH-1:0] own;
      for (k = 0; k < GROUP; k = k + 1) begin : g_value
        localparam LANE = i % GROUPS * GROUP + k;
        localparam BANK = i < PARTS * GROUPS && LANE < PART_LANES ? LANE * PARTS + i / GROUPS : LANES;
        assign own[k*VALUE_BITS+:VALUE_BITS] = BANK < LANES ? stored_q[BANK%LANES*VALUE_BITS+:VALUE_BITS] : {VALUE_BITS{1'b0}};
      end
      assign groups[i] = own;
    end
    for (i = 0; i < GROUP; i = i + 1) begin : g_value
      localparam [31:0] INDEX = i;
      assign shown[i*VALUE_BITS+:VALUE_BITS] = {VALUE_BITS{!bad && count > INDEX[SLOT_BITS:0]}};
    end
    if (TURNS != 0) begin : g_turn
      ldpc_turn #(.GROUP(GROUP), .WIDTH(VALUE_BITS), .TILE_BITS(TILE_BITS), .PLACE(PLACES[22+:2])) turn (
          .clk(clk), .write(valid_q[1] && !on_stream_q[1]), .read(advance && valid_q[1] && !in_buffer_q[1]), .tile(tile_q), .slot(slot_q),
          .in(groups[group_q]), .out(turned)
      );
    end else begin : g_straight
      wire unused_turn = ^{tile_q, slot_q};
      assign turned = plain_q;
    end
  endgenerate

  always @(posedge clk) begin
    if (advance) begin
      valid_q <= {valid_q[2] && on_stream_q[2], valid_q[1:0], valid};
      {last_q, on_stream_q, in_buffer_q} <= {last_q[2:0], last, on_stream_q[1:0], on_stream, in_buffer_q[1:0], in_buffer};
      {tops_q, group_q, tile_q, slot_q, places_q} <= {tops_q[2*SLOT_BITS-1:0], top, places_q, piece[PIECE_BITS-1:0], tile, slot};
      {stored_q, plain_q} <= {stored, groups[group_q]};
      piece_q <= (in_buffer_q[2] ? plain_q : turned) & shown;
      count_q <= {{11 - SLOT_BITS{1'b0}}, count};
    end
    if (m_valid && m_ready && m_last) busy <= 1'b0;
    if (send) busy <= 1'b1;
    if (rst) {busy, valid_q} <= 5'd0;
  end

  ldpc_gearbox #(
      .UNIT  (VALUE_BITS),
      .IN    (GROUP),
      .OUT   (GROUP),
      .RAGGED(1)
  ) gearbox (
      .clk      (clk),
      .rst      (rst),
      .in_data  (piece_q),
      .in_count (count_q),
      .in_user  (1'b0),
      .in_last  (last_q[3]),
      .in_valid (valid_q[3]),
      .in_ready (advance),
      .out_data (m_data),
      .out_count(m_count),
      .out_user (unused_user),
      .out_last (m_last),
      .out_valid(m_valid),
      .out_ready(m_ready)
  );

endmodule

`default_nettype wire
