`timescale 1ns / 1ps
`default_nettype none

// One memory bank, with the variable-side arithmetic of the edges that live in it. An edge's
// address is its cycle. Times are counted from the addition, with n stages in a network:
//
//    -1      read the exact value Q            (when a frame moves: read the decision to unload)
//     0      S = Q + R; store R                (when a frame moves: S = the channel value)
//    1..n    S crosses the ring network to the bank of the variable's next edge
//     n      read that edge's R
//    n+1     Q = S - R
//    n+2     store Q with the decision, the sign of S
//    n+3     store the scaled, narrow Q
module ldpc_ring_bank #(
    parameter DEPTH          = 16,               // words in the memory
    parameter MESSAGE_BITS   = 6,                // of a message, with its sign
    parameter LINK_BITS      = 6,                // the wider of a message and a channel value
    parameter SUM_BITS       = 10,               // of a variable's sum
    parameter NETWORK_STAGES = 1,                // registers in each switch network
    parameter ADDRESS_BITS   = $clog2(DEPTH),    // of an address
    parameter PLACES         = 0,                // of the RAMs: see ldpc_core
    parameter PRODUCT_BITS   = MESSAGE_BITS + 6  // of a magnitude times the scale
) (
    input  wire                      clk,
    input  wire                      iterating,     // low while a frame moves in or out
    input  wire [               4:0] scale,
    input  wire [               5:0] scale_tripled,
    input  wire [5*PRODUCT_BITS-1:0] scale_terms,
    input  wire [               2:0] boost_top,
    // Towards the checks, at the start of the pipeline.
    input  wire                      narrow_read,
    input  wire [  ADDRESS_BITS-1:0] narrow_cycle,
    output wire [  MESSAGE_BITS-1:0] narrow,
    // Time -1.
    input  wire                      read_valid,
    input  wire [  ADDRESS_BITS-1:0] read_cycle,
    input  wire [  ADDRESS_BITS-1:0] address,       // of the edge that this bank will be sent a sum for
    input  wire                      first_edge,    // iterating: this is its variable's first edge
    input  wire                      address_used,  // otherwise: a value moves to or from `address`
    // Time 0.
    input  wire                      add_valid,
    input  wire [  ADDRESS_BITS-1:0] add_cycle,
    input  wire [     LINK_BITS-1:0] answer,        // iterating: R in ones' complement; else: the channel value
    // Time 1, and 2 for `flipped`.
    output reg  [      SUM_BITS-1:0] sum,
    output wire                      decision,
    output reg                       flipped,       // the decision changed after the variable's first edge
    // Time n.
    input  wire                      recall_valid,
    input  wire [  ADDRESS_BITS-1:0] recall_cycle,
    input  wire                      first_iteration,
    // Times n+1 and n+2.
    input  wire [      SUM_BITS-1:0] ring_sum,
    input  wire                      store_valid
);

  wire [ADDRESS_BITS-1:0] recall_address;
  reg [ADDRESS_BITS-1:0] subtract_address_q, store_address_q, narrow_address_q;
  reg [1:0] first_edge_q;
  wire subtract_used;
  reg store_wanted_q, narrow_write_q;
  wire store = store_valid && store_wanted_q;

  ldpc_delay #(
      .WIDTH (ADDRESS_BITS),
      .CYCLES(NETWORK_STAGES + 1)
  ) address_delay (
      .clk(clk),
      .in (address),
      .out(recall_address)
  );
  ldpc_delay #(.CYCLES(NETWORK_STAGES + 2)) used_delay (.clk(clk), .in(address_used), .out(subtract_used));

  always @(posedge clk) begin
    first_edge_q       <= {first_edge_q[0], first_edge};
    subtract_address_q <= recall_address;
    store_address_q    <= subtract_address_q;
    narrow_address_q   <= store_address_q;
    store_wanted_q     <= iterating || subtract_used;
    narrow_write_q     <= store;
  end

  wire [SUM_BITS-1:0] exact;
  wire held_decision;
  wire [MESSAGE_BITS-1:0] recalled, scaled;
  reg held_decision_q, recalled_counts_q, next_decision_q;
  reg [SUM_BITS-1:0] next_exact_q;

  wire [MESSAGE_BITS:0] boosted, recalled_boosted;
  ldpc_boost #(MESSAGE_BITS) add_boost (.top(boost_top), .answer(answer[MESSAGE_BITS-1:0]), .boosted(boosted));
  ldpc_boost #(MESSAGE_BITS) subtract_boost (.top(boost_top), .answer(recalled), .boosted(recalled_boosted));

  // A ones' complement number is its two's complement reading plus its sign bit.
  wire [SUM_BITS-1:0] addend = iterating ? {{SUM_BITS - MESSAGE_BITS{boosted[MESSAGE_BITS]}}, boosted[MESSAGE_BITS-1:0]}
                                         : {{SUM_BITS - LINK_BITS{answer[LINK_BITS-1]}}, answer};
  wire [SUM_BITS-1:0] add_carry = {{SUM_BITS - 1{1'b0}}, iterating && answer[LINK_BITS-1]};
  wire [MESSAGE_BITS:0] negated = ~recalled_boosted & {MESSAGE_BITS + 1{recalled_counts_q}};
  wire [SUM_BITS-1:0] subtrahend = {{SUM_BITS - MESSAGE_BITS{negated[MESSAGE_BITS]}}, negated[MESSAGE_BITS-1:0]};
  wire [SUM_BITS-1:0] subtract_carry = {{SUM_BITS - 1{1'b0}}, negated[MESSAGE_BITS]};

  always @(posedge clk) begin
    sum               <= addend + (exact & {SUM_BITS{iterating}}) + add_carry;
    held_decision_q   <= held_decision;
    flipped           <= !first_edge_q[1] && held_decision_q != sum[SUM_BITS-1];
    // In a frame's first iteration an edge that is still to come has no R yet, so nothing needs clearing.
    recalled_counts_q <= iterating && (!first_iteration || recall_address <= recall_cycle);
    next_exact_q      <= ring_sum + subtrahend + subtract_carry;
    next_decision_q   <= ring_sum[SUM_BITS-1];
  end

  assign decision = iterating ? sum[SUM_BITS-1] : held_decision_q;

  ldpc_ram #(
      .PLACE(PLACES[12+:2]),
      .WIDTH(SUM_BITS + 1),
      .DEPTH(DEPTH)
  ) exact_ram (
      .clk          (clk),
      .write        (store),
      .write_address(store_address_q),
      .write_data   ({next_decision_q, next_exact_q}),
      .read         (read_valid && (iterating || address_used)),
      .read_address (iterating ? read_cycle : address),
      .read_data    ({held_decision, exact})
  );

  ldpc_ram #(
      .PLACE(PLACES[10+:2]),
      .WIDTH(MESSAGE_BITS),
      .DEPTH(DEPTH)
  ) answer_ram (
      .clk          (clk),
      .write        (add_valid),
      .write_address(add_cycle),
      .write_data   (answer[MESSAGE_BITS-1:0]),
      .read         (recall_valid),
      .read_address (recall_address),
      .read_data    (recalled)
  );

  ldpc_scale #(
      .MESSAGE_BITS(MESSAGE_BITS),
      .SUM_BITS    (SUM_BITS)
  ) scaler (
      .clk      (clk),
      .scale    (scale),
      .tripled  (scale_tripled),
      .low_terms(scale_terms),
      .value    (next_exact_q),
      .message  (scaled)
  );

  ldpc_ram #(
      .PLACE(PLACES[14+:2]),
      .WIDTH(MESSAGE_BITS),
      .DEPTH(DEPTH)
  ) narrow_ram (
      .clk          (clk),
      .write        (narrow_write_q),
      .write_address(narrow_address_q),
      .write_data   (scaled),
      .read         (narrow_read),
      .read_address (narrow_cycle),
      .read_data    (narrow)
  );

endmodule

`default_nettype wire
