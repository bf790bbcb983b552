`timescale 1ns / 1ps
`default_nettype none

// The LDPC decoder in the cyclic mapping, for quasi-cyclic and DVB codes. Parameters set capacity and widths, and ROM images written
// by `ldpc-sched map` do the rest. Its streams carry GROUP values a beat, and always stand behind the stream adapters.
//
// A frame's settings are held three times: for the frame in the input buffer, for the one in the banks, and for the one going out.
// So one transfer can unload a frame and load the next even if their codes differ.
module ldpc_cyclic_core #(
    parameter LANES              = 4,   // the most edges a cycle: 1 to 512
    parameter CHANNEL_BITS       = 6,   // 3 to 8
    parameter MESSAGE_BITS       = 6,   // 3 to 8
    parameter SUM_BITS           = 10,  // must hold a channel value plus all of a column's messages
    parameter CODES              = 1,   // 1 to 256
    parameter CHECK_DEGREE       = 8,   // the largest of any code
    parameter FRAME_BEATS        = 16,  // of the longest frame
    parameter BANK_DEPTH         = 32,  // the longest iteration
    parameter PROGRAM_WORDS      = 32,  // circulants of all codes together
    parameter TRANSFER_WORDS     = 2,   // sizes of frame: see ldpc_cyclic_codes
    parameter NETWORK_STAGES     = 1,   // registers in each shifter
    parameter SUM_PRODUCT        = 0,   // the check rule: 0 is min-sum
    parameter STORED_BITS        = MESSAGE_BITS,  // min-sum only: fewer, from 2, if a message table has few values
    parameter GROUP              = 4,   // values in a beat of the streams: 1 to LANES
    parameter WAYS               = 1,   // of the shifters: 2 lets a code use fewer lanes than there are
    parameter REPETITIONS        = 1,   // the most beats in a block column
    parameter PARITY_BLOCKS      = 0,   // the most that a DVB code may have, or 0 for no such code
    parameter TABLES             = 2,   // different message tables; at least 2
    parameter SELECT_WORDS       = 2,   // with INFORMATION: see ldpc_select
    parameter DEEP               = 0,   // 1 registers the outputs of the block RAMs, for a faster clock
    parameter FRESH_MARGIN       = 8,   // the fresh gap that the compiler assumed, less the check degree; only checked
    parameter GIVE_UP            = 0,   // stops a frame after this many iterations without progress; 0 never does
    parameter DEFAULT_ITERATIONS = 0,   // the limit of a frame whose tuser gives 0; with 0 such a frame is bad
    parameter INFORMATION        = 0,   // 1 sends only a frame's information bits
    parameter VALUE_BITS         = 1,   // 8 sends an LLR for each bit, in place of a decision
    parameter SYNDROME           = 0,   // 1 takes a frame's last values as its syndrome; needs INFORMATION, and CHANNEL_BITS over MESSAGE_BITS
    parameter RELOADABLE         = 0,   // 1 lets the AXI4-Lite port replace the program; 0 ignores the port
    parameter SIGNATURE          = 0,   // stands for all of the above, so that a program can name its core
    parameter ROM_PREFIX         = ""   // how the names of the image files begin; must be set
) (
    input  wire                                clk,
    input  wire                                rst,
    // Above each tuser stands the count of the values in its beat.
    input  wire [                 8*GROUP-1:0] s_axis_tdata,
    input  wire [                        35:0] s_axis_tuser,
    input  wire                                s_axis_tvalid,
    output wire                                s_axis_tready,
    input  wire                                s_axis_tlast,
    output wire [(GROUP*VALUE_BITS+7)/8*8-1:0] m_axis_tdata,
    output wire [                        35:0] m_axis_tuser,
    output wire                                m_axis_tvalid,
    input  wire                                m_axis_tready,
    output wire                                m_axis_tlast,
    input  wire [                         4:0] s_axil_awaddr,
    input  wire                                s_axil_awvalid,
    output wire                                s_axil_awready,
    input  wire [                        31:0] s_axil_wdata,
    input  wire [                         3:0] s_axil_wstrb,
    input  wire                                s_axil_wvalid,
    output wire                                s_axil_wready,
    output wire [                         1:0] s_axil_bresp,
    output wire                                s_axil_bvalid,
    input  wire                                s_axil_bready,
    input  wire [                         4:0] s_axil_araddr,
    input  wire                                s_axil_arvalid,
    output wire                                s_axil_arready,
    output wire [                        31:0] s_axil_rdata,
    output wire [                         1:0] s_axil_rresp,
    output wire                                s_axil_rvalid,
    input  wire                                s_axil_rready
);

  // A module that does not exist stops elaboration in every tool, and its name says why.
  generate
    if (SYNDROME != 0 && (INFORMATION == 0 || CHANNEL_BITS <= MESSAGE_BITS)) begin : g_refuse_syndrome
      ldpc_error_a_syndrome_could_be_overruled refuse ();
    end
    if (LANES < 1 || LANES > 512 || CODES < 1 || CODES > 256 || GROUP < 1 || GROUP > LANES || WAYS < 1 || WAYS > 2) begin : g_refuse_counts
      ldpc_error_lanes_or_codes_out_of_range refuse ();
    end
    if (CHANNEL_BITS < 3 || CHANNEL_BITS > 8 || MESSAGE_BITS < 3 || MESSAGE_BITS > 8 || SUM_BITS <= CHANNEL_BITS || SUM_BITS <= MESSAGE_BITS ||
        (STORED_BITS != MESSAGE_BITS && (STORED_BITS < 2 || STORED_BITS > MESSAGE_BITS || SUM_PRODUCT != 0)) ||
        (VALUE_BITS != 1 && (VALUE_BITS != 8 || INFORMATION != 0))) begin : g_refuse_widths
      ldpc_error_widths_out_of_range refuse ();
    end
    if (CHECK_DEGREE < 1 || FRAME_BEATS < 2 || PROGRAM_WORDS < 2 || TRANSFER_WORDS < 2 || BANK_DEPTH < 2 || TABLES < 2 || SELECT_WORDS < 2 ||
        REPETITIONS < 1 || REPETITIONS > FRAME_BEATS || NETWORK_STAGES < 1) begin : g_refuse_capacity
      ldpc_error_capacity_out_of_range refuse ();
    end
  endgenerate

  function integer bits_for(input integer count);
    bits_for = count < 2 ? 1 : $clog2(count);
  endfunction

  localparam TURNS = PARITY_BLOCKS != 0 ? 1 : 0;
  localparam BEAT_BITS = $clog2(FRAME_BEATS);
  localparam COUNT_BITS = $clog2(BANK_DEPTH > FRAME_BEATS ? BANK_DEPTH : FRAME_BEATS);
  localparam TAG_BITS = $clog2(CHECK_DEGREE + 1);
  localparam LANE_BITS = $clog2(LANES + 1);
  localparam WORD_BITS = $clog2(PROGRAM_WORDS);
  localparam STEP_BITS = bits_for(REPETITIONS);
  localparam GROUP_BITS = bits_for((LANES + GROUP - 1) / GROUP);
  localparam TILE_BITS = bits_for((PARITY_BLOCKS + GROUP - 1) / GROUP);
  localparam WORTH_BITS = STORED_BITS < MESSAGE_BITS ? MESSAGE_BITS << (STORED_BITS - 1) : 2;
  localparam SWITCH_BITS = WAYS * LANE_BITS;
  localparam RUN_BITS = $clog2(SELECT_WORDS);

  // A code's entry, from the lowest bit: its shape (see ldpc_walk), what the output sends, and what the datapath needs.
  localparam SHAPE_BITS = 2 * BEAT_BITS + GROUP_BITS + TILE_BITS + 2 * bits_for(GROUP);
  localparam SENT_BITS = SHAPE_BITS + BEAT_BITS + RUN_BITS;
  localparam ENTRY_BITS = SENT_BITS + WORD_BITS + STEP_BITS + LANE_BITS + $clog2(TABLES) + WORTH_BITS;
  localparam SIZE_BITS = BEAT_BITS + 2 * COUNT_BITS + TAG_BITS;

  wire hold, in_empty, banks_empty, select_idle, fill_restart, fill_valid, codes_filled, program_filled, sums_filled, filled;
  wire [31:0] fill_chunk;

  wire [8*GROUP-1:0] beat_data;
  wire [35:0] beat_user;
  wire beat_last, beat_valid, beat_ready, beat_hold, syndrome_idle, syndrome_filled;

  ldpc_syndrome #(
      .PRESENT   (SYNDROME),
      .BYTES     (GROUP),
      .VALUES    (FRAME_BEATS * LANES),
      .CODES     (CODES),
      .RELOADABLE(RELOADABLE),
      .ROM_PREFIX(ROM_PREFIX)
  ) syndrome (
      .clk         (clk),
      .rst         (rst),
      .in_data     (s_axis_tdata),
      .in_user     (s_axis_tuser),
      .in_last     (s_axis_tlast),
      .in_valid    (s_axis_tvalid),
      .in_ready    (s_axis_tready),
      .out_data    (beat_data),
      .out_user    (beat_user),
      .out_last    (beat_last),
      .out_valid   (beat_valid),
      .out_ready   (beat_ready),
      .in_hold     (hold),
      .out_hold    (beat_hold),
      .idle        (syndrome_idle),
      .fill_restart(fill_restart),
      .fill_valid  (fill_valid),
      .fill_chunk  (fill_chunk),
      .fill_turn   (filled),
      .filled      (syndrome_filled)
  );

  ldpc_loader #(
      .PRESENT  (RELOADABLE),
      .SIGNATURE(SIGNATURE),
      .LANES    (LANES),
      .CODES    (CODES)
  ) loader (
      .clk           (clk),
      .rst           (rst),
      .s_axil_awaddr (s_axil_awaddr),
      .s_axil_awvalid(s_axil_awvalid),
      .s_axil_awready(s_axil_awready),
      .s_axil_wdata  (s_axil_wdata),
      .s_axil_wstrb  (s_axil_wstrb),
      .s_axil_wvalid (s_axil_wvalid),
      .s_axil_wready (s_axil_wready),
      .s_axil_bresp  (s_axil_bresp),
      .s_axil_bvalid (s_axil_bvalid),
      .s_axil_bready (s_axil_bready),
      .s_axil_araddr (s_axil_araddr),
      .s_axil_arvalid(s_axil_arvalid),
      .s_axil_arready(s_axil_arready),
      .s_axil_rdata  (s_axil_rdata),
      .s_axil_rresp  (s_axil_rresp),
      .s_axil_rvalid (s_axil_rvalid),
      .s_axil_rready (s_axil_rready),
      .hold          (hold),
      .idle          (in_empty && banks_empty && select_idle && syndrome_idle),
      .fill_restart  (fill_restart),
      .fill_valid    (fill_valid),
      .fill_chunk    (fill_chunk),
      .filled        (syndrome_filled)
  );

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
      .LOOKUP            (5 + 2 * DEEP),
      .LANES             (LANES),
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
      .s_data      (beat_data),
      .s_user      (beat_user),
      .s_valid     (beat_valid),
      .s_ready     (beat_ready),
      .s_last      (beat_last),
      .hold        (beat_hold),
      .empty       (in_empty),
      .code        (in_code),
      .limit       (limit),
      .never_stop  (never_stop),
      .block_rows  (in_block_rows),
      .shape       (in_entry[SHAPE_BITS-1:0]),
      .last_beat   (in_last_beat),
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

  wire start, iterating, unloading, done, codeword, beginning, rejecting, out_busy, out_send, front_valid, front_at_last, ends_check;
  wire [7:0] iterations;
  wire [SENT_BITS-1:0] sent;
  wire [WORD_BITS-1:0] program_base;
  wire [STEP_BITS-1:0] last_step;
  wire [LANE_BITS-1:0] lanes;
  wire [$clog2(TABLES)-1:0] table_number;
  wire [WORTH_BITS-1:0] worth_setting;
  wire [BEAT_BITS-1:0] last_beat, out_beat;
  wire [COUNT_BITS-1:0] last_word, last_cycle, last, front_cycle, base, unused_word;
  wire [TAG_BITS-1:0] check_degree, lane_delay;
  wire [LANES*(BEAT_BITS+1)-1:0] front_addresses;
  wire [SWITCH_BITS-1:0] switches;
  wire [LANES-1:0] muted, lanes_used;
  wire [LANES*VALUE_BITS-1:0] out_decisions;
  wire out_write;

  assign {worth_setting, table_number, lanes, last_step, program_base, sent} = entry_q;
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
      .NETWORK       (WAYS),
      .ADDRESS_BITS  (BEAT_BITS + 1),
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
      .filled         (sums_filled)
  );

  // ---- The frame in the output buffer

  localparam OUT_BITS = GROUP * VALUE_BITS;

  reg [SHAPE_BITS-1:0] out_shape_q;
  reg [BEAT_BITS-1:0] out_last_beat_q;
  reg [RUN_BITS-1:0] out_run_q;
  reg [17:0] out_status_q;

  wire [OUT_BITS-1:0] frame_data, m_data;
  wire [17:0] m_status;
  wire [11:0] frame_count, m_count;
  wire frame_valid, frame_ready, frame_last;
  wire [OUT_BITS+7:0] padded_data = {8'd0, m_data};
  wire unused_padding = ^padded_data;

  assign m_axis_tdata = padded_data[(OUT_BITS+7)/8*8-1:0];
  assign m_axis_tuser = {m_count, 6'd0, m_status};

  always @(posedge clk)
    if (rejecting || (beginning && unloading)) begin
      // The output stops at the last beat that has an information bit.
      {out_run_q, out_last_beat_q, out_shape_q} <= sent;
      if (INFORMATION == 0) out_last_beat_q <= last_beat;
      out_status_q <= {bad_q, codeword && !bad_q, bad_q ? 8'd0 : iterations, code_q};
    end

  ldpc_cyclic_output #(
      .LANES      (LANES),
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
      .bad       (out_status_q[17]),
      .busy      (out_busy),
      .m_data    (frame_data),
      .m_count   (frame_count),
      .m_valid   (frame_valid),
      .m_ready   (frame_ready),
      .m_last    (frame_last)
  );

  generate
    if (INFORMATION != 0) begin : g_information
      wire selecting;
      wire unused_count = ^frame_count;
      assign select_idle = !selecting && !out_busy;
      ldpc_select #(
          .DEEP      (DEEP),
          .LANES     (GROUP),
          .BEAT_BITS (BEAT_BITS + GROUP_BITS),
          .RUN_WORDS (SELECT_WORDS),
          .RELOADABLE(RELOADABLE),
          .ROM_PREFIX(ROM_PREFIX)
      ) select (
          .clk         (clk),
          .rst         (rst),
          .in_data     (frame_data),
          .in_status   (out_status_q),
          .first_run   ({{32 - RUN_BITS{1'b0}}, out_run_q}),
          .in_last     (frame_last),
          .in_valid    (frame_valid),
          .in_ready    (frame_ready),
          .out_data    (m_data),
          .out_count   (m_count),
          .out_status  (m_status),
          .out_last    (m_axis_tlast),
          .out_valid   (m_axis_tvalid),
          .out_ready   (m_axis_tready),
          .busy        (selecting),
          .fill_restart(fill_restart),
          .fill_valid  (fill_valid),
          .fill_chunk  (fill_chunk),
          .fill_turn   (sums_filled),
          .filled      (filled)
      );
    end else begin : g_all
      wire unused_run = ^out_run_q;
      assign {m_data, m_status, m_count, m_axis_tvalid, m_axis_tlast} = {frame_data, out_status_q, frame_count, frame_valid, frame_last};
      assign {frame_ready, select_idle, filled} = {m_axis_tready, 1'b1, sums_filled};
    end
  endgenerate

endmodule

`default_nettype wire
