`timescale 1ns / 1ps
`default_nettype none

// A RAM with one write port and one synchronous read port, in the form that every synthesiser infers.
// Nothing may read an address while it is written: vendors disagree on the result, and the
// attributes below tell them not to spend logic on it.
//
// Yosys stops at "distributed" on a device that has no RAM in its LUTs, such as the iCE40. It reads `ram_block` first, which frees
// it to choose. The compiler puts in LUTs only what Yosys would choose to.
//
// Vivado refuses an array of over 1,000,000 bits, so a larger RAM is cut into pages of words, and a very wide one into
// slices of bits as well. The cuts fall between block RAMs, and the multiplexer of pages is one that those need anyway.
module ldpc_ram #(
    parameter WIDTH        = 8,             // bits in a word
    parameter DEPTH        = 16,            // at least 2
    parameter PLACE        = 0,             // 1 is block RAM, 2 is LUTs, and 0 leaves it to the synthesiser
    parameter ADDRESS_BITS = $clog2(DEPTH)  // of an address
) (
    input  wire                    clk,
    input  wire                    write,
    input  wire [ADDRESS_BITS-1:0] write_address,
    input  wire [       WIDTH-1:0] write_data,
    input  wire                    read,           // read_data holds while this is low
    input  wire [ADDRESS_BITS-1:0] read_address,
    output wire [       WIDTH-1:0] read_data
);

`ifdef ALTERA_RESERVED_QIS
  // An MLAB holds only 32 words, however narrow they are.
  localparam IS_DEEP_FOR_LUTS = DEPTH > 128;
`else
  localparam IS_DEEP_FOR_LUTS = 0;
`endif
  localparam MOST_BITS = 1000000;
  // No family's blocks are fuller for being deeper than 4096 words, and 180 bits fill blocks that are 36 or 20 wide.
  localparam FITTING_BITS = MOST_BITS / (DEPTH < 4096 ? DEPTH : 4096);
  localparam SLICE_BITS = WIDTH <= FITTING_BITS ? WIDTH : FITTING_BITS / 180 * 180;
  localparam FITTING_WORDS = MOST_BITS / SLICE_BITS;
  localparam PAGE_WORDS = DEPTH <= FITTING_WORDS ? DEPTH : 1 << ($clog2(FITTING_WORDS + 1) - 1);
  localparam PAGES = (DEPTH + PAGE_WORDS - 1) / PAGE_WORDS;
  localparam PAGE_BITS = $clog2(PAGE_WORDS);

  genvar first, page;
  generate
    for (first = 0; first < WIDTH; first = first + SLICE_BITS) begin : g_slice
      localparam BITS = WIDTH - first < SLICE_BITS ? WIDTH - first : SLICE_BITS;
      wire [BITS-1:0] word_of_page[0:PAGES-1];

      for (page = 0; page < PAGES; page = page + 1) begin : g_page
        localparam WORDS = page < PAGES - 1 ? PAGE_WORDS : DEPTH - page * PAGE_WORDS;
        localparam INDEX_BITS = WORDS > 1 ? $clog2(WORDS) : 1;
        reg [BITS-1:0] word_q;
        wire writes = PAGES == 1 ? write : write && write_address >> PAGE_BITS == page;
        wire [INDEX_BITS-1:0] write_index = write_address[INDEX_BITS-1:0], read_index = read_address[INDEX_BITS-1:0];

        // Each attribute is a literal, as the vendors document it.
        if (PLACE == 1 || (PLACE == 2 && IS_DEEP_FOR_LUTS)) begin : g_block
`ifdef ALTERA_RESERVED_QIS
          (* ramstyle = "M10K, no_rw_check" *)
`else
          (* ram_style = "block", no_rw_check *)
`endif
          reg [BITS-1:0] words[0:WORDS-1];
          always @(posedge clk) if (writes) words[write_index] <= write_data[first+:BITS];
          always @(posedge clk) if (read) word_q <= words[read_index];
        end else if (PLACE == 2) begin : g_luts
`ifdef ALTERA_RESERVED_QIS
          (* ramstyle = "MLAB, no_rw_check" *)
`else
          (* ram_style = "distributed", ram_block = "auto", no_rw_check *)
`endif
          reg [BITS-1:0] words[0:WORDS-1];
          always @(posedge clk) if (writes) words[write_index] <= write_data[first+:BITS];
          always @(posedge clk) if (read) word_q <= words[read_index];
        end else begin : g_any
`ifdef ALTERA_RESERVED_QIS
          (* ramstyle = "no_rw_check" *)
`else
          (* no_rw_check *)
`endif
          reg [BITS-1:0] words[0:WORDS-1];
          always @(posedge clk) if (writes) words[write_index] <= write_data[first+:BITS];
          always @(posedge clk) if (read) word_q <= words[read_index];
        end
        assign word_of_page[page] = word_q;
      end

      if (PAGES == 1) begin : g_one
        assign read_data[first+:BITS] = word_of_page[0];
      end else begin : g_many
        reg [$clog2(PAGES)-1:0] page_q;
        always @(posedge clk) if (read) page_q <= read_address[PAGE_BITS+:$clog2(PAGES)];
        assign read_data[first+:BITS] = word_of_page[page_q];
      end
    end
  endgenerate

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
