`timescale 1ns / 1ps
`default_nettype none

// The part of a ROM that one .mem file fills. Quartus has ldpc_mif_slice in its place.
module ldpc_rom_slice #(
    parameter WIDTH        = 8,             // bits in a word
    parameter DEPTH        = 2,             // words in the memory
    parameter WRITABLE     = 0,             // 1 gives it a write port, for the loader
    parameter IN_LUTS      = 0,             // 0 asks for block RAM, however small it is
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

  // With a write port it is a RAM to Vivado. For `ram_block`, see ldpc_ram.
  /* verilator lint_off UNUSEDPARAM */
  localparam STYLE = IN_LUTS != 0 ? "distributed" : "block";
  localparam YOSYS_STYLE = IN_LUTS != 0 ? "auto" : "block";
  /* verilator lint_on UNUSEDPARAM */
  (* rom_style = STYLE, ram_style = STYLE, ram_block = YOSYS_STYLE, no_rw_check *)
  reg [WIDTH-1:0] words[0:DEPTH-1];

  // With a PREFIX of "auto", Vivado is given an image's base name, which it looks up in the project. Other synthesis tools are
  // given its path from the output folder, and simulators try both.
  /* verilator lint_off WIDTH */
  localparam AUTO = PREFIX == "auto";
  /* verilator lint_on WIDTH */
  localparam GIVEN = {PREFIX, NAME, ".mem"};
  localparam IN_FOLDER = {"mem/ldpc_", NAME, ".mem"};
  localparam IN_PROJECT = {"ldpc_", NAME, ".mem"};
`ifdef YOSYS
  localparam SIMULATOR = 0, VIVADO = 0;
`elsif __slang__
  localparam SIMULATOR = 0, VIVADO = 0;
`else
  // Vivado has no macro of its own, but of these tools it alone obeys the second pair of comments.
  localparam SIMULATOR = 0
  // synthesis translate_off
      + 1
  // synthesis translate_on
      , VIVADO = 1
  // xilinx translate_off
      - 1
  // xilinx translate_on
      ;

  // synthesis translate_off
  integer image;
  initial begin
    if (AUTO) image = $fopen(IN_FOLDER, "r");
    else image = $fopen(GIVEN, "r");
    if (image != 0 && AUTO) $readmemh(IN_FOLDER, words);
    else if (image != 0) $readmemh(GIVEN, words);
    else if (AUTO) begin
      image = $fopen(IN_PROJECT, "r");
      if (image != 0) $readmemh(IN_PROJECT, words);
    end
    // To a simulator a missing image is only a warning, after which the core would wait for ever.
    if (image != 0) $fclose(image);
    else begin
      if (AUTO) $display("FAIL: cannot open the image %0s; see ROM_PREFIX", IN_FOLDER);
      else $display("FAIL: cannot open the image %0s; see ROM_PREFIX", GIVEN);
`ifdef __ICARUS__
      $fatal;
`endif
      $stop;
    end
  end
  // synthesis translate_on
`endif

  // Yosys elaborates each module once with its defaults, when there is no image to read.
  generate
    if (SIMULATOR == 0 && !AUTO && (|PREFIX || VIVADO != 0)) begin : g_given
      initial $readmemh(GIVEN, words);
    end else if (SIMULATOR == 0 && AUTO && VIVADO != 0) begin : g_project
      initial $readmemh(IN_PROJECT, words);
    end else if (SIMULATOR == 0 && AUTO) begin : g_folder
      initial $readmemh(IN_FOLDER, words);
    end
  endgenerate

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
