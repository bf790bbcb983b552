`timescale 1ns / 1ps
`default_nettype none

// Everything on the lanes' side of the switch networks, which is the same for every mapping.
//
//   questions --> network --> check lanes --> mirrored network --> answers
//                                          ^
//                           input buffer --'
//   decisions --> network --> stop test, or output buffer
//
// It also keeps the time. The front and the back of the pipeline count the same cycles, the back starting later by
// the lane delay. With n = NETWORK_STAGES, a cycle passes these times of the back:
//
//    0                     back_cycle and back_word name it
//    2                     the input buffer is read
//    n + 4                 `answers` reach the banks
//    n + 4 + DECIDE        the banks give their `decisions`, and a cycle later their `flips`
//    2n + 4 + DECIDE       the decisions reach the lanes
module ldpc_lane_side #(
    parameter LANES          = 4,   // edges a cycle, and values a beat
    parameter CHANNEL_BITS   = 6,   // of a channel value
    parameter NETWORK_STAGES = 1,   // registers in each switch network
    parameter SUM_PRODUCT    = 0,   // the check rule: 1 is sum-product, and 0 min-sum
    parameter GIVE_UP        = 0,   // iterations without progress after which a frame stops; 0 never stops it
    parameter RELOADABLE     = 0,   // 1 lets the loader replace the ROMs
    parameter ROM_PREFIX     = "",  // how the names of the image files begin
    parameter COUNT_BITS     = 8,   // of a program address, and of a cycle within a pass
    parameter TAG_BITS       = 4,   // of a count from 0 to the largest check degree
    parameter NETWORK        = 0,   // the kind of the networks: see ldpc_router
    parameter PARTS          = 1,   // banks that share a RAM
    parameter SWITCH_BITS    = 5,   // of what sets one network
    parameter MESSAGE_BITS   = 6,   // of a message in the networks and lanes
    parameter LINK_BITS      = 6,   // the wider of a message and a channel value
    parameter VALUE_BITS     = 1,   // of a decision: 8 if it is an LLR, whose sign then decides
    parameter ASK            = 1,   // cycles from front_cycle to that cycle's `questions`
    parameter DECIDE         = 1,   // cycles from `answers` to `decisions`
    parameter TIMES          = 9,   // how many times of the back `valid` and `at_last` cover
    parameter PLACES         = 0,   // of the RAMs: see ldpc_core
    parameter AHEAD          = 0    // 1 gives `answers` a cycle sooner, for the caller to register
) (
    input  wire                          clk,
    input  wire                          rst,
    // The pass: see ldpc_passes.
    input  wire                          start,
    input  wire                          iterating,
    input  wire                          done,
    input  wire [        COUNT_BITS-1:0] base,
    input  wire [        COUNT_BITS-1:0] last,
    input  wire [          TAG_BITS-1:0] lane_delay,
    input  wire [                   7:0] limit,
    input  wire                          never_stop,
    // The time.
    output wire                          front_valid,
    output wire                          front_at_last,
    output wire [        COUNT_BITS-1:0] front_cycle,
    output wire [        COUNT_BITS-1:0] front_word,  // base + front_cycle
    output wire [        COUNT_BITS-1:0] back_cycle,
    output wire [        COUNT_BITS-1:0] back_word,
    output wire [             TIMES-1:0] valid,       // bit k is for time k
    output wire [             TIMES-1:0] at_last,
    // From the banks, with the lane ROM's word.
    input  wire [LANES*MESSAGE_BITS-1:0] questions,   // sign and magnitude
    input  wire [       SWITCH_BITS-1:0] switches,
    input  wire [             LANES-1:0] flags,       // while iterating, each says that an edge ends its check
    // To the banks: an answer in ones' complement, or in a transfer a channel value in two's complement.
    input  wire [LANES*CHANNEL_BITS-1:0] in_values,
    output wire [   LANES*LINK_BITS-1:0] answers,
    // From the banks again.
    input  wire [  LANES*VALUE_BITS-1:0] decisions,
    input  wire [             LANES-1:0] flips,       // a decision changed after its variable's first edge
    // At the lanes, when the decisions arrive there.
    input  wire [             LANES-1:0] lanes_used,  // the lane has an edge, or else its decision is 0
    output wire [  LANES*VALUE_BITS-1:0] lane_decisions,
    output wire [             LANES-1:0] lane_flags,
    // See ldpc_stop.
    output wire                          finish,
    output wire [                   7:0] iterations,
    output wire                          codeword,
    // New tables: see ldpc_rom.
    input  wire                          fill_restart,
    input  wire                          fill_valid,
    input  wire [                  31:0] fill_chunk,
    input  wire                          fill_turn,
    output wire                          filled
);

  // Sum-product's answers are fetched three cycles before time 2, so its back has one more time, before time 0.
  localparam EARLY = SUM_PRODUCT != 0 ? 1 : 0;
  localparam LEAD = ASK + NETWORK_STAGES + (SUM_PRODUCT != 0 ? 1 : -2);
  localparam T_ANSWER = 3;
  localparam T_PARITY = 2 * NETWORK_STAGES + 4 + DECIDE;

  wire [TIMES+EARLY-1:0] all_valid, all_at_last;
  wire [COUNT_BITS-1:0] early_cycle, early_word;
  wire unused_early = all_at_last[0];

  ldpc_timing #(
      .COUNT_BITS(COUNT_BITS),
      .TAG_BITS  (TAG_BITS),
      .LEAD      (LEAD),
      .TIMES     (TIMES + EARLY)
  ) timing (
      .clk          (clk),
      .start        (start),
      .stop         (rst || done),
      .repeating    (iterating),
      .base         (base),
      .last         (last),
      .lane_delay   (lane_delay),
      .front_valid  (front_valid),
      .front_at_last(front_at_last),
      .front_cycle  (front_cycle),
      .front_word   (front_word),
      .back_cycle   (early_cycle),
      .back_word    (early_word),
      .valid        (all_valid),
      .at_last      (all_at_last)
  );

  assign valid   = all_valid[EARLY+:TIMES];
  assign at_last = all_at_last[EARLY+:TIMES];

  ldpc_delay #(.WIDTH(2 * COUNT_BITS), .CYCLES(EARLY)) back_delay (
      .clk(clk), .in({early_cycle, early_word}), .out({back_cycle, back_word})
  );

  // ---- From the banks to the checks

  wire [LANES*MESSAGE_BITS-1:0] lane_questions, lane_answers;
  wire [SWITCH_BITS-1:0] question_switches, answer_switches;
  wire [LANES-1:0] question_flags, answer_flags;
  reg [ASK-1:0] asking_q;
  wire [ASK:0] asking = {asking_q, front_valid};

  always @(posedge clk) asking_q <= asking[ASK-1:0] & {ASK{!(rst || done)}};

  ldpc_router #(
      .KIND  (NETWORK),
      .PORTS (LANES),
      .PARTS (PARTS),
      .WIDTH (MESSAGE_BITS),
      .STAGES(NETWORK_STAGES)
  ) question_network (
      .clk     (clk),
      .switches(switches),
      .in      (questions),
      .out     (lane_questions)
  );

  // Between passes every cycle ends a check, so that the first real one starts afresh.
  ldpc_delay #(
      .WIDTH (SWITCH_BITS + LANES),
      .CYCLES(NETWORK_STAGES)
  ) question_delay (
      .clk(clk),
      .in ({switches, asking[ASK] ? flags : {LANES{1'b1}}}),
      .out({question_switches, question_flags})
  );

  ldpc_check_lanes #(
      .PLACES      (PLACES),
      .LANES       (LANES),
      .MESSAGE_BITS(MESSAGE_BITS),
      .SWITCH_BITS (SWITCH_BITS),
      .TAG_BITS    (TAG_BITS),
      .SUM_PRODUCT (SUM_PRODUCT),
      .RELOADABLE  (RELOADABLE),
      .ROM_PREFIX  (ROM_PREFIX)
  ) check_lanes (
      .clk         (clk),
      .rst         (rst),
      .lane_delay  (lane_delay),
      .in_messages (lane_questions),
      .in_ends     (question_flags),
      .in_switches (question_switches),
      .fetching    (all_valid[SUM_PRODUCT != 0 ? 0 : 2] && iterating),
      .out_messages(lane_answers),
      .out_ends    (answer_flags),
      .out_switches(answer_switches),
      .fill_restart(fill_restart),
      .fill_valid  (fill_valid),
      .fill_chunk  (fill_chunk),
      .fill_turn   (fill_turn),
      .filled      (filled)
  );

  // ---- From the checks, or the input buffer, to the banks

  reg [LANES*LINK_BITS-1:0] links_q;
  reg [SWITCH_BITS-1:0] link_switches_q;

  function [LINK_BITS-1:0] link(input [MESSAGE_BITS-1:0] answer, input [CHANNEL_BITS-1:0] value, input answering);
    link = answering ? {{LINK_BITS - MESSAGE_BITS + 1{answer[MESSAGE_BITS-1]}}, answer[MESSAGE_BITS-2:0]}
                     : {{LINK_BITS - CHANNEL_BITS + 1{value[CHANNEL_BITS-1]}}, value[CHANNEL_BITS-2:0]};
  endfunction

  genvar i;
  generate
    for (i = 0; i < LANES; i = i + 1) begin : g_link
      always @(posedge clk)
        links_q[i*LINK_BITS+:LINK_BITS] <=
            link(lane_answers[i*MESSAGE_BITS+:MESSAGE_BITS], in_values[i*CHANNEL_BITS+:CHANNEL_BITS], iterating);
    end
  endgenerate

  always @(posedge clk) link_switches_q <= answer_switches;

  ldpc_router #(
      .KIND    (NETWORK),
      .PORTS   (LANES),
      .PARTS   (PARTS),
      .WIDTH   (LINK_BITS),
      .STAGES  (NETWORK_STAGES),
      .MIRRORED(1),
      .AHEAD   (AHEAD)
  ) answer_network (
      .clk     (clk),
      .switches(link_switches_q),
      .in      (links_q),
      .out     (answers)
  );

  // ---- Decisions, to the stop test or the output buffer

  wire [SWITCH_BITS-1:0] decision_switches;
  wire flipped;

  ldpc_delay #(.WIDTH(SWITCH_BITS), .CYCLES(NETWORK_STAGES + DECIDE)) switch_delay (
      .clk(clk), .in(link_switches_q), .out(decision_switches)
  );
  ldpc_delay #(.WIDTH(LANES), .CYCLES(T_PARITY - T_ANSWER)) flag_delay (.clk(clk), .in(answer_flags), .out(lane_flags));
  ldpc_delay #(.WIDTH(1), .CYCLES(NETWORK_STAGES)) flip_delay (.clk(clk), .in(|flips), .out(flipped));

  ldpc_router #(
      .KIND  (NETWORK),
      .PORTS (LANES),
      .PARTS (PARTS),
      .WIDTH (VALUE_BITS),
      .STAGES(NETWORK_STAGES)
  ) decision_network (
      .clk     (clk),
      .switches(decision_switches),
      .in      (decisions),
      .out     (lane_decisions)
  );

  wire [LANES-1:0] signs;
  generate
    for (i = 0; i < LANES; i = i + 1) begin : g_sign
      assign signs[i] = lane_decisions[i*VALUE_BITS+VALUE_BITS-1];
    end
  endgenerate

  // `iterating` reaches every lane and so comes late. It is joined to the time a cycle ahead.
  reg checking_q;
  always @(posedge clk) checking_q <= valid[T_PARITY-1] && iterating && !(rst || done);

  ldpc_stop #(
      .LANES     (LANES),
      .COUNT_BITS(COUNT_BITS),
      .GIVE_UP   (GIVE_UP)
  ) stop_test (
      .clk       (clk),
      .start     (start && iterating),
      .limit     (limit),
      .never_stop(never_stop),
      .valid     (checking_q && !rst),
      .last_cycle(at_last[T_PARITY]),
      .decisions (signs),
      .used      (lanes_used),
      .check_ends(lane_flags),
      .flipped   (flipped),
      .finish    (finish),
      .iterations(iterations),
      .codeword  (codeword)
  );

endmodule

`default_nettype wire
