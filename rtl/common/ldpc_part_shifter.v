`timescale 1ns / 1ps
`default_nettype none

// The shifter of a core whose banks share RAMs. Its ports are in groups of PARTS. It rotates the ports within each group by that
// group's own twist, and then rotates the groups. Mirrored, it undoes both in the other order.
//
//   inputs           a b c   d e f      twists 1 and 2
//   within groups    b c a   f d e
//   groups, by 1     f d e   b c a
module ldpc_part_shifter #(
    parameter GROUPS     = 2,  // of ports
    parameter PARTS      = 3,  // ports in a group; at least 2
    parameter WIDTH      = 1,  // bits in a word
    parameter STAGES     = 1,  // registers on the way: the latency
    parameter MIRRORED   = 0,  // 1 rotates back
    parameter WAYS       = 1,  // of the rotation of groups: see ldpc_shifter
    parameter AHEAD      = 0,  // 1 leaves out the last register, and so gives `out` a cycle sooner
    parameter GROUP_BITS = $clog2(GROUPS + 1),  // of a distance between groups
    parameter TWIST_BITS = $clog2(PARTS)  // of a twist
) (
    input  wire                                         clk,
    input  wire [GROUPS*TWIST_BITS+WAYS*GROUP_BITS-1:0] distances,  // those of the groups, and above them the twists
    input  wire [               GROUPS*PARTS*WIDTH-1:0] in,
    output wire [               GROUPS*PARTS*WIDTH-1:0] out
);

  localparam WORD = PARTS * WIDTH;
  // The rotation that comes second has the last register.
  localparam FIRST_STAGES = STAGES / 2;
  localparam TWIST_STAGES = MIRRORED == 0 ? FIRST_STAGES : STAGES - FIRST_STAGES;

  wire [WAYS*GROUP_BITS-1:0] group_distances;
  wire [GROUPS*TWIST_BITS-1:0] twists;
  wire [GROUPS*WORD-1:0] to_twist, twisted, to_rotate, rotated;

  ldpc_delay #(.WIDTH(WAYS * GROUP_BITS), .CYCLES(MIRRORED == 0 ? FIRST_STAGES : 0)) group_delay (
      .clk(clk), .in(distances[WAYS*GROUP_BITS-1:0]), .out(group_distances)
  );
  ldpc_delay #(.WIDTH(GROUPS * TWIST_BITS), .CYCLES(MIRRORED == 0 ? 0 : FIRST_STAGES)) twist_delay (
      .clk(clk), .in(distances[WAYS*GROUP_BITS+:GROUPS*TWIST_BITS]), .out(twists)
  );

  ldpc_shifter #(GROUPS, WORD, STAGES - TWIST_STAGES, MIRRORED, WAYS, GROUP_BITS, MIRRORED == 0 ? AHEAD : 0) groups (
      .clk(clk), .distances(group_distances), .in(to_rotate), .out(rotated)
  );

  // Copied for the sake of Icarus's speed: see ldpc_network.
  reg [GROUPS*WORD-1:0] entering;
  always @* entering = to_twist;

  genvar i;
  generate
    for (i = 0; i < GROUPS; i = i + 1) begin : g_group
      ldpc_shifter #(PARTS, WIDTH, TWIST_STAGES, MIRRORED, 1, TWIST_BITS, MIRRORED == 0 ? 0 : AHEAD) parts (
          .clk(clk), .distances(twists[i*TWIST_BITS+:TWIST_BITS]), .in(entering[i*WORD+:WORD]), .out(twisted[i*WORD+:WORD])
      );
    end

    if (MIRRORED == 0) begin : g_forward
      assign to_twist = in;
      assign to_rotate = twisted;
      assign out = rotated;
    end else begin : g_back
      assign to_rotate = in;
      assign to_twist = rotated;
      assign out = twisted;
    end
  endgenerate

endmodule

`default_nettype wire
