`timescale 1ns / 1ps
`default_nettype none

// An encoder for any parity-check matrix: eight lanes that run a list of XORs from a ROM. docs/encoder.md describes it.
//
// Each lane has an accumulator and a bank of single bits. A frame's bytes are stored across the banks. Then in each cycle every
// bank reads one bit, and every lane may add any of those eight to its accumulator. A finished sum goes to the next free address of
// the lane's own bank, where the word after the next can read it, or it is the lane's bit of the next output byte.
//
// A word of the ROM has, from the lowest bit: an address for each bank, a bank for each lane, and an operation for each lane.
// A frame of the wrong length comes out as N zeros.
module ldpc_encoder #(
    parameter K          = 16,  // information bits in a frame
    parameter N          = 32,  // bits in a codeword
    parameter WORDS      = 16,  // of the program; at least 2
    parameter BANK_DEPTH = 8,   // bits in a bank, the frame's own included; at least 2
    parameter ROM_PREFIX = ""   // how the names of the image files begin; must be set
) (
    input  wire        clk,
    input  wire        rst,
    // Both streams are a byte wide, and are meant for the stream adapters: each tuser has a count in its upper 12 bits.
    input  wire [ 7:0] s_axis_tdata,
    input  wire [12:0] s_axis_tuser,
    input  wire        s_axis_tvalid,
    output wire        s_axis_tready,
    input  wire        s_axis_tlast,
    output wire [ 7:0] m_axis_tdata,
    output wire [35:0] m_axis_tuser,
    output wire        m_axis_tvalid,
    input  wire        m_axis_tready,
    output wire        m_axis_tlast
);

  localparam LANES = 8;
  localparam [31:0] LAST_IN = (K - 1) / LANES, LAST_OUT = (N - 1) / LANES, LAST_LANES = N - LAST_OUT * LANES, LAST_WORD = WORDS - 1;
  localparam OUT_BEATS = LAST_OUT < 1 ? 2 : LAST_OUT + 1;
  localparam ADDRESS_BITS = $clog2(BANK_DEPTH), BEAT_BITS = $clog2(OUT_BEATS), WORD_BITS = $clog2(WORDS);
  localparam [1:0] IDLE = 2'd0, STORE = 2'd2, EMIT = 2'd3;  // 1 only adds

  reg [ADDRESS_BITS-1:0] beat_q;
  reg [WORD_BITS-1:0] word_q;
  reg full_q, bad_q, begun_q;
  // A word is fetched, then the banks are read, and then the lanes add.
  reg fetching_q, reading_q, adding_q, done_q;

  wire out_busy;
  wire accept = s_axis_tvalid && s_axis_tready;
  wire at_last_beat = beat_q == LAST_IN[ADDRESS_BITS-1:0];
  wire start = full_q && !begun_q && !out_busy;
  wire clear = rst || done_q;
  wire unused_user = s_axis_tuser[0];

  assign s_axis_tready = !full_q;

  always @(posedge clk) begin
    if (accept) begin
      if (!at_last_beat) beat_q <= beat_q + 1'b1;
      if (s_axis_tlast != at_last_beat || s_axis_tuser[12:1] == 12'd0) bad_q <= 1'b1;
      full_q <= s_axis_tlast;
    end
    word_q <= fetching_q ? word_q + 1'b1 : {WORD_BITS{1'b0}};
    if (word_q == LAST_WORD[WORD_BITS-1:0]) fetching_q <= 1'b0;
    if (start) {begun_q, fetching_q} <= {1'b1, !bad_q};
    {reading_q, adding_q, done_q} <= {fetching_q, reading_q, (adding_q && !reading_q) || (start && bad_q)};
    if (clear) {beat_q, full_q, bad_q, begun_q, fetching_q, reading_q, adding_q, done_q} <= {ADDRESS_BITS + 7{1'b0}};
  end

  wire [LANES*ADDRESS_BITS-1:0] addresses;
  wire [3*LANES-1:0] banks;
  wire [2*LANES-1:0] operations;
  wire unused_filled;

  ldpc_rom #(
      .WIDTH (LANES * (ADDRESS_BITS + 5)),
      .DEPTH (WORDS),
      .PREFIX(ROM_PREFIX),
      .NAME  ("encoder")
  ) program_rom (
      .clk(clk), .address(word_q), .data({operations, banks, addresses}),
      .fill_restart(1'b0), .fill_valid(1'b0), .fill_chunk(32'd0), .fill_turn(1'b0), .filled(unused_filled)
  );

  wire [LANES-1:0] bits, sums, emits;
  wire [LANES*BEAT_BITS-1:0] out_beats;

  genvar i;
  generate
    for (i = 0; i < LANES; i = i + 1) begin : g_lane
      reg [ADDRESS_BITS-1:0] free_q;
      reg [BEAT_BITS-1:0] out_beat_q;
      reg [2:0] bank_q;
      reg [1:0] operation_q;
      reg sum_q;
      wire write = accept || operation_q == STORE;

      assign sums[i] = sum_q ^ (operation_q != IDLE && bits[bank_q]);
      assign emits[i] = operation_q == EMIT;
      assign out_beats[i*BEAT_BITS+:BEAT_BITS] = out_beat_q;

      always @(posedge clk) begin
        bank_q      <= banks[3*i+:3];
        operation_q <= reading_q && !rst ? operations[2*i+:2] : IDLE;
        sum_q       <= sums[i] && !operation_q[1];
        if (write) free_q <= free_q + 1'b1;
        if (emits[i]) out_beat_q <= out_beat_q + 1'b1;
        if (clear) {free_q, out_beat_q, sum_q} <= {ADDRESS_BITS + BEAT_BITS + 1{1'b0}};
      end

      ldpc_ram #(
          .WIDTH(1),
          .DEPTH(BANK_DEPTH)
      ) bank (
          .clk          (clk),
          .write        (write && !bad_q),
          .write_address(free_q),
          .write_data   (full_q ? sums[i] : s_axis_tdata[i]),
          .read         (reading_q),
          .read_address (addresses[i*ADDRESS_BITS+:ADDRESS_BITS]),
          .read_data    (bits[i])
      );
    end
  endgenerate

  wire [17:0] unused_status;
  assign m_axis_tuser[23:0] = 24'd0;

  ldpc_output #(
      .LANES      (LANES),
      .FRAME_BEATS(OUT_BEATS)
  ) output_buffer (
      .clk          (clk),
      .rst          (rst),
      .write        (emits),
      .write_beats  (out_beats),
      .decisions    (sums),
      .send         (done_q),
      .last_beat    (LAST_OUT[BEAT_BITS-1:0]),
      .last_lanes   (LAST_LANES[3:0]),
      .status       ({bad_q, 17'd0}),
      .busy         (out_busy),
      .m_axis_tdata (m_axis_tdata),
      .m_axis_tuser (unused_status),
      .lanes_in_beat(m_axis_tuser[35:24]),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .m_axis_tlast (m_axis_tlast)
  );

endmodule

`default_nettype wire
