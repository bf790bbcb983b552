// The AXI4-Lite port. Each request gets exactly one response, soon, and each data word that is not refused reaches the ROMs once.
module loader (
    input wire clk, rst, awvalid, wvalid, bready, arvalid, rready, idle, filled,
    input wire [4:0] awaddr, araddr,
    input wire [31:0] wdata,
    input wire [3:0] wstrb
);
  localparam DATA = 5;
  wire [31:0] rdata, chunk;
  wire [1:0] bresp, rresp;
  wire awready, wready, bvalid, arready, rvalid, chunk_valid;
  (* hierconn *) wire \dut.acting_q ;

  ldpc_loader dut (
      .clk(clk), .rst(rst), .idle(idle), .filled(filled), .fill_valid(chunk_valid), .fill_chunk(chunk),
      .s_axil_awaddr(awaddr), .s_axil_awvalid(awvalid), .s_axil_awready(awready),
      .s_axil_wdata(wdata), .s_axil_wstrb(wstrb), .s_axil_wvalid(wvalid), .s_axil_wready(wready),
      .s_axil_bresp(bresp), .s_axil_bvalid(bvalid), .s_axil_bready(bready),
      .s_axil_araddr(araddr), .s_axil_arvalid(arvalid), .s_axil_arready(arready),
      .s_axil_rdata(rdata), .s_axil_rresp(rresp), .s_axil_rvalid(rvalid), .s_axil_rready(rready)
  );

  holds #(5, 1) address_holds (clk, rst, awvalid, awready, awaddr);
  holds #(36, 1) data_holds (clk, rst, wvalid, wready, {wstrb, wdata});
  holds #(2) response_holds (clk, rst, bvalid, bready, bresp);
  holds #(34) read_holds (clk, rst, rvalid, rready, {rresp, rdata});

  reg [1:0] writes_q, reads_q, waited_q;
  reg [31:0] word_q;
  reg is_data_q, answered_q;

  always @(posedge clk) begin
    writes_q   <= writes_q + (awvalid && awready) - (bvalid && bready);
    reads_q    <= reads_q + (arvalid && arready) - (rvalid && rready);
    waited_q   <= !bvalid && (writes_q != 0 || (awvalid && wvalid)) ? waited_q + 1'b1 : 2'd0;
    answered_q <= bvalid;
    if (wvalid && wready) {is_data_q, word_q} <= {awaddr[4:2] == DATA, wdata};
    if (rst) {writes_q, reads_q, waited_q} <= 0;
  end

  always @*
    if ($initstate) assume (rst);
    else begin
      assert ((awvalid && awready) == (wvalid && wready));
      assert (writes_q == 2'd0 + \dut.acting_q + bvalid && writes_q <= 1 && reads_q == rvalid);
      assert (bvalid || waited_q < 3);
      assert (rst ? !arready && !awready && !wready : arready || rvalid);
      assert (chunk_valid == (bvalid && !answered_q && is_data_q && bresp == 0));
      if (chunk_valid) assert (chunk == word_q);
    end
endmodule
