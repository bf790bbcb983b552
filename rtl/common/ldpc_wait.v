`timescale 1ns / 1ps
`default_nettype none

// Delays a word by FIXED + `delay` cycles, in a RAM.
module ldpc_wait #(
    parameter WIDTH      = 8,  // of the word
    parameter FIXED      = 2,  // at least 2
    parameter MOST       = 8,  // the largest `delay`
    parameter PLACE      = 0,  // of its RAM: see ldpc_ram
    parameter DELAY_BITS = 4   // of `delay`; at most $clog2(MOST + FIXED)
) (
    input  wire                  clk,
    input  wire                  rst,
    input  wire [DELAY_BITS-1:0] delay,  // a change takes a cycle
    input  wire [     WIDTH-1:0] in,
    output wire [     WIDTH-1:0] out
);

  localparam BITS = $clog2(MOST + FIXED);
  // The registers of the read address and of the RAM's output each take a cycle.
  localparam [31:0] BEHIND = FIXED - 2;

  reg [BITS-1:0] write_address_q, read_address_q;
  reg [1:0] running_q;
  wire [BITS+DELAY_BITS-1:0] wide_delay = {{BITS{1'b0}}, delay};
  wire [DELAY_BITS-1:0] unused_zeros = wide_delay[BITS+:DELAY_BITS];

  always @(posedge clk) begin
    write_address_q <= rst ? {BITS{1'b0}} : write_address_q + 1'b1;
    read_address_q  <= write_address_q - BEHIND[BITS-1:0] - wide_delay[BITS-1:0];
    running_q       <= rst ? 2'b00 : {running_q[0], 1'b1};
  end

  ldpc_ram #(
      .PLACE(PLACE),
      .WIDTH(WIDTH),
      .DEPTH(1 << BITS)
  ) line (
      .clk          (clk),
      .write        (running_q[1]),
      .write_address(write_address_q),
      .write_data   (in),
      .read         (1'b1),
      .read_address (read_address_q),
      .read_data    (out)
  );

endmodule

`default_nettype wire
