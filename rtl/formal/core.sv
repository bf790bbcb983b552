// Both streams of ldpc_core. The datapath and the code ROM are cut out, so the proof holds for any program and both mappings:
// a pass may take any time, and the datapath may write anything while it unloads.
module core (
    input wire clk, rst, valid, last, ready,
    input wire [15:0] data,
    input wire [23:0] user
);
  localparam CHOOSE = 0, BEGIN = 1, TRANSFER = 2, ITERATE = 3, REJECT = 4, SETTLE = 5;
  wire [23:0] out_user;
  wire [7:0] out_data;
  wire in_ready, out_valid, out_last;
  (* hierconn *) wire \dut.in_full ;
  (* hierconn *) wire \dut.in_overlong ;
  (* hierconn *) wire \dut.in_taken ;
  (* hierconn *) wire [1:0] \dut.in_last_beat ;
  (* hierconn *) wire \dut.loading ;
  (* hierconn *) wire \dut.unloading ;
  (* hierconn *) wire \dut.out_send ;
  (* hierconn *) wire \dut.out_busy ;
  (* hierconn *) wire [1:0] \dut.out_write ;
  (* hierconn *) wire [1:0] \dut.out_last_beat ;
  (* hierconn *) wire [2:0] \dut.sequencer.state_q ;
  (* hierconn *) wire [2:0] \dut.sequencer.waited_q ;
  (* hierconn *) wire \dut.sequencer.decoded_q ;
  (* hierconn *) wire [1:0] \dut.output_buffer.beat_q ;
  (* hierconn *) wire [1:0] \dut.output_buffer.last_beat_q ;
  (* hierconn *) wire \dut.output_buffer.reading_q ;

  ldpc_core #(.LANES(2), .FRAME_BEATS(4)) dut (
      .clk(clk), .rst(rst), .s_axis_tdata(data), .s_axis_tuser(user), .s_axis_tvalid(valid), .s_axis_tready(in_ready), .s_axis_tlast(last),
      .m_axis_tdata(out_data), .m_axis_tuser(out_user), .m_axis_tvalid(out_valid), .m_axis_tready(ready), .m_axis_tlast(out_last)
  );

  holds #(33) output_holds (clk, rst, out_valid, ready, {out_data, out_user, out_last});

  // What the ports show: frames inside, beats of the frame that is coming in, and beats of the one that is going out.
  reg [2:0] frames_q, taken_q;
  reg [1:0] given_q, owed_q;
  wire accept = valid && in_ready, emit = out_valid && ready;

  always @(posedge clk) begin
    frames_q <= frames_q + (accept && last) - (emit && out_last);
    if (accept && !last && taken_q < 4) taken_q <= taken_q + 1'b1;
    if (emit) given_q <= out_last ? 2'd0 : given_q + 1'b1;
    if (\dut.out_send ) owed_q <= \dut.out_last_beat ;
    if (\dut.in_taken ) taken_q <= 0;
    if (rst) {frames_q, taken_q, given_q} <= 0;
  end

  wire [2:0] state = \dut.sequencer.state_q ;
  wire decoded = \dut.sequencer.decoded_q , reading = \dut.output_buffer.reading_q ;
  wire moving = state == BEGIN || state == TRANSFER;
  wire in_input = \dut.in_full && !\dut.in_taken ;
  wire in_banks = state == ITERATE || decoded || (moving && \dut.unloading );
  wire in_output = \dut.out_busy || \dut.out_send ;

  always @* begin
    if (state != TRANSFER || !\dut.unloading ) assume (\dut.out_write == 0);
    if ($initstate) assume (rst);
    else begin
      // Every frame is in exactly one place. Each beat in goes to its own address, and each beat out comes from its own.
      assert (frames_q == 3'd0 + in_input + in_banks + in_output);
      assert (taken_q == \dut.in_last_beat + \dut.in_overlong && in_ready == !\dut.in_full );
      if (out_valid) assert (frames_q > 0 && out_last == (given_q == owed_q));
      if (\dut.out_busy ) assert (\dut.output_buffer.beat_q == given_q + out_valid && (reading || out_valid));

      // These make the induction go through.
      assert (state <= SETTLE && (!\dut.in_overlong || \dut.in_last_beat == 3));
      if (\dut.sequencer.waited_q != 0 || \dut.in_taken ) assert (\dut.in_full );
      if (state == REJECT || (moving && \dut.loading )) assert (in_input);
      if (moving && \dut.unloading ) assert (!in_output);
      if (decoded) assert (state == CHOOSE || (state == BEGIN && \dut.unloading ));
      if (\dut.out_busy ) assert (!\dut.out_send && owed_q == \dut.output_buffer.last_beat_q && given_q <= owed_q && reading != out_last);
      else assert (!out_valid && !reading && given_q == 0);
      if (out_last) assert (out_valid);
    end
  end
endmodule
