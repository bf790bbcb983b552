`timescale 1ns / 1ps
`default_nettype none

// Makes the syndrome at the end of each frame certain: every value after the code's N LLRs becomes -127 if it is negative, and
// otherwise 127. Channel values are then wider than messages, so no answer can overrule one of these.
//
// The ROM has a word for each code: the beats that hold only LLRs, and above that the LLRs in the next beat.
module ldpc_syndrome #(
    parameter PRESENT    = 1,   // 0 makes it wires
    parameter BYTES      = 4,   // values in a beat
    parameter VALUES     = 64,  // in the longest frame
    parameter CODES      = 1,   // the most codes that the core holds
    parameter RELOADABLE = 0,   // 1 lets the loader replace the ROMs
    parameter ROM_PREFIX = ""   // how the names of the image files begin
) (
    input  wire               clk,
    input  wire               rst,
    input  wire [8*BYTES-1:0] in_data,
    input  wire [       35:0] in_user,  // on a frame's first beat, its lowest byte is the code
    input  wire               in_last,
    input  wire               in_valid,
    output wire               in_ready,
    output wire [8*BYTES-1:0] out_data,
    output wire [       35:0] out_user,
    output wire               out_last,
    output wire               out_valid,
    input  wire               out_ready,
    // A frame begins here, and so it is here that the loader holds it back.
    input  wire               in_hold,
    output wire               out_hold,
    output wire               idle,
    // See ldpc_rom.
    input  wire               fill_restart,
    input  wire               fill_valid,
    input  wire [       31:0] fill_chunk,
    input  wire               fill_turn,
    output wire               filled
);

  localparam [31:0] WORDS = CODES < 2 ? 2 : CODES;
  localparam CODE_BITS = $clog2(WORDS);
  localparam BEAT_BITS = $clog2(VALUES / BYTES + 1);
  localparam REST_BITS = $clog2(BYTES + 1);

  generate
    if (PRESENT == 0) begin : g_absent
      wire unused_ports = ^{clk, rst, fill_restart, fill_valid, fill_chunk, RELOADABLE != 0, |ROM_PREFIX, CODE_BITS + BEAT_BITS + REST_BITS};
      assign {out_data, out_user, out_last, out_valid, in_ready} = {in_data, in_user, in_last, in_valid, out_ready};
      assign {out_hold, idle, filled} = {in_hold, 1'b1, fill_turn};
    end else begin : g_present
      reg [8*BYTES-1:0] data_q, certain_q;
      reg [36:0] marks_q, out_marks_q;
      reg [CODE_BITS-1:0] code_q;
      reg [BEAT_BITS-1:0] left_q;
      reg [REST_BITS-1:0] rest_q;
      reg [REST_BITS+BEAT_BITS-1:0] word_q;
      reg [2:0] looking_q;  // a frame's first beat waits for its word
      reg first_q, held_q, valid_q;
      wire [REST_BITS+BEAT_BITS-1:0] word;
      integer i;

      wire advance = !valid_q || out_ready;
      wire moves = held_q && advance && !looking_q[0];
      wire room = (!held_q || moves) && !(in_hold && first_q);
      wire accept = in_valid && room;

      assign in_ready = room && !rst;
      assign {out_data, out_last, out_user, out_valid} = {certain_q, out_marks_q, valid_q};
      assign {out_hold, idle} = {1'b0, first_q && !held_q && !valid_q};

      always @(posedge clk) begin
        word_q    <= word;
        looking_q <= accept && first_q ? 3'b111 : looking_q >> 1;
        if (accept && first_q) code_q <= {1'b0, in_user[7:0]} < WORDS[8:0] ? in_user[CODE_BITS-1:0] : {CODE_BITS{1'b0}};
        if (accept) {data_q, marks_q, first_q} <= {in_data, in_last, in_user, in_last};
        if (accept || moves) held_q <= accept;

        if (looking_q[0]) {rest_q, left_q} <= word_q;
        else if (moves && |left_q) left_q <= left_q - 1'b1;
        else if (moves) rest_q <= {REST_BITS{1'b0}};

        if (advance) begin
          {valid_q, out_marks_q} <= {moves, marks_q};
          for (i = 0; i < BYTES; i = i + 1)
            certain_q[8*i+:8] <= |left_q || i[REST_BITS-1:0] < rest_q ? data_q[8*i+:8] : data_q[8*i+7] ? 8'h81 : 8'h7f;
        end
        if (rst) {first_q, held_q, valid_q, looking_q} <= 6'b100000;
      end

      ldpc_rom #(
          .WIDTH   (REST_BITS + BEAT_BITS),
          .DEPTH   (WORDS),
          .WRITABLE(RELOADABLE),
          .IN_LUTS (1),
          .PREFIX  (ROM_PREFIX),
          .NAME    ("syndrome")
      ) syndrome_rom (
          .clk(clk), .address(code_q), .data(word),
          .fill_restart(fill_restart), .fill_valid(fill_valid), .fill_chunk(fill_chunk),
          .fill_turn(fill_turn), .filled(filled)
      );
    end
  endgenerate

endmodule

`default_nettype wire
