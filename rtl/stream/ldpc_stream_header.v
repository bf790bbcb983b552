`timescale 1ns / 1ps
`default_nettype none

// Takes a frame's first four bytes off a stream with tkeep, and gives them as its tuser, lowest byte first.
// A frame that ends within them, or whose tkeep has a gap there, is passed on with no byte kept, and so as a bad one.
//
// Where the header ends inside a beat, the rest of that beat is held, and every later beat is split in the same place:
//
//   in   | h h h h 0 1 2 3 | 4 5 6 7 8 9 a b |
//   out                    | 0 1 2 3 4 5 6 7 | 8 9 a b |
module ldpc_stream_header #(
    parameter BYTES = 4  // 1 to 128
) (
    input  wire               clk,
    input  wire               rst,
    input  wire [8*BYTES-1:0] s_axis_tdata,
    input  wire [  BYTES-1:0] s_axis_tkeep,
    input  wire               s_axis_tvalid,
    output wire               s_axis_tready,
    input  wire               s_axis_tlast,
    output reg  [8*BYTES-1:0] m_axis_tdata,
    output reg  [  BYTES-1:0] m_axis_tkeep,
    output reg  [       23:0] m_axis_tuser,
    output reg                m_axis_tvalid,
    input  wire               m_axis_tready,
    output reg                m_axis_tlast
);

  localparam BEATS = (BYTES + 3) / BYTES;
  // The bytes of a beat that join those held from the one before.
  localparam JOINING = 4 - (BEATS - 1) * BYTES;
  localparam [BYTES-1:0] JOINS = ~({BYTES{1'b1}} << JOINING);

  reg [8*BYTES-1:0] data_q;
  reg [BYTES-1:0] keep_q;
  reg [BEATS:0] place_q;  // one bit is set: a beat of the header, or the highest for the frame itself
  reg flushing_q, broken_q;

  wire advance = !m_axis_tvalid || m_axis_tready;
  wire room = advance && !flushing_q;
  wire accept = s_axis_tvalid && room;
  wire in_frame = place_q[BEATS];
  wire spills = |(s_axis_tkeep & ~JOINS);
  wire whole = s_axis_tlast ? &(s_axis_tkeep | ~JOINS) && place_q[BEATS-1] : &s_axis_tkeep;
  wire [16*BYTES-1:0] data = {s_axis_tdata, data_q} >> 8 * JOINING;
  wire [2*BYTES-1:0] keep = {s_axis_tkeep & {BYTES{!flushing_q}}, keep_q} >> JOINING;
  wire unused_halves = ^{data, keep};
  integer i;

  assign s_axis_tready = room && !rst;

  always @(posedge clk) begin
    if (advance) begin
      m_axis_tvalid <= flushing_q || (accept && in_frame);
      m_axis_tlast <= flushing_q || (s_axis_tlast && !spills);
      m_axis_tdata <= data[8*BYTES-1:0];
      m_axis_tkeep <= broken_q ? {BYTES{1'b0}} : keep[BYTES-1:0];
      flushing_q <= accept && s_axis_tlast && (spills || !in_frame);
    end
    if (accept) begin
      {data_q, keep_q} <= {s_axis_tdata, s_axis_tkeep};
      if (!in_frame) {place_q, broken_q} <= {place_q << 1, !whole || (broken_q && !place_q[0])};
      // A beat that is short where it is split, but is not the last, would otherwise pass for a whole one.
      if (in_frame && !s_axis_tlast && !(&s_axis_tkeep)) broken_q <= 1'b1;
      if (s_axis_tlast) place_q <= 1;
      if (place_q[0]) m_axis_tuser <= 24'd0;
      for (i = 0; i < 3; i = i + 1)
        if (place_q[i/BYTES]) m_axis_tuser[8*i+:8] <= s_axis_tdata[i%BYTES*8+:8] & {8{s_axis_tkeep[i%BYTES]}};
    end
    if (rst) {m_axis_tvalid, flushing_q, place_q} <= 1;
  end

endmodule

`default_nettype wire
