`timescale 1ns / 1ps
`default_nettype none

// The LDPC decoder. It is the same for every code: parameters set capacity and widths, and ROM
// images written by `ldpc-sched map` do the rest. docs/ports.md describes the ports.
module ldpc_core #(
    parameter LANES              = 4,             // edges a cycle, and values a beat: 1 to 512
    parameter CHANNEL_BITS       = 6,             // 3 to 8
    parameter MESSAGE_BITS       = 6,             // 3 to 8
    parameter SUM_BITS           = 10,            // must hold a channel value plus all of a column's messages
    parameter CODES              = 1,             // 1 to 256
    parameter CHECK_DEGREE       = 8,             // the largest of any code
    parameter FRAME_BEATS        = 16,            // of the longest frame
    parameter BANK_DEPTH         = 32,            // the longest iteration, with room for empty columns
    parameter PROGRAM_WORDS      = 32,            // iteration cycles of all codes together
    parameter TRANSFER_WORDS     = 16,            // load cycles of all codes together
    parameter NETWORK_STAGES     = 1,             // registers in each switch network
    parameter SUM_PRODUCT        = 0,             // the check rule: 0 is min-sum
    parameter COMPACT            = 0,             // the mapping: 0 is the ring, and 1 the compact one
    parameter STORED_BITS        = MESSAGE_BITS,  // compact min-sum only: fewer, from 2, if a message table has few values
    parameter LOOPS              = 0,             // compact only: 1 lets a program repeat, as that of a quasi-cyclic code can
    parameter RING_GAP           = 5,             // the ring gap that the compiler assumed; only checked
    parameter FRESH_MARGIN       = 10,            // the fresh gap that the compiler assumed, less the check degree; only checked
    parameter GIVE_UP            = 0,             // stops a frame after this many iterations without progress; 0 never does
    parameter DEFAULT_ITERATIONS = 0,             // the limit of a frame whose tuser gives 0; with 0 such a frame is bad
    parameter INFORMATION        = 0,             // 1 sends only a frame's information bits
    parameter VALUE_BITS         = 1,             // compact only: 8 sends an LLR for each bit, in place of a decision
    parameter COUNTED            = 0,             // 1 adds 12 bits to both tusers, for the stream adapters: the lanes that a beat uses
    parameter RELOADABLE         = 0,             // 1 lets the AXI4-Lite port replace the program; 0 ignores the port
    parameter SIGNATURE          = 0,             // stands for all of the above, so that a program can name its core
    parameter ROM_PREFIX         = ""             // how the names of the image files begin; must be set
) (
    input  wire                                clk,
    input  wire                                rst,
    input  wire [                 8*LANES-1:0] s_axis_tdata,
    input  wire [             12*COUNTED+23:0] s_axis_tuser,
    input  wire                                s_axis_tvalid,
    output wire                                s_axis_tready,
    input  wire                                s_axis_tlast,
    output wire [(LANES*VALUE_BITS+7)/8*8-1:0] m_axis_tdata,
    output wire [             12*COUNTED+23:0] m_axis_tuser,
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

  localparam BEAT_BITS = $clog2(FRAME_BEATS);
  localparam LANE_COUNT_BITS = $clog2(LANES + 1);
  localparam WORDS = PROGRAM_WORDS + TRANSFER_WORDS;
  localparam CYCLES = BANK_DEPTH > FRAME_BEATS ? BANK_DEPTH : FRAME_BEATS + 1;
  // Wide enough for the address of a program word, and for the number of a cycle in a pass.
  localparam COUNT_BITS = $clog2(COMPACT != 0 && CYCLES > WORDS ? CYCLES : WORDS);
  localparam TAG_BITS = $clog2(CHECK_DEGREE + 1);
  localparam SWITCH_BITS = LANES == 1 ? 1 : LANES * $clog2(LANES) - (1 << $clog2(LANES)) + 1;
  // The ring's lanes each move their own beat of a frame, and so need a buffer each.
  localparam BUFFERS = COMPACT != 0 ? 1 : LANES;
  // What a word of the code ROM holds for the mapping: a table's number, what answers are worth and a loop, or a scale, offset and boost.
  localparam TABLES = CODES < 2 ? 2 : CODES;
  localparam WORTH_BITS = STORED_BITS < MESSAGE_BITS ? MESSAGE_BITS << (STORED_BITS - 1) : 2;
  localparam SETTING_BITS = COMPACT != 0 ? $clog2(TABLES) + WORTH_BITS + LOOPS * (COUNT_BITS + $clog2(FRAME_BEATS + 1)) : MESSAGE_BITS + 6;

  // A module that does not exist stops elaboration in every tool, and its name says why.
  generate
    if (LANES < 1 || LANES > 512 || CODES < 1 || CODES > 256) begin : g_refuse_counts
      ldpc_error_lanes_or_codes_out_of_range refuse ();
    end
    if (CHANNEL_BITS < 3 || CHANNEL_BITS > 8 || MESSAGE_BITS < 3 || MESSAGE_BITS > 8 ||
        SUM_BITS <= CHANNEL_BITS || SUM_BITS <= MESSAGE_BITS) begin : g_refuse_widths
      ldpc_error_widths_out_of_range refuse ();
    end
    if (STORED_BITS != MESSAGE_BITS && (STORED_BITS < 2 || STORED_BITS > MESSAGE_BITS || COMPACT == 0 || SUM_PRODUCT != 0)) begin : g_refuse_stored
      ldpc_error_stored_bits_out_of_range refuse ();
    end
    if (LOOPS != 0 && (LOOPS != 1 || COMPACT == 0)) begin : g_refuse_loops
      ldpc_error_loops_need_the_compact_mapping refuse ();
    end
    if (VALUE_BITS != 1 && (VALUE_BITS != 8 || COMPACT == 0 || INFORMATION != 0)) begin : g_refuse_output
      ldpc_error_llrs_need_the_compact_mapping_and_all_bits refuse ();
    end
    if (CHECK_DEGREE < 1 || FRAME_BEATS < 2 || PROGRAM_WORDS < 2 || TRANSFER_WORDS < 2 || BANK_DEPTH < 2 ||
        (BANK_DEPTH > WORDS && LOOPS == 0)) begin : g_refuse_capacity
      ldpc_error_capacity_out_of_range refuse ();
    end
    if (NETWORK_STAGES < 1 || (NETWORK_STAGES > 1 && NETWORK_STAGES >= 2 * $clog2(LANES))) begin : g_refuse_stages
      ldpc_error_network_stages_out_of_range refuse ();
    end
  endgenerate

  localparam OUT_BITS = LANES * VALUE_BITS;

  // The streams, without what only some options need.
  wire [12*COUNTED+35:0] padded_user = {12'd0, s_axis_tuser};
  wire [35:0] s_user = padded_user[35:0];
  wire [OUT_BITS-1:0] frame_data, m_data;
  wire [17:0] frame_status, m_status;
  wire [11:0] in_last_lanes, frame_lanes, m_lanes;
  wire frame_valid, frame_ready, frame_last, select_idle, datapath_filled;
  wire [OUT_BITS+7:0] padded_data = {8'd0, m_data};
  wire [35:0] m_user = {m_lanes, 6'd0, m_status};
  wire unused_padding = ^{padded_user, padded_data, m_user};

  assign m_axis_tdata = padded_data[(OUT_BITS+7)/8*8-1:0];
  assign m_axis_tuser = m_user[12*COUNTED+23:0];

  wire in_full, in_overlong, in_never_stop, in_taken, out_busy, out_send;
  wire start, iterating, loading, unloading, done, codeword;
  wire [7:0] in_code, in_limit, iterations;
  wire [BEAT_BITS-1:0] in_last_beat, out_last_beat;
  wire [LANE_COUNT_BITS-1:0] out_last_lanes;
  wire [17:0] out_status;
  wire [COUNT_BITS-1:0] base, last;
  wire [TAG_BITS-1:0] lane_delay;
  wire [SETTING_BITS-1:0] settings;
  wire [BUFFERS*BEAT_BITS-1:0] in_beats, out_beats;
  wire [LANES*CHANNEL_BITS-1:0] in_values;
  wire [BUFFERS-1:0] out_write;
  wire [OUT_BITS-1:0] out_decisions;
  wire hold, in_empty, banks_empty, code_filled, filled;
  wire fill_restart, fill_valid;
  wire [31:0] fill_chunk;

  generate
    if (RELOADABLE != 0) begin : g_reloadable
      ldpc_loader #(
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
          .idle          (in_empty && banks_empty && select_idle),
          .fill_restart  (fill_restart),
          .fill_valid    (fill_valid),
          .fill_chunk    (fill_chunk),
          .filled        (filled)
      );
    end else begin : g_fixed
      wire unused_port = ^{s_axil_awaddr, s_axil_awvalid, s_axil_wdata, s_axil_wstrb, s_axil_wvalid, s_axil_bready,
                           s_axil_araddr, s_axil_arvalid, s_axil_rready, in_empty, banks_empty, select_idle, filled, SIGNATURE != 0};
      assign {s_axil_awready, s_axil_wready, s_axil_bresp, s_axil_bvalid} = 5'd0;
      assign {s_axil_arready, s_axil_rdata, s_axil_rresp, s_axil_rvalid} = 36'd0;
      assign {hold, fill_restart, fill_valid, fill_chunk} = 35'd0;
    end
  endgenerate

  ldpc_input #(
      .LANES             (LANES),
      .CHANNEL_BITS      (CHANNEL_BITS),
      .FRAME_BEATS       (FRAME_BEATS),
      .BUFFERS           (BUFFERS),
      .DEFAULT_ITERATIONS(DEFAULT_ITERATIONS)
  ) input_buffer (
      .clk          (clk),
      .rst          (rst),
      .s_axis_tdata (s_axis_tdata),
      .s_axis_tuser (s_user[23:0]),
      .lanes_in_beat(s_user[35:24]),
      .last_lanes   (in_last_lanes),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .s_axis_tlast (s_axis_tlast),
      .hold         (hold),
      .empty        (in_empty),
      .full         (in_full),
      .overlong     (in_overlong),
      .last_beat    (in_last_beat),
      .code         (in_code),
      .limit        (in_limit),
      .never_stop   (in_never_stop),
      .taken        (in_taken),
      .read_beats   (in_beats),
      .values       (in_values)
  );

  ldpc_sequencer #(
      .CODES          (CODES),
      .SETTING_BITS   (SETTING_BITS),
      .BEAT_BITS      (BEAT_BITS),
      .LANE_COUNT_BITS(LANE_COUNT_BITS),
      .COUNT_BITS     (COUNT_BITS),
      .TAG_BITS       (TAG_BITS),
      .COUNTED        (COUNTED),
      .RELOADABLE     (RELOADABLE),
      .ROM_PREFIX     (ROM_PREFIX)
  ) sequencer (
      .clk           (clk),
      .rst           (rst),
      .in_full       (in_full),
      .in_overlong   (in_overlong),
      .in_last_beat  (in_last_beat),
      .in_last_lanes (in_last_lanes),
      .in_code       (in_code),
      .in_limit      (in_limit),
      .in_taken      (in_taken),
      .start         (start),
      .iterating     (iterating),
      .loading       (loading),
      .unloading     (unloading),
      .base          (base),
      .last          (last),
      .lane_delay    (lane_delay),
      .settings      (settings),
      .done          (done),
      .iterations    (iterations),
      .codeword      (codeword),
      .out_busy      (out_busy),
      .out_send      (out_send),
      .out_last_beat (out_last_beat),
      .out_last_lanes(out_last_lanes),
      .out_status    (out_status),
      .empty         (banks_empty),
      .fill_restart  (fill_restart),
      .fill_valid    (fill_valid),
      .fill_chunk    (fill_chunk),
      .filled        (code_filled)
  );

  generate
    if (COMPACT == 0) begin : g_ring
      ldpc_ring #(
          .LANES         (LANES),
          .CHANNEL_BITS  (CHANNEL_BITS),
          .MESSAGE_BITS  (MESSAGE_BITS),
          .SUM_BITS      (SUM_BITS),
          .BANK_DEPTH    (BANK_DEPTH),
          .PROGRAM_WORDS (PROGRAM_WORDS),
          .TRANSFER_WORDS(TRANSFER_WORDS),
          .NETWORK_STAGES(NETWORK_STAGES),
          .SUM_PRODUCT   (SUM_PRODUCT),
          .RING_GAP      (RING_GAP),
          .FRESH_MARGIN  (FRESH_MARGIN),
          .GIVE_UP       (GIVE_UP),
          .RELOADABLE    (RELOADABLE),
          .ROM_PREFIX    (ROM_PREFIX),
          .BEAT_BITS     (BEAT_BITS),
          .TAG_BITS      (TAG_BITS),
          .SWITCH_BITS   (SWITCH_BITS),
          .COUNT_BITS    (COUNT_BITS)
      ) datapath (
          .clk          (clk),
          .rst          (rst),
          .start        (start),
          .iterating    (iterating),
          .loading      (loading),
          .unloading    (unloading),
          .base         (base),
          .last         (last),
          .lane_delay   (lane_delay),
          .settings     (settings),
          .limit        (in_limit),
          .never_stop   (in_never_stop),
          .done         (done),
          .iterations   (iterations),
          .codeword     (codeword),
          .in_beats     (in_beats),
          .in_values    (in_values),
          .out_write    (out_write),
          .out_beats    (out_beats),
          .out_decisions(out_decisions),
          .fill_restart (fill_restart),
          .fill_valid   (fill_valid),
          .fill_chunk   (fill_chunk),
          .fill_turn    (code_filled),
          .filled       (datapath_filled)
      );
    end else begin : g_compact
      wire unused_gap = RING_GAP != 0;
      ldpc_compact #(
          .LANES         (LANES),
          .CHANNEL_BITS  (CHANNEL_BITS),
          .MESSAGE_BITS  (MESSAGE_BITS),
          .SUM_BITS      (SUM_BITS),
          .BANK_DEPTH    (BANK_DEPTH),
          .PROGRAM_WORDS (PROGRAM_WORDS),
          .TRANSFER_WORDS(TRANSFER_WORDS),
          .NETWORK_STAGES(NETWORK_STAGES),
          .SUM_PRODUCT   (SUM_PRODUCT),
          .FRESH_MARGIN  (FRESH_MARGIN),
          .GIVE_UP       (GIVE_UP),
          .RELOADABLE    (RELOADABLE),
          .ROM_PREFIX    (ROM_PREFIX),
          .BEAT_BITS     (BEAT_BITS),
          .TAG_BITS      (TAG_BITS),
          .SWITCH_BITS   (SWITCH_BITS),
          .COUNT_BITS    (COUNT_BITS),
          .STORED_BITS   (STORED_BITS),
          .CHECK_DEGREE  (CHECK_DEGREE),
          .FRAME_BEATS   (FRAME_BEATS),
          .VALUE_BITS    (VALUE_BITS),
          .LOOPS         (LOOPS),
          .TABLES        (TABLES),
          .WORTH_BITS    (WORTH_BITS),
          .SETTING_BITS  (SETTING_BITS)
      ) datapath (
          .clk          (clk),
          .rst          (rst),
          .start        (start),
          .iterating    (iterating),
          .loading      (loading),
          .unloading    (unloading),
          .base         (base),
          .last         (last),
          .lane_delay   (lane_delay),
          .settings     (settings),
          .limit        (in_limit),
          .never_stop   (in_never_stop),
          .done         (done),
          .iterations   (iterations),
          .codeword     (codeword),
          .in_beat      (in_beats),
          .in_values    (in_values),
          .out_write    (out_write),
          .out_beat     (out_beats),
          .out_decisions(out_decisions),
          .fill_restart (fill_restart),
          .fill_valid   (fill_valid),
          .fill_chunk   (fill_chunk),
          .fill_turn    (code_filled),
          .filled       (datapath_filled)
      );
    end
  endgenerate

  ldpc_output #(
      .LANES      (LANES),
      .FRAME_BEATS(FRAME_BEATS),
      .BUFFERS    (BUFFERS),
      .VALUE_BITS (VALUE_BITS)
  ) output_buffer (
      .clk          (clk),
      .rst          (rst),
      .write        (out_write),
      .write_beats  (out_beats),
      .decisions    (out_decisions),
      .send         (out_send),
      .last_beat    (out_last_beat),
      .last_lanes   (out_last_lanes),
      .status       (out_status),
      .busy         (out_busy),
      .m_axis_tdata (frame_data),
      .m_axis_tuser (frame_status),
      .lanes_in_beat(frame_lanes),
      .m_axis_tvalid(frame_valid),
      .m_axis_tready(frame_ready),
      .m_axis_tlast (frame_last)
  );

  generate
    if (INFORMATION != 0) begin : g_information
      wire selecting;
      wire unused_lanes = ^frame_lanes;
      assign select_idle = !selecting && !out_busy;

      ldpc_select #(
          .LANES     (LANES),
          .CODES     (CODES),
          .BEAT_BITS (BEAT_BITS),
          .RELOADABLE(RELOADABLE),
          .ROM_PREFIX(ROM_PREFIX)
      ) select (
          .clk         (clk),
          .rst         (rst),
          .in_data     (frame_data),
          .in_status   (frame_status),
          .in_last     (frame_last),
          .in_valid    (frame_valid),
          .in_ready    (frame_ready),
          .out_data    (m_data),
          .out_count   (m_lanes),
          .out_status  (m_status),
          .out_last    (m_axis_tlast),
          .out_valid   (m_axis_tvalid),
          .out_ready   (m_axis_tready),
          .busy        (selecting),
          .fill_restart(fill_restart),
          .fill_valid  (fill_valid),
          .fill_chunk  (fill_chunk),
          .fill_turn   (datapath_filled),
          .filled      (filled)
      );
    end else begin : g_all
      assign {m_data, m_status, m_lanes, m_axis_tvalid, m_axis_tlast} = {frame_data, frame_status, frame_lanes, frame_valid, frame_last};
      assign {frame_ready, select_idle, filled} = {m_axis_tready, 1'b1, datapath_filled};
    end
  endgenerate

endmodule

`default_nettype wire
