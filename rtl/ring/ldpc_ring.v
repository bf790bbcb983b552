`timescale 1ns / 1ps
`default_nettype none

// The ring mapping's side of the networks: every edge has words of its own, and a variable's sum is handed on from
// each of its edges to the next.
//
//   narrow Q --> ldpc_lane_side --> S = exact Q + R --> ring network --> next edge's Q = S - its R
//
// A transfer takes the same road, with the input buffer in the check lanes' place and the ring network straight.
module ldpc_ring #(
    parameter LANES              = 4,   // edges a cycle, and values a beat
    parameter CHANNEL_BITS       = 6,   // of a channel value
    parameter MESSAGE_BITS       = 6,   // of a message, with its sign
    parameter SUM_BITS           = 10,  // of a variable's sum
    parameter BANK_DEPTH         = 32,  // cycles in the longest iteration
    parameter PROGRAM_WORDS      = 32,  // ROM words for the iterations of all codes
    parameter TRANSFER_WORDS     = 16,  // ROM words for the transfers of all codes
    parameter NETWORK_STAGES     = 1,   // registers in each switch network
    parameter SUM_PRODUCT        = 0,   // the check rule: 1 is sum-product, and 0 min-sum
    parameter RING_GAP           = 5,   // the ring gap that the compiler assumed; only checked
    parameter FRESH_MARGIN       = 10,  // the fresh gap that the compiler assumed, less the check degree; only checked
    parameter GIVE_UP            = 0,   // iterations without progress after which a frame stops; 0 never stops it
    parameter RELOADABLE         = 0,   // 1 lets the loader replace the ROMs
    parameter ROM_PREFIX         = "",  // how the names of the image files begin
    parameter CHECK_DEGREE       = 8,   // the most edges in a check
    parameter FRAME_BEATS        = 16,  // beats in the longest frame
    parameter CODES              = 1,   // the most codes that the core holds
    parameter COUNTED            = 0,   // 1 judges a frame's length to the byte, and not to the beat
    parameter PLACES             = 0,   // of the RAMs: see ldpc_core
    parameter DEFAULT_ITERATIONS = 0    // the limit of a frame whose tuser gives 0
) (
    input  wire               clk,
    input  wire               rst,
    // The streams, a beat of LANES values at a time.
    input  wire [8*LANES-1:0] s_data,
    input  wire [       35:0] s_user,    // the lanes that the beat uses, above s_axis_tuser
    input  wire               s_valid,
    output wire               s_ready,
    input  wire               s_last,
    output wire [  LANES-1:0] m_data,
    output wire [       17:0] m_status,
    output wire [       11:0] m_lanes,   // that the beat uses
    output wire               m_valid,
    input  wire               m_ready,
    output wire               m_last,
    // A new program: see ldpc_loader and ldpc_rom.
    input  wire               hold,
    output wire               idle,      // no frame is coming in, or in the banks
    output wire               out_busy,  // one is going out
    input  wire               fill_restart,
    input  wire               fill_valid,
    input  wire [       31:0] fill_chunk,
    output wire               filled
);

  localparam BEAT_BITS = $clog2(FRAME_BEATS);
  localparam TAG_BITS = $clog2(CHECK_DEGREE + 1);
  localparam SWITCH_BITS = LANES == 1 ? 1 : LANES * $clog2(LANES) - (1 << $clog2(LANES)) + 1;
  localparam COUNT_BITS = $clog2(PROGRAM_WORDS + TRANSFER_WORDS);
  // A word of the code ROM holds a scale, an offset and a boost.
  localparam SETTING_BITS = MESSAGE_BITS + 6;
  localparam ADDRESS_BITS = $clog2(BANK_DEPTH);
  localparam LINK_BITS = CHANNEL_BITS > MESSAGE_BITS ? CHANNEL_BITS : MESSAGE_BITS;
  localparam PRODUCT_BITS = MESSAGE_BITS + 6;

  // Times of the back: see ldpc_lane_side. Time 0 is LEAD + lane_delay cycles after the front read the narrow Q.
  localparam LEAD = NETWORK_STAGES - 1 + (SUM_PRODUCT != 0 ? 4 : 0);
  localparam T_FETCH = 2;
  localparam T_ADD = NETWORK_STAGES + 4;
  localparam T_RECALL = T_ADD + NETWORK_STAGES;
  localparam T_PARITY = T_ADD + 1 + NETWORK_STAGES;
  localparam T_STORE = T_RECALL + 2;
  localparam T_NARROW = T_STORE + 1;

  // The compiler scheduled for these gaps. A module that does not exist stops elaboration in every tool.
  generate
    if (RING_GAP != T_STORE + 1 - (T_ADD - 1) || FRESH_MARGIN != LEAD + T_NARROW + 1) begin : g_refuse
      ldpc_error_the_program_assumes_another_pipeline refuse ();
    end
  endgenerate

  // ---- The frames

  reg done;
  wire start, iterating, loading, unloading, never_stop, codeword, code_filled;
  wire [7:0] limit, iterations;
  wire [COUNT_BITS-1:0] base, last;
  wire [TAG_BITS-1:0] lane_delay;
  wire [SETTING_BITS-1:0] settings;
  wire [LANES*CHANNEL_BITS-1:0] in_values;
  // Each lane moves its own beat of a frame, and so has buffers of its own.
  wire [LANES*BEAT_BITS-1:0] in_beats, out_beats;
  wire [LANES-1:0] out_write, out_decisions;

  ldpc_frames #(
      .PLACES            (PLACES),
      .LANES             (LANES),
      .CHANNEL_BITS      (CHANNEL_BITS),
      .VALUE_BITS        (1),
      .CODES             (CODES),
      .FRAME_BEATS       (FRAME_BEATS),
      .DEFAULT_ITERATIONS(DEFAULT_ITERATIONS),
      .COUNTED           (COUNTED),
      .RELOADABLE        (RELOADABLE),
      .ROM_PREFIX        (ROM_PREFIX),
      .BUFFERS           (LANES),
      .COUNT_BITS        (COUNT_BITS),
      .TAG_BITS          (TAG_BITS),
      .SETTING_BITS      (SETTING_BITS)
  ) frames (
      .clk          (clk),
      .rst          (rst),
      .s_data       (s_data),
      .s_user       (s_user),
      .s_valid      (s_valid),
      .s_ready      (s_ready),
      .s_last       (s_last),
      .m_data       (m_data),
      .m_status     (m_status),
      .m_lanes      (m_lanes),
      .m_valid      (m_valid),
      .m_ready      (m_ready),
      .m_last       (m_last),
      .hold         (hold),
      .idle         (idle),
      .out_busy     (out_busy),
      .fill_restart (fill_restart),
      .fill_valid   (fill_valid),
      .fill_chunk   (fill_chunk),
      .filled       (code_filled),
      .start        (start),
      .iterating    (iterating),
      .loading      (loading),
      .unloading    (unloading),
      .base         (base),
      .last         (last),
      .lane_delay   (lane_delay),
      .settings     (settings),
      .limit        (limit),
      .never_stop   (never_stop),
      .done         (done),
      .iterations   (iterations),
      .codeword     (codeword),
      .in_beats     (in_beats),
      .in_values    (in_values),
      .out_write    (out_write),
      .out_beats    (out_beats),
      .out_decisions(out_decisions)
  );

  wire [4:0] scale;
  wire [MESSAGE_BITS-2:0] offset;
  wire [1:0] boost;
  assign {boost, offset, scale} = settings;

  wire finish, front_valid, unused_front_at_last;
  wire [T_STORE:0] valid, at_last;
  wire [COUNT_BITS-1:0] front_cycle, front_word, back_cycle, back_word;

  reg store_q, first_iteration_q;
  always @(posedge clk) begin
    if (start) first_iteration_q <= 1'b1;
    else if (valid[T_RECALL] && at_last[T_RECALL]) first_iteration_q <= 1'b0;
    store_q <= valid[T_STORE-1] && (iterating || loading) && !finish && !done && !rst;
    done    <= !rst && (iterating ? finish : valid[T_STORE] && at_last[T_STORE]);
  end

  // ---- The program

  wire [SWITCH_BITS-1:0] front_switches, ring_switches;
  wire [LANES-1:0] front_flags, bank_flags, ring_used;
  wire [LANES*ADDRESS_BITS-1:0] bank_addresses;
  wire program_filled;

  ldpc_ring_roms #(
      .LANES         (LANES),
      .SWITCH_BITS   (SWITCH_BITS),
      .ADDRESS_BITS  (ADDRESS_BITS),
      .BEAT_BITS     (BEAT_BITS),
      .PROGRAM_WORDS (PROGRAM_WORDS),
      .TRANSFER_WORDS(TRANSFER_WORDS),
      .T_ADD         (T_ADD),
      .RELOADABLE    (RELOADABLE),
      .ROM_PREFIX    (ROM_PREFIX)
  ) roms (
      .clk           (clk),
      .iterating     (iterating),
      .front_word    (front_word),
      .front_switches(front_switches),
      .front_flags   (front_flags),
      .back_word     (back_word),
      .beats         (in_beats),
      .bank_addresses(bank_addresses),
      .bank_flags    (bank_flags),
      .ring_switches (ring_switches),
      .ring_used     (ring_used),
      .fill_restart  (fill_restart),
      .fill_valid    (fill_valid),
      .fill_chunk    (fill_chunk),
      .fill_turn     (code_filled),
      .filled        (program_filled)
  );

  // ---- The lanes

  wire [LANES*MESSAGE_BITS-1:0] narrow;
  wire [LANES*LINK_BITS-1:0] answers;
  wire [LANES-1:0] decisions, flips, lanes_used, unloads;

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
      .MESSAGE_BITS  (MESSAGE_BITS),
      .LINK_BITS     (LINK_BITS),
      .GIVE_UP       (GIVE_UP),
      .ASK           (1),
      .DECIDE        (1),
      .TIMES         (T_STORE + 1)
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
      .front_at_last (unused_front_at_last),
      .front_cycle   (front_cycle),
      .front_word    (front_word),
      .back_cycle    (back_cycle),
      .back_word     (back_word),
      .valid         (valid),
      .at_last       (at_last),
      .questions     (narrow),
      .switches      (front_switches),
      .flags         (front_flags),
      .in_values     (in_values),
      .answers       (answers),
      .decisions     (decisions),
      .flips         (flips),
      .lanes_used    (lanes_used),
      .lane_decisions(out_decisions),
      .lane_flags    (unloads),
      .finish        (finish),
      .iterations    (iterations),
      .codeword      (codeword),
      .fill_restart  (fill_restart),
      .fill_valid    (fill_valid),
      .fill_chunk    (fill_chunk),
      .fill_turn     (program_filled),
      .filled        (filled)
  );

  ldpc_delay #(.WIDTH(LANES), .CYCLES(T_PARITY - T_ADD)) used_delay (.clk(clk), .in(ring_used), .out(lanes_used));
  ldpc_delay #(.WIDTH(LANES * BEAT_BITS), .CYCLES(T_PARITY - T_FETCH)) beat_delay (.clk(clk), .in(in_beats), .out(out_beats));

  assign out_write = unloads & {LANES{valid[T_PARITY] && unloading}};

  // ---- The banks, and the ring between them

  wire [ADDRESS_BITS-1:0] read_cycle, add_cycle, recall_cycle;
  wire [LANES*SUM_BITS-1:0] sums, ring_sums;
  wire [2:0] boost_top;
  wire [5:0] scale_tripled;
  wire [5*PRODUCT_BITS-1:0] scale_terms;
  wire [2*COUNT_BITS-1:0] unused_cycles = {front_cycle, back_cycle};

  ldpc_delay #(.WIDTH(ADDRESS_BITS), .CYCLES(T_ADD - 1)) read_delay (.clk(clk), .in(back_cycle[ADDRESS_BITS-1:0]), .out(read_cycle));
  ldpc_delay #(.WIDTH(ADDRESS_BITS), .CYCLES(1)) add_delay (.clk(clk), .in(read_cycle), .out(add_cycle));
  ldpc_delay #(.WIDTH(ADDRESS_BITS), .CYCLES(NETWORK_STAGES)) recall_delay (.clk(clk), .in(add_cycle), .out(recall_cycle));

  ldpc_scale_table #(
      .MESSAGE_BITS(MESSAGE_BITS)
  ) scale_table (
      .clk      (clk),
      .scale    (scale),
      .offset   (offset),
      .boost    (boost),
      .boost_top(boost_top),
      .tripled  (scale_tripled),
      .low_terms(scale_terms)
  );

  genvar i;
  generate
    for (i = 0; i < LANES; i = i + 1) begin : g_bank
      ldpc_ring_bank #(
          .PLACES        (PLACES),
          .DEPTH         (BANK_DEPTH),
          .MESSAGE_BITS  (MESSAGE_BITS),
          .LINK_BITS     (LINK_BITS),
          .SUM_BITS      (SUM_BITS),
          .NETWORK_STAGES(NETWORK_STAGES)
      ) bank (
          .clk            (clk),
          .iterating      (iterating),
          .scale          (scale),
          .scale_tripled  (scale_tripled),
          .scale_terms    (scale_terms),
          .boost_top      (boost_top),
          .narrow_read    (front_valid && iterating),
          .narrow_cycle   (front_cycle[ADDRESS_BITS-1:0]),
          .narrow         (narrow[i*MESSAGE_BITS+:MESSAGE_BITS]),
          .read_valid     (valid[T_ADD-1]),
          .read_cycle     (read_cycle),
          .address        (bank_addresses[i*ADDRESS_BITS+:ADDRESS_BITS]),
          .first_edge     (bank_flags[i]),
          .address_used   (bank_flags[i]),
          .add_valid      (valid[T_ADD] && iterating),
          .add_cycle      (add_cycle),
          .answer         (answers[i*LINK_BITS+:LINK_BITS]),
          .sum            (sums[i*SUM_BITS+:SUM_BITS]),
          .decision       (decisions[i]),
          .flipped        (flips[i]),
          .recall_valid   (valid[T_RECALL] && iterating),
          .recall_cycle   (recall_cycle),
          .first_iteration(first_iteration_q),
          .ring_sum       (ring_sums[i*SUM_BITS+:SUM_BITS]),
          .store_valid    (store_q)
      );
    end
  endgenerate

  reg [SWITCH_BITS-1:0] ring_switches_q;
  always @(posedge clk) ring_switches_q <= iterating ? ring_switches : {SWITCH_BITS{1'b0}};

  ldpc_network #(
      .PORTS (LANES),
      .WIDTH (SUM_BITS),
      .STAGES(NETWORK_STAGES)
  ) ring_network (
      .clk     (clk),
      .switches(ring_switches_q),
      .in      (sums),
      .out     (ring_sums)
  );

endmodule

`default_nettype wire
