// Both streams of ldpc_frames. The datapath is left free and the code ROM is cut out, so the proof holds for any program:
// a pass may take any time, and the datapath may write anything while it unloads.
module frames #(parameter COUNTED = 0) (
    input wire clk, rst, valid, last, ready,
    input wire [15:0] data,
    input wire [23:0] user,
    // The datapath.
    input wire done, codeword, write,
    input wire [7:0] iterations,
    input wire [1:0] in_beat, out_beat, decisions
);
  localparam CHOOSE = 0, BEGIN = 1, TRANSFER = 2, ITERATE = 3, REJECT = 4, SETTLE = 5;
  wire [17:0] out_user;
  wire [1:0] out_data;
  wire in_ready, out_valid, out_last;
  (* hierconn *) wire \dut.in_full ;
  (* hierconn *) wire \dut.in_overlong ;
  (* hierconn *) wire \dut.in_taken ;
  (* hierconn *) wire [1:0] \dut.in_last_beat ;
  (* hierconn *) wire \dut.loading ;
  (* hierconn *) wire \dut.unloading ;
  (* hierconn *) wire \dut.out_send ;
  (* hierconn *) wire \dut.out_busy ;
  (* hierconn *) wire [1:0] \dut.out_last_beat ;
  (* hierconn *) wire [2:0] \dut.sequencer.passes.state_q ;
  (* hierconn *) wire [2:0] \dut.sequencer.waited_q ;
  (* hierconn *) wire \dut.sequencer.passes.decoded_q ;
  (* hierconn *) wire [1:0] \dut.output_buffer.beat_q ;
  (* hierconn *) wire [1:0] \dut.output_buffer.last_beat_q ;
  (* hierconn *) wire \dut.output_buffer.reading_q ;
  (* hierconn *) wire \dut.output_buffer.read_q ;
  (* hierconn *) wire \dut.output_buffer.read_last_q ;

  ldpc_frames #(.LANES(2), .FRAME_BEATS(4), .COUNTED(COUNTED)) dut (
      .clk(clk), .rst(rst), .s_data(data), .s_user({12'd0, user}), .s_valid(valid), .s_ready(in_ready), .s_last(last),
      .m_data(out_data), .m_status(out_user), .m_valid(out_valid), .m_ready(ready), .m_last(out_last), .hold(1'b0),
      .done(done), .codeword(codeword), .iterations(iterations), .in_beats(in_beat), .out_write(write), .out_beats(out_beat),
      .out_decisions(decisions)
  );

  holds #(21) output_holds (clk, rst, out_valid, ready, {out_data, out_user, out_last});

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

  wire [2:0] state = \dut.sequencer.passes.state_q ;
  wire decoded = \dut.sequencer.passes.decoded_q , reading = \dut.output_buffer.reading_q ;
  // With COUNTED a beat passes one more register.
  wire between = COUNTED && \dut.output_buffer.read_q , last_between = COUNTED && \dut.output_buffer.read_last_q ;
  wire moving = state == BEGIN || state == TRANSFER;
  wire in_input = \dut.in_full && !\dut.in_taken ;
  wire in_banks = state == ITERATE || decoded || (moving && \dut.unloading );
  wire in_output = \dut.out_busy || \dut.out_send ;

  always @* begin
    if (state != TRANSFER || !\dut.unloading ) assume (!write);
    if (rst) assert (!in_ready);
    if ($initstate) assume (rst);
    else begin
      // Every frame is in exactly one place. Each beat in goes to its own address, and each beat out comes from its own.
      assert (frames_q == 3'd0 + in_input + in_banks + in_output);
      assert (taken_q == \dut.in_last_beat + \dut.in_overlong && in_ready == (!\dut.in_full && !rst));
      if (out_valid) assert (frames_q > 0 && out_last == (given_q == owed_q));
      if (\dut.out_busy ) assert (\dut.output_buffer.beat_q == given_q + out_valid + between && (reading || out_valid || between));

      // These make the induction go through.
      assert (state <= SETTLE && (!\dut.in_overlong || \dut.in_last_beat == 3));
      if (\dut.sequencer.waited_q != 0 || \dut.in_taken ) assert (\dut.in_full );
      if (state == REJECT || (moving && \dut.loading )) assert (in_input);
      if (moving && \dut.unloading ) assert (!in_output);
      if (decoded) assert (state == CHOOSE || (state == BEGIN && \dut.unloading ));
      if (\dut.out_busy ) assert (!\dut.out_send && owed_q == \dut.output_buffer.last_beat_q && given_q <= owed_q && 2'd0 + reading + out_last + last_between == 1);
      if (\dut.out_busy && between) assert (last_between == (3'd0 + given_q + out_valid == owed_q) && !out_last);
      if (\dut.out_busy && COUNTED && (out_valid ? !out_last : given_q != 0)) assert (between && out_valid);
      if (last_between) assert (between);
      if (!\dut.out_busy ) assert (!between);
      if (!\dut.out_busy ) assert (!out_valid && !reading && given_q == 0);
      if (out_last) assert (out_valid);
    end
  end
endmodule
