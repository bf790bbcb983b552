`timescale 1ns / 1ps
`default_nettype none

// Drives the module LDPC_TOP from a script and checks what comes out. It prints PASS or FAIL and ends.
// LDPC_IN_BYTES and LDPC_OUT_BYTES must be defined as the widths of the streams, LDPC_KEEP if they have tkeep, LDPC_NO_USER if
// they have no tuser, LDPC_HEADER if only the input has none, and LDPC_RELOADABLE if the core has that port.
// A tkeep stands above the bytes in each DATA below.
//
//   +folder=PATH       the output folder, if it is not the working folder
//   +script=FILE       in place of the folder's own vectors; three hexadecimal numbers a line:
//                        0 USER DATA      send a beat         1 USER DATA      send a frame's last beat
//                        2 CYCLES 0       wait, then reset the core for one cycle
//                        3 ADDRESS DATA   write a register    4 ADDRESS DATA   the same, but it must be refused
//                        5 ADDRESS DATA   read a register until it holds DATA
//   +expected=FILE     "LAST USER DATA" for each output beat
//   +log=FILE          gets "CYCLE LAST USER DATA" for each output beat
//   +input_pauses=N    percentage of cycles without tvalid
//   +output_pauses=N   percentage of cycles without tready
//   +patience=N        cycles without progress after which the run fails
//   +progress=N        cycles between the lines of progress on standard error; 0 prints none
module ldpc_tb;

`ifdef LDPC_KEEP
  localparam BYTE_BITS = 9;
`else
  localparam BYTE_BITS = 8;
`endif
`ifdef VERILATOR
  localparam USUAL_PROGRESS = 100_000;
`else
  localparam USUAL_PROGRESS = 500;
`endif
  localparam STANDARD_ERROR = 32'h8000_0002;
  localparam IN_BITS = BYTE_BITS * `LDPC_IN_BYTES;
  localparam OUT_BITS = BYTE_BITS * `LDPC_OUT_BYTES;

  reg clk = 1'b0;
  reg rst = 1'b1;
  reg [IN_BITS-1:0] s_data = 0;
  reg [23:0] s_user = 0;
  reg s_valid = 1'b0, s_last = 1'b0, m_ready = 1'b0;
  wire [OUT_BITS-1:0] m_data;
  wire [23:0] m_user;
  wire s_ready, m_valid, m_last;

  reg [4:0] address = 0;
  reg [31:0] value = 0;
  reg aw_valid = 1'b0, w_valid = 1'b0, ar_valid = 1'b0;
  wire [31:0] r_data;
  wire [1:0] b_response, r_response;
  wire aw_ready, w_ready, b_valid, ar_ready, r_valid;

