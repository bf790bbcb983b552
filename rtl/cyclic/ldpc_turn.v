`timescale 1ns / 1ps
`default_nettype none

// Turns rows into columns, a square tile at a time. A write fills one row of a tile, and a read gives one column.
module ldpc_turn #(
    parameter GROUP     = 4,  // values on a tile's side
    parameter WIDTH     = 6,  // bits in a value
    parameter TILE_BITS = 1,  // of a tile's number
    parameter PLACE     = 0,  // of its RAM: see ldpc_ram
    parameter SLOT_BITS = GROUP == 1 ? 1 : $clog2(GROUP)  // of a row's or column's number
) (
    input  wire                   clk,
    input  wire                   write,
    input  wire                   read,  // `out` holds while this is low
    input  wire [  TILE_BITS-1:0] tile,
    input  wire [  SLOT_BITS-1:0] slot,
    input  wire [GROUP*WIDTH-1:0] in,
    output wire [GROUP*WIDTH-1:0] out    // a cycle after `read`
);

  reg [SLOT_BITS-1:0] column_q;
  always @(posedge clk) if (read) column_q <= slot;

  genvar row, column;
  generate
    for (row = 0; row < GROUP; row = row + 1) begin : g_row
      localparam [31:0] INDEX = row;
      wire [GROUP*WIDTH-1:0] stored;
      wire [WIDTH-1:0] values[0:(1<<SLOT_BITS)-1];
      ldpc_ram #(.PLACE(PLACE), .WIDTH(GROUP * WIDTH), .DEPTH(1 << TILE_BITS)) tiles (
          .clk(clk), .write(write && slot == INDEX[SLOT_BITS-1:0]), .write_address(tile), .write_data(in),
          .read(read), .read_address(tile), .read_data(stored)
      );
      for (column = 0; column < 1 << SLOT_BITS; column = column + 1) begin : g_column
        assign values[column] = stored[column%GROUP*WIDTH+:WIDTH];
      end
      assign out[row*WIDTH+:WIDTH] = values[column_q];
    end
  endgenerate

endmodule

`default_nettype wire
