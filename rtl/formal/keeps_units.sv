// The units of a frame come out as they went in: none is lost, made up, changed or moved, and the frame's tuser goes with them.
// The solver picks one unit to watch, so what is proven of it holds for all.
module keeps_units #(
    parameter UNIT  = 1,  // bits in a unit
    parameter IN    = 1,  // the most units in a beat that comes in
    parameter OUT   = 1,  // units in a beat that goes out
    parameter STEP  = 1,  // the gearbox's
    parameter QUEUE = 1,  // units in the gearbox's queue
    parameter ZEROS = 1   // a last beat comes in with zeros beyond its count, and must go out so
) (
    input wire                  clk,
    input wire                  rst,
    input wire                  accept,
    input wire [   IN*UNIT-1:0] in_data,
    input wire [           7:0] in_count,
    input wire                  in_user,
    input wire                  in_last,
    input wire                  out_valid,
    input wire                  out_ready,
    input wire [  OUT*UNIT-1:0] out_data,
    input wire                  out_user,
    input wire                  out_last,
    // The gearbox's registers, for the induction.
    input wire [QUEUE*UNIT-1:0] queue,
    input wire [           7:0] level,
    input wire [           7:0] steps,
    input wire                  begun,
    input wire                  ended,
    output reg [           7:0] inside_q
);
  (* anyseq *) wire [7:0] pick;
  reg begun_q, ended_q, watching_q, user_q;
  reg [7:0] ahead_q;
  reg [UNIT-1:0] watched_q;

  wire emit = out_valid && out_ready;
  wire [7:0] leaving = emit ? OUT : 0;

  always @(posedge clk) begin
    inside_q <= inside_q + (accept ? in_count : 0) - leaving;
    ahead_q  <= ahead_q - leaving;
    if (ahead_q < leaving) watching_q <= 1'b0;
    if (accept) {begun_q, ended_q} <= {1'b1, in_last};
    if (accept && !begun_q) user_q <= in_user;
    if (accept && !watching_q && pick < in_count) begin
      {watching_q, watched_q} <= {1'b1, in_data[pick*UNIT+:UNIT]};
      ahead_q <= inside_q + pick - leaving;
    end
    if (rst || (emit && out_last)) {inside_q, begun_q, ended_q, watching_q} <= 0;
  end

  always @*
    if (!$initstate) begin
      if (ended_q) assert (out_valid && !accept);
      if (out_valid) assert (begun_q && out_user == user_q);
      if (out_valid) assert (out_last ? ended_q && inside_q <= OUT : inside_q > OUT);
      if (ZEROS && out_valid) assert (out_data >> inside_q * UNIT == 0);
      if (out_valid && watching_q && ahead_q < OUT) assert (out_data[ahead_q*UNIT+:UNIT] == watched_q);

      assert ({level, begun, ended} == {inside_q, begun_q, ended_q} && level <= QUEUE);
      assert (begun ? out_user == user_q : level == 0 && !ended);
      if (!ended) assert (steps * STEP == level);
      if (ZEROS) assert (queue >> (level + (ended ? 0 : STEP << $clog2(IN / STEP))) * UNIT == 0);
      if (watching_q) assert (ahead_q < level && queue[ahead_q*UNIT+:UNIT] == watched_q);
    end
endmodule