`ifdef LDPC_NO_USER
  assign m_user = 24'd0;
`endif

  `LDPC_TOP dut (
`ifdef LDPC_RELOADABLE
      .s_axil_awaddr (address),
      .s_axil_awvalid(aw_valid),
      .s_axil_awready(aw_ready),
      .s_axil_wdata  (value),
      .s_axil_wstrb  (4'hF),
      .s_axil_wvalid (w_valid),
      .s_axil_wready (w_ready),
      .s_axil_bresp  (b_response),
      .s_axil_bvalid (b_valid),
      .s_axil_bready (m_ready),
      .s_axil_araddr (address),
      .s_axil_arvalid(ar_valid),
      .s_axil_arready(ar_ready),
      .s_axil_rdata  (r_data),
      .s_axil_rresp  (r_response),
      .s_axil_rvalid (r_valid),
      .s_axil_rready (m_ready),
`endif
`ifdef LDPC_KEEP
      .s_axis_tkeep(s_data[IN_BITS-1:8*`LDPC_IN_BYTES]),
      .m_axis_tkeep(m_data[OUT_BITS-1:8*`LDPC_OUT_BYTES]),
`endif
`ifndef LDPC_NO_USER
`ifndef LDPC_HEADER
      .s_axis_tuser(s_user),
`endif
      .m_axis_tuser(m_user),
`endif
      .clk          (clk),
      .rst          (rst),
      .s_axis_tdata (s_data[8*`LDPC_IN_BYTES-1:0]),
      .s_axis_tvalid(s_valid),
      .s_axis_tready(s_ready),
      .s_axis_tlast (s_last),
      .m_axis_tdata (m_data[8*`LDPC_OUT_BYTES-1:0]),
      .m_axis_tvalid(m_valid),
      .m_axis_tready(m_ready),
      .m_axis_tlast (m_last)
  );

  reg [8*900-1:0] folder, path;
  integer script, expected = 0, log = 0, input_pauses, output_pauses, patience, progress;
  integer cycle = 0, quiet = 0, in_flight = 0, frames = 0, reset_in = 0, fields;
  reg failed = 1'b0;

  task fail(input [8*48-1:0] cause);
    begin
      if (!failed) $display("FAIL in cycle %0d, output frame %0d: %0s", cycle, frames + 1, cause);
      failed = 1'b1;
      // $fatal sets the exit status, but is not Verilog-2005.
`ifdef __ICARUS__
      $fatal;
`elsif VERILATOR
      $stop;
`endif
      $finish;
    end
  endtask

  initial begin
    if (!$value$plusargs("input_pauses=%d", input_pauses)) input_pauses = 10;
    if (!$value$plusargs("output_pauses=%d", output_pauses)) output_pauses = 10;
    if (!$value$plusargs("patience=%d", patience)) patience = `LDPC_PATIENCE;
    if (!$value$plusargs("progress=%d", progress)) progress = USUAL_PROGRESS;
    if (!$value$plusargs("folder=%s", folder)) folder = ".";
    if ($value$plusargs("log=%s", path)) log = $fopen(path, "w");
    if ($value$plusargs("script=%s", path)) begin
      script = $fopen(path, "r");
      path   = 0;
    end else begin
      $sformat(path, "%0s/tb/script.txt", folder);
      script = $fopen(path, "r");
      $sformat(path, "%0s/tb/expected.txt", folder);
    end
    if ($value$plusargs("expected=%s", path) || path != 0) expected = $fopen(path, "r");
    if (script == 0 || (path != 0 && expected == 0)) fail("cannot open the vectors; see +folder");
    forever #5 clk = !clk;
  end

  reg [31:0] dice = 32'h2545F491;
  reg [3:0] operation = 0, wanted_last;
  reg [23:0] argument, wanted_user;
  reg [IN_BITS+31:0] data;
  reg [OUT_BITS-1:0] wanted_data;
  reg [OUT_BITS+25:0] offered;
  reg script_ended = 1'b0, stalled = 1'b0, on_bus = 1'b0;

  task watch_streams;
    begin
      if (^{s_ready, m_valid} === 1'bx || (m_valid && ^{m_last, m_user, m_data} === 1'bx))
        fail("an output is unknown; were the images found?");
      if (stalled && offered !== {m_valid, m_last, m_user, m_data}) fail("the output changed while it was held back");
      stalled = m_valid && !m_ready;
      offered = {m_valid, m_last, m_user, m_data};
      if (m_valid && m_ready) begin
        if (log != 0) $fdisplay(log, "%0d %b %h %h", cycle, m_last, m_user, m_data);
        if (expected != 0) begin
          fields = $fscanf(expected, "%h %h %h", wanted_last, wanted_user, wanted_data);
          if (fields != 3 || {m_last, m_user, m_data} !== {wanted_last[0], wanted_user, wanted_data})
            fail("a beat is not as expected");
        end
        if (m_last) in_flight = in_flight - 1;
        if (m_last) frames = frames + 1;
        quiet = 0;
      end
      if (s_valid && s_ready) begin
        if (s_last) in_flight = in_flight + 1;
        s_valid <= 1'b0;
        quiet = 0;
      end
    end
  endtask

  task watch_bus;
    begin
      if (aw_ready) aw_valid <= 1'b0;
      if (w_ready) w_valid <= 1'b0;
      if (ar_ready) ar_valid <= 1'b0;
      if (b_valid && m_ready) begin
        if (b_response !== (operation == 4 ? 2'b10 : 2'b00)) fail("a write got the wrong response");
        on_bus = 1'b0;
      end
      if (r_valid && m_ready) begin
        on_bus = {r_response, r_data} !== {2'b00, value};
        ar_valid <= on_bus;
      end
      if (!on_bus) quiet = 0;
    end
  endtask

  task play_line;
    begin
      fields = $fscanf(script, "%h %h %h", operation, argument, data);
      if (fields != 3) script_ended = 1'b1;
      else if (operation < 2) {s_valid, s_last, s_user, s_data} <= {1'b1, operation[0], argument, data[IN_BITS-1:0]};
      else if (operation == 2) reset_in = {8'd0, argument} + 1;
      else begin
        {address, value} <= {argument[4:0], data[31:0]};
        {aw_valid, w_valid, ar_valid} <= operation == 5 ? 3'b001 : 3'b110;
        on_bus = 1'b1;
      end
    end
  endtask

  always @(posedge clk) begin
    cycle = cycle + 1;
    quiet = quiet + 1;
    if (progress > 0 && cycle % progress == 0) $fdisplay(STANDARD_ERROR, "cycle %0d: %0d frames in, %0d out", cycle, frames + in_flight, frames);
    dice  = dice ^ (dice << 13);
    dice  = dice ^ (dice >> 17);
    dice  = dice ^ (dice << 5);
    rst     <= 1'b0;
    m_ready <= {16'd0, dice[15:0]} % 100 >= output_pauses;

    if (rst) begin
      if (log != 0) $fdisplay(log, "%0d reset", cycle);
      in_flight = 0;
      stalled   = 1'b0;
    end else begin
      watch_streams;
      if (on_bus) watch_bus;
      if (reset_in > 0) begin
        reset_in = reset_in - 1;
        quiet = 0;
        rst <= reset_in == 0;
      end else if (!script_ended && !on_bus && (!s_valid || s_ready) && {16'd0, dice[31:16]} % 100 >= input_pauses) begin
        play_line;
      end

      if (in_flight < 0) fail("a frame came out that never went in");
      if (quiet > patience) fail("the core has stopped");
      if (script_ended && in_flight == 0) begin
        if (expected != 0) begin
          fields = $fscanf(expected, "%h", wanted_last);
          if (fields == 1 || frames == 0) fail("more beats were expected");
        end
        if (log != 0) $fclose(log);
        if (!failed) $display("PASS: %0d frames in %0d cycles", frames, cycle);
        $finish;
      end
    end
  end

endmodule

`default_nettype wire
