`timescale 1ns / 1ps
`default_nettype none

// The part of a ROM that one .mem file fills. Quartus has ldpc_mif_slice in its place.
// Even the smallest is asked to be a RAM block.
module ldpc_rom_slice #(
    parameter WIDTH        = 8,             // bits in a word
    parameter DEPTH        = 2,             // words in the memory
    parameter WRITABLE     = 0,             // 1 gives it a write port, for the loader
    /* verilator lint_off UNUSEDPARAM */
    parameter STYLE        = "block",       // only an attribute reads it
    /* verilator lint_on UNUSEDPARAM */
    parameter PREFIX       = "",            // with NAME, the file's name without its extension
    parameter NAME         = "code_000",    // the image's name after its prefix
    parameter ADDRESS_BITS = $clog2(DEPTH)  // of an address
) (
    input  wire                    clk,
    input  wire [ADDRESS_BITS-1:0] address,
    output reg  [       WIDTH-1:0] data,
    // Nothing uses `data` while words are being written.
    input  wire                    write,
    input  wire [ADDRESS_BITS-1:0] write_address,
    input  wire [       WIDTH-1:0] write_data
);

  (* rom_style = STYLE, no_rw_check *)
  reg [WIDTH-1:0] words[0:DEPTH-1];
`ifdef YOSYS
  // Yosys elaborates each module once with its defaults, when there is no image to read.
  if (|PREFIX)
`endif
  initial $readmemh({PREFIX, NAME, ".mem"}, words);
`ifndef SYNTHESIS
  // synthesis translate_off
  // To a simulator a missing image is only a warning, after which the core would wait for ever.
  integer image;
  initial begin
    image = $fopen({PREFIX, NAME, ".mem"}, "r");
    if (image != 0) $fclose(image);
    else begin
      $display("FAIL: cannot open the image %0s; see ROM_PREFIX", {PREFIX, NAME, ".mem"});
`ifdef __ICARUS__
      $fatal;
`endif
      $stop;
    end
  end
  // synthesis translate_on
`endif

  always @(posedge clk) data <= words[address];

  generate
    if (WRITABLE != 0) begin : g_writable
      always @(posedge clk) if (write) words[write_address] <= write_data;
    end else begin : g_fixed
      wire [ADDRESS_BITS+WIDTH:0] unused_write = {write, write_address, write_data};
    end
  endgenerate

endmodule

`default_nettype wire
