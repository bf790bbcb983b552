`timescale 1ns / 1ps
`default_nettype none

// A RAM whose reads see every write before the cycle in which their data comes out. A word that was written too late for the
// RAM itself is taken from a register: the last one, or with DEEP the last two.
module ldpc_sum_ram #(
    parameter WIDTH        = 8,       // bits in a word
    parameter DEPTH        = 16,      // at least 2
    parameter DEEP         = 0,       // 1 registers the RAM's output, so that a read takes two cycles and not one
    parameter PLACE        = 0,       // see ldpc_ram
    parameter ADDRESS_BITS = $clog2(DEPTH)  // of an address
) (
    input  wire                    clk,
    input  wire                    write,
    input  wire [ADDRESS_BITS-1:0] write_address,
    input  wire [       WIDTH-1:0] write_data,
    input  wire [ADDRESS_BITS-1:0] read_address,
    output wire [       WIDTH-1:0] read_data,
    input  wire                    shown,      // steady from the cycle before
    output wire [       WIDTH-1:0] shown_data  // read_data, or else 0
);

  wire apart = !write || read_address != write_address;
  wire [WIDTH-1:0] stored;
  reg [WIDTH-1:0] written_q;
  reg apart_q;

  always @(posedge clk) {written_q, apart_q} <= {write_data, apart};

  ldpc_ram #(
      .WIDTH(WIDTH),
      .DEPTH(DEPTH),
      .PLACE(PLACE)
  ) ram (
      .clk          (clk),
      .write        (write),
      .write_address(write_address),
      .write_data   (write_data),
      .read         (apart),
      .read_address (read_address),
      .read_data    (stored)
  );

  generate
    if (DEEP == 0) begin : g_short
      assign read_data  = apart_q ? stored : written_q;
      assign shown_data = read_data & {WIDTH{shown}};
    end else begin : g_deep
      reg [ADDRESS_BITS-1:0] address_q;
      reg [WIDTH-1:0] stored_q, older_q;
      reg older_apart_q, newer_apart_q;
      // With zero as the fourth choice, this and one bit of an adder still fit a LUT.
      reg [1:0] choice_q;
      wire newer_apart = !write || address_q != write_address;
      always @(posedge clk) begin
        {address_q, stored_q, older_q, older_apart_q} <= {read_address, stored, written_q, apart_q};
        newer_apart_q <= newer_apart;
        choice_q <= shown ? {newer_apart, !newer_apart || apart_q} : 2'b00;
      end
      assign read_data = !newer_apart_q ? written_q : older_apart_q ? stored_q : older_q;
      assign shown_data = choice_q[1] ? (choice_q[0] ? stored_q : older_q) : written_q & {WIDTH{choice_q[0]}};
    end
  endgenerate

endmodule

`default_nettype wire
