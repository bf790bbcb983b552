`timescale 1ns / 1ps
`default_nettype none

// Rotates the lowest p ports by r, so that output i is input (i + r) mod p. The outputs from p up mean nothing.
//
// With one way, p is PORTS and this is a barrel shifter. With two, the words move down by r and, separately, up by p - r,
// and each output takes one of the two (X. Chen, S. Lin and V. Akella, "QSN: a simple circular-shift network", 2010):
//
//   inputs     a b c d e . .      p = 5, r = 2
//   down by 2  c d e . . . .      the lowest p - r outputs
//   up by 3    . . . a b . .      the others
module ldpc_shifter #(
    parameter PORTS    = 4,  // inputs, and outputs
    parameter WIDTH    = 1,  // bits in a word
    parameter STAGES   = 1,  // registers on the way: the latency
    parameter MIRRORED = 0,  // 1 rotates back
    parameter WAYS     = 1,  // 1 or 2
    parameter BITS     = $clog2(PORTS + 1),  // of a distance
    parameter AHEAD    = 0   // 1 leaves out the last register, and so gives `out` a cycle sooner
) (
    input  wire                   clk,
    input  wire [  WAYS*BITS-1:0] distances,  // r, and above it p - r; given together with `in`
    input  wire [PORTS*WIDTH-1:0] in,
    output wire [PORTS*WIDTH-1:0] out
);

  localparam BUS = PORTS * WIDTH;
  localparam [BUS-1:0] ALL = {BUS{1'b1}};
  // A column of four-way multiplexers serves two bits of a distance, the highest first. The last may have one bit, or none.
  localparam STEPS = PORTS == 1 ? 1 : $clog2(PORTS);
  localparam COLUMNS = (STEPS + WAYS) / 2;

  // With two ways, the ports that nothing reaches keep their word, which needs no logic.
  function [BUS-1:0] moved(input [BUS-1:0] words, input integer ports, input down);
    if (WAYS == 1) moved = down ? words >> ports % PORTS * WIDTH | words << BUS - ports % PORTS * WIDTH
                                : words << ports % PORTS * WIDTH | words >> BUS - ports % PORTS * WIDTH;
    else moved = down ? words >> ports * WIDTH | words & ~(ALL >> ports * WIDTH) : words << ports * WIDTH | words & ~(ALL << ports * WIDTH);
  endfunction

  // Copied for the sake of Icarus's speed: see ldpc_network.
  reg [BUS-1:0] entering;
  always @* entering = in;

  wire [BUS-1:0] chosen;

  genvar way, column;
  generate
    for (way = 0; way < WAYS; way = way + 1) begin : g_way
      localparam DOWN = (way == 0) == (MIRRORED == 0);
      for (column = 0; column <= STEPS / 2; column = column + 1) begin : g_column
        wire [BITS-1:0] distance;
        wire [BUS-1:0] words;
        if (column == 0) begin : g_first
          assign {distance, words} = {distances[way*BITS+:BITS], entering};
        end else begin : g_later
          localparam SPAN = 1 << STEPS - 2 * column;
          localparam WAITS = column == COLUMNS ? 0 : column * STAGES / COLUMNS - (column - 1) * STAGES / COLUMNS;
          wire [BUS-1:0] earlier = g_column[column-1].words;
          wire [1:0] spans = g_column[column-1].distance[STEPS-2*column+:2];
          reg [BUS-1:0] later;
          // Paired like this, no two ports share a part, and so a synthesiser makes each one LUT.
          always @*
            if (^spans) later = spans[1] ? moved(earlier, 2 * SPAN, DOWN) : moved(earlier, SPAN, DOWN);
            else later = spans[1] ? moved(earlier, 3 * SPAN, DOWN) : earlier;
          ldpc_delay #(.WIDTH(BITS + BUS), .CYCLES(WAITS)) stage (.clk(clk), .in({g_column[column-1].distance, later}), .out({distance, words}));
        end
      end
      wire [BITS-1:0] distance = g_column[STEPS/2].distance;
      wire [BUS-1:0] even = g_column[STEPS/2].words;
      wire [BUS-1:0] odd = moved(even, 1, DOWN);
      wire is_odd = STEPS % 2 == 1 && distance[0];
      wire unused_distance = ^distance;
    end

    if (WAYS == 1) begin : g_barrel
      assign chosen = g_way[0].is_odd ? g_way[0].odd : g_way[0].even;
    end else begin : g_choice
      localparam DOWN = MIRRORED == 0 ? 0 : 1;
      reg [BUS-1:0] picked;
      reg lowest, is_odd;
      integer i;
      always @*
        for (i = 0; i < PORTS; i = i + 1) begin
          lowest = i[BITS-1:0] < g_way[1-DOWN].distance;
          is_odd = lowest ? g_way[DOWN].is_odd : g_way[1-DOWN].is_odd;
          if (is_odd) picked[i*WIDTH+:WIDTH] = lowest ? g_way[DOWN].odd[i*WIDTH+:WIDTH] : g_way[1-DOWN].odd[i*WIDTH+:WIDTH];
          else picked[i*WIDTH+:WIDTH] = lowest ? g_way[DOWN].even[i*WIDTH+:WIDTH] : g_way[1-DOWN].even[i*WIDTH+:WIDTH];
        end
      assign chosen = picked;
    end
  endgenerate

  ldpc_delay #(.WIDTH(BUS), .CYCLES(STAGES - AHEAD - (COLUMNS - 1) * STAGES / COLUMNS)) last_stage (.clk(clk), .in(chosen), .out(out));

endmodule

`default_nettype wire
