import { type RomLayout, slicesOf } from '../../core/layout.js';
import { CLOCK_PERIOD, type Design, imageNames, lines, type Vendor } from './design.js';

/** The one source that only Quartus needs. Other tools see nothing in it. */
export const MIF_MODULE = 'quartus/ldpc_mif_slice.v';

export const quartus: Vendor = (design) => [
  { path: 'quartus/ldpc.qip', content: quartusIp(design) },
  { path: MIF_MODULE, content: mifModule(design.layouts) },
  {
    path: 'quartus/ldpc.sdc',
    content: lines([
      `# Written by ldpc-sched, for a project whose top level is ${design.top.name} itself. A larger design has its own clock.`,
      `create_clock -name clk -period ${CLOCK_PERIOD} [get_ports clk]`,
      'derive_clock_uncertainty',
    ]),
  },
];

function quartusIp(design: Design): string {
  const assign = (name: string, path: string): string =>
    `set_global_assignment -name ${name} [file join $::quartus(qip_path) "${path}"]`;
  return lines([
    '# Written by ldpc-sched. Add it to a project with: set_global_assignment -name QIP_FILE <this file>',
    assign('SEARCH_PATH', '.'),
    ...[...design.sources, MIF_MODULE].map((path) => assign('VERILOG_FILE', `../${path}`)),
    ...imageNames(design, 'mif').map((name) => assign('MIF_FILE', `${name}.mif`)),
  ]);
}

/** Intel documents `ram_init_file` with a string literal and nothing else, and a name that Quartus ignored would leave a ROM empty. */
function mifModule(layouts: RomLayout[]): string {
  const branches = layouts.flatMap((layout) =>
    slicesOf(layout).map(
      ({ name }, number) => `if (NAME == "${layout.name}" && NUMBER == ${number}) begin : g_${layout.name}_${number}
      (* ram_init_file = "${name}.mif", ramstyle = "no_rw_check" *)
      reg [WIDTH-1:0] words[0:DEPTH-1];
      always @(posedge clk) begin
        if (WRITABLE != 0 && write) words[write_address] <= write_data;
        data <= words[address];
      end
    end else `,
    ),
  );
  return `// Written by ldpc-sched: what ldpc_rom_slice is to other tools, with the name of each MIF spelt out for Quartus. Do not edit.
\`ifdef ALTERA_RESERVED_QIS
\`default_nettype none

// Even the smallest memory is to be a RAM block, whether it can be written or not.
(* altera_attribute = "-name ALLOW_ANY_ROM_SIZE_FOR_RECOGNITION ON; -name ALLOW_ANY_RAM_SIZE_FOR_RECOGNITION ON" *)
module ldpc_mif_slice #(
    parameter WIDTH        = 8,
    parameter DEPTH        = 2,
    parameter WRITABLE     = 0,
    parameter NAME         = "${layouts[0].name}",
    parameter NUMBER       = 0,
    parameter ADDRESS_BITS = $clog2(DEPTH)
) (
    input  wire                    clk,
    input  wire [ADDRESS_BITS-1:0] address,
    output reg  [       WIDTH-1:0] data,
    input  wire                    write,
    input  wire [ADDRESS_BITS-1:0] write_address,
    input  wire [       WIDTH-1:0] write_data
);

  generate
    ${branches.join('')}begin : g_unknown
      // A module that does not exist stops elaboration, and its name says why.
      ldpc_error_there_is_no_such_image refuse ();
    end
  endgenerate

endmodule

\`default_nettype wire
\`endif
`;
}
