// ldpc_gearbox as ldpc_select uses it: any beat may be short.
module ragged (
    input wire clk, rst, valid, last, user, ready,
    input wire [2:0] data,
    input wire [1:0] count
);
  localparam UNIT = 1, QUEUE = 9;
  wire [11:0] out_count;
  wire [7:0] remaining;
  wire [2:0] out_data;
  wire in_ready, out_valid, out_last, out_user;
  (* hierconn *) wire [QUEUE*UNIT-1:0] \dut.queue_q ;
  (* hierconn *) wire [$clog2(QUEUE+1)-1:0] \dut.level_q ;
  (* hierconn *) wire [$clog2(QUEUE+1)-1:0] \dut.steps_q ;
  (* hierconn *) wire \dut.begun_q ;
  (* hierconn *) wire \dut.ended_q ;

  ldpc_gearbox #(.UNIT(1), .IN(3), .OUT(3), .RAGGED(1)) dut (
      .clk(clk), .rst(rst), .in_data(data), .in_count({10'd0, count}), .in_user(user), .in_last(last), .in_valid(valid), .in_ready(in_ready),
      .out_data(out_data), .out_count(out_count), .out_user(out_user), .out_last(out_last), .out_valid(out_valid), .out_ready(ready)
  );

  holds #(17) output_holds (clk, rst, out_valid, ready, {out_data, out_count, out_user, out_last});
  keeps_units #(.UNIT(UNIT), .IN(3), .OUT(3), .QUEUE(QUEUE)) keeps (
      .clk(clk), .rst(rst), .accept(valid && in_ready), .in_data(data), .in_count(count), .in_user(user), .in_last(last),
      .out_valid(out_valid), .out_ready(ready), .out_data(out_data), .out_user(out_user), .out_last(out_last),
      .queue(\dut.queue_q ), .level(\dut.level_q ), .steps(\dut.steps_q ),
      .begun(\dut.begun_q ), .ended(\dut.ended_q ), .inside_q(remaining)
  );

  always @* begin
    assume (data >> count == 0);
    if ($initstate) assume (rst);
    else if (out_valid) assert (out_count == (out_last ? remaining : 3));
  end
endmodule
