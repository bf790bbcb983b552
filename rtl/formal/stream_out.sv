// ldpc_stream_out, from three bits a beat to one byte. With TRAILER, padding and the status follow a frame's last bit.
module stream_out #(parameter TRAILER = 0) (
    input wire clk, rst, valid, last, ready,
    input wire [2:0] data,
    input wire [1:0] count,
    input wire [23:0] status
);
  localparam UNIT = 1, IN = TRAILER ? 42 : 3, QUEUE = 11 + IN;
  wire [23:0] out_user;
  wire [7:0] out_data, remaining;
  wire in_ready, out_valid, out_last, out_keep;
  (* hierconn *) wire [QUEUE*UNIT-1:0] \dut.gearbox.queue_q ;
  (* hierconn *) wire [$clog2(QUEUE+1)-1:0] \dut.gearbox.level_q ;
  (* hierconn *) wire [$clog2(QUEUE+1)-1:0] \dut.gearbox.steps_q ;
  (* hierconn *) wire \dut.gearbox.begun_q ;
  (* hierconn *) wire \dut.gearbox.ended_q ;
  (* hierconn *) wire [2:0] \dut.g_trailer.phase_q ;

  ldpc_stream_out #(.BYTES(1), .IN(3), .TRAILER(TRAILER)) dut (
      .clk(clk), .rst(rst), .s_axis_tdata({5'd0, data}), .s_axis_tuser({10'd0, count, status}),
      .s_axis_tvalid(valid), .s_axis_tready(in_ready), .s_axis_tlast(last),
      .m_axis_tdata(out_data), .m_axis_tkeep(out_keep), .m_axis_tuser(out_user),
      .m_axis_tvalid(out_valid), .m_axis_tready(ready), .m_axis_tlast(out_last)
  );

  wire trails = TRAILER && last;
  wire [7:0] padded = ((remaining + count + 8'd7) & 8'hF8) - remaining;

  holds #(34) output_holds (clk, rst, out_valid, ready, {out_data, out_keep, out_user, out_last});
  keeps_units #(.UNIT(UNIT), .IN(IN), .OUT(8), .QUEUE(QUEUE)) keeps (
      .clk(clk), .rst(rst), .accept(valid && in_ready), .in_user(status[0]), .in_last(last),
      .in_data(trails ? {40'd0, status} << padded | data : data), .in_count(trails ? padded + 8'd32 : count),
      .out_valid(out_valid), .out_ready(ready), .out_data(out_data), .out_user(out_user[0]), .out_last(out_last),
      .queue(\dut.gearbox.queue_q ), .level(\dut.gearbox.level_q ), .steps(\dut.gearbox.steps_q ),
      .begun(\dut.gearbox.begun_q ), .ended(\dut.gearbox.ended_q ), .inside_q(remaining)
  );

  always @* begin
    assume ((last || count == 3) && data >> count == 0);
    if ($initstate) assume (rst);
    else begin
      if (out_valid) assert (out_keep == (remaining != 0));
      if (TRAILER) assert (\dut.g_trailer.phase_q == (\dut.gearbox.ended_q ? 3'd0 : remaining[2:0]));
    end
  end
endmodule
