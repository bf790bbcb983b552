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
    parameter BITS     = $clog2(PORTS + 1)  // of a distance
) (
    input  wire                   clk,
    input  wire [  WAYS*BITS-1:0] distances,  // r, and above it p - r; given together with `in`
    input  wire [PORTS*WIDTH-1:0] in,
    output wire [PORTS*WIDTH-1:0] out
);

  localparam BUS = PORTS * WIDTH;
  localparam [BUS-1:0] ALL = {BUS{1'b1}};
  // A step for each bit of a distance, the highest first. Two steps are one LUT deep, so registers stand only between pairs.
  localparam STEPS = PORTS == 1 ? 1 : $clog2(PORTS);
  localparam COLUMNS = (STEPS + WAYS) / 2;

  function integer stage_of(input integer step);
    stage_of = (step / 2 < COLUMNS ? step / 2 : COLUMNS - 1) * STAGES / COLUMNS;
  endfunction

  // Copied for the sake of Icarus's speed: see ldpc_network.
  reg [BUS-1:0] entering;
  always @* entering = in;

  wire [BUS-1:0] chosen;

  genvar way, step, port;
  generate
    for (way = 0; way < WAYS; way = way + 1) begin : g_way
      localparam DOWN = (way == 0) == (MIRRORED == 0);
      for (step = 0; step <= STEPS; step = step + 1) begin : g_step
        localparam WAITS = step == 0 ? 0 : stage_of(step) - stage_of(step - 1);
        wire [BITS-1:0] distance;
        wire [BUS-1:0] words;
        if (step == 0) begin : g_first
          assign {distance, words} = {distances[way*BITS+:BITS], entering};
        end else begin : g_later
          localparam SPAN = WIDTH << (STEPS - step);
          wire [BUS-1:0] earlier = g_step[step-1].words;
          // With two ways the ports that nothing reaches keep their word, which needs no logic.
          wire [BUS-1:0] filling = WAYS == 1 ? (DOWN ? earlier << BUS - SPAN : earlier >> BUS - SPAN)
                                             : earlier & ~(DOWN ? ALL >> SPAN : ALL << SPAN);
          wire [BUS-1:0] moved = (DOWN ? earlier >> SPAN : earlier << SPAN) | filling;
          wire [BUS-1:0] later = g_step[step-1].distance[STEPS-step] ? moved : earlier;
          ldpc_delay #(.WIDTH(BITS + BUS), .CYCLES(WAITS)) stage (.clk(clk), .in({g_step[step-1].distance, later}), .out({distance, words}));
          if (step % 2 == 0) begin : g_pair
            // Left to itself, Yosys cuts the steps elsewhere, and takes a third more LUTs.
            (* keep *) wire [BUS-1:0] unused_cut;
            assign unused_cut = later;
          end
        end
      end
      wire unused_distance = ^g_step[STEPS].distance;
    end

    if (WAYS == 1) begin : g_barrel
      assign chosen = g_way[0].g_step[STEPS].words;
    end else begin : g_choice
      localparam DOWN = MIRRORED == 0 ? 0 : 1;
      wire [BUS-1:0] lowest;
      for (port = 0; port < PORTS; port = port + 1) begin : g_port
        localparam [31:0] INDEX = port;
        assign lowest[port*WIDTH+:WIDTH] = {WIDTH{INDEX[BITS-1:0] < g_way[1-DOWN].g_step[STEPS].distance}};
      end
      assign chosen = g_way[DOWN].g_step[STEPS].words & lowest | g_way[1-DOWN].g_step[STEPS].words & ~lowest;
    end
  endgenerate

  ldpc_delay #(.WIDTH(BUS), .CYCLES(STAGES - stage_of(STEPS))) last_stage (.clk(clk), .in(chosen), .out(out));

endmodule

`default_nettype wire
