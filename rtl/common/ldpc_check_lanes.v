`timescale 1ns / 1ps
`default_nettype none

// The check lanes. Each takes one variable-to-check message a cycle and answers it lane_delay + 1
// cycles later. The word that steered the messages here waits beside them, to steer them back.
// Sum-product adds a cycle before the wait, for its table, and three after it.
module ldpc_check_lanes #(
    parameter LANES        = 4,  // edges a cycle, and values a beat
    parameter MESSAGE_BITS = 6,  // of a message, with its sign
    parameter SWITCH_BITS  = 5,  // switches in one network
    parameter TAG_BITS     = 4,  // 2^TAG_BITS exceeds the largest lane_delay
    parameter SUM_PRODUCT  = 0,  // the check rule: 1 is sum-product, and 0 min-sum
    parameter RELOADABLE   = 0,  // 1 lets the loader replace the ROMs
    parameter PLACES       = 0,  // of the RAMs: see ldpc_core
    parameter ROM_PREFIX   = ""  // how the names of the image files begin
) (
    input  wire                          clk,
    input  wire                          rst,
    input  wire [          TAG_BITS-1:0] lane_delay,    // at least the largest check degree, and at least 1
    input  wire [LANES*MESSAGE_BITS-1:0] in_messages,   // sign and magnitude
    input  wire [             LANES-1:0] in_ends,       // last edge of a check
    input  wire [       SWITCH_BITS-1:0] in_switches,
    input  wire                          fetching,      // edges end their wait in the next cycle
    output wire [LANES*MESSAGE_BITS-1:0] out_messages,  // ones' complement, combinational
    output wire [             LANES-1:0] out_ends,
    output wire [       SWITCH_BITS-1:0] out_switches,
    // New tables: see ldpc_rom.
    input  wire                          fill_restart,
    input  wire                          fill_valid,
    input  wire [                  31:0] fill_chunk,
    input  wire                          fill_turn,
    output wire                          filled
);

  localparam MAGNITUDE_BITS = MESSAGE_BITS - 1;
  localparam BEFORE = SUM_PRODUCT != 0 ? 1 : 0;
  localparam AFTER = SUM_PRODUCT != 0 ? 3 : 0;
  localparam WAITING_BITS = SWITCH_BITS + 2 * LANES;

  reg [TAG_BITS-1:0] in_tag_q, fetch_tag_q;
  reg running_q;
  wire [TAG_BITS-1:0] in_tag_d = in_tag_q + 1'b1;

  always @(posedge clk) begin
    in_tag_q    <= rst ? {TAG_BITS{1'b0}} : in_tag_d;
    fetch_tag_q <= in_tag_d - lane_delay;
    running_q   <= !rst;
  end

  wire [LANES*MAGNITUDE_BITS-1:0] in_magnitudes, out_magnitudes;
  wire [LANES*TAG_BITS-1:0] check_tags;
  wire [SWITCH_BITS-1:0] switches, waited_switches;
  wire [LANES-1:0] in_signs, signs, ends, waited_signs, waited_ends, parities, out_signs;
  wire [LANES-1:0] fetches = waited_ends & {LANES{fetching}};

  ldpc_delay #(.WIDTH(WAITING_BITS), .CYCLES(BEFORE)) before_wait (
      .clk(clk), .in({in_switches, in_ends, in_signs}), .out({switches, ends, signs})
  );

  ldpc_ram #(
      .PLACE(PLACES[6+:2]),
      .WIDTH(WAITING_BITS),
      .DEPTH(1 << TAG_BITS)
  ) waiting (
      .clk          (clk),
      .write        (running_q),
      .write_address(in_tag_q),
      .write_data   ({switches, ends, signs}),
      .read         (1'b1),
      .read_address (fetch_tag_q),
      .read_data    ({waited_switches, waited_ends, waited_signs})
  );

  ldpc_delay #(.WIDTH(WAITING_BITS), .CYCLES(AFTER)) after_wait (
      .clk(clk), .in({waited_switches, waited_ends, waited_signs ^ parities}), .out({out_switches, out_ends, out_signs})
  );

  genvar lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
      reg [TAG_BITS-1:0] check_tag_q;
      always @(posedge clk) if (ends[lane]) check_tag_q <= in_tag_d;
      assign check_tags[lane*TAG_BITS+:TAG_BITS] = check_tag_q;

      assign {in_signs[lane], in_magnitudes[lane*MAGNITUDE_BITS+:MAGNITUDE_BITS]} = in_messages[lane*MESSAGE_BITS+:MESSAGE_BITS];
      assign out_messages[lane*MESSAGE_BITS+:MESSAGE_BITS] =
          {1'b0, out_magnitudes[lane*MAGNITUDE_BITS+:MAGNITUDE_BITS]} ^ {MESSAGE_BITS{out_signs[lane]}};
    end

    if (SUM_PRODUCT == 0) begin : g_min_sum
      wire unused_tables = ^{fill_restart, fill_valid, fill_chunk, RELOADABLE != 0, |ROM_PREFIX};
      reg [TAG_BITS-1:0] out_tag_q;
      always @(posedge clk) out_tag_q <= fetch_tag_q;
      assign filled = fill_turn;

      for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
        ldpc_min_sum #(
            .PLACE         (PLACES[4+:2]),
            .MAGNITUDE_BITS(MAGNITUDE_BITS),
            .TAG_BITS      (TAG_BITS)
        ) rule (
            .clk          (clk),
            .in_sign      (signs[lane]),
            .in_magnitude (in_magnitudes[lane*MAGNITUDE_BITS+:MAGNITUDE_BITS]),
            .in_last      (ends[lane]),
            .in_tag       (in_tag_q),
            .check_tag    (check_tags[lane*TAG_BITS+:TAG_BITS]),
            .fetch        (fetches[lane]),
            .fetch_tag    (fetch_tag_q),
            .out_tag      (out_tag_q),
            .out_parity   (parities[lane]),
            .out_magnitude(out_magnitudes[lane*MAGNITUDE_BITS+:MAGNITUDE_BITS])
        );
      end
    end else begin : g_sum_product
      localparam PHI_BITS = MESSAGE_BITS + 9;
      localparam MANTISSA_BITS = MESSAGE_BITS > 5 ? MESSAGE_BITS - 3 : 2;
      localparam INVERSE_WORDS = (PHI_BITS - MANTISSA_BITS + 1) << MANTISSA_BITS;
      localparam INDEX_BITS = $clog2(INVERSE_WORDS);

      wire [LANES*PHI_BITS-1:0] phis, waited_phis;
      wire [LANES*INDEX_BITS-1:0] indexes;
      wire phi_filled;

      ldpc_rom #(
          .WIDTH   (PHI_BITS),
          .DEPTH   (1 << MAGNITUDE_BITS),
          .PORTS   (LANES),
          .WRITABLE(RELOADABLE),
          .IN_LUTS (1),
          .PREFIX  (ROM_PREFIX),
          .NAME    ("phi")
      ) phi_rom (
          .clk(clk), .address(in_magnitudes), .data(phis),
          .fill_restart(fill_restart), .fill_valid(fill_valid), .fill_chunk(fill_chunk),
          .fill_turn(fill_turn), .filled(phi_filled)
      );

      ldpc_ram #(
          .PLACE(PLACES[8+:2]),
          .WIDTH(LANES * PHI_BITS),
          .DEPTH(1 << TAG_BITS)
      ) waiting_phis (
          .clk          (clk),
          .write        (running_q),
          .write_address(in_tag_q),
          .write_data   (phis),
          .read         (1'b1),
          .read_address (fetch_tag_q),
          .read_data    (waited_phis)
      );

      ldpc_rom #(
          .WIDTH   (MAGNITUDE_BITS),
          .DEPTH   (INVERSE_WORDS),
          .PORTS   (LANES),
          .WRITABLE(RELOADABLE),
          .IN_LUTS (1),
          .PREFIX  (ROM_PREFIX),
          .NAME    ("inverse")
      ) inverse_rom (
          .clk(clk), .address(indexes), .data(out_magnitudes),
          .fill_restart(fill_restart), .fill_valid(fill_valid), .fill_chunk(fill_chunk),
          .fill_turn(phi_filled), .filled(filled)
      );

      for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
        ldpc_sum_product #(
            .PLACE        (PLACES[4+:2]),
            .PHI_BITS     (PHI_BITS),
            .MANTISSA_BITS(MANTISSA_BITS),
            .TAG_BITS     (TAG_BITS)
        ) rule (
            .clk       (clk),
            .in_sign   (signs[lane]),
            .in_phi    (phis[lane*PHI_BITS+:PHI_BITS]),
            .in_last   (ends[lane]),
            .check_tag (check_tags[lane*TAG_BITS+:TAG_BITS]),
            .fetch     (fetches[lane]),
            .fetch_tag (fetch_tag_q),
            .out_phi   (waited_phis[lane*PHI_BITS+:PHI_BITS]),
            .out_parity(parities[lane]),
            .out_index (indexes[lane*INDEX_BITS+:INDEX_BITS])
        );
      end
    end
  endgenerate

endmodule

`default_nettype wire
