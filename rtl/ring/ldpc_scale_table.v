`timescale 1ns / 1ps
`default_nettype none

// The constants that every bank's ldpc_scale and ldpc_boost pick from. They settle in three cycles.
module ldpc_scale_table #(
    parameter MESSAGE_BITS = 6,                // of a message, with its sign
    parameter PRODUCT_BITS = MESSAGE_BITS + 6  // of a magnitude times the scale
) (
    input  wire                      clk,
    input  wire [               4:0] scale,      // in sixteenths, 1 to 16
    input  wire [  MESSAGE_BITS-2:0] offset,
    input  wire [               1:0] boost,
    output reg  [               2:0] boost_top,  // 3 + boost
    output reg  [               5:0] tripled,    // 3 * scale
    output wire [5*PRODUCT_BITS-1:0] low_terms   // k * scale + 8 - 16 * offset, for k = 0 to 4
);

  localparam [PRODUCT_BITS-1:0] HALF = 8;

  reg [PRODUCT_BITS-1:0] term0_q, term1_q, term2_q, term3_q, term4_q;
  wire [PRODUCT_BITS-1:0] step = {{PRODUCT_BITS - 5{1'b0}}, scale};

  always @(posedge clk) begin
    boost_top <= 3'd3 + {1'b0, boost};
    tripled <= {scale, 1'b0} + {1'b0, scale};
    term0_q <= HALF - {3'b000, offset, 4'b0000};
    term1_q <= term0_q + step;
    term2_q <= term0_q + (step << 1);
    term3_q <= term1_q + (step << 1);
    term4_q <= term0_q + (step << 2);
  end

  assign low_terms = {term4_q, term3_q, term2_q, term1_q, term0_q};

endmodule

`default_nettype wire
