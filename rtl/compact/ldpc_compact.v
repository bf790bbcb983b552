`timescale 1ns / 1ps
`default_nettype none

// The compact mapping: ldpc_sums, steered by ROMs that spell out every switch and every bank's address.
module ldpc_compact #(
    parameter LANES              = 4,   // edges a cycle, and values a beat
    parameter CHANNEL_BITS       = 6,   // of a channel value
    parameter MESSAGE_BITS       = 6,   // of a message, with its sign
    parameter STORED_BITS        = 6,   // of a message in the networks and memories
    parameter SUM_BITS           = 10,  // of a variable's sum
    parameter CHECK_DEGREE       = 8,   // the most edges in a check
    parameter FRAME_BEATS        = 16,  // beats in the longest frame
    parameter BANK_DEPTH         = 32,  // cycles in the longest iteration
    parameter PROGRAM_WORDS      = 32,  // ROM words for the iterations of all codes
    parameter TRANSFER_WORDS     = 16,  // ROM words for the transfers of all codes
    parameter NETWORK_STAGES     = 1,   // registers in each switch network
    parameter SUM_PRODUCT        = 0,   // the check rule: 1 is sum-product, and 0 min-sum
    parameter VALUE_BITS         = 1,   // of an output value: 1 for a decision, or 8 for an LLR
    parameter LOOPS              = 0,   // 1 lets a program repeat within an iteration
    parameter FRESH_MARGIN       = 8,   // the fresh gap that the compiler assumed, less the check degree; only checked
    parameter GIVE_UP            = 0,   // iterations without progress after which a frame stops; 0 never stops it
    parameter DEEP               = 0,   // 1 registers the outputs of the block RAMs, for a faster clock
    parameter RELOADABLE         = 0,   // 1 lets the loader replace the ROMs
    parameter ROM_PREFIX         = "",  // how the names of the image files begin
    parameter CODES              = 1,   // the most codes that the core holds
    parameter COUNTED            = 0,   // 1 judges a frame's length to the byte, and not to the beat
    parameter PLACES             = 0,   // of the RAMs: see ldpc_core
    parameter DEFAULT_ITERATIONS = 0    // the limit of a frame whose tuser gives 0
) (
    input  wire                        clk,
    input  wire                        rst,
    // The streams, a beat of LANES values at a time.
    input  wire [         8*LANES-1:0] s_data,
    input  wire [                35:0] s_user,    // the lanes that the beat uses, above s_axis_tuser
    input  wire                        s_valid,
    output wire                        s_ready,
    input  wire                        s_last,
    output wire [LANES*VALUE_BITS-1:0] m_data,
    output wire [                17:0] m_status,
    output wire [                11:0] m_lanes,   // that the beat uses
    output wire                        m_valid,
    input  wire                        m_ready,
    output wire                        m_last,
    // A new program: see ldpc_loader and ldpc_rom.
    input  wire                        hold,
    output wire                        idle,      // no frame is coming in, or in the banks
    output wire                        out_busy,  // one is going out
    input  wire                        fill_restart,
    input  wire                        fill_valid,
    input  wire [                31:0] fill_chunk,
    output wire                        filled
);

  localparam BEAT_BITS = $clog2(FRAME_BEATS);
  localparam TAG_BITS = $clog2(CHECK_DEGREE + 1);
  localparam SWITCH_BITS = LANES == 1 ? 1 : LANES * $clog2(LANES) - (1 << $clog2(LANES)) + 1;
  localparam ADDRESS_BITS = $clog2(FRAME_BEATS + 1);
  localparam WORDS = PROGRAM_WORDS + TRANSFER_WORDS;
  localparam CYCLES = BANK_DEPTH > FRAME_BEATS ? BANK_DEPTH : FRAME_BEATS + 1;
  // Wide enough for the address of a program word, and for the number of a cycle in a pass.
  localparam COUNT_BITS = $clog2(CYCLES > WORDS ? CYCLES : WORDS);
  // A word of the code ROM holds a table's number, what each stored answer is worth, and perhaps a loop.
  localparam TABLES = CODES < 2 ? 2 : CODES;
  localparam WORTH_BITS = STORED_BITS < MESSAGE_BITS ? MESSAGE_BITS << (STORED_BITS - 1) : 2;
  localparam SETTING_BITS = $clog2(TABLES) + WORTH_BITS + LOOPS * (COUNT_BITS + ADDRESS_BITS);

  // ---- The frames

  wire done, start, iterating, loading, unloading, never_stop, codeword, code_filled;
  wire [7:0] limit, iterations;
  wire [COUNT_BITS-1:0] base, last;
  wire [TAG_BITS-1:0] lane_delay;
  wire [SETTING_BITS-1:0] settings;
  wire [LANES*CHANNEL_BITS-1:0] in_values;
  wire [BEAT_BITS-1:0] in_beat, out_beat;
  wire [LANES*VALUE_BITS-1:0] out_decisions;
  wire out_write;

  ldpc_frames #(
      .PLACES            (PLACES),
      .DEEP              (DEEP),
      .LANES             (LANES),
      .CHANNEL_BITS      (CHANNEL_BITS),
      .VALUE_BITS        (VALUE_BITS),
      .CODES             (CODES),
      .FRAME_BEATS       (FRAME_BEATS),
      .DEFAULT_ITERATIONS(DEFAULT_ITERATIONS),
      .COUNTED           (COUNTED),
      .RELOADABLE        (RELOADABLE),
      .ROM_PREFIX        (ROM_PREFIX),
      .BUFFERS           (1),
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
      .in_beats     (in_beat),
      .in_values    (in_values),
      .out_write    (out_write),
      .out_beats    (out_beat),
      .out_decisions(out_decisions)
  );

  wire [$clog2(TABLES)-1:0] table_number;
  wire [WORTH_BITS-1:0] worth_setting;
  wire [COUNT_BITS+ADDRESS_BITS-1:0] loop;
  // Only a core with LOOPS has the last part.
  wire [SETTING_BITS+COUNT_BITS+ADDRESS_BITS-1:0] padded_settings = {{COUNT_BITS + ADDRESS_BITS{1'b0}}, settings};
  wire unused_padding = ^padded_settings;
  assign {loop, worth_setting, table_number} = padded_settings[$clog2(TABLES)+WORTH_BITS+COUNT_BITS+ADDRESS_BITS-1:0];

  // ---- The program

  wire front_valid, front_at_last, program_filled;
  wire [COUNT_BITS-1:0] front_cycle, front_word;
  wire [LANES*ADDRESS_BITS-1:0] front_addresses;
  wire [SWITCH_BITS-1:0] switches;
  wire [LANES-1:0] check_ends;

  ldpc_compact_roms #(
      .DEEP          (DEEP),
      .LANES         (LANES),
      .PROGRAM_WORDS (PROGRAM_WORDS),
      .TRANSFER_WORDS(TRANSFER_WORDS),
      .LOOPS         (LOOPS),
      .RELOADABLE    (RELOADABLE),
      .ROM_PREFIX    (ROM_PREFIX),
      .SWITCH_BITS   (SWITCH_BITS),
      .COUNT_BITS    (COUNT_BITS),
      .ADDRESS_BITS  (ADDRESS_BITS)
  ) roms (
      .clk          (clk),
      .iterating    (iterating),
      .base         (base),
      .loop         (loop),
      .continues    (front_valid && !front_at_last),
      .cycle        (front_cycle),
      .straight_word(front_word),
      .addresses    (front_addresses),
      .switches     (switches),
      .check_ends   (check_ends),
      .fill_restart (fill_restart),
      .fill_valid   (fill_valid),
      .fill_chunk   (fill_chunk),
      .fill_turn    (code_filled),
      .filled       (program_filled)
  );

  ldpc_sums #(
      .PLACES        (PLACES),
      .DEEP          (DEEP),
      .LANES         (LANES),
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
      .ADDRESS_BITS  (ADDRESS_BITS),
      .IDLE_BITS     (ADDRESS_BITS),
      .F_READ        (2 + LOOPS + DEEP)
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
      .front_word     (front_word),
      .front_addresses(front_addresses),
      .switches       (switches),
      .check_ends     (check_ends),
      .muted          ({LANES{1'b0}}),
      .lanes_used     ({LANES{1'b1}}),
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

endmodule

`default_nettype wire
