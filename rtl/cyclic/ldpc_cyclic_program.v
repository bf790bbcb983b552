`timescale 1ns / 1ps
`default_nettype none

// Steers ldpc_sums from one word for each circulant. The words repeat g times in an iteration, each time for the next p rows of
// every block row. A word holds, from the lowest bit:
//
//   block      the first beat of its block column
//   step       the beat within that which lane 0 reads in the first repetition
//   rotation   the bank that lane 0 reads
//   ends       it is the last of its block row
//   masked     only with TURNS: bank p - 1 has no edge in the first repetition
//
// In repetition k the banks from `rotation` up read beat (step + k) mod g of the block column, and the others the next one.
// Cycles after the last repetition are idle. In a transfer every bank's address is the cycle, and nothing is rotated.
module ldpc_cyclic_program #(
    parameter LANES         = 4,   // edges a cycle
    parameter PROGRAM_WORDS = 32,  // circulants of all codes together
    parameter WAYS          = 1,   // of the shifters: 2 if a code may leave lanes idle
    parameter TURNS         = 0,   // 1 if a code may lack an edge, as DVB's do
    parameter DEEP          = 0,   // 1 if the questions come two cycles later
    parameter RELOADABLE    = 0,   // 1 lets the loader replace the ROMs
    parameter ROM_PREFIX    = "",  // how the names of the image files begin
    parameter BEAT_BITS     = 4,   // of a beat's number in its frame
    parameter COUNT_BITS    = 6,   // of a cycle within a pass
    parameter STEP_BITS     = 1,   // of a repetition's number
    parameter LANE_BITS     = $clog2(LANES + 1),  // of a count from 0 to LANES
    parameter WORD_BITS     = $clog2(PROGRAM_WORDS)  // of a word's address
) (
    input  wire                           clk,
    input  wire                           iterating,
    // The code.
    input  wire [          WORD_BITS-1:0] base,
    input  wire [         COUNT_BITS-1:0] last_word,  // counted from `base`
    input  wire [          STEP_BITS-1:0] last_step,  // g - 1
    input  wire [          LANE_BITS-1:0] lanes,      // p
    output reg  [              LANES-1:0] lanes_used,
    // Time 0.
    input  wire                           continues,  // the next cycle is a later one of the same iteration
    input  wire [          BEAT_BITS-1:0] cycle,
    // Time 5. Above each address is a bit that says that the bank is idle.
    output reg  [LANES*(BEAT_BITS+1)-1:0] addresses,
    // Time 7 + 2 DEEP.
    output wire [     WAYS*LANE_BITS-1:0] distances,  // see ldpc_shifter
    output wire                           ends_check,
    output wire [              LANES-1:0] muted,
    // See ldpc_rom.
    input  wire                           fill_restart,
    input  wire                           fill_valid,
    input  wire [                   31:0] fill_chunk,
    input  wire                           fill_turn,
    output wire                           filled
);

  localparam ROTATION_BITS = LANES == 1 ? 1 : $clog2(LANES);
  localparam WIDTH = BEAT_BITS + STEP_BITS + ROTATION_BITS + 1 + TURNS;
  localparam [31:0] ALL_LANES = LANES;

  // ---- Time 0

  reg [WORD_BITS-1:0] word_q;
  reg [COUNT_BITS-1:0] offset_q;
  reg [STEP_BITS-1:0] repetition_q;
  reg idle_q;

  wire repeats = offset_q == last_word;

  always @(posedge clk) begin
    word_q <= continues && !repeats ? word_q + 1'b1 : base;
    offset_q <= continues && !repeats ? offset_q + 1'b1 : {COUNT_BITS{1'b0}};
    if (!continues) {idle_q, repetition_q} <= 0;
    else if (repeats) {idle_q, repetition_q} <= {idle_q || repetition_q == last_step, repetition_q + 1'b1};
  end

  wire [WIDTH-1:0] stored;

  ldpc_rom #(
      .WIDTH   (WIDTH),
      .DEPTH   (PROGRAM_WORDS),
      .WRITABLE(RELOADABLE),
      .PREFIX  (ROM_PREFIX),
      .NAME    ("circulant")
  ) circulant_rom (
      .clk         (clk),
      .address     (word_q),
      .data        (stored),
      .fill_restart(fill_restart),
      .fill_valid  (fill_valid),
      .fill_chunk  (fill_chunk),
      .fill_turn   (fill_turn),
      .filled      (filled)
  );

  // ---- Time 2

  reg [WIDTH-1:0] stored_q;
  wire [STEP_BITS-1:0] repetition, first_step;
  wire [BEAT_BITS-1:0] first_beat, beat;
  wire [ROTATION_BITS-1:0] stored_rotation;
  wire idle, ends;

  ldpc_delay #(.WIDTH(STEP_BITS + 1), .CYCLES(2)) repetition_delay (.clk(clk), .in({idle_q, repetition_q}), .out({idle, repetition}));
  ldpc_delay #(.WIDTH(BEAT_BITS), .CYCLES(2)) beat_delay (.clk(clk), .in(cycle), .out(beat));

  assign {ends, stored_rotation, first_step, first_beat} = stored_q[WIDTH-TURNS-1:0];
  wire [STEP_BITS:0] ahead = {1'b0, first_step} + {1'b0, repetition};
  wire [STEP_BITS:0] wrapped = ahead + ~{1'b0, last_step};
  wire [LANE_BITS+ROTATION_BITS-1:0] wide_rotation = {{LANE_BITS{1'b0}}, stored_rotation};

  // ---- Times 3 and 4

  reg [BEAT_BITS-1:0] block_q, near_q, far_q;
  reg [STEP_BITS-1:0] step_q;
  reg [LANE_BITS-1:0] rotation_q;
  reg [LANES-1:0] reads_near_q;
  reg [1:0] resting_q, masked_q;
  reg ends_q;

  wire [BEAT_BITS+STEP_BITS-1:0] wide_step = {{BEAT_BITS{1'b0}}, step_q};
  wire [BEAT_BITS-1:0] near = block_q + wide_step[BEAT_BITS-1:0];
  wire [LANE_BITS-1:0] used = WAYS == 2 && iterating ? lanes : ALL_LANES[LANE_BITS-1:0];
  wire [2*LANE_BITS-1:0] both_ways = {used - rotation_q, rotation_q};
  wire [LANES:0] banks_used = {1'b0, lanes_used};
  wire [LANES-1:0] hole = {LANES{masked_q[1]}} & lanes_used & ~banks_used[LANES:1];
  wire unused_widths = ^{wide_rotation, wide_step, both_ways, banks_used[0], ahead[STEP_BITS]};
  integer i;

  always @(posedge clk) begin
    stored_q <= stored;

    block_q <= iterating ? first_beat : beat;
    step_q <= !iterating ? {STEP_BITS{1'b0}} : wrapped[STEP_BITS] ? ahead[STEP_BITS-1:0] : wrapped[STEP_BITS-1:0];
    rotation_q <= iterating ? wide_rotation[LANE_BITS-1:0] : {LANE_BITS{1'b0}};
    ends_q <= ends || idle || !iterating;
    resting_q <= {resting_q[0], iterating && idle};
    masked_q <= {masked_q[0], TURNS != 0 && iterating && stored_q[WIDTH-1] && repetition == {STEP_BITS{1'b0}}};

    near_q <= near;
    far_q <= step_q == last_step ? block_q : near + 1'b1;
    for (i = 0; i < LANES; i = i + 1) begin
      reads_near_q[i] <= rotation_q <= i[LANE_BITS-1:0];
      lanes_used[i] <= i[LANE_BITS-1:0] < used;
      addresses[i*(BEAT_BITS+1)+:BEAT_BITS+1] <= {resting_q[1] || !lanes_used[i] || hole[i], reads_near_q[i] ? near_q : far_q};
    end
  end

  ldpc_delay #(.WIDTH(WAYS * LANE_BITS + 1), .CYCLES(4 + 2 * DEEP)) distance_delay (
      .clk(clk), .in({ends_q, both_ways[WAYS*LANE_BITS-1:0]}), .out({ends_check, distances})
  );
  ldpc_delay #(.WIDTH(LANES), .CYCLES(3 + 2 * DEEP)) hole_delay (.clk(clk), .in(hole), .out(muted));

endmodule

`default_nettype wire
