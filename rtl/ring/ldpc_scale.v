`timescale 1ns / 1ps
`default_nettype none

// Turns an exact variable-to-check value into the sign and magnitude that a check reads:
//
//   magnitude = clamp(((min(|value|, 2^MESSAGE_BITS) * scale + 8) >> 4) - offset)
//
// Scaling commutes with the check's minimum, and doing it before the last saturation lets a check
// answer with the full range, enough to overrule a saturated channel value.
// The product is a sum of radix-4 terms, picked in one cycle and added in the next.
module ldpc_scale #(
    parameter MESSAGE_BITS = 6,                // of a message, with its sign
    parameter SUM_BITS     = 10,               // of a variable's sum
    parameter PRODUCT_BITS = MESSAGE_BITS + 6  // of a magnitude times the scale
) (
    input  wire                      clk,
    input  wire [               4:0] scale,
    input  wire [               5:0] tripled,    // from ldpc_scale_table
    input  wire [5*PRODUCT_BITS-1:0] low_terms,
    input  wire [      SUM_BITS-1:0] value,
    output wire [  MESSAGE_BITS-1:0] message     // one cycle later, combinational
);

  localparam DIGITS = (MESSAGE_BITS + 1) / 2;

  // |value| = folded + sign. The added one joins the lowest digit, which therefore runs to 4.
  wire                    sign = value[SUM_BITS-1];
  wire [    SUM_BITS-1:0] folded = value ^ {SUM_BITS{sign}};
  wire                    over = |folded[SUM_BITS-1:MESSAGE_BITS];
  wire [MESSAGE_BITS-1:0] limited = folded[MESSAGE_BITS-1:0] | {MESSAGE_BITS{over}};
  wire [    2*DIGITS-1:0] digits = {{2 * DIGITS - MESSAGE_BITS{1'b0}}, limited};

  wire [PRODUCT_BITS-1:0] term0, term1, term2, term3, term4;
  assign {term4, term3, term2, term1, term0} = low_terms;

  reg                    sign_q;
  reg [PRODUCT_BITS-1:0] low_q;

  always @(posedge clk) begin
    sign_q <= sign;
    if (over) low_q <= term4;
    else if (value[0]) low_q <= value[1] ^ sign ? term3 : term1;
    else low_q <= value[1] ? term2 : sign ? term4 : term0;
  end

  genvar digit;
  generate
    for (digit = 0; digit < DIGITS; digit = digit + 1) begin : g_digit
      wire [PRODUCT_BITS-1:0] total;
      if (digit == 0) begin : g_lowest
        wire [1:0] unused_digit = digits[1:0];
        assign total = low_q;
      end else begin : g_higher
        reg [5:0] term_q;
        always @(posedge clk) begin
          if (digits[2*digit+1]) term_q <= digits[2*digit] ? tripled : {scale, 1'b0};
          else term_q <= digits[2*digit] ? {1'b0, scale} : 6'd0;
        end
        assign total = g_digit[digit-1].total + ({{PRODUCT_BITS - 6{1'b0}}, term_q} << 2 * digit);
      end
    end
  endgenerate

  wire negative;
  wire [1:0] excess;
  wire [MESSAGE_BITS-2:0] magnitude;
  wire [3:0] unused_fraction;
  assign {negative, excess, magnitude, unused_fraction} = g_digit[DIGITS-1].total;

  assign message = {sign_q, negative ? {MESSAGE_BITS - 1{1'b0}} : magnitude | {MESSAGE_BITS - 1{|excess}}};

endmodule

`default_nettype wire
