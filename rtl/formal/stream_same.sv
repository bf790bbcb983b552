// ldpc_stream_in between streams of one width, for frames whose tkeep is well formed, from a source that holds its beats.
module stream_same (
    input wire clk, rst, valid, last, user, ready,
    input wire [15:0] data,
    input wire [1:0] count
);
  wire [15:0] out_data;
  wire [11:0] out_count;
  wire in_ready, out_valid, out_last, out_user;
  (* hierconn *) wire \dut.g_same.held_q ;
  (* hierconn *) wire \dut.g_same.last_q ;
  (* hierconn *) wire \dut.malformed_q ;

  ldpc_stream_in #(.BYTES(2), .OUT(2), .USER_BITS(1)) dut (
      .clk(clk), .rst(rst), .s_axis_tdata(data), .s_axis_tkeep(~(2'b11 << count)), .s_axis_tuser(user),
      .s_axis_tvalid(valid), .s_axis_tready(in_ready), .s_axis_tlast(last),
      .m_axis_tdata(out_data), .m_axis_tuser({out_count, out_user}), .m_axis_tvalid(out_valid), .m_axis_tready(ready), .m_axis_tlast(out_last)
  );

  holds #(30) output_holds (clk, rst, out_valid, ready, {out_data, out_count, out_user, out_last});

  // What the ports show: the beats inside, and the newest. An empty last beat counts only if it is the whole frame.
  reg [1:0] inside_q, count_q;
  reg [15:0] data_q;
  reg [19:0] offered_q;
  reg begun_q, last_q, user_q, stalled_q;
  wire accept = valid && in_ready, counts = accept && (count != 0 || !begun_q);

  always @(posedge clk) begin
    inside_q <= inside_q + counts - (out_valid && ready);
    {stalled_q, offered_q} <= {valid && !in_ready, data, count, last, user};
    if (counts) {data_q, count_q, last_q} <= {data, count, last};
    if (accept) begun_q <= !last;
    if (accept && !begun_q) user_q <= user;
    if (rst) {inside_q, begun_q, stalled_q} <= 0;
  end

  always @* begin
    assume (last ? count <= 2 : count == 2);
    if (rst) assert (!in_ready);
    if ($initstate) assume (rst);
    else begin
      if (stalled_q) assume (valid && offered_q == {data, count, last, user});
      assert (inside_q == \dut.g_same.held_q && !\dut.malformed_q && begun_q == (inside_q == 1 && !last_q));
      if (inside_q == 1) assert ({out_data, out_count, out_user, \dut.g_same.last_q } == {data_q, 10'd0, count_q, user_q, last_q});
      if (out_valid) assert (inside_q == 1 && out_last == (last_q || count == 0));
    end
  end
endmodule
