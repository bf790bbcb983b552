`timescale 1ns / 1ps
`default_nettype none

// Steers ldpc_sums from one word for each circulant. The words repeat g times in an iteration, each time for the next p rows of
// every part of every block row. A word holds, from the lowest bit:
//
//   block      the first beat of its block column
//   step       the beat within that which lane 0 reads in the first repetition
//   rotation   the bank group that lane 0 reads
//   ends       it is the last of its block row
//   masked     only with TURNS: the last part of bank group p - 1 has no edge in the first repetition
//   part       only with several PARTS: the one that lane 0 reads in the first repetition
//
// In repetition k the bank groups from `rotation` up read beat (step + k) mod g of the block column, and the others the next one.
// A beat that has come round past g is in the next part. Cycles after the last repetition are idle. In a transfer every address
// is the cycle, and nothing is rotated.
module ldpc_cyclic_program #(
    parameter LANES         = 4,   // edges a cycle
    parameter PARTS         = 1,   // banks in a bank group
    parameter PROGRAM_WORDS = 32,  // circulants of all codes together
    parameter WAYS          = 1,   // of the shifters: 2 if a code may leave lanes idle
    parameter TURNS         = 0,   // 1 if a code may lack an edge, as DVB's do
    parameter DEEP          = 0,   // 1 if the questions come two cycles later
    parameter RELOADABLE    = 0,   // 1 lets the loader replace the ROMs
    parameter ROM_PREFIX    = "",  // how the names of the image files begin
    parameter BEAT_BITS     = 4,   // of a beat's number in its frame
    parameter COUNT_BITS    = 6,   // of a cycle within a pass
    parameter STEP_BITS     = 1,   // of a repetition's number
    parameter PART_LANES    = LANES / PARTS,  // and so bank groups
    parameter PART_BITS     = PARTS == 1 ? 1 : $clog2(PARTS),  // of a part's number
    parameter LANE_BITS     = $clog2(PART_LANES + 1),  // of a count from 0 to PART_LANES
    parameter SWITCH_BITS   = WAYS * LANE_BITS + PART_LANES * $clog2(PARTS),  // of `distances`
    parameter ADDRESS_BITS  = BEAT_BITS + PARTS,  // of a bank group's address
    parameter WORD_BITS     = $clog2(PROGRAM_WORDS)  // of a word's address
) (
    input  wire                               clk,
    input  wire                               iterating,
    // The code.
    input  wire [              WORD_BITS-1:0] base,
    input  wire [             COUNT_BITS-1:0] last_word,  // counted from `base`
    input  wire [              STEP_BITS-1:0] last_step,  // g - 1
    input  wire [              LANE_BITS-1:0] lanes,      // p
    input  wire [              PART_BITS-1:0] last_part,  // see ldpc_next_part
    output reg  [                  LANES-1:0] lanes_used,
    // Time 0.
    input  wire                               continues,  // the next cycle is a later one of the same iteration
    input  wire [              BEAT_BITS-1:0] cycle,
    // Time 5. Above each address is a bit for each of its banks, which says that the bank is idle.
    output reg  [PART_LANES*ADDRESS_BITS-1:0] addresses,
    // Time 7 + 2 DEEP.
    output wire [            SWITCH_BITS-1:0] distances,  // see ldpc_router
    output wire                               ends_check,
    output wire [                  LANES-1:0] muted,
    // See ldpc_rom.
    input  wire                               fill_restart,
    input  wire                               fill_valid,
    input  wire [                       31:0] fill_chunk,
    input  wire                               fill_turn,
    output wire                               filled
);

  localparam ROTATION_BITS = PART_LANES == 1 ? 1 : $clog2(PART_LANES);
  localparam MASK_BIT = BEAT_BITS + STEP_BITS + ROTATION_BITS + 1;
  localparam WIDTH = MASK_BIT + TURNS + $clog2(PARTS);
  localparam [31:0] ALL_LANES = PART_LANES;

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

  assign {ends, stored_rotation, first_step, first_beat} = stored_q[MASK_BIT-1:0];
  wire [STEP_BITS:0] ahead = {1'b0, first_step} + {1'b0, repetition};
  wire [STEP_BITS:0] wrapped = ahead + ~{1'b0, last_step};
  wire [LANE_BITS+ROTATION_BITS-1:0] wide_rotation = {{LANE_BITS{1'b0}}, stored_rotation};

  // ---- Times 3 and 4

  reg [BEAT_BITS-1:0] block_q, near_q, far_q;
  reg [STEP_BITS-1:0] step_q;
  reg [LANE_BITS-1:0] rotation_q;
  reg [PART_LANES-1:0] reads_near_q;
  reg [1:0] resting_q, masked_q;
  reg ends_q;

  wire [BEAT_BITS+STEP_BITS-1:0] wide_step = {{BEAT_BITS{1'b0}}, step_q};
  wire [BEAT_BITS-1:0] near = block_q + wide_step[BEAT_BITS-1:0];
  wire [LANE_BITS-1:0] used = WAYS == 2 && iterating ? lanes : ALL_LANES[LANE_BITS-1:0];
  wire [2*LANE_BITS-1:0] both_ways = {used - rotation_q, rotation_q};
  wire [LANES+PARTS-1:0] banks_used = {{PARTS{1'b0}}, lanes_used};
  wire [PARTS-1:0] parts_used, is_last_part;
  wire [LANES-1:0] hole = {LANES{masked_q[1]}} & lanes_used & ~banks_used[PARTS+:LANES] & {PART_LANES{is_last_part}};
  wire [LANES-1:0] resting = {LANES{resting_q[1]}} | ~lanes_used | hole;
  wire unused_widths = ^{wide_rotation, wide_step, both_ways, banks_used[PARTS-1:0], ahead[STEP_BITS]};
  integer i;

  // Bit k says whether a code whose last part is k uses this one.
  function [(1<<PART_BITS)-1:0] users_of(input integer part);
    integer k;
    for (k = 0; k < 1 << PART_BITS; k = k + 1) users_of[k] = part == 0 || (k < PARTS && part % (k < PARTS ? PARTS - k : 1) == 0);
  endfunction

  always @(posedge clk) begin
    stored_q <= stored;

    block_q <= iterating ? first_beat : beat;
    step_q <= !iterating ? {STEP_BITS{1'b0}} : wrapped[STEP_BITS] ? ahead[STEP_BITS-1:0] : wrapped[STEP_BITS-1:0];
    rotation_q <= iterating ? wide_rotation[LANE_BITS-1:0] : {LANE_BITS{1'b0}};
    ends_q <= ends || idle || !iterating;
    resting_q <= {resting_q[0], iterating && idle};
    masked_q <= {masked_q[0], TURNS != 0 && iterating && stored_q[MASK_BIT-1+TURNS] && repetition == {STEP_BITS{1'b0}}};

    near_q <= near;
    far_q <= step_q == last_step ? block_q : near + 1'b1;
    for (i = 0; i < PART_LANES; i = i + 1) begin
      reads_near_q[i] <= rotation_q <= i[LANE_BITS-1:0];
      lanes_used[i*PARTS+:PARTS] <= {PARTS{i[LANE_BITS-1:0] < used}} & (parts_used | {PARTS{!iterating}});
      addresses[i*ADDRESS_BITS+:ADDRESS_BITS] <= {resting[i*PARTS+:PARTS], reads_near_q[i] ? near_q : far_q};
    end
  end

  genvar j;
  generate
    for (j = 0; j < PARTS; j = j + 1) begin : g_part
      localparam [31:0] INDEX = j;
      localparam [(1<<PART_BITS)-1:0] USERS = users_of(j);
      assign {parts_used[j], is_last_part[j]} = {USERS[last_part], last_part == INDEX[PART_BITS-1:0]};
    end

    if (PARTS > 1) begin : g_twists
      // Times 3, 4 and 5. Of the near beat and the far one, only one can have come round.
      reg [PART_BITS-1:0] part_q, same_q, next_q;
      reg [PART_LANES*PART_BITS-1:0] twists_q;
      reg round_q, near_round_q, far_round_q;
      wire [PART_BITS-1:0] next;
      integer k;

      ldpc_next_part #(PARTS, PART_BITS) stride (.last_part(last_part), .part(part_q), .next(next));

      always @(posedge clk) begin
        {part_q, round_q} <= iterating ? {stored_q[WIDTH-1-:PART_BITS], !wrapped[STEP_BITS]} : {PART_BITS + 1{1'b0}};
        {same_q, next_q, near_round_q, far_round_q} <= {part_q, next, round_q, round_q || step_q == last_step};
        for (k = 0; k < PART_LANES; k = k + 1)
          twists_q[k*PART_BITS+:PART_BITS] <= (reads_near_q[k] ? near_round_q : far_round_q) ? next_q : same_q;
      end

      ldpc_delay #(.WIDTH(PART_LANES * PART_BITS), .CYCLES(2 + 2 * DEEP)) twist_delay (
          .clk(clk), .in(twists_q), .out(distances[SWITCH_BITS-1:WAYS*LANE_BITS])
      );
    end
  endgenerate

  ldpc_delay #(.WIDTH(WAYS * LANE_BITS + 1), .CYCLES(4 + 2 * DEEP)) distance_delay (
      .clk(clk), .in({ends_q, both_ways[WAYS*LANE_BITS-1:0]}), .out({ends_check, distances[WAYS*LANE_BITS-1:0]})
  );
  ldpc_delay #(.WIDTH(LANES), .CYCLES(3 + 2 * DEEP)) hole_delay (.clk(clk), .in(hole), .out(muted));

endmodule

`default_nettype wire
