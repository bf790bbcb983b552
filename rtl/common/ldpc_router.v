`timescale 1ns / 1ps
`default_nettype none

// A network between the banks and the lanes, of whichever kind a mapping needs.
module ldpc_router #(
    parameter KIND        = 0,  // 0 makes any permutation, 1 rotates all ports, and 2 rotates any number of the lowest
    parameter PORTS       = 4,  // inputs, and outputs
    parameter PARTS       = 1,  // with KIND 1 or 2: so many ports move together, see ldpc_part_shifter
    parameter WIDTH       = 1,  // bits in a word
    parameter STAGES      = 1,  // registers on the way
    parameter MIRRORED    = 0,  // 1 undoes what the same switches would otherwise do
    parameter SWITCH_BITS = KIND != 0 ? KIND * $clog2(PORTS / PARTS + 1) + PORTS / PARTS * $clog2(PARTS) :  // of `switches`
                            PORTS == 1 ? 1 : PORTS * $clog2(PORTS) - (1 << $clog2(PORTS)) + 1,
    parameter AHEAD       = 0   // 1 leaves out the last register, and so gives `out` a cycle sooner
) (
    input  wire                   clk,
    input  wire [SWITCH_BITS-1:0] switches,  // given together with `in`
    input  wire [PORTS*WIDTH-1:0] in,
    output wire [PORTS*WIDTH-1:0] out
);

  generate
    if (KIND == 0) begin : g_network
      ldpc_network #(PORTS, WIDTH, STAGES, MIRRORED, SWITCH_BITS, AHEAD) network (.clk(clk), .switches(switches), .in(in), .out(out));
    end else if (PARTS > 1) begin : g_parts
      ldpc_part_shifter #(PORTS / PARTS, PARTS, WIDTH, STAGES, MIRRORED, KIND, AHEAD) shifter (.clk(clk), .distances(switches), .in(in), .out(out));
    end else begin : g_shifter
      ldpc_shifter #(PORTS, WIDTH, STAGES, MIRRORED, KIND, SWITCH_BITS / KIND, AHEAD) shifter (.clk(clk), .distances(switches), .in(in), .out(out));
    end
  endgenerate

endmodule

`default_nettype wire
