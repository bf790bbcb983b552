`timescale 1ns / 1ps
`default_nettype none

// The LDPC decoder. It is the same for every code: parameters set capacity and widths, and ROM
// images written by `ldpc-sched map` do the rest. docs/ports.md describes the ports.
module ldpc_core #(
    parameter LANES              = 4,   // edges a cycle: 1 to 512
    parameter CHANNEL_BITS       = 6,   // 3 to 8
    parameter MESSAGE_BITS       = 6,   // 3 to 8
    parameter SUM_BITS           = 10,  // must hold a channel value plus all of a column's messages
    parameter CODES              = 1,   // 1 to 256
    parameter CHECK_DEGREE       = 8,   // the largest of any code
    parameter FRAME_BEATS        = 16,  // of the longest frame
    parameter BANK_DEPTH         = 32,  // the longest iteration, with room for empty columns
    parameter PROGRAM_WORDS      = 32,  // iteration cycles of all codes together; if CYCLIC, their circulants
    parameter TRANSFER_WORDS     = 16,  // load cycles of all codes together; if CYCLIC, sizes of frame
    parameter NETWORK_STAGES     = 1,   // registers in each switch network
    parameter SUM_PRODUCT        = 0,   // the check rule: 0 is min-sum
    parameter COMPACT            = 0,   // the mapping: 0 is the ring, and 1 the compact one
    parameter CYCLIC             = 0,   // 1 makes it the cyclic mapping instead, which needs COUNTED
    parameter GROUP              = LANES,  // values in a beat of the streams; only a cyclic core may have fewer than LANES
    parameter BANK_GROUP         = 1,   // cyclic only: banks that share a RAM; a divisor of LANES
    parameter WAYS               = 1,   // cyclic only: 2 lets a code use fewer lanes than there are
    parameter REPETITIONS        = 1,   // cyclic only: the most beats in a block column
    parameter PARITY_BLOCKS      = 0,   // cyclic only: the most that a DVB code may have, or 0 for no such code
    parameter TABLES             = 2,   // cyclic only: different message tables; at least 2
    parameter SELECT_WORDS       = 2,   // cyclic only, with INFORMATION: see ldpc_select
    parameter STORED_BITS        = MESSAGE_BITS,  // not in the ring, and min-sum only: fewer, from 2, if a message table has few values
    parameter LOOPS              = 0,   // compact only: 1 lets a program repeat, as that of a quasi-cyclic code can
    parameter DEEP               = 0,   // not in the ring: 1 registers the outputs of the block RAMs, for a faster clock
    parameter RING_GAP           = 5,   // the ring gap that the compiler assumed; only checked
    parameter FRESH_MARGIN       = 10,  // the fresh gap that the compiler assumed, less the check degree; only checked
    parameter GIVE_UP            = 0,   // stops a frame after this many iterations without progress; 0 never does
    parameter DEFAULT_ITERATIONS = 0,   // the limit of a frame whose tuser gives 0; with 0 such a frame is bad
    parameter INFORMATION        = 0,   // 1 sends only a frame's information bits
    parameter VALUE_BITS         = 1,   // not in the ring: 8 sends an LLR for each bit, in place of a decision
    parameter COUNTED            = 0,   // 1 adds 12 bits to both tusers, for the stream adapters: the lanes that a beat uses
    parameter SYNDROME           = 0,   // 1 takes a frame's last values as its syndrome; needs INFORMATION, and CHANNEL_BITS over MESSAGE_BITS
    parameter RELOADABLE         = 0,   // 1 lets the AXI4-Lite port replace the program; 0 ignores the port
    parameter PLACES             = 0,   // two bits for each RAM, as listed below: see ldpc_ram
    parameter SIGNATURE          = 0,   // stands for all of the above but PLACES, so that a program can name its core
    parameter ROM_PREFIX         = ""   // how the names of the image files begin; must be set
) (
    input  wire                                clk,
    input  wire                                rst,
    input  wire [                 8*GROUP-1:0] s_axis_tdata,
    input  wire [             12*COUNTED+23:0] s_axis_tuser,
    input  wire                                s_axis_tvalid,
    output wire                                s_axis_tready,
    input  wire                                s_axis_tlast,
    output wire [(GROUP*VALUE_BITS+7)/8*8-1:0] m_axis_tdata,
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

  // The RAMs in PLACES, and the lower bit of each:
  //    0 input    4 check results    8 waiting phi   12 exact sums or Q    16 message tables   20 input tiles
  //    2 output   6 waiting words   10 R             14 narrow sums or Q   18 waiting edges    22 output tiles

  localparam RING = COMPACT == 0 && CYCLIC == 0;

  // A module that does not exist stops elaboration in every tool, and its name says why.
  generate
    if (SYNDROME != 0 && (INFORMATION == 0 || CHANNEL_BITS <= MESSAGE_BITS)) begin : g_refuse_syndrome
      ldpc_error_a_syndrome_could_be_overruled refuse ();
    end
    if (LANES < 1 || LANES > 512 || CODES < 1 || CODES > 256 || (CYCLIC == 0 ? GROUP != LANES || BANK_GROUP != 1 : COUNTED == 0)) begin : g_refuse_counts
      ldpc_error_lanes_or_codes_out_of_range refuse ();
    end
    if (CHANNEL_BITS < 3 || CHANNEL_BITS > 8 || MESSAGE_BITS < 3 || MESSAGE_BITS > 8 ||
        SUM_BITS <= CHANNEL_BITS || SUM_BITS <= MESSAGE_BITS) begin : g_refuse_widths
      ldpc_error_widths_out_of_range refuse ();
    end
    if (STORED_BITS != MESSAGE_BITS && (STORED_BITS < 2 || STORED_BITS > MESSAGE_BITS || RING || SUM_PRODUCT != 0)) begin : g_refuse_stored
      ldpc_error_stored_bits_out_of_range refuse ();
    end
    if (LOOPS != 0 && (LOOPS != 1 || COMPACT == 0)) begin : g_refuse_loops
      ldpc_error_loops_need_the_compact_mapping refuse ();
    end
    if (DEEP != 0 && (DEEP != 1 || RING)) begin : g_refuse_deep
      ldpc_error_a_deep_pipeline_needs_the_compact_mapping refuse ();
    end
    if (VALUE_BITS != 1 && (VALUE_BITS != 8 || RING || INFORMATION != 0)) begin : g_refuse_output
      ldpc_error_llrs_need_the_compact_mapping_and_all_bits refuse ();
    end
    if (CHECK_DEGREE < 1 || FRAME_BEATS < 2 || PROGRAM_WORDS < 2 || TRANSFER_WORDS < 2 || BANK_DEPTH < 2 ||
        (BANK_DEPTH > PROGRAM_WORDS + TRANSFER_WORDS && LOOPS == 0 && CYCLIC == 0)) begin : g_refuse_capacity
      ldpc_error_capacity_out_of_range refuse ();
    end
    if (NETWORK_STAGES < 1 || (NETWORK_STAGES > 1 && NETWORK_STAGES >= 2 * $clog2(LANES))) begin : g_refuse_stages
      ldpc_error_network_stages_out_of_range refuse ();
    end
  endgenerate

  localparam OUT_BITS = GROUP * VALUE_BITS;
  localparam STREAM_BEAT_BITS = $clog2(FRAME_BEATS) + (CYCLIC == 0 ? 0 : GROUP == LANES ? 1 : $clog2((LANES + GROUP - 1) / GROUP));

  // The streams, without what only some options need.
  wire [12*COUNTED+35:0] padded_user = {12'd0, s_axis_tuser};
  wire [35:0] s_user = padded_user[35:0];
  wire [OUT_BITS-1:0] frame_data, m_data;
  wire [17:0] frame_status, m_status;
  wire [11:0] frame_lanes, m_lanes;
  wire frame_valid, frame_ready, frame_last, select_idle, datapath_filled;
  wire [OUT_BITS+7:0] padded_data = {8'd0, m_data};
  wire [35:0] m_user = {m_lanes, 6'd0, m_status};
  wire unused_padding = ^{padded_user, padded_data, m_user};
  wire unused_in_some_mappings = |(RING_GAP | WAYS | REPETITIONS | PARITY_BLOCKS | TABLES);

  assign m_axis_tdata = padded_data[(OUT_BITS+7)/8*8-1:0];
  assign m_axis_tuser = m_user[12*COUNTED+23:0];

  wire hold, idle, out_busy, fill_restart, fill_valid, filled;
  wire [31:0] fill_chunk, first_run;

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
      .in_user     (s_user),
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
      .idle          (idle && select_idle && syndrome_idle),
      .fill_restart  (fill_restart),
      .fill_valid    (fill_valid),
      .fill_chunk    (fill_chunk),
      .filled        (syndrome_filled)
  );

  generate
    if (RING) begin : g_ring
      assign first_run = 32'd0;
      ldpc_ring #(
          .PLACES            (PLACES),
          .LANES             (LANES),
          .CHANNEL_BITS      (CHANNEL_BITS),
          .MESSAGE_BITS      (MESSAGE_BITS),
          .SUM_BITS          (SUM_BITS),
          .CODES             (CODES),
          .CHECK_DEGREE      (CHECK_DEGREE),
          .FRAME_BEATS       (FRAME_BEATS),
          .BANK_DEPTH        (BANK_DEPTH),
          .PROGRAM_WORDS     (PROGRAM_WORDS),
          .TRANSFER_WORDS    (TRANSFER_WORDS),
          .NETWORK_STAGES    (NETWORK_STAGES),
          .SUM_PRODUCT       (SUM_PRODUCT),
          .FRESH_MARGIN      (FRESH_MARGIN),
          .GIVE_UP           (GIVE_UP),
          .DEFAULT_ITERATIONS(DEFAULT_ITERATIONS),
          .COUNTED           (COUNTED),
          .RELOADABLE        (RELOADABLE),
          .ROM_PREFIX        (ROM_PREFIX),
          .RING_GAP          (RING_GAP)
      ) decoder (
          .clk         (clk),
          .rst         (rst),
          .s_data      (beat_data),
          .s_user      (beat_user),
          .s_valid     (beat_valid),
          .s_ready     (beat_ready),
          .s_last      (beat_last),
          .m_data      (frame_data),
          .m_status    (frame_status),
          .m_lanes     (frame_lanes),
          .m_valid     (frame_valid),
          .m_ready     (frame_ready),
          .m_last      (frame_last),
          .hold        (beat_hold),
          .idle        (idle),
          .out_busy    (out_busy),
          .fill_restart(fill_restart),
          .fill_valid  (fill_valid),
          .fill_chunk  (fill_chunk),
          .filled      (datapath_filled)
      );
    end else if (CYCLIC == 0) begin : g_compact
      assign first_run = 32'd0;
      ldpc_compact #(
          .PLACES            (PLACES),
          .DEEP              (DEEP),
          .LANES             (LANES),
          .CHANNEL_BITS      (CHANNEL_BITS),
          .MESSAGE_BITS      (MESSAGE_BITS),
          .SUM_BITS          (SUM_BITS),
          .CODES             (CODES),
          .CHECK_DEGREE      (CHECK_DEGREE),
          .FRAME_BEATS       (FRAME_BEATS),
          .BANK_DEPTH        (BANK_DEPTH),
          .PROGRAM_WORDS     (PROGRAM_WORDS),
          .TRANSFER_WORDS    (TRANSFER_WORDS),
          .NETWORK_STAGES    (NETWORK_STAGES),
          .SUM_PRODUCT       (SUM_PRODUCT),
          .FRESH_MARGIN      (FRESH_MARGIN),
          .GIVE_UP           (GIVE_UP),
          .DEFAULT_ITERATIONS(DEFAULT_ITERATIONS),
          .COUNTED           (COUNTED),
          .RELOADABLE        (RELOADABLE),
          .ROM_PREFIX        (ROM_PREFIX),
          .STORED_BITS       (STORED_BITS),
          .VALUE_BITS        (VALUE_BITS),
          .LOOPS             (LOOPS)
      ) decoder (
          .clk         (clk),
          .rst         (rst),
          .s_data      (beat_data),
          .s_user      (beat_user),
          .s_valid     (beat_valid),
          .s_ready     (beat_ready),
          .s_last      (beat_last),
          .m_data      (frame_data),
          .m_status    (frame_status),
          .m_lanes     (frame_lanes),
          .m_valid     (frame_valid),
          .m_ready     (frame_ready),
          .m_last      (frame_last),
          .hold        (beat_hold),
          .idle        (idle),
          .out_busy    (out_busy),
          .fill_restart(fill_restart),
          .fill_valid  (fill_valid),
          .fill_chunk  (fill_chunk),
          .filled      (datapath_filled)
      );
    end else begin : g_cyclic
      ldpc_cyclic #(
          .PLACES            (PLACES),
          .DEEP              (DEEP),
          .LANES             (LANES),
          .CHANNEL_BITS      (CHANNEL_BITS),
          .MESSAGE_BITS      (MESSAGE_BITS),
          .SUM_BITS          (SUM_BITS),
          .CODES             (CODES),
          .CHECK_DEGREE      (CHECK_DEGREE),
          .FRAME_BEATS       (FRAME_BEATS),
          .BANK_DEPTH        (BANK_DEPTH),
          .PROGRAM_WORDS     (PROGRAM_WORDS),
          .TRANSFER_WORDS    (TRANSFER_WORDS),
          .NETWORK_STAGES    (NETWORK_STAGES),
          .SUM_PRODUCT       (SUM_PRODUCT),
          .FRESH_MARGIN      (FRESH_MARGIN),
          .GIVE_UP           (GIVE_UP),
          .DEFAULT_ITERATIONS(DEFAULT_ITERATIONS),
          .RELOADABLE        (RELOADABLE),
          .ROM_PREFIX        (ROM_PREFIX),
          .STORED_BITS       (STORED_BITS),
          .VALUE_BITS        (VALUE_BITS),
          .PARTS             (BANK_GROUP),
          .GROUP             (GROUP),
          .WAYS              (WAYS),
          .REPETITIONS       (REPETITIONS),
          .PARITY_BLOCKS     (PARITY_BLOCKS),
          .TABLES            (TABLES),
          .SELECT_WORDS      (SELECT_WORDS),
          .INFORMATION       (INFORMATION)
      ) decoder (
          .clk         (clk),
          .rst         (rst),
          .s_data      (beat_data),
          .s_user      (beat_user),
          .s_valid     (beat_valid),
          .s_ready     (beat_ready),
          .s_last      (beat_last),
          .m_data      (frame_data),
          .m_status    (frame_status),
          .m_lanes     (frame_lanes),
          .m_valid     (frame_valid),
          .m_ready     (frame_ready),
          .m_last      (frame_last),
          .first_run   (first_run),
          .hold        (beat_hold),
          .idle        (idle),
          .out_busy    (out_busy),
          .fill_restart(fill_restart),
          .fill_valid  (fill_valid),
          .fill_chunk  (fill_chunk),
          .filled      (datapath_filled)
      );
    end
  endgenerate

  generate
    if (INFORMATION != 0) begin : g_information
      wire selecting;
      wire unused_lanes = ^frame_lanes;
      assign select_idle = !selecting && !out_busy;

      ldpc_select #(
          .DEEP      (DEEP),
          .LANES     (GROUP),
          .CODES     (CODES),
          .BEAT_BITS (STREAM_BEAT_BITS),
          .RUN_WORDS (CYCLIC != 0 ? SELECT_WORDS : 0),
          .RELOADABLE(RELOADABLE),
          .ROM_PREFIX(ROM_PREFIX)
      ) select (
          .clk         (clk),
          .rst         (rst),
          .in_data     (frame_data),
          .in_status   (frame_status),
          .first_run   (first_run),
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
      wire unused_select = ^{out_busy, first_run};
      assign {frame_ready, select_idle, filled} = {m_axis_tready, 1'b1, datapath_filled};
    end
  endgenerate

endmodule

`default_nettype wire
