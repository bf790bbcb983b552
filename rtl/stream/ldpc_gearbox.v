`timescale 1ns / 1ps
`default_nettype none

// Cuts frames anew: beats of IN units go in, and beats of OUT units come out. Only a frame's last beat may have fewer.
// Within a frame, the narrower side moves a beat in every cycle. No output depends combinationally on an input.
//
// Units queue up from bit 0 of a register. A beat leaves only when more is known to follow, or the frame has ended,
// so a last beat that turns out to be empty still leaves an earlier one to carry `last`.
// A beat is written whole, and the next one replaces what it has beyond its count. So zeros there in a last beat come out as zeros.
module ldpc_gearbox #(
    parameter UNIT      = 8,  // bits in a unit
    parameter IN        = 4,  // units in a beat that comes in
    parameter OUT       = 4,  // units in a beat that goes out
    parameter EXTRA     = 0,  // a frame's last beat may bring this many more than IN
    parameter RAGGED    = 0,  // 1 lets any beat that comes in have fewer
    parameter USER_BITS = 1   // read on a frame's first beat, and given on all its beats
) (
    input  wire                       clk,
    input  wire                       rst,
    input  wire [(IN+EXTRA)*UNIT-1:0] in_data,
    input  wire [               11:0] in_count,  // of units
    input  wire [      USER_BITS-1:0] in_user,
    input  wire                       in_last,
    input  wire                       in_valid,
    output reg                        in_ready,
    output wire [       OUT*UNIT-1:0] out_data,
    output wire [               11:0] out_count,
    output reg  [      USER_BITS-1:0] out_user,
    output wire                       out_last,
    output reg                        out_valid,
    input  wire                       out_ready
);

  function integer common_divisor(input integer a, input integer b);
    integer divisor;
    begin
      common_divisor = 1;
      for (divisor = 2; divisor <= a; divisor = divisor + 1) if (a % divisor == 0 && b % divisor == 0) common_divisor = divisor;
    end
  endfunction

  // A beat is always put at a multiple of STEP units, which keeps the shifter small.
  localparam STEP = RAGGED != 0 ? 1 : common_divisor(IN, OUT);
  localparam MOST_TO_ACCEPT = OUT + (IN < OUT ? IN : OUT);
  localparam UNITS = MOST_TO_ACCEPT + IN + EXTRA;
  localparam LEVEL_BITS = $clog2(UNITS + 1);
  localparam SHIFT_BITS = $clog2(MOST_TO_ACCEPT / STEP + 1);
  // It is not shifted all the way there, but rotated within WINDOW units. Unit k of the queue can then need only unit k mod WINDOW of that.
  localparam TURN_BITS = $clog2((IN + EXTRA + STEP - 1) / STEP);
  localparam WINDOW = STEP << TURN_BITS;

  reg [UNITS*UNIT-1:0] queue_q, joined;
  reg [WINDOW*UNIT-1:0] rotated;
  reg [LEVEL_BITS-1:0] level_q, steps_q;
  reg begun_q, ended_q;
  integer k;

  // As plain logic, which a synthesiser can merge with the handshakes. It would give an operator a carry chain.
  function exceeds(input [LEVEL_BITS-1:0] level, input [31:0] limit);
    integer place;
    begin
      exceeds = 1'b0;
      for (place = 0; place < LEVEL_BITS; place = place + 1) exceeds = limit[place] ? level[place] && exceeds : level[place] || exceeds;
    end
  endfunction

  // The handshakes come late, so they only choose what is added.
  function [LEVEL_BITS-1:0] next(input [LEVEL_BITS-1:0] now, input adds, input [LEVEL_BITS-1:0] more, input takes, input [LEVEL_BITS-1:0] less);
    next = (takes ? now - less : now) + (adds ? more : {LEVEL_BITS{1'b0}});
  endfunction

  // Counts are compared with parameters throughout, and none can exceed its register.
  /* verilator lint_off WIDTH */
  wire accept = in_valid && in_ready;
  wire emit = out_valid && out_ready;
  wire [UNITS-1:0] covered = {1 << TURN_BITS{1'b1}} << steps_q[SHIFT_BITS-1:0];
  wire [LEVEL_BITS-1:0] steps = next(steps_q, accept, RAGGED != 0 ? in_count : IN / STEP, emit, OUT / STEP);
  wire ended = ended_q || (accept && in_last);

  assign out_last  = ended_q && !exceeds(level_q, OUT);
  assign out_count = out_last ? level_q : OUT;
  assign out_data  = queue_q[OUT*UNIT-1:0];

  always @* begin
    rotated = in_data;
    for (k = 0; k < TURN_BITS && k < SHIFT_BITS; k = k + 1)
      if (steps_q[k]) rotated = rotated << (STEP << k) * UNIT | rotated >> (WINDOW - (STEP << k)) * UNIT;
    joined = queue_q;
    for (k = 0; k < UNITS; k = k + 1) if (accept && covered[k/STEP]) joined[k*UNIT+:UNIT] = rotated[k%WINDOW*UNIT+:UNIT];
  end

  always @(posedge clk) begin
    queue_q <= rst ? 0 : emit ? joined >> OUT * UNIT : joined;
    level_q <= next(level_q, accept, in_count, emit, OUT);
    steps_q <= steps;
    // The handshakes steer every bit of the queue, so they are worked out a cycle ahead.
    in_ready <= !ended && !exceeds(steps, MOST_TO_ACCEPT / STEP);
    out_valid <= ended || exceeds(steps, OUT / STEP);
    if (!begun_q) out_user <= in_user;
    {begun_q, ended_q} <= {begun_q || accept, ended};
    if (rst || (emit && out_last)) {level_q, steps_q, begun_q, ended_q, out_valid, in_ready} <= 1;
  end
  /* verilator lint_on WIDTH */

endmodule

`default_nettype wire
