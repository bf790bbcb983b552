`timescale 1ns / 1ps
`default_nettype none

// The datapath of the compact and cyclic mappings: each variable has one sum S, and each edge its last answer R.
//
//   S[address] - R[cycle] --> table --> ldpc_lane_side --> S[address] += new R - old R;  R[cycle] = new R
//   '------------- front -------------'                    '------------------ back -------------------'
//
// R counts as zero in a frame's first iteration, so no memory needs clearing. The address and the old R wait for the
// answer in a small RAM. A transfer takes the same road, with the input buffer in the check lanes' place.
module ldpc_sums #(
    parameter LANES          = 4,   // edges a cycle, and values a beat
    parameter PARTS          = 1,   // banks that share an address, and so a RAM
    parameter CHANNEL_BITS   = 6,   // of a channel value
    parameter MESSAGE_BITS   = 6,   // of a message, with its sign
    parameter STORED_BITS    = 6,   // of a message in the networks and memories
    parameter SUM_BITS       = 10,  // of a variable's sum
    parameter CHECK_DEGREE   = 8,   // the most edges in a check
    parameter FRAME_BEATS    = 16,  // beats in the longest frame
    parameter BANK_DEPTH     = 32,  // cycles in the longest iteration
    parameter NETWORK_STAGES = 1,   // registers in each switch network
    parameter SUM_PRODUCT    = 0,   // the check rule: 1 is sum-product, and 0 min-sum
    parameter VALUE_BITS     = 1,   // of an output value: 1 for a decision, or 8 for an LLR
    parameter FRESH_MARGIN   = 8,   // the fresh gap that the compiler assumed, less the check degree; only checked
    parameter GIVE_UP        = 0,   // iterations without progress after which a frame stops; 0 never stops it
    parameter DEEP           = 0,   // 1 registers the outputs of the block RAMs, for a faster clock
    parameter RELOADABLE     = 0,   // 1 lets the loader replace the ROMs
    parameter ROM_PREFIX     = "",  // how the names of the image files begin
    parameter NETWORK        = 0,   // its kind: see ldpc_router
    parameter SWITCH_BITS    = 5,   // of what sets one network
    parameter COUNT_BITS     = 6,   // of a cycle within a pass
    parameter ADDRESS_BITS   = 5,   // of a bank group's address, whose lowest bits are a beat
    parameter IDLE_BITS      = 5,   // a group's last bank is idle if this many of the highest are all ones; the one before looks a bit lower
    parameter TABLES         = 2,   // message tables in the table ROM
    parameter WORTH_BITS     = 2,   // of the setting that says what each stored answer is worth
    parameter WORTH_VARIES   = 0,   // 1 if that setting is no constant, since the core has several codes or can load others
    parameter F_READ         = 2,   // cycles from front_cycle to its addresses; at least 2
    parameter ADDRESSES_BITS = LANES / PARTS * ADDRESS_BITS,  // of all groups
    parameter BEAT_BITS      = $clog2(FRAME_BEATS),  // of a beat's number in its frame
    parameter PLACES         = 0,   // of the RAMs: see ldpc_core
    parameter TAG_BITS       = $clog2(CHECK_DEGREE + 1)  // of a count from 0 to the largest check degree
) (
    input  wire                          clk,
    input  wire                          rst,
    // The pass: see ldpc_passes.
    input  wire                          start,
    input  wire                          iterating,
    input  wire                          loading,
    input  wire                          unloading,
    input  wire [        COUNT_BITS-1:0] base,
    input  wire [        COUNT_BITS-1:0] last,
    input  wire [          TAG_BITS-1:0] lane_delay,
    input  wire [    $clog2(TABLES)-1:0] table_number,
    input  wire [        WORTH_BITS-1:0] worth_setting,    // see ldpc_worth
    input  wire [                   7:0] limit,
    input  wire                          never_stop,
    output reg                           done,
    output wire [                   7:0] iterations,
    output wire                          codeword,
    // The program.
    output wire                          front_valid,
    output wire                          front_at_last,
    output wire [        COUNT_BITS-1:0] front_cycle,
    output wire [        COUNT_BITS-1:0] front_word,       // base + front_cycle
    input  wire [    ADDRESSES_BITS-1:0] front_addresses,  // F_READ cycles later
    input  wire [       SWITCH_BITS-1:0] switches,         // 2 + 2 DEEP cycles after those
    input  wire [             LANES-1:0] check_ends,
    input  wire [             LANES-1:0] muted,            // an idle bank inside a check, whose question must change nothing
    input  wire [             LANES-1:0] lanes_used,       // in the iteration as a whole
    // The frame buffers, which move a whole beat at a time.
    output wire [         BEAT_BITS-1:0] in_beat,
    input  wire [LANES*CHANNEL_BITS-1:0] in_values,
    output wire                          out_write,
    output wire [         BEAT_BITS-1:0] out_beat,
    output wire [  LANES*VALUE_BITS-1:0] out_decisions,
    // A new program: see ldpc_rom.
    input  wire                          fill_restart,
    input  wire                          fill_valid,
    input  wire [                  31:0] fill_chunk,
    input  wire                          fill_turn,
    output wire                          filled
);

  localparam CYCLE_BITS = $clog2(BANK_DEPTH);
  localparam LINK_BITS = CHANNEL_BITS > STORED_BITS ? CHANNEL_BITS : STORED_BITS;
  localparam UNDO_BITS = MESSAGE_BITS + 1;
  localparam [STORED_BITS-1:0] CERTAIN_ZERO = {1'b0, {STORED_BITS - 1{1'b1}}};

  // Times of the front, counted from front_cycle. R is read a cycle before S.
  localparam F_SUBTRACT = F_READ + 1 + DEEP;
  localparam F_RECALL = F_READ - 1;
  localparam F_ASK = F_SUBTRACT + 1 + DEEP;
  // Times of the back: see ldpc_lane_side. Time 0 is LEAD + lane_delay cycles after F_ASK.
  localparam LEAD = NETWORK_STAGES - 2 + (SUM_PRODUCT != 0 ? 4 : 0);
  localparam T_FETCH = 2 - DEEP;
  localparam T_ANSWER = NETWORK_STAGES + 4;
  localparam T_STORE = T_ANSWER - DEEP;
  localparam T_NARROW = T_ANSWER + 2;
  localparam T_PARITY = T_NARROW + NETWORK_STAGES;
  // From the subtraction to the read of the exact S, beyond the lane delay.
  localparam WAIT = F_ASK - F_SUBTRACT + LEAD + T_ANSWER - DEEP;

  // The compiler scheduled for this gap. A module that does not exist stops elaboration in every tool.
  generate
    if (FRESH_MARGIN != F_ASK - F_SUBTRACT + 1 + LEAD + T_NARROW) begin : g_refuse
      ldpc_error_the_program_assumes_another_pipeline refuse ();
    end
  endgenerate

  wire finish, table_busy;
  wire [T_PARITY:0] valid, at_last;
  wire [COUNT_BITS-1:0] back_cycle, unused_back_word;
  wire unused_cycles = ^back_cycle;

  // A transfer ends only when the banks have their message table too.
  reg moved_q, repeating_q, odd_q;
  wire moved = moved_q || (valid[T_PARITY] && at_last[T_PARITY]);

  always @(posedge clk) begin
    done    <= !rst && (iterating ? finish : moved && !table_busy);
    moved_q <= !rst && !iterating && moved && table_busy;
    if (start) repeating_q <= 1'b0;
    else if (front_valid && front_at_last && iterating) repeating_q <= 1'b1;
    if (start && iterating) odd_q <= 1'b1;
    else if (valid[T_ANSWER] && at_last[T_ANSWER] && iterating) odd_q <= !odd_q;
  end

  // ---- The message tables

  wire [MESSAGE_BITS:0] table_address;
  wire [STORED_BITS-2:0] table_level, table_top;
  wire tables_filled, table_write, table_read;

  ldpc_message_table #(
      .DEEP        (DEEP),
      .MESSAGE_BITS(MESSAGE_BITS),
      .STORED_BITS (STORED_BITS),
      .TABLES      (TABLES),
      .RELOADABLE  (RELOADABLE),
      .ROM_PREFIX  (ROM_PREFIX)
  ) tables (
      .clk         (clk),
      .rst         (rst),
      .wanted      (start && loading),
      .number      (table_number),
      .busy        (table_busy),
      .write       (table_write),
      .address     (table_address),
      .level       (table_level),
      .read        (table_read),
      .top         (table_top),
      .fill_restart(fill_restart),
      .fill_valid  (fill_valid),
      .fill_chunk  (fill_chunk),
      .fill_turn   (fill_turn),
      .filled      (tables_filled)
  );

  // ---- The lanes

  wire [LANES*STORED_BITS-1:0] questions;
  wire [LANES*LINK_BITS-1:0] early_links, links;
  wire [LANES*VALUE_BITS-1:0] decisions;
  wire [LANES*CHANNEL_BITS-1:0] values;
  wire [LANES-1:0] flips, unused_flags;

  ldpc_delay #(.WIDTH(LANES * CHANNEL_BITS), .CYCLES(DEEP)) value_delay (.clk(clk), .in(in_values), .out(values));
  ldpc_delay #(.WIDTH(LANES * LINK_BITS), .CYCLES(DEEP)) link_delay (.clk(clk), .in(early_links), .out(links));

  ldpc_lane_side #(
      .PLACES        (PLACES),
      .LANES         (LANES),
      .CHANNEL_BITS  (CHANNEL_BITS),
      .NETWORK_STAGES(NETWORK_STAGES),
      .SUM_PRODUCT   (SUM_PRODUCT),
      .RELOADABLE    (RELOADABLE),
      .ROM_PREFIX    (ROM_PREFIX),
      .COUNT_BITS    (COUNT_BITS),
      .TAG_BITS      (TAG_BITS),
      .SWITCH_BITS   (SWITCH_BITS),
      .NETWORK       (NETWORK),
      .PARTS         (PARTS),
      .MESSAGE_BITS  (STORED_BITS),
      .LINK_BITS     (LINK_BITS),
      .VALUE_BITS    (VALUE_BITS),
      .GIVE_UP       (GIVE_UP),
      .ASK           (F_ASK),
      .DECIDE        (T_NARROW - T_ANSWER),
      .TIMES         (T_PARITY + 1),
      .AHEAD         (DEEP)
  ) lane_side (
      .clk           (clk),
      .rst           (rst),
      .start         (start),
      .iterating     (iterating),
      .done          (done),
      .base          (base),
      .last          (last),
      .lane_delay    (lane_delay),
      .limit         (limit),
      .never_stop    (never_stop),
      .front_valid   (front_valid),
      .front_at_last (front_at_last),
      .front_cycle   (front_cycle),
      .front_word    (front_word),
      .back_cycle    (back_cycle),
      .back_word     (unused_back_word),
      .valid         (valid),
      .at_last       (at_last),
      .questions     (questions),
      .switches      (switches),
      .flags         (check_ends),
      .in_values     (values),
      .answers       (early_links),
      .decisions     (decisions),
      .flips         (flips),
      .lanes_used    (lanes_used),
      .lane_decisions(out_decisions),
      .lane_flags    (unused_flags),
      .finish        (finish),
      .iterations    (iterations),
      .codeword      (codeword),
      .fill_restart  (fill_restart),
      .fill_valid    (fill_valid),
      .fill_chunk    (fill_chunk),
      .fill_turn     (tables_filled),
      .filled        (filled)
  );

  ldpc_delay #(.WIDTH(BEAT_BITS), .CYCLES(T_FETCH)) in_delay (.clk(clk), .in(back_cycle[BEAT_BITS-1:0]), .out(in_beat));
  ldpc_delay #(.WIDTH(BEAT_BITS), .CYCLES(T_PARITY - T_FETCH)) out_delay (.clk(clk), .in(in_beat), .out(out_beat));

  assign out_write = valid[T_PARITY] && unloading;

  // ---- R, and what waits for the answers

  wire [CYCLE_BITS-1:0] recall_cycle, answer_cycle;
  wire [LANES*STORED_BITS-1:0] answers, stored, recalled;
  wire [LANES*UNDO_BITS-1:0] undos_d, undos, early_undos, back_undos;
  wire [ADDRESSES_BITS-1:0] addresses, back_addresses;
  wire [ADDRESSES_BITS+LANES*UNDO_BITS-1:0] waited;
  wire [LANES-1:0] early_idle, idle;
  wire recalling, blank;

  ldpc_delay #(.WIDTH(CYCLE_BITS), .CYCLES(F_RECALL)) recall_delay (.clk(clk), .in(front_cycle[CYCLE_BITS-1:0]), .out(recall_cycle));
  ldpc_delay #(.WIDTH(CYCLE_BITS), .CYCLES(T_STORE)) answer_delay (.clk(clk), .in(back_cycle[CYCLE_BITS-1:0]), .out(answer_cycle));

  reg [F_RECALL-1:0] recalling_q;
  wire [F_RECALL:0] recallings = {recalling_q, front_valid && repeating_q};
  assign recalling = recallings[F_RECALL];

  always @(posedge clk) recalling_q <= recallings[F_RECALL-1:0] & {F_RECALL{!rst}};

  // DEEP puts a register on either side of the logic that negates R, and so reads R a cycle sooner. The shortest iteration would
  // then read a word as it is written, so R is written a cycle sooner too: beside the answer network's last register, not from it.
  ldpc_delay #(.WIDTH(LANES * STORED_BITS), .CYCLES(DEEP)) stored_delay (.clk(clk), .in(stored), .out(recalled));
  ldpc_delay #(.WIDTH(LANES * UNDO_BITS), .CYCLES(1)) undo_delay (.clk(clk), .in(undos_d), .out(undos));
  ldpc_delay #(.WIDTH(1), .CYCLES(1 + DEEP)) blank_delay (.clk(clk), .in(!recalling), .out(blank));
  ldpc_delay #(.WIDTH(ADDRESSES_BITS), .CYCLES(1 + DEEP)) address_delay (.clk(clk), .in(front_addresses), .out(addresses));

  ldpc_ram #(
      .PLACE(PLACES[10+:2]),
      .WIDTH(LANES * STORED_BITS),
      .DEPTH(BANK_DEPTH)
  ) answer_ram (
      .clk          (clk),
      .write        (valid[T_STORE] && iterating),
      .write_address(answer_cycle),
      .write_data   (answers),
      .read         (recalling),
      .read_address (recall_cycle),
      .read_data    (stored)
  );

  ldpc_wait #(
      .PLACE     (PLACES[18+:2]),
      .WIDTH     (ADDRESSES_BITS + LANES * UNDO_BITS),
      .FIXED     (WAIT - DEEP),
      .MOST      (CHECK_DEGREE),
      .DELAY_BITS(TAG_BITS)
  ) waiting (
      .clk  (clk),
      .rst  (rst),
      .delay(lane_delay),
      .in   ({addresses, undos}),
      .out  (waited)
  );

  ldpc_delay #(.WIDTH(ADDRESSES_BITS + LANES * UNDO_BITS), .CYCLES(DEEP)) waited_delay (.clk(clk), .in(waited), .out({back_addresses, early_undos}));
  ldpc_delay #(.WIDTH(LANES * (1 + UNDO_BITS)), .CYCLES(DEEP)) back_delay (.clk(clk), .in({early_idle, early_undos}), .out({idle, back_undos}));

  // ---- Minus what the old answers are worth, and above those what the new ones are

  wire [LANES*STORED_BITS-1:0] arrived;
  wire [2*LANES*STORED_BITS-1:0] levels = {arrived, recalled};
  wire [2*LANES*UNDO_BITS-1:0] worths;

  genvar i, j;
  generate
    if (WORTH_VARIES != 0 && STORED_BITS < MESSAGE_BITS) begin : g_stored
      ldpc_worth_ram #(2 * LANES, LANES, MESSAGE_BITS, STORED_BITS, WORTH_BITS) all (
          .clk(clk), .wanted(start && loading), .setting(worth_setting), .answers(levels), .worths(worths)
      );
    end else begin : g_wired
      for (i = 0; i < 2 * LANES; i = i + 1) begin : g_answer
        wire [UNDO_BITS-1:0] worth;
        ldpc_worth #(MESSAGE_BITS, STORED_BITS, WORTH_BITS) each (.setting(worth_setting), .answer(levels[i*STORED_BITS+:STORED_BITS]), .worth(worth));
        assign worths[i*UNDO_BITS+:UNDO_BITS] = i < LANES ? ~worth : worth;
      end
    end
  endgenerate

  // ---- The banks

  generate
    for (i = 0; i < LANES; i = i + PARTS) begin : g_group
      wire [ADDRESS_BITS-1:0] back_address = back_addresses[i/PARTS*ADDRESS_BITS+:ADDRESS_BITS];
      wire [PARTS*STORED_BITS-1:0] asked;
      wire [PARTS*CHANNEL_BITS-1:0] channel_values;

      for (j = i; j < i + PARTS; j = j + 1) begin : g_bank
        assign questions[j*STORED_BITS+:STORED_BITS] = muted[j] ? CERTAIN_ZERO : asked[(j-i)*STORED_BITS+:STORED_BITS];
        assign answers[j*STORED_BITS+:STORED_BITS] = early_links[j*LINK_BITS+:STORED_BITS];
        assign arrived[j*STORED_BITS+:STORED_BITS] = links[j*LINK_BITS+:STORED_BITS];
        assign channel_values[(j-i)*CHANNEL_BITS+:CHANNEL_BITS] = links[j*LINK_BITS+:CHANNEL_BITS];
        assign undos_d[j*UNDO_BITS+:UNDO_BITS] = blank ? {UNDO_BITS{1'b0}} : worths[j*UNDO_BITS+:UNDO_BITS];
        assign early_idle[j] = &back_address[ADDRESS_BITS-PARTS+j-i-:IDLE_BITS];
      end

      ldpc_bank_group #(
          .PLACES      (PLACES),
          .BANKS       (PARTS),
          .DEEP        (DEEP),
          .DEPTH       (FRAME_BEATS),
          .CHANNEL_BITS(CHANNEL_BITS),
          .MESSAGE_BITS(MESSAGE_BITS),
          .STORED_BITS (STORED_BITS),
          .SUM_BITS    (SUM_BITS),
          .VALUE_BITS  (VALUE_BITS)
      ) banks (
          .clk           (clk),
          .iterating     (iterating),
          .odd           (odd_q),
          .front_address (front_addresses[i/PARTS*ADDRESS_BITS+:BEAT_BITS]),
          .front_undos   (undos[i*UNDO_BITS+:PARTS*UNDO_BITS]),
          .questions     (asked),
          .back_used     ({PARTS{valid[T_ANSWER]}} & ~idle[i+:PARTS]),
          .back_writes   ((iterating || loading) && !done),
          .back_address  (back_address[BEAT_BITS-1:0]),
          .back_undos    (back_undos[i*UNDO_BITS+:PARTS*UNDO_BITS]),
          .answers       (worths[(LANES+i)*UNDO_BITS+:PARTS*UNDO_BITS]),
          .channel_values(channel_values),
          .decisions     (decisions[i*VALUE_BITS+:PARTS*VALUE_BITS]),
          .flips         (flips[i+:PARTS]),
          .table_write   (table_write),
          .table_address (table_address),
          .table_level   (table_level),
          .table_read    (table_read),
          .table_top     (table_top)
      );
    end
  endgenerate

endmodule

`default_nettype wire
