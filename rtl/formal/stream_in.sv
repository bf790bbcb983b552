// ldpc_stream_in, for frames whose tkeep is well formed. BYTES and OUT have no common divisor.
module stream_in #(parameter BYTES = 2, OUT = 3) (
    input wire clk, rst, valid, last, user, ready,
    input wire [8*BYTES-1:0] data,
    input wire [7:0] count
);
  localparam UNIT = 8, QUEUE = OUT + (BYTES < OUT ? BYTES : OUT) + BYTES;
  wire [8*OUT-1:0] out_data;
  wire [11:0] out_count;
  wire [7:0] remaining;
  wire in_ready, out_valid, out_last, out_user;
  (* hierconn *) wire [QUEUE*UNIT-1:0] \dut.g_other.gearbox.queue_q ;
  (* hierconn *) wire [$clog2(QUEUE+1)-1:0] \dut.g_other.gearbox.level_q ;
  (* hierconn *) wire [$clog2(QUEUE+1)-1:0] \dut.g_other.gearbox.steps_q ;
  (* hierconn *) wire \dut.g_other.gearbox.begun_q ;
  (* hierconn *) wire \dut.g_other.gearbox.ended_q ;
  (* hierconn *) wire \dut.malformed_q ;

  ldpc_stream_in #(.BYTES(BYTES), .OUT(OUT), .USER_BITS(1)) dut (
      .clk(clk), .rst(rst), .s_axis_tdata(data), .s_axis_tkeep(~({BYTES{1'b1}} << count)), .s_axis_tuser(user),
      .s_axis_tvalid(valid), .s_axis_tready(in_ready), .s_axis_tlast(last),
      .m_axis_tdata(out_data), .m_axis_tuser({out_count, out_user}), .m_axis_tvalid(out_valid), .m_axis_tready(ready), .m_axis_tlast(out_last)
  );

  holds #(8 * OUT + 14) output_holds (clk, rst, out_valid, ready, {out_data, out_count, out_user, out_last});
  keeps_units #(.UNIT(UNIT), .IN(BYTES), .OUT(OUT), .QUEUE(QUEUE), .ZEROS(0)) keeps (
      .clk(clk), .rst(rst), .accept(valid && in_ready), .in_data(data), .in_count(count), .in_user(user), .in_last(last),
      .out_valid(out_valid), .out_ready(ready), .out_data(out_data), .out_user(out_user), .out_last(out_last),
      .queue(\dut.g_other.gearbox.queue_q ), .level(\dut.g_other.gearbox.level_q ), .steps(\dut.g_other.gearbox.steps_q ),
      .begun(\dut.g_other.gearbox.begun_q ), .ended(\dut.g_other.gearbox.ended_q ), .inside_q(remaining)
  );

  always @* begin
    assume (last ? count <= BYTES : count == BYTES);
    if (rst) assert (!in_ready);
    if ($initstate) assume (rst);
    else assert (!\dut.malformed_q && (!out_valid || out_count == (out_last ? remaining : OUT)));
  end
endmodule
