`timescale 1ns / 1ps
`default_nettype none

// One bank of the compact and cyclic mappings: the arithmetic on either side of its variables' sums S, which ldpc_bank_group holds.
//
//   front   0  read the narrow S                    back   0  read the exact S; change = new R - old R
//           1  Q = S - old R, into the table               1  S = S + change, and write it
//           2  the question                                2  the decision; write the narrow S
//                                                          3  `flipped`
//
// Two things stand beside the exact S. `odd` is the parity of the last iteration that touched it, which tells a variable's
// first edge from its others. `held` is the decision at the end of the iteration before that one: the verdict on an
// iteration comes a few cycles into the next, and by then some sums have moved on.
module ldpc_compact_bank #(
    parameter CHANNEL_BITS = 6,   // of a channel value
    parameter MESSAGE_BITS = 6,   // an answer is worth up to a bit more
    parameter STORED_BITS  = 6,   // of a question
    parameter SUM_BITS     = 10,  // of the exact S
    parameter VALUE_BITS   = 1,   // of a decision: the sign of S, or with 8 bits S itself, saturated
    parameter DEEP         = 0,   // 1 gives the question a cycle later
    parameter SHARES       = 0,   // 1 if its word is written even while it is idle, and must then stay as it is
    parameter NARROW_BITS  = 8,   // of the front's copy of S
    parameter PLACE        = 0,   // of its RAM: see ldpc_ram
    parameter WORD_BITS    = SUM_BITS + VALUE_BITS + 1  // of the exact S, and what stands beside it
) (
    input  wire                    clk,
    // Back time 1.
    input  wire                    decoding,     // low while a frame moves in or out
    input  wire                    odd,          // the parity of the iteration
    // Front time 1.
    input  wire [ NARROW_BITS-1:0] seen,
    input  wire [  MESSAGE_BITS:0] front_undo,   // minus the old R. Values of R are in ones' complement
    output wire [ STORED_BITS-1:0] question,     // sign and magnitude
    // Back time 0.
    input  wire                    back_used,    // the address is a variable's
    input  wire [  MESSAGE_BITS:0] back_undo,    // 0 while a frame moves
    input  wire [  MESSAGE_BITS:0] answer,
    input  wire [CHANNEL_BITS-1:0] channel_value,
    // Back time 1, and later.
    input  wire [   WORD_BITS-1:0] stored,
    input  wire [    SUM_BITS-1:0] continued,    // its S, or 0 while a frame moves
    output wire [   WORD_BITS-1:0] word,
    output wire [ NARROW_BITS-1:0] narrow,
    output reg  [  VALUE_BITS-1:0] decision,     // 0 if the bank is idle
    output reg                     flipped,      // the decision changed after the variable's first edge
    // See ldpc_message_table.
    input  wire                    table_write,
    input  wire [  MESSAGE_BITS:0] table_address,
    input  wire [ STORED_BITS-2:0] table_level,
    input  wire                    table_read,
    input  wire [ STORED_BITS-2:0] table_top
);

  localparam CHANGE_BITS = CHANNEL_BITS > NARROW_BITS ? CHANNEL_BITS : NARROW_BITS;

  // ---- The back

  reg [CHANGE_BITS-1:0] change_q;
  reg [SUM_BITS-1:0] sum_q;
  reg add_used_q, carry_q, later_edge_q, old_sign_q;

  function [CHANGE_BITS-1:0] widened(input [MESSAGE_BITS:0] value);
    widened = {{CHANGE_BITS - MESSAGE_BITS{value[MESSAGE_BITS]}}, value[MESSAGE_BITS-1:0]};
  endfunction

  // A ones' complement number is its two's complement reading plus its sign bit. Each adder takes one such carry.
  wire [CHANGE_BITS-1:0] arriving =
      decoding ? widened(answer) : {{CHANGE_BITS - CHANNEL_BITS + 1{channel_value[CHANNEL_BITS-1]}}, channel_value[CHANNEL_BITS-2:0]};

  wire [SUM_BITS-1:0] old_sum;
  wire [VALUE_BITS-1:0] old_held, old_value, loaded_value;
  wire old_odd;
  assign {old_odd, old_held, old_sum} = stored;

  wire changes = SHARES == 0 || back_used;
  wire rests = SHARES != 0 && !add_used_q;
  wire touched = old_odd == odd;
  wire [VALUE_BITS-1:0] held = touched || rests ? old_held : old_value;
  wire [SUM_BITS-1:0] change = {{SUM_BITS - CHANGE_BITS + 1{change_q[CHANGE_BITS-1]}}, change_q[CHANGE_BITS-2:0]};
  wire [SUM_BITS-1:0] sum;
  wire [CHANGE_BITS-1:0] change_d;
  assign word = {decoding && (rests ? old_odd : odd), decoding ? held : loaded_value, sum};

  ldpc_add #(CHANGE_BITS) find_change (.registered(widened(back_undo)), .other(arriving), .carry(back_undo[MESSAGE_BITS]), .sum(change_d));
  ldpc_add #(SUM_BITS) add_change (.registered(change), .other(continued), .carry(carry_q), .sum(sum));
  ldpc_saturate #(SUM_BITS, VALUE_BITS) old_decision (.in(old_sum), .out(old_value));
  ldpc_saturate #(CHANGE_BITS, VALUE_BITS) loaded_decision (.in(change_q), .out(loaded_value));

  always @(posedge clk) begin
    add_used_q   <= back_used;
    change_q     <= changes ? change_d : {CHANGE_BITS{1'b0}};
    carry_q      <= changes && decoding && answer[MESSAGE_BITS];

    sum_q        <= sum;
    decision     <= !add_used_q ? {VALUE_BITS{1'b0}} : decoding ? {VALUE_BITS{sum[SUM_BITS-1]}} : held;
    later_edge_q <= add_used_q && touched;
    old_sign_q   <= old_sum[SUM_BITS-1];

    flipped      <= later_edge_q && old_sign_q != decision[VALUE_BITS-1];
  end

  // ---- The front

  reg sign_q, beyond_q;

  ldpc_saturate #(SUM_BITS, NARROW_BITS) narrow_sum (.in(sum_q), .out(narrow));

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
      .PLACE(PLACE),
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
