`timescale 1ns / 1ps
`default_nettype none

// A pipelined Waksman network: any permutation of any number of ports.
//
// Words stay on their port, and a switch that is set exchanges two of them. With n = ceil(log2 PORTS)
// there are 2n - 1 columns, which pair ports 1, 2, 4 ... 2^(n-1) ... 4, 2, 1 apart. For 5 ports:
//
//   port 0  -o---o-----o-o-----o-     A switch is left out where its upper port does not exist. After
//   port 1  -o---|-o---|-|-----o-     the middle column it is also left out unless a port lies as far
//   port 2  -o---o-|---|-o-----o-     again beyond the upper one. Switch bits are numbered by column,
//   port 3  -o-----o---|-------o-     then by lower port. All zeros is the identity.
//   port 4  -----------o---------
module ldpc_network #(
    parameter PORTS       = 4,  // inputs, and outputs
    parameter WIDTH       = 1,  // bits in a word
    parameter STAGES      = 1,  // registers on the way: the latency, at most one a column
    parameter MIRRORED    = 0,  // 1 takes the columns backwards, which inverts the permutation
    parameter SWITCH_BITS = PORTS == 1 ? 1 : PORTS * $clog2(PORTS) - (1 << $clog2(PORTS)) + 1,  // switches in one network
    parameter AHEAD       = 0   // 1 leaves out the last register, and so gives `out` a cycle sooner
) (
    input  wire                   clk,
    input  wire [SWITCH_BITS-1:0] switches,  // given together with `in`
    input  wire [PORTS*WIDTH-1:0] in,
    output wire [PORTS*WIDTH-1:0] out
);

  localparam LEVELS = $clog2(PORTS);
  localparam COLUMNS = 2 * LEVELS - 1;

  function integer span_of(input integer column);
    span_of = 1 << (column < LEVELS ? column : COLUMNS - 1 - column);
  endfunction

  function integer switches_in(input integer column);
    integer span, limit;
    begin
      span = span_of(column);
      limit = PORTS - (column < LEVELS ? span : 2 * span);
      switches_in = limit / (2 * span) * span + (limit % (2 * span) < span ? limit % (2 * span) : span);
    end
  endfunction

  function integer switches_before(input integer column);
    integer earlier;
    begin
      switches_before = 0;
      for (earlier = 0; earlier < column; earlier = earlier + 1)
        switches_before = switches_before + switches_in(earlier);
    end
  endfunction

  genvar step, port;
  generate
    if (PORTS == 1) begin : g_single
      wire unused_switches = switches[0];
      ldpc_delay #(.WIDTH(WIDTH), .CYCLES(STAGES - AHEAD)) stages (.clk(clk), .in(in), .out(out));
    end else begin : g_columns
      // A bus that many modules drive is copied before it is taken apart again. This is no logic, but
      // Icarus then passes it on once a cycle and not once for each driver, which is many times faster.
      reg [PORTS*WIDTH-1:0] entering;
      always @* entering = in;

      for (step = 0; step < COLUMNS; step = step + 1) begin : g_step
        localparam COLUMN = MIRRORED != 0 ? COLUMNS - 1 - step : step;
        localparam SPAN = span_of(COLUMN);
        localparam COUNT = switches_in(COLUMN);
        localparam FIRST = switches_before(COLUMN);
        // The first stage, which usually follows a RAM, gets the fewest columns.
        localparam STAGE = ((step + 1) * STAGES - 1) / COLUMNS;
        localparam ENDS_STAGE = ((step + 2) * STAGES - 1) / COLUMNS != STAGE;

        wire [COUNT-1:0] crossed;
        ldpc_delay #(
            .WIDTH (COUNT),
            .CYCLES(STAGE)
        ) switch_delay (
            .clk(clk),
            .in (switches[FIRST+:COUNT]),
            .out(crossed)
        );

        for (port = 0; port < PORTS; port = port + 1) begin : g_in
          wire [WIDTH-1:0] word;
          if (step == 0) begin : g_first
            assign word = entering[port*WIDTH+:WIDTH];
          end else begin : g_later
            assign word = g_step[step-1].g_out[port].word;
          end
        end

        for (port = 0; port < PORTS; port = port + 1) begin : g_out
          localparam SWITCH = port / (2 * SPAN) * SPAN + port % SPAN;
          wire [WIDTH-1:0] word_d, word;
          if (SWITCH < COUNT) begin : g_switch
            assign word_d = crossed[SWITCH] ? g_in[port^SPAN].word : g_in[port].word;
          end else begin : g_straight
            assign word_d = g_in[port].word;
          end
          if (ENDS_STAGE && step != COLUMNS - 1) begin : g_register
            reg [WIDTH-1:0] word_q;
            always @(posedge clk) word_q <= word_d;
            assign word = word_q;
          end else begin : g_through
            assign word = word_d;
          end
        end
      end

      wire [PORTS*WIDTH-1:0] out_d;
      reg  [PORTS*WIDTH-1:0] leaving;
      for (port = 0; port < PORTS; port = port + 1) begin : g_gather
        assign out_d[port*WIDTH+:WIDTH] = g_step[COLUMNS-1].g_out[port].word;
      end
      always @* leaving = out_d;
      ldpc_delay #(.WIDTH(PORTS * WIDTH), .CYCLES(1 - AHEAD)) last_stage (.clk(clk), .in(leaving), .out(out));
    end
  endgenerate

endmodule

`default_nettype wire
