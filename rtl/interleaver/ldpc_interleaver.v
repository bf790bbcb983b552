`timescale 1ns / 1ps
`default_nettype none

// A parallel interleaver for any permutation. It takes a frame of CYCLES beats into LANES banks, and then
// sends it out in the other order. ROM images written by `ldpc-sched interleave` keep the banks from colliding.
//
//   input --> mirrored network --> banks --> network --> output
//
// In natural order a word's address is its beat. ROM words, from the lowest bit:
//
//   natural    switches between banks and lanes
//   permuted   switches between banks and lanes; per bank an address
module ldpc_interleaver #(
    parameter LANES          = 4,  // words a beat, and banks: 1 to 512
    parameter WIDTH          = 8,  // of a word
    parameter CYCLES         = 6,  // beats in a frame
    parameter NETWORK_STAGES = 1,  // registers in each switch network
    parameter ROM_PREFIX     = ""  // how the names of the image files begin; must be set
) (
    input  wire                   clk,
    input  wire                   rst,
    input  wire [LANES*WIDTH-1:0] s_axis_tdata,
    input  wire                   s_axis_tuser,   // read on the first beat: 1 undoes the permutation
    input  wire                   s_axis_tvalid,
    output wire                   s_axis_tready,
    output reg  [LANES*WIDTH-1:0] m_axis_tdata,
    output reg                    m_axis_tvalid,
    input  wire                   m_axis_tready,
    output reg                    m_axis_tlast
);

  localparam DEPTH = CYCLES < 2 ? 2 : CYCLES;
  localparam ADDRESS_BITS = $clog2(DEPTH);
  localparam SWITCH_BITS = LANES == 1 ? 1 : LANES * $clog2(LANES) - (1 << $clog2(LANES)) + 1;
  localparam [31:0] LAST = CYCLES - 1;
  localparam [ADDRESS_BITS-1:0] FIRST = 0;

  // Bit k of each says that a beat is k + 1 cycles on its way.
  reg [NETWORK_STAGES:0] writes_q;
  reg [NETWORK_STAGES+1:0] reads_q;
  reg [ADDRESS_BITS-1:0] beat_q, rom_beat_q, sent_q;
  reg room_q, reading_q, filled_q, inverse_q;

  assign s_axis_tready = room_q && !rst;

  wire accept = s_axis_tvalid && room_q;
  wire at_last = beat_q == LAST[ADDRESS_BITS-1:0];
  wire arriving = reads_q[NETWORK_STAGES+1];
  // The networks cannot stand still. A beat that finds the output taken is dropped with all behind it, and read again.
  wire blocked = arriving && m_axis_tvalid && !m_axis_tready;
  wire [LANES*WIDTH-1:0] to_banks, from_banks, to_output;

  always @(posedge clk) begin
    writes_q   <= {writes_q[NETWORK_STAGES-1:0], accept};
    reads_q    <= {reads_q[NETWORK_STAGES:0], reading_q};
    rom_beat_q <= beat_q;
    if (accept || reading_q) beat_q <= at_last ? FIRST : beat_q + 1'b1;
    if (accept && beat_q == FIRST) inverse_q <= s_axis_tuser;
    if (accept && at_last) {room_q, filled_q} <= 2'b01;
    if (filled_q && ~|writes_q) {filled_q, reading_q} <= 2'b01;
    if (reading_q && at_last) reading_q <= 1'b0;
    if (m_axis_tready) m_axis_tvalid <= 1'b0;

    if (blocked) begin
      reads_q   <= {NETWORK_STAGES + 2{1'b0}};
      reading_q <= 1'b1;
      beat_q    <= sent_q;
    end else if (arriving) begin
      m_axis_tdata  <= to_output;
      m_axis_tvalid <= 1'b1;
      m_axis_tlast  <= sent_q == LAST[ADDRESS_BITS-1:0];
      room_q        <= sent_q == LAST[ADDRESS_BITS-1:0];
      sent_q        <= sent_q == LAST[ADDRESS_BITS-1:0] ? FIRST : sent_q + 1'b1;
    end

    if (rst) begin
      {writes_q, reads_q} <= {2 * NETWORK_STAGES + 3{1'b0}};
      {beat_q, sent_q} <= {FIRST, FIRST};
      {room_q, m_axis_tvalid, reading_q, filled_q} <= 4'b1000;
    end
  end

  wire [SWITCH_BITS-1:0] natural_switches, permuted_switches;
  wire [LANES*ADDRESS_BITS-1:0] permuted_addresses, write_addresses;
  wire [LANES*ADDRESS_BITS-1:0] natural_addresses = {LANES{rom_beat_q}};
  wire [LANES*ADDRESS_BITS-1:0] read_addresses = inverse_q ? natural_addresses : permuted_addresses;
  wire [1:0] unused_filled;

  ldpc_rom #(
      .WIDTH (SWITCH_BITS),
      .DEPTH (DEPTH),
      .PREFIX(ROM_PREFIX),
      .NAME  ("natural")
  ) natural_rom (
      .clk(clk), .address(beat_q), .data(natural_switches),
      .fill_restart(1'b0), .fill_valid(1'b0), .fill_chunk(32'd0),
      .fill_turn(1'b0), .filled(unused_filled[0])
  );

  ldpc_rom #(
      .WIDTH (SWITCH_BITS + LANES * ADDRESS_BITS),
      .DEPTH (DEPTH),
      .PREFIX(ROM_PREFIX),
      .NAME  ("permuted")
  ) permuted_rom (
      .clk(clk), .address(beat_q), .data({permuted_addresses, permuted_switches}),
      .fill_restart(1'b0), .fill_valid(1'b0), .fill_chunk(32'd0),
      .fill_turn(1'b0), .filled(unused_filled[1])
  );

  reg [LANES*WIDTH-1:0] taken_q;
  reg [SWITCH_BITS-1:0] read_switches_q;

  always @(posedge clk) begin
    taken_q         <= s_axis_tdata;
    read_switches_q <= inverse_q ? natural_switches : permuted_switches;
  end

  ldpc_delay #(.WIDTH(LANES * ADDRESS_BITS), .CYCLES(NETWORK_STAGES)) address_delay (
      .clk(clk), .in(inverse_q ? permuted_addresses : natural_addresses), .out(write_addresses)
  );

  ldpc_network #(.PORTS(LANES), .WIDTH(WIDTH), .STAGES(NETWORK_STAGES), .MIRRORED(1)) write_network (
      .clk(clk), .switches(inverse_q ? permuted_switches : natural_switches), .in(taken_q), .out(to_banks)
  );

  genvar bank;
  generate
    for (bank = 0; bank < LANES; bank = bank + 1) begin : g_bank
      ldpc_ram #(
          .WIDTH(WIDTH),
          .DEPTH(DEPTH)
      ) ram (
          .clk          (clk),
          .write        (writes_q[NETWORK_STAGES]),
          .write_address(write_addresses[bank*ADDRESS_BITS+:ADDRESS_BITS]),
          .write_data   (to_banks[bank*WIDTH+:WIDTH]),
          .read         (reads_q[0]),
          .read_address (read_addresses[bank*ADDRESS_BITS+:ADDRESS_BITS]),
          .read_data    (from_banks[bank*WIDTH+:WIDTH])
      );
    end
  endgenerate

  ldpc_network #(.PORTS(LANES), .WIDTH(WIDTH), .STAGES(NETWORK_STAGES)) read_network (
      .clk(clk), .switches(read_switches_q), .in(from_banks), .out(to_output)
  );

endmodule

`default_nettype wire
