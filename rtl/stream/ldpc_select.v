`timescale 1ns / 1ps
`default_nettype none

// Keeps only the information bits of each frame, and packs them into full beats again.
//
// The ROM has a word for each beat of each code: a mask of the lanes to keep, their count, and whether they are scattered.
// A beat that keeps its lowest lanes, or none, passes in one cycle. A scattered one takes a cycle for each lane.
//
// With RUN_WORDS a word serves a run of equal beats, and also holds their number less one. A frame begins at `first_run`.
module ldpc_select #(
    parameter LANES      = 4,  // bits in a beat
    parameter CODES      = 1,  // the most codes that the core holds
    parameter BEAT_BITS  = 4,  // of a beat's number in its frame
    parameter RUN_WORDS  = 0,  // words in a ROM of runs, or 0 for a word each beat
    parameter DEEP       = 0,  // 1 registers the ROM's output, and so waits a cycle for each new word
    parameter RELOADABLE = 0,  // 1 lets the loader replace the ROMs
    parameter ROM_PREFIX = ""  // how the names of the image files begin
) (
    input  wire             clk,
    input  wire             rst,
    input  wire [LANES-1:0] in_data,
    input  wire [     17:0] in_status,  // with the code in its lowest byte
    input  wire [     31:0] first_run,  // read on a frame's first beat
    input  wire             in_last,
    input  wire             in_valid,
    output wire             in_ready,
    output wire [LANES-1:0] out_data,
    output wire [     11:0] out_count,
    output wire [     17:0] out_status,
    output wire             out_last,
    output wire             out_valid,
    input  wire             out_ready,
    output reg              busy,       // it holds a beat, and needs its ROM
    // See ldpc_rom.
    input  wire             fill_restart,
    input  wire             fill_valid,
    input  wire [     31:0] fill_chunk,
    input  wire             fill_turn,
    output wire             filled
);

  localparam [31:0] CODE_WORDS = CODES < 2 ? 2 : CODES;
  localparam CODE_BITS = $clog2(CODE_WORDS);
  localparam WORDS = RUN_WORDS != 0 ? RUN_WORDS : CODE_WORDS << BEAT_BITS;
  localparam WORD_BITS = $clog2(WORDS);
  localparam COUNT_BITS = $clog2(LANES + 1);
  localparam WIDTH = LANES + COUNT_BITS + 1 + (RUN_WORDS != 0 ? BEAT_BITS : 0);
  localparam [31:0] LAST_LANE = LANES - 1;
  localparam [LANES-1:0] LOWEST = 1;

  reg [LANES-1:0] data_q, lane_q;
  reg [17:0] status_q;
  reg [BEAT_BITS-1:0] beat_q;
  reg [WORD_BITS-1:0] word_q;
  reg last_q;

  wire [LANES-1:0] mask;
  wire [COUNT_BITS-1:0] count;
  wire scattered, piece_ready;
  wire ends_beat = !scattered || lane_q[LAST_LANE];
  wire changes;
  wire accept = in_valid && in_ready;
  wire [WORD_BITS-1:0] word;
  wire [WIDTH-1:0] read_word, stored;
  reg settling_q;
  wire known = DEEP == 0 || !settling_q;
  wire gearbox_ready;

  ldpc_delay #(.WIDTH(WIDTH), .CYCLES(DEEP)) late (.clk(clk), .in(read_word), .out(stored));

  assign piece_ready = gearbox_ready && known;
  assign {scattered, count, mask} = stored[LANES+COUNT_BITS:0];
  assign in_ready = !busy || (piece_ready && ends_beat);

  always @(posedge clk) begin
    word_q <= word;
    settling_q <= accept && changes;
    if (piece_ready) lane_q <= lane_q << 1;
    if (in_ready) {busy, data_q, status_q, last_q, lane_q} <= {in_valid, in_data, in_status, in_last, LOWEST};
    if (rst) busy <= 1'b0;
  end

  generate
    if (RUN_WORDS == 0) begin : g_beats
      // A frame of an unknown code is as long as code 0's.
      wire [CODE_BITS-1:0] code = in_valid && {1'b0, in_status[7:0]} < CODE_WORDS[8:0] ? in_status[CODE_BITS-1:0] : {CODE_BITS{1'b0}};
      wire unused_run = ^first_run;
      assign changes = 1'b1;
      assign word = in_ready ? {code, beat_q} : word_q;
      always @(posedge clk) if (rst || accept) beat_q <= rst || in_last ? {BEAT_BITS{1'b0}} : beat_q + 1'b1;
    end else begin : g_runs
      // Here beat_q counts within a run.
      reg first_q;
      wire ends_run = beat_q == stored[WIDTH-1-:BEAT_BITS];
      wire unused_run = ^{first_run, CODE_BITS != 0};
      assign changes = first_q || ends_run;
      assign word = !accept || !changes ? word_q : first_q ? first_run[WORD_BITS-1:0] : word_q + 1'b1;
      always @(posedge clk) begin
        if (accept) beat_q <= changes ? {BEAT_BITS{1'b0}} : beat_q + 1'b1;
        if (rst || accept) first_q <= rst || in_last;
      end
    end
  endgenerate

  ldpc_rom #(
      .WIDTH   (WIDTH),
      .DEPTH   (WORDS),
      .WRITABLE(RELOADABLE),
      .PREFIX  (ROM_PREFIX),
      .NAME    ("select")
  ) select_rom (
      .clk(clk), .address(word), .data(read_word),
      .fill_restart(fill_restart), .fill_valid(fill_valid), .fill_chunk(fill_chunk),
      .fill_turn(fill_turn), .filled(filled)
  );

  wire [LANES-1:0] kept = data_q & mask;

  ldpc_gearbox #(
      .UNIT     (1),
      .IN       (LANES),
      .OUT      (LANES),
      .RAGGED   (1),
      .USER_BITS(18)
  ) gearbox (
      .clk      (clk),
      .rst      (rst),
      .in_data  (scattered ? LOWEST & {LANES{|(kept & lane_q)}} : kept),
      .in_count (scattered ? {11'd0, |(mask & lane_q)} : {{12 - COUNT_BITS{1'b0}}, count}),
      .in_user  (status_q),
      .in_last  (last_q && ends_beat),
      .in_valid (busy && known),
      .in_ready (gearbox_ready),
      .out_data (out_data),
      .out_count(out_count),
      .out_user (out_status),
      .out_last (out_last),
      .out_valid(out_valid),
      .out_ready(out_ready)
  );

endmodule

`default_nettype wire
