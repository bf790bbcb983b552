`timescale 1ns / 1ps
`default_nettype none

// Judges each frame by its word of the code ROM, and hands it to ldpc_passes. Frames of one code can share a transfer.
//
// The code ROM has a word per code, from the lowest bit:
//   known, last_beat, last_lanes, program_base, last_cycle, transfer_base, last_transfer,
//   check_degree, and then the mapping's settings
module ldpc_sequencer #(
    parameter CODES           = 1,   // the most codes that the core holds
    parameter SETTING_BITS    = 12,  // of the mapping's own part of a word of the code ROM
    parameter BEAT_BITS       = 4,   // of a beat's number in its frame
    parameter LANE_COUNT_BITS = 3,   // of a count from 0 to LANES
    parameter COUNT_BITS      = 8,   // of a program address, and of a cycle within a pass
    parameter TAG_BITS        = 4,   // of a count from 0 to the largest check degree
    parameter COUNTED         = 0,   // 1 judges a frame's length to the byte, and not to the beat
    parameter DEEP            = 0,   // 1 registers the outputs of the block RAMs, for a faster clock
    parameter RELOADABLE      = 0,   // 1 lets the loader replace the ROMs
    parameter ROM_PREFIX      = ""   // how the names of the image files begin
) (
    input  wire                       clk,
    input  wire                       rst,
    // The frame in the input buffer.
    input  wire                       in_full,
    input  wire                       in_overlong,
    input  wire [      BEAT_BITS-1:0] in_last_beat,
    input  wire [               11:0] in_last_lanes,
    input  wire [                7:0] in_code,
    input  wire [                7:0] in_limit,
    output wire                       in_taken,
    // The pass under way. All of it holds from `start` until `done`.
    output wire                       start,
    output wire                       iterating,
    output wire                       loading,
    output wire                       unloading,
    output wire [     COUNT_BITS-1:0] base,
    output wire [     COUNT_BITS-1:0] last,
    output wire [       TAG_BITS-1:0] lane_delay,
    output wire [   SETTING_BITS-1:0] settings,
    input  wire                       done,
    input  wire [                7:0] iterations,
    input  wire                       codeword,
    // The frame for the output buffer.
    input  wire                       out_busy,
    output wire                       out_send,
    output wire [      BEAT_BITS-1:0] out_last_beat,
    output wire [LANE_COUNT_BITS-1:0] out_last_lanes,
    output wire [               17:0] out_status,
    // A new program: see ldpc_rom.
    output wire                       empty,  // the banks hold no frame
    input  wire                       fill_restart,
    input  wire                       fill_valid,
    input  wire [               31:0] fill_chunk,
    output wire                       filled
);

  localparam CODE_WORDS = CODES < 2 ? 2 : CODES;
  localparam CODE_BITS = $clog2(CODE_WORDS);
  localparam ENTRY_BITS = BEAT_BITS + LANE_COUNT_BITS + 4 * COUNT_BITS + TAG_BITS + SETTING_BITS;
  localparam [31:0] CODE_COUNT = CODES;

  // The waiting frame is judged in the 3 + DEEP cycles after its last beat. An unknown code borrows
  // the length of code 0 for its output frame.
  wire in_range = {1'b0, in_code} < CODE_COUNT[8:0];
  wire in_known;
  wire [ENTRY_BITS-1:0] in_entry;
  reg [CODE_BITS-1:0] in_index_q;
  reg [2+DEEP:0] waited_q;
  reg in_range_q, in_bad_q, in_same_q;
  wire waiting = waited_q[2+DEEP];

  wire wrong_length = in_last_beat != in_entry[BEAT_BITS-1:0] ||
      (COUNTED != 0 && in_last_lanes != {{12 - LANE_COUNT_BITS{1'b0}}, in_entry[BEAT_BITS+:LANE_COUNT_BITS]});

  wire [ENTRY_BITS:0] stored;

  ldpc_delay #(.WIDTH(ENTRY_BITS + 1), .CYCLES(DEEP)) late (.clk(clk), .in(stored), .out({in_entry, in_known}));

  ldpc_rom #(
      .WIDTH   (ENTRY_BITS + 1),
      .DEPTH   (CODE_WORDS),
      .WRITABLE(RELOADABLE),
      .PREFIX  (ROM_PREFIX),
      .NAME    ("code")
  ) code_rom (
      .clk(clk), .address(in_index_q), .data(stored),
      .fill_restart(fill_restart), .fill_valid(fill_valid), .fill_chunk(fill_chunk),
      .fill_turn(1'b1), .filled(filled)
  );

  // The frame in the banks.
  reg [ENTRY_BITS-1:0] entry_q;
  reg [7:0] code_q;
  reg bad_q;
  wire [COUNT_BITS-1:0] program_base, last_cycle, transfer_base, last_transfer;
  wire [TAG_BITS-1:0] check_degree;

  assign {settings, check_degree, last_transfer, transfer_base, last_cycle, program_base,
          out_last_lanes, out_last_beat} = entry_q;
  assign out_status = {bad_q, codeword && !bad_q, bad_q ? 8'd0 : iterations, code_q};

  always @(posedge clk) begin
    in_index_q <= in_range ? in_code[CODE_BITS-1:0] : {CODE_BITS{1'b0}};
    in_range_q <= in_range;
    in_bad_q   <= !in_range_q || !in_known || in_overlong || wrong_length || in_limit == 8'd0;
    in_same_q  <= in_code == code_q;
    waited_q   <= in_full && !in_taken && !rst ? {waited_q[1+DEEP:0], 1'b1} : {3 + DEEP{1'b0}};

    if (empty) begin
      entry_q <= in_entry;
      code_q  <= in_code;
      bad_q   <= in_bad_q;
    end
  end

  wire unused_beginning, unused_rejecting;

  ldpc_passes #(
      .COUNT_BITS(COUNT_BITS),
      .TAG_BITS  (TAG_BITS)
  ) passes (
      .clk          (clk),
      .rst          (rst),
      .waiting      (waiting),
      .bad          (in_bad_q),
      .joins        (in_same_q),
      .in_taken     (in_taken),
      .transfer_base(transfer_base),
      .last_transfer(last_transfer),
      .program_base (program_base),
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
      .empty        (empty),
      .beginning    (unused_beginning),
      .rejecting    (unused_rejecting),
      .out_busy     (out_busy),
      .out_send     (out_send)
  );

endmodule

`default_nettype wire
