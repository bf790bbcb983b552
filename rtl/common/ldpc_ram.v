`timescale 1ns / 1ps
`default_nettype none

// A RAM with one write port and one synchronous read port, in the form that every synthesiser infers.
// Nothing may read an address while it is written: vendors disagree on the result, and the
// attributes below tell them not to spend logic on it.
module ldpc_ram #(
    parameter WIDTH        = 8,             // bits in a word
    parameter DEPTH        = 16,            // at least 2
    /* verilator lint_off UNUSEDPARAM */
    parameter STYLE        = "auto",        // or "block"; only an attribute reads it
    /* verilator lint_on UNUSEDPARAM */
    parameter ADDRESS_BITS = $clog2(DEPTH)  // of an address
) (
    input  wire                    clk,
    input  wire                    write,
    input  wire [ADDRESS_BITS-1:0] write_address,
    input  wire [       WIDTH-1:0] write_data,
    input  wire                    read,           // read_data holds while this is low
    input  wire [ADDRESS_BITS-1:0] read_address,
    output reg  [       WIDTH-1:0] read_data
);

`ifdef ALTERA_RESERVED_QIS
  (* ramstyle = "no_rw_check" *)
`else
  (* ram_style = STYLE, no_rw_check *)
`endif
  reg [WIDTH-1:0] words[0:DEPTH-1];

  always @(posedge clk) begin
    if (write) words[write_address] <= write_data;
    if (read) read_data <= words[read_address];
  end

`ifndef SYNTHESIS
`ifndef ALTERA_RESERVED_QIS
  // The enables mean nothing until a clock edge has let the reset in.
  reg clocked_q = 1'b0;
  always @(posedge clk) begin
    clocked_q <= 1'b1;
    if (clocked_q && write && read && write_address == read_address) begin
      $display("ERROR: %m reads address %0d while it is written", read_address);
      $finish;
    end
  end
`endif
`endif

endmodule

`default_nettype wire
