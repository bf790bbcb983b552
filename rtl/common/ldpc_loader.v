`timescale 1ns / 1ps
`default_nettype none

// The AXI4-Lite port through which a processor replaces the program. docs/ports.md lists the registers.
//
// A write that is out of turn is answered with SLVERR and never made to wait, so that the bus cannot
// hang. From the first new word until a whole program has passed its checksum the core takes no frame,
// and a reset does not change that: half a program would decode wrongly without a sign.
module ldpc_loader #(
    parameter        PRESENT   = 1,  // 0 ignores the port, and leaves no logic
    parameter [31:0] SIGNATURE = 0,  // a hash of the core's parameters, which a program must match
    parameter [31:0] LANES     = 4,  // edges a cycle, and values a beat
    parameter [31:0] CODES     = 1   // the most codes that the core holds
) (
    input  wire        clk,
    input  wire        rst,
    input  wire [ 4:0] s_axil_awaddr,
    input  wire        s_axil_awvalid,
    output wire        s_axil_awready,
    input  wire [31:0] s_axil_wdata,
    input  wire [ 3:0] s_axil_wstrb,
    input  wire        s_axil_wvalid,
    output wire        s_axil_wready,
    output wire [ 1:0] s_axil_bresp,
    output reg         s_axil_bvalid,
    input  wire        s_axil_bready,
    input  wire [ 4:0] s_axil_araddr,
    input  wire        s_axil_arvalid,
    output wire        s_axil_arready,
    output reg  [31:0] s_axil_rdata,
    output wire [ 1:0] s_axil_rresp,
    output reg         s_axil_rvalid,
    input  wire        s_axil_rready,
    // The core.
    output wire        hold,          // begin no new frame
    input  wire        idle,          // no frame needs the program
    output wire        fill_restart,  // see ldpc_rom
    output wire        fill_valid,
    output wire [31:0] fill_chunk,
    input  wire        filled
);

  localparam [2:0] MAGIC = 3'd0, CORE = 3'd1, SIZE = 3'd2, STATUS = 3'd3, BEGIN = 3'd4, DATA = 3'd5, END = 3'd6;

  // These keep their power-up values through a reset, as the memories do.
  reg whole_q = 1'b1;
  reg restart_q = 1'b0, chunk_valid_q = 1'b0;

  reg accept_q, acting_q, refused_q, loading_q, ready_q, failed_q;
  reg is_begin_q, is_data_q, is_end_q, is_signature_q, is_checksum_q;
  reg [31:0] chunk_q, checksum_q;
  wire [3:0] unused_byte_addresses = {s_axil_awaddr[1:0], s_axil_araddr[1:0]};

  wire begins = is_begin_q && is_signature_q;
  wire continues = is_data_q && ready_q && !filled;
  wire ends = is_end_q && ready_q && filled && is_checksum_q && !failed_q;
  wire refused = !(begins || continues || ends);

  assign hold = PRESENT != 0 && (loading_q || !whole_q);
  assign {fill_restart, fill_valid, fill_chunk} = PRESENT != 0 ? {restart_q, chunk_valid_q, chunk_q} : 34'd0;
  assign s_axil_awready = accept_q && !rst;
  assign s_axil_wready = s_axil_awready;
  assign s_axil_bresp = {refused_q, 1'b0};
  assign s_axil_arready = PRESENT != 0 && !s_axil_rvalid && !rst;
  assign s_axil_rresp = 2'b00;

  // A write is accepted in one cycle, acted on in the next, and answered in the third.
  always @(posedge clk) begin
    accept_q       <= PRESENT != 0 && s_axil_awvalid && s_axil_wvalid && !accept_q && !acting_q && !s_axil_bvalid;
    acting_q       <= accept_q;
    is_begin_q     <= s_axil_awaddr[4:2] == BEGIN && &s_axil_wstrb;
    is_data_q      <= s_axil_awaddr[4:2] == DATA && &s_axil_wstrb;
    is_end_q       <= s_axil_awaddr[4:2] == END && &s_axil_wstrb;
    is_signature_q <= s_axil_wdata == SIGNATURE;
    is_checksum_q  <= s_axil_wdata == checksum_q;
    ready_q        <= loading_q && idle;
    restart_q      <= 1'b0;
    chunk_valid_q  <= 1'b0;
    if (accept_q) chunk_q <= s_axil_wdata;
    if (s_axil_bready) s_axil_bvalid <= 1'b0;
    if (chunk_valid_q) checksum_q <= {checksum_q[30:0], checksum_q[31]} + chunk_q;
    if (restart_q) checksum_q <= 32'd0;

    if (rst) begin
      {accept_q, acting_q, s_axil_bvalid, loading_q, ready_q, failed_q} <= 6'd0;
    end else if (acting_q) begin
      s_axil_bvalid <= 1'b1;
      refused_q     <= refused;
      failed_q      <= !begins && (failed_q || refused);
      restart_q     <= begins;
      chunk_valid_q <= continues;
      if (begins || ends) loading_q <= begins;
      if (continues || ends) whole_q <= ends;
    end
  end

  always @(posedge clk) begin
    s_axil_rvalid <= PRESENT != 0 && !rst && (s_axil_rvalid ? !s_axil_rready : s_axil_arvalid);
    if (!s_axil_rvalid) begin
      case (s_axil_araddr[4:2])
        MAGIC:   s_axil_rdata <= "LDPC";
        CORE:    s_axil_rdata <= SIGNATURE;
        SIZE:    s_axil_rdata <= {CODES[15:0], LANES[15:0]};
        STATUS:  s_axil_rdata <= {29'd0, failed_q, ready_q, !hold};
        default: s_axil_rdata <= 32'd0;
      endcase
    end
  end

endmodule

`default_nettype wire
