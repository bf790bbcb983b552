`timescale 1ns / 1ps
`default_nettype none

// Does the work of ldpc_worth for many answers at once, in a narrowed core whose codes differ in what their levels are worth.
// Choosing among the levels would take three LUTs for each bit of each answer, so every answer has a small RAM of LUTs instead.
// All are filled while a frame loads. That is over before the first answer of its first iteration, however short the frame.
module ldpc_worth_ram #(
    parameter ANSWERS      = 2,  // that are looked up in a cycle
    parameter NEGATED      = 1,  // so many of them, from the lowest, get minus their worth
    parameter MESSAGE_BITS = 6,  // a worth has one more
    parameter STORED_BITS  = 4,  // of an answer; at most 4
    parameter WORTH_BITS   = 48  // of `setting`
) (
    input  wire                                clk,
    input  wire                                wanted,   // a frame begins to load
    input  wire [              WORTH_BITS-1:0] setting,  // see ldpc_worth; it holds from then on
    input  wire [     ANSWERS*STORED_BITS-1:0] answers,
    output wire [ANSWERS*(MESSAGE_BITS+1)-1:0] worths
);

  reg [STORED_BITS-1:0] next_q, address_q;
  reg [MESSAGE_BITS-1:0] worth_q;
  reg filling_q, write_q;
  wire [MESSAGE_BITS:0] worth;
  wire unused_sign = worth[MESSAGE_BITS];

  ldpc_worth #(MESSAGE_BITS, STORED_BITS, WORTH_BITS) each (.setting(setting), .answer(next_q), .worth(worth));

  always @(posedge clk) begin
    {filling_q, next_q} <= wanted ? {1'b1, {STORED_BITS{1'b0}}} : {filling_q && ~&next_q, next_q + 1'b1};
    {write_q, address_q, worth_q} <= {filling_q, next_q, worth[MESSAGE_BITS-1:0]};
  end

  genvar i;
  generate
    for (i = 0; i < ANSWERS; i = i + 1) begin : g_answer
      wire [STORED_BITS-1:0] answer = answers[i*STORED_BITS+:STORED_BITS];
`ifdef ALTERA_RESERVED_QIS
      (* ramstyle = "MLAB, no_rw_check" *)
`else
      (* ram_style = "distributed", ram_block = "auto" *)
`endif
      reg [MESSAGE_BITS-1:0] words[0:(1<<STORED_BITS)-1];
      always @(posedge clk) if (write_q) words[address_q] <= i < NEGATED ? ~worth_q : worth_q;
      assign worths[i*(MESSAGE_BITS+1)+:MESSAGE_BITS+1] = {answer[STORED_BITS-1] ^ (i < NEGATED), words[answer]};
    end
  endgenerate

endmodule

`default_nettype wire
