// ldpc_stream_out, from IN bits a beat to one byte. With TRAILER, padding and the status follow a frame's last bit.
// The register that makes bytes is held against a plain queue of bits, and the gearbox then keeps those bytes.
module stream_out #(parameter TRAILER = 0, IN = 3) (
    input wire clk, rst, valid, last, ready,
    input wire [IN-1:0] data,
    input wire [3:0] count,
    input wire [23:0] status
);
  localparam UNIT = 8, MOST = (IN + 7) / 8, BYTES = MOST + 1 + 4 * TRAILER, QUEUE = 2 + BYTES;
  wire [23:0] out_user;
  wire [7:0] out_data, remaining;
  wire in_ready, out_valid, out_last, out_keep;
  (* hierconn *) wire [QUEUE*UNIT-1:0] \dut.gearbox.queue_q ;
  (* hierconn *) wire [$clog2(QUEUE+1)-1:0] \dut.gearbox.level_q ;
  (* hierconn *) wire [$clog2(QUEUE+1)-1:0] \dut.gearbox.steps_q ;
  (* hierconn *) wire \dut.gearbox.begun_q ;
  (* hierconn *) wire \dut.gearbox.ended_q ;
  (* hierconn *) wire [8*BYTES-1:0] \dut.data_q ;
  (* hierconn *) wire [11:0] \dut.bytes_q ;
  (* hierconn *) wire [23:0] \dut.user_q ;
  (* hierconn *) wire [6:0] \dut.rest_q ;
  (* hierconn *) wire [2:0] \dut.place_q ;
  (* hierconn *) wire \dut.last_q ;
  (* hierconn *) wire \dut.held_q ;
  (* hierconn *) wire \dut.room ;

  ldpc_stream_out #(.BYTES(1), .IN(IN), .TRAILER(TRAILER)) dut (
      .clk(clk), .rst(rst), .s_axis_tdata({{8 * MOST - IN{1'b0}}, data}), .s_axis_tuser({8'd0, count, status}),
      .s_axis_tvalid(valid), .s_axis_tready(in_ready), .s_axis_tlast(last),
      .m_axis_tdata(out_data), .m_axis_tkeep(out_keep), .m_axis_tuser(out_user),
      .m_axis_tvalid(out_valid), .m_axis_tready(ready), .m_axis_tlast(out_last)
  );

  // The bits that have come in and have not gone on to the gearbox, and the beat that brought the latest.
  reg [8*BYTES-1:0] bits_q;
  reg [7:0] length_q;
  reg waiting_q, last_q, user_q;
  wire accept = valid && in_ready, passes = \dut.held_q && \dut.room ;
  wire [7:0] leaving = passes ? length_q & 8'hF8 : 0;
  wire [7:0] staying = length_q - leaving, padded = (staying + count + 8'd7) & 8'hF8;

  always @(posedge clk) begin
    bits_q   <= bits_q >> leaving | (accept ? data << staying | (TRAILER && last ? status << padded : 0) : 0);
    length_q <= !accept ? staying : last ? padded + 32 * TRAILER : staying + count;
    if (passes) waiting_q <= 1'b0;
    if (accept) {waiting_q, last_q, user_q} <= {1'b1, last, status[0]};
    if (rst) {bits_q, length_q, waiting_q} <= 0;
  end

  holds #(34) output_holds (clk, rst, out_valid, ready, {out_data, out_keep, out_user, out_last});
  keeps_units #(.UNIT(UNIT), .IN(BYTES), .OUT(1), .QUEUE(QUEUE)) keeps (
      .clk(clk), .rst(rst), .accept(passes), .in_data(bits_q), .in_count(length_q >> 3), .in_user(user_q), .in_last(last_q),
      .out_valid(out_valid), .out_ready(ready), .out_data(out_data), .out_user(out_user[0]), .out_last(out_last),
      .queue(\dut.gearbox.queue_q ), .level(\dut.gearbox.level_q ), .steps(\dut.gearbox.steps_q ),
      .begun(\dut.gearbox.begun_q ), .ended(\dut.gearbox.ended_q ), .inside_q(remaining)
  );

  always @* begin
    assume ((last ? count <= IN : count == IN) && data >> count == 0);
    if ($initstate) assume (rst);
    else begin
      if (out_valid) assert (out_keep == (remaining != 0));
      assert (\dut.held_q == waiting_q && bits_q >> length_q == 0 && \dut.place_q == length_q[2:0]);
      assert (\dut.rest_q == bits_q >> (length_q & 8'hF8) && length_q % (IN & -IN) == 0);
      if (waiting_q) assert ({\dut.data_q , \dut.last_q , \dut.user_q [0]} == {bits_q, last_q, user_q} && \dut.bytes_q == length_q >> 3);
      assert (!waiting_q ? length_q < 8 : last_q ? length_q % 8 == 0 && length_q <= 8 * BYTES : length_q < 8 + IN);
    end
  end
endmodule
