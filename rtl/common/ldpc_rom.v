`timescale 1ns / 1ps
`default_nettype none

// Names are joined from string literals alone, since a tool may take anything computed for a number.
`define LDPC_DIGIT(d) \
    ((d) == 0 ? "0" : (d) == 1 ? "1" : (d) == 2 ? "2" : (d) == 3 ? "3" : (d) == 4 ? "4" : \
     (d) == 5 ? "5" : (d) == 6 ? "6" : (d) == 7 ? "7" : (d) == 8 ? "8" : "9")

// A synchronous ROM of any width, cut into slices that the vendors' tools accept: at most 256 bits
// a word and 1,000,000 bits a variable. Slice k loads the image {PREFIX, NAME, _k}, with k in three digits.
// A slice that is too deep even at one bit a word is cut into pages, whose images have the page's number after that.
// Quartus wants each MIF's name as one string literal, so there the slices come from quartus/ldpc_mif_slice.v, which lists them.
module ldpc_rom #(
    parameter WIDTH        = 8,             // bits in a word
    parameter DEPTH        = 2,             // at least 2
    parameter PORTS        = 1,             // each read port has its own copy of the words
    parameter WRITABLE     = 0,             // 1 lets a loader replace the words
    parameter IN_LUTS      = 0,             // 1 for a table that is not worth a block RAM
    parameter PREFIX       = "",            // how the names of the image files begin
    parameter NAME         = "code",        // the image's name after its prefix
    parameter ADDRESS_BITS = $clog2(DEPTH)  // of an address
) (
    input  wire                          clk,
    input  wire [PORTS*ADDRESS_BITS-1:0] address,
    output reg  [       PORTS*WIDTH-1:0] data,
    // All ROMs see the same chunks (see ldpc_rom_filler), and take turns: one's `filled` is the next's `fill_turn`.
    input  wire                          fill_restart,
    input  wire                          fill_valid,
    input  wire [                  31:0] fill_chunk,
    input  wire                          fill_turn,
    output wire                          filled
);

  // Multiples of 36 bits fill block RAMs.
  localparam FITTING = 1000000 / DEPTH;
  localparam SLICE_BITS = FITTING >= 252 ? 252 : FITTING >= 36 ? FITTING / 36 * 36 : FITTING >= 1 ? FITTING : 1;
  localparam PAGE_BITS = 19;
`ifdef ALTERA_RESERVED_QIS
  localparam PAGES = 1;
`else
  localparam PAGES = FITTING >= 1 ? 1 : ((DEPTH - 1) >> PAGE_BITS) + 1;
`endif

  wire write;
  wire [ADDRESS_BITS-1:0] write_address;
  wire [WIDTH-1:0] write_data;

  // Copied for the sake of Icarus's speed: see ldpc_network.
  wire [PORTS*WIDTH-1:0] slices;
  always @* data = slices;

  genvar port, k, page;
  generate
    if (WRITABLE != 0) begin : g_writable
      ldpc_rom_filler #(
          .WIDTH(WIDTH),
          .DEPTH(DEPTH)
      ) filler (
          .clk    (clk),
          .restart(fill_restart),
          .valid  (fill_valid && fill_turn),
          .chunk  (fill_chunk),
          .filled (filled),
          .write  (write),
          .address(write_address),
          .word   (write_data)
      );
    end else begin : g_fixed
      wire unused_fill = ^{fill_restart, fill_valid, fill_chunk};
      assign {filled, write, write_address} = {fill_turn, 1'b0, {ADDRESS_BITS{1'b0}}};
      assign write_data = 0;
    end

    for (port = 0; port < PORTS; port = port + 1) begin : g_port
      for (k = 0; k * SLICE_BITS < WIDTH; k = k + 1) begin : g_slice
        localparam BITS = WIDTH - k * SLICE_BITS < SLICE_BITS ? WIDTH - k * SLICE_BITS : SLICE_BITS;
        localparam SUFFIX = {"_", `LDPC_DIGIT(k / 100), `LDPC_DIGIT(k / 10 % 10), `LDPC_DIGIT(k % 10)};
        wire [ADDRESS_BITS-1:0] read_address = address[port*ADDRESS_BITS+:ADDRESS_BITS];

        if (PAGES == 1) begin : g_whole
`ifdef ALTERA_RESERVED_QIS
          ldpc_mif_slice #(
              .NAME    (NAME),
              .NUMBER  (k),
`else
          ldpc_rom_slice #(
              .IN_LUTS (IN_LUTS),
              .PREFIX  (PREFIX),
              .NAME    ({NAME, SUFFIX}),
`endif
              .WIDTH   (BITS),
              .DEPTH   (DEPTH),
              .WRITABLE(WRITABLE)
          ) slice (
              .clk          (clk),
              .address      (read_address),
              .data         (slices[port*WIDTH+k*SLICE_BITS+:BITS]),
              .write        (write),
              .write_address(write_address),
              .write_data   (write_data[k*SLICE_BITS+:BITS])
          );
        end else begin : g_paged
          wire [PAGES-1:0] bit_of_page;
          reg [$clog2(PAGES)-1:0] page_q;
          always @(posedge clk) page_q <= read_address[PAGE_BITS+:$clog2(PAGES)];
          assign slices[port*WIDTH+k] = bit_of_page[page_q];

          for (page = 0; page < PAGES; page = page + 1) begin : g_page
            localparam WORDS = page < PAGES - 1 ? 1 << PAGE_BITS : DEPTH - (page << PAGE_BITS);
            localparam INDEX_BITS = WORDS > 1 ? $clog2(WORDS) : 1;
            ldpc_rom_slice #(
                .IN_LUTS     (IN_LUTS),
                .PREFIX      (PREFIX),
                .NAME        ({NAME, SUFFIX, "_", `LDPC_DIGIT(page / 100), `LDPC_DIGIT(page / 10 % 10), `LDPC_DIGIT(page % 10)}),
                .WIDTH       (1),
                .DEPTH       (WORDS),
                .WRITABLE    (WRITABLE),
                .ADDRESS_BITS(INDEX_BITS)
            ) slice (
                .clk          (clk),
                .address      (read_address[INDEX_BITS-1:0]),
                .data         (bit_of_page[page]),
                .write        (write && write_address >> PAGE_BITS == page),
                .write_address(write_address[INDEX_BITS-1:0]),
                .write_data   (write_data[k])
            );
          end
        end
      end
    end
  endgenerate

endmodule

`undef LDPC_DIGIT
`default_nettype wire
