`timescale 1ns / 1ps
`default_nettype none

// One bank of the compact mapping: the sums S of its variables, and the arithmetic on either side of them.
//
//   front   0  read the narrow S                    back   0  read the exact S; change = new R - old R
//           1  Q = S - old R, into the table               1  S = S + change, and write it
//           2  the question                                2  the decision; write the narrow S
//                                                          3  `flipped`
//
// S has two copies, because front and back both read it in every cycle. Both forward what is being written,
// so the edges of one variable may follow each other at any distance.
//
// Two things stand beside the exact S. `odd` is the parity of the last iteration that touched it, which tells a variable's
// first edge from its others. `held` is the decision at the end of the iteration before that one: the verdict on an
// iteration comes a few cycles into the next, and by then some sums have moved on.
module ldpc_compact_bank #(
    parameter DEPTH        = 16,  // beats in the longest frame
    parameter CHANNEL_BITS = 6,   // of a channel value
    parameter MESSAGE_BITS = 6,   // an answer is worth up to a bit more
    parameter STORED_BITS  = 6,   // of a question
    parameter SUM_BITS     = 10,  // of the exact S
    parameter VALUE_BITS   = 1,   // of a decision: the sign of S, or with 8 bits S itself, saturated
    parameter DEEP         = 0,   // 1 takes both addresses a cycle sooner, and gives the question a cycle later
    parameter INDEX_BITS   = $clog2(DEPTH)  // of an address
) (
    input  wire                    clk,
    input  wire                    iterating,    // low while a frame moves in or out
    input  wire                    odd,          // the parity of the iteration at back time 0
    // Front time 0, and 1.
    input  wire [  INDEX_BITS-1:0] front_address,
    input  wire [  MESSAGE_BITS:0] front_undo,   // minus the old R. Values of R are in ones' complement
    output wire [ STORED_BITS-1:0] question,     // sign and magnitude
    // Back time 0.
    input  wire                    back_used,    // the address is a variable's
    input  wire                    back_writes,  // and its sum is to change
    input  wire [  INDEX_BITS-1:0] back_address,
    input  wire [  MESSAGE_BITS:0] back_undo,    // 0 while a frame moves
    input  wire [  MESSAGE_BITS:0] answer,
    input  wire [CHANNEL_BITS-1:0] channel_value,
    output reg  [  VALUE_BITS-1:0] decision,     // 0 if the bank is idle
    output reg                     flipped,      // the decision changed after the variable's first edge
    // See ldpc_message_table.
    input  wire                    table_write,
    input  wire [  MESSAGE_BITS:0] table_address,
    input  wire [ STORED_BITS-2:0] table_level,
    input  wire                    table_read,
    input  wire [ STORED_BITS-2:0] table_top
);

  // Beyond twice the table's range, no R can bring Q back into it.
  localparam NARROW_BITS = SUM_BITS < MESSAGE_BITS + 2 ? SUM_BITS : MESSAGE_BITS + 2;
  localparam CHANGE_BITS = CHANNEL_BITS > NARROW_BITS ? CHANNEL_BITS : NARROW_BITS;

  // ---- The back

  reg [INDEX_BITS-1:0] add_address_q, narrow_address_q;
  reg [CHANGE_BITS-1:0] change_q;
  reg [SUM_BITS-1:0] sum_q;
  reg add_used_q, add_writes_q, carry_q, narrow_writes_q, later_edge_q, old_sign_q;

  // One wire to every bank would be a deep pipeline's longest, so each has copies, which its own enables keep a synthesiser from
  // merging. `iterating` changes only between passes.
  reg iterating_q, odd_q;
  wire decoding = DEEP != 0 ? iterating_q : iterating;
  always @(posedge clk) if (!add_used_q) iterating_q <= iterating;
  always @(posedge clk) if (back_used) odd_q <= odd;

  function [CHANGE_BITS-1:0] widened(input [MESSAGE_BITS:0] value);
    widened = {{CHANGE_BITS - MESSAGE_BITS{value[MESSAGE_BITS]}}, value[MESSAGE_BITS-1:0]};
  endfunction

  // A ones' complement number is its two's complement reading plus its sign bit. Each adder takes one such carry.
  wire [CHANGE_BITS-1:0] arriving =
      decoding ? widened(answer) : {{CHANGE_BITS - CHANNEL_BITS + 1{channel_value[CHANNEL_BITS-1]}}, channel_value[CHANNEL_BITS-2:0]};
  wire [INDEX_BITS-1:0] answer_address;

  wire [SUM_BITS+VALUE_BITS:0] stored, continued;
  wire unused_flags = ^continued[SUM_BITS+:VALUE_BITS+1];
  wire [SUM_BITS-1:0] old_sum;
  wire [VALUE_BITS-1:0] old_held, old_value, loaded_value;
  wire old_odd;
  assign {old_odd, old_held, old_sum} = stored;

  wire touched = old_odd == odd_q;
  wire [VALUE_BITS-1:0] held = touched ? old_held : old_value;
  wire [SUM_BITS-1:0] change = {{SUM_BITS - CHANGE_BITS + 1{change_q[CHANGE_BITS-1]}}, change_q[CHANGE_BITS-2:0]};
  wire [SUM_BITS-1:0] sum;
  wire [CHANGE_BITS-1:0] change_d;
  wire [SUM_BITS+VALUE_BITS:0] word = {decoding && odd_q, decoding ? held : loaded_value, sum};

  ldpc_delay #(.WIDTH(INDEX_BITS), .CYCLES(DEEP)) address_delay (.clk(clk), .in(back_address), .out(answer_address));
  ldpc_add #(CHANGE_BITS) find_change (.registered(widened(back_undo)), .other(arriving), .carry(back_undo[MESSAGE_BITS]), .sum(change_d));
  ldpc_add #(SUM_BITS) add_change (.registered(change), .other(continued[SUM_BITS-1:0]), .carry(carry_q), .sum(sum));
  ldpc_saturate #(SUM_BITS, VALUE_BITS) old_decision (.in(old_sum), .out(old_value));
  ldpc_saturate #(CHANGE_BITS, VALUE_BITS) loaded_decision (.in(change_q), .out(loaded_value));

  always @(posedge clk) begin
    add_address_q    <= answer_address;
    add_used_q       <= back_used;
    add_writes_q     <= back_used && back_writes;
    change_q         <= change_d;
    carry_q          <= decoding && answer[MESSAGE_BITS];

    sum_q            <= sum;
    narrow_address_q <= add_address_q;
    narrow_writes_q  <= add_writes_q;
    decision         <= !add_used_q ? {VALUE_BITS{1'b0}} : decoding ? {VALUE_BITS{sum[SUM_BITS-1]}} : held;
    later_edge_q     <= add_used_q && touched;
    old_sign_q       <= old_sum[SUM_BITS-1];

    flipped          <= later_edge_q && old_sign_q != decision[VALUE_BITS-1];
  end

  // Any deeper, and the multiplexers of a RAM made of LUTs would be a fifth of the whole lane.
  ldpc_sum_ram #(
      .WIDTH(SUM_BITS + VALUE_BITS + 1),
      .DEPTH(DEPTH),
      .DEEP (DEEP),
      .STYLE(DEPTH > 128 ? "block" : "auto")
  ) exact_sums (
      .clk          (clk),
      .write        (add_writes_q),
      .write_address(add_address_q),
      .write_data   (word),
      .read_address (back_address),
      .read_data    (stored),
      .shown        (decoding),
      .shown_data   (continued)
  );

  // ---- The front

  wire [NARROW_BITS-1:0] narrow, seen, unused_seen;
  reg sign_q, beyond_q;

  ldpc_saturate #(SUM_BITS, NARROW_BITS) narrow_sum (.in(sum_q), .out(narrow));

  ldpc_sum_ram #(
      .WIDTH(NARROW_BITS),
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

  wire [NARROW_BITS:0] undo = {{NARROW_BITS - MESSAGE_BITS + 1{front_undo[MESSAGE_BITS]}}, front_undo[MESSAGE_BITS-1:0]};
  wire [NARROW_BITS:0] q_d, q;
  wire [STORED_BITS-2:0] level;

  ldpc_add #(NARROW_BITS + 1) find_q (.registered(undo), .other({seen[NARROW_BITS-1], seen}), .carry(front_undo[MESSAGE_BITS]), .sum(q_d));
  ldpc_delay #(.WIDTH(NARROW_BITS + 1), .CYCLES(DEEP)) q_delay (.clk(clk), .in(q_d), .out(q));

  always @(posedge clk) begin
    sign_q   <= q[NARROW_BITS];
    beyond_q <= q[NARROW_BITS:MESSAGE_BITS] != {NARROW_BITS - MESSAGE_BITS + 1{q[NARROW_BITS]}};
  end

  ldpc_ram #(
      .WIDTH(STORED_BITS - 1),
      .DEPTH(2 << MESSAGE_BITS)
  ) message_table (
      .clk          (clk),
      .write        (table_write),
      .write_address(table_address),
      .write_data   (table_level),
      .read         (table_read),
      .read_address (q[MESSAGE_BITS:0]),
      .read_data    (level)
  );

  // Saturating after the table, and not before it, keeps the carry chain off the path to its address.
  assign question = {sign_q, beyond_q ? table_top : level};

endmodule

`default_nettype wire
