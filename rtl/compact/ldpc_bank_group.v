`timescale 1ns / 1ps
`default_nettype none

// Banks that always have the same address, and the RAMs that hold their sums S side by side. The times are those of
// ldpc_compact_bank. In the compact mapping a group has one bank.
//
// S has two copies, because front and back both read it in every cycle. Both forward what is being written,
// so the edges of one variable may follow each other at any distance.
module ldpc_bank_group #(
    parameter BANKS        = 1,   // if the lowest is idle, all are
    parameter DEPTH        = 16,  // beats in the longest frame
    parameter CHANNEL_BITS = 6,   // of a channel value
    parameter MESSAGE_BITS = 6,   // an answer is worth up to a bit more
    parameter STORED_BITS  = 6,   // of a question
    parameter SUM_BITS     = 10,  // of the exact S
    parameter VALUE_BITS   = 1,   // of a decision
    parameter DEEP         = 0,   // 1 takes both addresses a cycle sooner, and gives the questions a cycle later
    parameter INDEX_BITS   = $clog2(DEPTH),  // of an address
    parameter PLACES       = 0,   // of the RAMs: see ldpc_core
    parameter UNDO_BITS    = MESSAGE_BITS + 1  // of what an answer is worth
) (
    input  wire                          clk,
    input  wire                          iterating,    // low while a frame moves in or out
    input  wire                          odd,          // the parity of the iteration at back time 0
    // Front time 0, and later.
    input  wire [        INDEX_BITS-1:0] front_address,
    input  wire [   BANKS*UNDO_BITS-1:0] front_undos,
    output wire [ BANKS*STORED_BITS-1:0] questions,
    // Back time 0, and later.
    input  wire [             BANKS-1:0] back_used,    // the bank has a variable at the address
    input  wire                          back_writes,  // and its sum is to change
    input  wire [        INDEX_BITS-1:0] back_address,
    input  wire [   BANKS*UNDO_BITS-1:0] back_undos,
    input  wire [   BANKS*UNDO_BITS-1:0] answers,
    input  wire [BANKS*CHANNEL_BITS-1:0] channel_values,
    output wire [  BANKS*VALUE_BITS-1:0] decisions,
    output wire [             BANKS-1:0] flips,
    // See ldpc_message_table.
    input  wire                          table_write,
    input  wire [        MESSAGE_BITS:0] table_address,
    input  wire [       STORED_BITS-2:0] table_level,
    input  wire                          table_read,
    input  wire [       STORED_BITS-2:0] table_top
);

  // Beyond twice the table's range, no R can bring Q back into it.
  localparam NARROW_BITS = SUM_BITS < MESSAGE_BITS + 2 ? SUM_BITS : MESSAGE_BITS + 2;
  localparam WORD_BITS = SUM_BITS + VALUE_BITS + 1;

  reg [INDEX_BITS-1:0] add_address_q, narrow_address_q;
  reg add_used_q, add_writes_q, narrow_writes_q;
  wire [INDEX_BITS-1:0] answer_address;

  // One wire to every bank would be a deep pipeline's longest, so each group has copies, which its own enables keep a synthesiser
  // from merging. `iterating` changes only between passes.
  reg iterating_q, odd_q;
  wire decoding = DEEP != 0 ? iterating_q : iterating;
  always @(posedge clk) if (!add_used_q) iterating_q <= iterating;
  always @(posedge clk) if (back_used[0]) odd_q <= odd;

  ldpc_delay #(.WIDTH(INDEX_BITS), .CYCLES(DEEP)) address_delay (.clk(clk), .in(back_address), .out(answer_address));

  always @(posedge clk) begin
    {add_address_q, add_used_q, add_writes_q} <= {answer_address, back_used[0], back_used[0] && back_writes};
    {narrow_address_q, narrow_writes_q} <= {add_address_q, add_writes_q};
  end

  wire [BANKS*WORD_BITS-1:0] words, stored, continued;
  wire [BANKS*NARROW_BITS-1:0] narrow, seen, unused_seen;
  wire unused_flags = ^continued;

  ldpc_sum_ram #(
      .PLACE(PLACES[12+:2]),
      .WIDTH(BANKS * WORD_BITS),
      .DEPTH(DEPTH),
      .DEEP (DEEP)
  ) exact_sums (
      .clk          (clk),
      .write        (add_writes_q),
      .write_address(add_address_q),
      .write_data   (words),
      .read_address (back_address),
      .read_data    (stored),
      .shown        (decoding),
      .shown_data   (continued)
  );

  ldpc_sum_ram #(
      .PLACE(PLACES[14+:2]),
      .WIDTH(BANKS * NARROW_BITS),
      .DEPTH(DEPTH),
      .DEEP (DEEP)
  ) narrow_sums (
      .clk          (clk),
      .write        (narrow_writes_q),
      .write_address(narrow_address_q),
      .write_data   (narrow),
      .read_address (front_address),
      .read_data    (seen),
      .shown        (1'b0),
      .shown_data   (unused_seen)
  );

  genvar i;
  generate
    for (i = 0; i < BANKS; i = i + 1) begin : g_bank
      ldpc_compact_bank #(
          .PLACE       (PLACES[16+:2]),
          .DEEP        (DEEP),
          .SHARES      (i > 0 ? 1 : 0),
          .CHANNEL_BITS(CHANNEL_BITS),
          .MESSAGE_BITS(MESSAGE_BITS),
          .STORED_BITS (STORED_BITS),
          .SUM_BITS    (SUM_BITS),
          .NARROW_BITS (NARROW_BITS),
          .VALUE_BITS  (VALUE_BITS)
      ) bank (
          .clk          (clk),
          .decoding     (decoding),
          .odd          (odd_q),
          .seen         (seen[i*NARROW_BITS+:NARROW_BITS]),
          .front_undo   (front_undos[i*UNDO_BITS+:UNDO_BITS]),
          .question     (questions[i*STORED_BITS+:STORED_BITS]),
          .back_used    (back_used[i]),
          .back_undo    (back_undos[i*UNDO_BITS+:UNDO_BITS]),
          .answer       (answers[i*UNDO_BITS+:UNDO_BITS]),
          .channel_value(channel_values[i*CHANNEL_BITS+:CHANNEL_BITS]),
          .stored       (stored[i*WORD_BITS+:WORD_BITS]),
          .continued    (continued[i*WORD_BITS+:SUM_BITS]),
          .word         (words[i*WORD_BITS+:WORD_BITS]),
          .narrow       (narrow[i*NARROW_BITS+:NARROW_BITS]),
          .decision     (decisions[i*VALUE_BITS+:VALUE_BITS]),
          .flipped      (flips[i]),
          .table_write  (table_write),
          .table_address(table_address),
          .table_level  (table_level),
          .table_read   (table_read),
          .table_top    (table_top)
      );
    end
  endgenerate

endmodule

`default_nettype wire
