`timescale 1ns / 1ps
`default_nettype none

// Takes each frame through its passes: load, iterate, unload. The pipeline drains between passes.
// When the next frame is waiting and has the same code, one pass unloads and loads together.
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
    output reg                        in_taken,
    // The pass under way. All of it holds from `start` until `done`.
    output reg                        start,
    output reg                        iterating,
    output reg                        loading,
    output reg                        unloading,
    output reg  [     COUNT_BITS-1:0] base,
    output reg  [     COUNT_BITS-1:0] last,
    output reg  [       TAG_BITS-1:0] lane_delay,
    output wire [   SETTING_BITS-1:0] settings,
    input  wire                       done,
    input  wire [                7:0] iterations,
    input  wire                       codeword,
    // The frame for the output buffer.
    input  wire                       out_busy,
    output reg                        out_send,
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
  localparam [TAG_BITS-1:0] SHORTEST_DELAY = 1;

  localparam [2:0] CHOOSE = 3'd0, BEGIN = 3'd1, TRANSFER = 3'd2, ITERATE = 3'd3, REJECT = 3'd4, SETTLE = 3'd5;

  // The waiting frame is judged in the three cycles after its last beat. An unknown code borrows
  // the length of code 0 for its output frame.
  wire in_range = {1'b0, in_code} < CODE_COUNT[8:0];
  wire in_known;
  wire [ENTRY_BITS-1:0] in_entry;
  reg [CODE_BITS-1:0] in_index_q;
  reg [2:0] waited_q;
  reg in_range_q, in_bad_q, in_same_q;
  wire waiting = waited_q[2];

  wire wrong_length = in_last_beat != in_entry[BEAT_BITS-1:0] ||
      (COUNTED != 0 && in_last_lanes != {{12 - LANE_COUNT_BITS{1'b0}}, in_entry[BEAT_BITS+:LANE_COUNT_BITS]});

  ldpc_rom #(
      .WIDTH   (ENTRY_BITS + 1),
      .DEPTH   (CODE_WORDS),
      .WRITABLE(RELOADABLE),
      .PREFIX  (ROM_PREFIX),
      .NAME    ("code")
  ) code_rom (
      .clk(clk), .address(in_index_q), .data({in_entry, in_known}),
      .fill_restart(fill_restart), .fill_valid(fill_valid), .fill_chunk(fill_chunk),
      .fill_turn(1'b1), .filled(filled)
  );

  // The frame in the banks.
  reg [ENTRY_BITS-1:0] entry_q;
  reg [7:0] code_q;
  reg [2:0] state_q;
  reg bad_q, decoded_q;
  wire [COUNT_BITS-1:0] program_base, last_cycle, transfer_base, last_transfer;
  wire [TAG_BITS-1:0] check_degree;

  assign {settings, check_degree, last_transfer, transfer_base, last_cycle, program_base,
          out_last_lanes, out_last_beat} = entry_q;
  assign empty = state_q == CHOOSE && !decoded_q;
  assign out_status = {bad_q, codeword && !bad_q, bad_q ? 8'd0 : iterations, code_q};

  always @(posedge clk) begin
    in_index_q <= in_range ? in_code[CODE_BITS-1:0] : {CODE_BITS{1'b0}};
    in_range_q <= in_range;
    in_bad_q   <= !in_range_q || !in_known || in_overlong || wrong_length || in_limit == 8'd0;
    in_same_q  <= in_code == code_q;
    waited_q   <= in_full && !in_taken && !rst ? {waited_q[1:0], 1'b1} : 3'b000;

    if (empty) begin
      entry_q <= in_entry;
      code_q  <= in_code;
      bad_q   <= in_bad_q;
    end

    start    <= 1'b0;
    in_taken <= 1'b0;
    out_send <= 1'b0;

    case (state_q)
      CHOOSE: begin
        iterating <= 1'b0;
        unloading <= decoded_q;
        loading   <= waiting && !in_bad_q && (!decoded_q || in_same_q);
        if (decoded_q) state_q <= out_busy ? CHOOSE : BEGIN;
        else if (waiting) state_q <= in_bad_q ? REJECT : BEGIN;
      end
      BEGIN: begin
        start      <= 1'b1;
        base       <= transfer_base;
        last       <= last_transfer;
        lane_delay <= SHORTEST_DELAY;
        decoded_q  <= 1'b0;
        state_q    <= TRANSFER;
      end
      TRANSFER:
      if (done) begin
        out_send   <= unloading;
        in_taken   <= loading;
        start      <= loading;
        iterating  <= loading;
        loading    <= 1'b0;
        unloading  <= 1'b0;
        base       <= program_base;
        last       <= last_cycle;
        lane_delay <= check_degree;
        state_q    <= loading ? ITERATE : SETTLE;
      end
      ITERATE:
      if (done) begin
        decoded_q <= 1'b1;
        state_q   <= CHOOSE;
      end
      REJECT:
      if (!out_busy) begin
        out_send <= 1'b1;
        in_taken <= 1'b1;
        state_q  <= SETTLE;
      end
      // The buffers need this cycle to answer out_send and in_taken.
      default: state_q <= CHOOSE;
    endcase

    if (rst) begin
      state_q    <= CHOOSE;
      decoded_q  <= 1'b0;
      start      <= 1'b0;
      in_taken   <= 1'b0;
      out_send   <= 1'b0;
      lane_delay <= SHORTEST_DELAY;
    end
  end

endmodule

`default_nettype wire
