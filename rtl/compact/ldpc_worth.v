`timescale 1ns / 1ps
`default_nettype none

// What an answer adds to a sum. In a narrowed core the answer is a level, and the code's word lists what each is worth.
// Otherwise it is worth itself, unless it is saturated: see ldpc_boost.
module ldpc_worth #(
    parameter MESSAGE_BITS = 6,  // the worth has one more
    parameter STORED_BITS  = 6,  // of the answer; fewer than MESSAGE_BITS in a narrowed core
    parameter WORTH_BITS   = 2   // of `setting`
) (
    input  wire [ WORTH_BITS-1:0] setting,  // each level's magnitude, or the boost
    input  wire [STORED_BITS-1:0] answer,   // both in ones' complement
    output wire [ MESSAGE_BITS:0] worth
);

  generate
    if (STORED_BITS < MESSAGE_BITS) begin : g_levels
      wire sign = answer[STORED_BITS-1];
      wire [STORED_BITS-2:0] level = answer[STORED_BITS-2:0] ^ {STORED_BITS - 1{sign}};
      wire [MESSAGE_BITS-1:0] magnitudes[0:(1<<(STORED_BITS-1))-1];
      genvar i;
      for (i = 0; i < 1 << (STORED_BITS - 1); i = i + 1) begin : g_level
        assign magnitudes[i] = setting[i*MESSAGE_BITS+:MESSAGE_BITS];
      end
      assign worth = {1'b0, magnitudes[level]} ^ {MESSAGE_BITS + 1{sign}};
    end else begin : g_boost
      // 3 + boost, for a boost of 0 to 2.
      wire [2:0] top = {|setting, ~|setting, !setting[0]};
      ldpc_boost #(MESSAGE_BITS) boost (.top(top), .answer(answer), .boosted(worth));
    end
  endgenerate

endmodule

`default_nettype wire
