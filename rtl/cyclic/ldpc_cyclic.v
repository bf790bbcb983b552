`timescale 1ns / 1ps
`default_nettype none

// The cyclic mapping, for quasi-cyclic and DVB codes: ldpc_sums, steered by one word for each circulant, between buffers that
// cut the streams into each code's own beats.
//
// A block column is cut into as many as PARTS equal parts, and each has PART_LANES of the lanes and banks. Bank b belongs to part
// b mod PARTS. The PARTS banks that lie side by side always want the same address, and so share their RAMs: see ldpc_bank_group.
//
// A frame's settings are held three times: for the frame in the input buffer, for the one in the banks, and for the one going out.
// So one transfer can unload a frame and load the next even if their codes differ.
module ldpc_cyclic #(
    parameter LANES              = 4,   // the most edges a cycle
    parameter PARTS              = 1,   // banks that share a RAM; a divisor of LANES
    parameter CHANNEL_BITS       = 6,   // of a channel value
    parameter MESSAGE_BITS       = 6,   // of a message, with its sign
    parameter STORED_BITS        = 6,   // of a message in the networks and memories
    parameter SUM_BITS           = 10,  // of a variable's sum
    parameter CODES              = 1,   // the most codes that the core holds
    parameter CHECK_DEGREE       = 8,   // the most edges in a check
    parameter FRAME_BEATS        = 16,  // beats in the longest frame
    parameter BANK_DEPTH         = 32,  // cycles in the longest iteration
    parameter PROGRAM_WORDS      = 32,  // circulants of all codes together
    parameter TRANSFER_WORDS     = 2,   // sizes of frame: see ldpc_cyclic_codes
    parameter NETWORK_STAGES     = 1,   // registers in each shifter
    parameter SUM_PRODUCT        = 0,   // the check rule: 1 is sum-product, and 0 min-sum
    parameter GROUP              = 4,   // values in a beat of the streams
    parameter WAYS               = 1,   // of the shifters: 2 lets a code use fewer lanes than there are
    parameter REPETITIONS        = 1,   // the most beats in a block column
    parameter PARITY_BLOCKS      = 0,   // the most that a DVB code may have, or 0 for no such code
    parameter TABLES             = 2,   // different message tables
    parameter SELECT_WORDS       = 2,   // with INFORMATION: see ldpc_select
    parameter DEEP               = 0,   // 1 registers the outputs of the block RAMs, for a faster clock
    parameter FRESH_MARGIN       = 8,   // the fresh gap that the compiler assumed, less the check degree; only checked
    parameter GIVE_UP            = 0,   // iterations without progress after which a frame stops; 0 never stops it
    parameter DEFAULT_ITERATIONS = 0,   // the limit of a frame whose tuser gives 0
    parameter INFORMATION        = 0,   // 1 ends a frame that leaves once its information bits have
    parameter VALUE_BITS         = 1,   // of an output value: 1 for a decision, or 8 for an LLR
    parameter RELOADABLE         = 0,   // 1 lets the loader replace the ROMs
    parameter PLACES             = 0,   // of the RAMs: see ldpc_core
    parameter ROM_PREFIX         = ""   // how the names of the image files begin
) (
    input  wire                        clk,
    input  wire                        rst,
    // The streams, a beat of GROUP values at a time.
    input  wire [         8*GROUP-1:0] s_data,
    input  wire [                35:0] s_user,     // the values in the beat, above s_axis_tuser
    input  wire                        s_valid,
    output wire                        s_ready,
    input  wire                        s_last,
    output wire [GROUP*VALUE_BITS-1:0] m_data,
    output reg  [                17:0] m_status,
    output wire [                11:0] m_lanes,    // that the beat uses
    output wire                        m_valid,
    input  wire                        m_ready,
    output wire                        m_last,
    output wire [                31:0] first_run,  // of the frame that leaves: see ldpc_select
    // A new program: see ldpc_loader and ldpc_rom.
    input  wire                        hold,
    output wire                        idle,       // no frame is coming in, or in the banks
    output wire                        out_busy,   // one is going out
    input  wire                        fill_restart,
    input  wire                        fill_valid,
    input  wire [                31:0] fill_chunk,
    output wire                        filled
);

  // A module that does not exist stops elaboration in every tool, and its name says why.
  generate
    if (PARTS < 1 || LANES % PARTS != 0 || GROUP < 1 || GROUP * PARTS > LANES || WAYS < 1 || WAYS > 2) begin : g_refuse_counts
      ldpc_error_bank_group_or_stream_out_of_range refuse ();
    end
    if (TABLES < 2 || SELECT_WORDS < 2 || REPETITIONS < 1 || REPETITIONS > FRAME_BEATS) begin : g_refuse_capacity
      ldpc_error_capacity_out_of_range refuse ();
    end
  endgenerate

  function integer bits_for(input integer count);
    bits_for = count < 2 ? 1 : $clog2(count);
  endfunction

  localparam PART_LANES = LANES / PARTS;
  localparam PART_BITS = bits_for(PARTS);
  localparam TURNS = PARITY_BLOCKS != 0 ? 1 : 0;
  localparam BEAT_BITS = $clog2(FRAME_BEATS);
  localparam COUNT_BITS = $clog2(BANK_DEPTH > FRAME_BEATS ? BANK_DEPTH : FRAME_BEATS);
  localparam TAG_BITS = $clog2(CHECK_DEGREE + 1);
  localparam LANE_BITS = $clog2(PART_LANES + 1);
  localparam WORD_BITS = $clog2(PROGRAM_WORDS);
  localparam STEP_BITS = bits_for(REPETITIONS);
  localparam GROUP_BITS = bits_for((PART_LANES + GROUP - 1) / GROUP);
  localparam TILE_BITS = bits_for((PARITY_BLOCKS + GROUP - 1) / GROUP);
  localparam WORTH_BITS = STORED_BITS < MESSAGE_BITS ? MESSAGE_BITS << (STORED_BITS - 1) : 2;
  localparam SWITCH_BITS = WAYS * LANE_BITS + PART_LANES * $clog2(PARTS);
  localparam RUN_BITS = $clog2(SELECT_WORDS);

  // A code's entry, from the lowest bit: its shape (see ldpc_walk), what the output sends, what the datapath needs, and its last part.
  localparam SHAPE_BITS = 2 * BEAT_BITS + GROUP_BITS + TILE_BITS + 2 * bits_for(GROUP);
  localparam SENT_BITS = SHAPE_BITS + BEAT_BITS + RUN_BITS;
  localparam PLAIN_BITS = SENT_BITS + WORD_BITS + STEP_BITS + LANE_BITS + $clog2(TABLES) + WORTH_BITS;
  localparam ENTRY_BITS = PLAIN_BITS + $clog2(PARTS);
  localparam SIZE_BITS = BEAT_BITS + 2 * COUNT_BITS + TAG_BITS;
  localparam [31:0] HIGHEST_PART = PARTS - 1;

  // Every code uses all parts, unless it may leave lanes idle.
  function [PART_BITS-1:0] last_part_of(input [PART_BITS-1:0] stored);
    last_part_of = PARTS == 1 || WAYS == 1 ? HIGHEST_PART[PART_BITS-1:0] : stored;
  endfunction

  wire in_empty, banks_empty, codes_filled, program_filled;

  assign idle = in_empty && banks_empty;

  // ---- The frame in the input buffer

  wire in_full, in_wrong_length, in_allowed, in_taken, never_stop, loading;
  wire [7:0] in_code, limit;
  wire [6:0] in_block_rows;
  wire [ENTRY_BITS-1:0] in_entry;
  wire [SIZE_BITS-1:0] in_size;
  wire [BEAT_BITS-1:0] in_beat, in_last_beat;
  wire [LANES*CHANNEL_BITS-1:0] in_values;

  assign in_last_beat = in_size[BEAT_BITS-1:0];

  ldpc_cyclic_input #(
      .PLACES            (PLACES),
      .LOOKUP            (5 + 2 * DEEP),
      .LANES             (LANES),
      .PARTS             (PARTS),
      .STEP_BITS         (STEP_BITS),
      .CHANNEL_BITS      (CHANNEL_BITS),
      .FRAME_BEATS       (FRAME_BEATS),
      .DEFAULT_ITERATIONS(DEFAULT_ITERATIONS),
      .GROUP             (GROUP),
      .BEAT_BITS         (BEAT_BITS),
      .GROUP_BITS        (GROUP_BITS),
      .TILE_BITS         (TILE_BITS),
      .TURNS             (TURNS)
  ) input_buffer (
      .clk         (clk),
      .rst         (rst),
      .s_data      (s_data),
      .s_user      (s_user),
      .s_valid     (s_valid),
      .s_ready     (s_ready),
      .s_last      (s_last),
      .hold        (hold),
      .empty       (in_empty),
      .code        (in_code),
      .limit       (limit),
      .never_stop  (never_stop),
      .block_rows  (in_block_rows),
      .shape       (in_entry[SHAPE_BITS-1:0]),
      .last_beat   (in_last_beat),
      .last_step   (in_entry[SENT_BITS+WORD_BITS+:STEP_BITS]),
      .last_part   (last_part_of(in_entry[ENTRY_BITS-1-:PART_BITS])),
      .full        (in_full),
      .wrong_length(in_wrong_length),
      .taken       (in_taken),
      .read        (loading),
      .read_beat   (in_beat),
      .values      (in_values)
  );

  ldpc_cyclic_codes #(
      .DEEP      (DEEP),
      .CODES     (CODES),
      .SIZE_WORDS(TRANSFER_WORDS),
      .ENTRY_BITS(ENTRY_BITS),
      .SIZE_BITS (SIZE_BITS),
      .RELOADABLE(RELOADABLE),
      .ROM_PREFIX(ROM_PREFIX)
  ) codes (
      .clk         (clk),
      .code        (in_code),
      .block_rows  (in_block_rows),
      .allowed     (in_allowed),
      .entry       (in_entry),
      .size        (in_size),
      .fill_restart(fill_restart),
      .fill_valid  (fill_valid),
      .fill_chunk  (fill_chunk),
      .filled      (codes_filled)
  );

  // ---- The frame in the banks

  reg [ENTRY_BITS-1:0] entry_q;
  reg [SIZE_BITS-1:0] size_q;
  reg [7:0] code_q;
  reg [1:0] waited_q;
  reg in_bad_q, in_longer_q, bad_q;

  wire start, iterating, unloading, done, codeword, beginning, rejecting, out_send, front_valid, front_at_last, ends_check;
  wire [7:0] iterations;
  wire [SENT_BITS-1:0] sent;
  wire [WORD_BITS-1:0] program_base;
  wire [STEP_BITS-1:0] last_step;
  wire [LANE_BITS-1:0] lanes;
  wire [PART_BITS-1:0] last_part = last_part_of(entry_q[ENTRY_BITS-1-:PART_BITS]);
  wire [$clog2(TABLES)-1:0] table_number;
  wire [WORTH_BITS-1:0] worth_setting;
  wire [BEAT_BITS-1:0] last_beat, out_beat;
  wire [COUNT_BITS-1:0] last_word, last_cycle, last, front_cycle, base, unused_word;
  wire [TAG_BITS-1:0] check_degree, lane_delay;
  wire [PART_LANES*(BEAT_BITS+PARTS)-1:0] front_addresses;
  wire [SWITCH_BITS-1:0] switches;
  wire [LANES-1:0] muted, lanes_used;
  wire [LANES*VALUE_BITS-1:0] out_decisions;
  wire out_write;

  assign {worth_setting, table_number, lanes, last_step, program_base, sent} = entry_q[PLAIN_BITS-1:0];
  assign {check_degree, last_cycle, last_word, last_beat} = size_q;

  // A transfer that both unloads and loads is as long as the longer frame.
  wire [COUNT_BITS+BEAT_BITS-1:0] last_transfer = {{COUNT_BITS{1'b0}}, loading && in_longer_q ? in_last_beat : last_beat};
  wire unused_counts = ^{last_transfer, front_cycle};

  always @(posedge clk) begin
    waited_q <= in_full && !in_taken && !rst ? {waited_q[0], 1'b1} : 2'b00;
    in_bad_q <= !in_allowed || in_wrong_length || limit == 8'd0;
    in_longer_q <= in_last_beat > last_beat;
    if (banks_empty || (beginning && loading)) {entry_q, size_q, code_q, bad_q} <= {in_entry, in_size, in_code, in_bad_q};
  end

  ldpc_passes #(
      .COUNT_BITS(COUNT_BITS),
      .TAG_BITS  (TAG_BITS)
  ) passes (
      .clk          (clk),
      .rst          (rst),
      .waiting      (waited_q[1]),
      .bad          (in_bad_q),
      .joins        (1'b1),
      .in_taken     (in_taken),
      .transfer_base({COUNT_BITS{1'b0}}),
      .last_transfer(last_transfer[COUNT_BITS-1:0]),
      .program_base ({COUNT_BITS{1'b0}}),
      .last_cycle   (last_cycle),
      .check_degree (check_degree),
      .start        (start),
      .iterating    (iterating),
      .loading      (loading),
      .unloading    (unloading),
      .base         (base),
      .last         (last),
      .lane_delay   (lane_delay),
      .done         (done),
      .empty        (banks_empty),
      .beginning    (beginning),
      .rejecting    (rejecting),
      .out_busy     (out_busy),
      .out_send     (out_send)
  );

  ldpc_cyclic_program #(
      .DEEP         (DEEP),
      .LANES        (LANES),
      .PARTS        (PARTS),
      .PROGRAM_WORDS(PROGRAM_WORDS),
      .WAYS         (WAYS),
      .TURNS        (TURNS),
      .RELOADABLE   (RELOADABLE),
      .ROM_PREFIX   (ROM_PREFIX),
      .BEAT_BITS    (BEAT_BITS),
      .COUNT_BITS   (COUNT_BITS),
      .STEP_BITS    (STEP_BITS)
  ) words (
      .clk         (clk),
      .iterating   (iterating),
      .base        (program_base),
      .last_word   (last_word),
      .last_step   (last_step),
      .lanes       (lanes),
      .last_part   (last_part),
      .lanes_used  (lanes_used),
      .continues   (front_valid && !front_at_last),
      .cycle       (front_cycle[BEAT_BITS-1:0]),
      .addresses   (front_addresses),
      .distances   (switches),
      .ends_check  (ends_check),
      .muted       (muted),
      .fill_restart(fill_restart),
      .fill_valid  (fill_valid),
      .fill_chunk  (fill_chunk),
      .fill_turn   (codes_filled),
      .filled      (program_filled)
  );

  ldpc_sums #(
      .PLACES        (PLACES),
      .DEEP          (DEEP),
      .LANES         (LANES),
      .PARTS         (PARTS),
      .CHANNEL_BITS  (CHANNEL_BITS),
      .MESSAGE_BITS  (MESSAGE_BITS),
      .STORED_BITS   (STORED_BITS),
      .SUM_BITS      (SUM_BITS),
      .CHECK_DEGREE  (CHECK_DEGREE),
      .FRAME_BEATS   (FRAME_BEATS),
      .BANK_DEPTH    (BANK_DEPTH),
      .NETWORK_STAGES(NETWORK_STAGES),
      .SUM_PRODUCT   (SUM_PRODUCT),
      .VALUE_BITS    (VALUE_BITS),
      .FRESH_MARGIN  (FRESH_MARGIN),
      .GIVE_UP       (GIVE_UP),
      .RELOADABLE    (RELOADABLE),
      .ROM_PREFIX    (ROM_PREFIX),
      .SWITCH_BITS   (SWITCH_BITS),
      .COUNT_BITS    (COUNT_BITS),
      .TABLES        (TABLES),
      .WORTH_BITS    (WORTH_BITS),
      .WORTH_VARIES  (CODES > 1 || RELOADABLE != 0 ? 1 : 0),
      .NETWORK       (WAYS),
      .ADDRESS_BITS  (BEAT_BITS + PARTS),
      .IDLE_BITS     (1),
      .F_READ        (5)
  ) sums (
      .clk            (clk),
      .rst            (rst),
      .start          (start),
      .iterating      (iterating),
      .loading        (loading),
      .unloading      (unloading),
      .base           (base),
      .last           (last),
      .lane_delay     (lane_delay),
      .table_number   (table_number),
      .worth_setting  (worth_setting),
      .limit          (limit),
      .never_stop     (never_stop),
      .done           (done),
      .iterations     (iterations),
      .codeword       (codeword),
      .front_valid    (front_valid),
      .front_at_last  (front_at_last),
      .front_cycle    (front_cycle),
      .front_word     (unused_word),
      .front_addresses(front_addresses),
      .switches       (switches),
      .check_ends     ({LANES{ends_check}}),
      .muted          (muted),
      .lanes_used     (lanes_used),
      .in_beat        (in_beat),
      .in_values      (in_values),
      .out_write      (out_write),
      .out_beat       (out_beat),
      .out_decisions  (out_decisions),
      .fill_restart   (fill_restart),
      .fill_valid     (fill_valid),
      .fill_chunk     (fill_chunk),
      .fill_turn      (program_filled),
      .filled         (filled)
  );

  // ---- The frame in the output buffer

  reg [SHAPE_BITS-1:0] out_shape_q;
  reg [BEAT_BITS-1:0] out_last_beat_q;
  reg [RUN_BITS-1:0] out_run_q;
  reg [STEP_BITS-1:0] out_last_step_q;
  reg [PART_BITS-1:0] out_last_part_q;

  assign first_run = {{32 - RUN_BITS{1'b0}}, out_run_q};

  always @(posedge clk)
    if (rejecting || (beginning && unloading)) begin
      // The output stops at the last beat that has an information bit.
      {out_run_q, out_last_beat_q, out_shape_q} <= sent;
      if (INFORMATION == 0) out_last_beat_q <= last_beat;
      {out_last_step_q, out_last_part_q} <= {last_step, last_part};
      m_status <= {bad_q, codeword && !bad_q, bad_q ? 8'd0 : iterations, code_q};
    end

  ldpc_cyclic_output #(
      .PLACES     (PLACES),
      .LANES      (LANES),
      .PARTS      (PARTS),
      .STEP_BITS  (STEP_BITS),
      .VALUE_BITS (VALUE_BITS),
      .FRAME_BEATS(FRAME_BEATS),
      .GROUP      (GROUP),
      .BEAT_BITS  (BEAT_BITS),
      .GROUP_BITS (GROUP_BITS),
      .TILE_BITS  (TILE_BITS),
      .TURNS      (TURNS)
  ) output_buffer (
      .clk       (clk),
      .rst       (rst),
      .write     (out_write),
      .write_beat(out_beat),
      .decisions (out_decisions),
      .send      (out_send),
      .shape     (out_shape_q),
      .last_beat (out_last_beat_q),
      .last_step (out_last_step_q),
      .last_part (out_last_part_q),
      .bad       (m_status[17]),
      .busy      (out_busy),
      .m_data    (m_data),
      .m_count   (m_lanes),
      .m_valid   (m_valid),
      .m_ready   (m_ready),
      .m_last    (m_last)
  );

endmodule

`default_nettype wire
