export type Port = [direction: 'input' | 'output', bits: number, name: string];

/** A module inside a wrapper. */
export interface Instance {
  module: string;
  name: string;
  parameters: Record<string, number | string>;
  /** What each of its ports is joined to. */
  connections: Record<string, string>;
}

/** A module with no logic: it sets the parameters of its instances, and wires them to each other and to its ports. */
export interface Wrapper {
  name: string;
  ports: Port[];
  wires?: [bits: number, name: string][];
  instances: Instance[];
}

/** Joins each port to the wrapper's of the same name. */
export function passedThrough(ports: Port[]): Instance['connections'] {
  return Object.fromEntries(ports.map(([, , name]) => [name, name]));
}

export const CLOCK_PORTS: Port[] = [
  ['input', 1, 'clk'],
  ['input', 1, 'rst'],
];

/** The ports of an AXI4-Stream, `s_axis` into the module or `m_axis` out of it. A signal of no bits is left out. */
export function streamPorts(
  bus: 's_axis' | 'm_axis',
  bits: { tdata: number; tkeep?: number; tuser?: number; tlast?: number },
): Port[] {
  const { tdata, tkeep = 0, tuser = 0, tlast = 1 } = bits;
  return Object.entries({ tdata, tkeep, tuser, tvalid: 1, tready: 1, tlast })
    .filter(([, width]) => width > 0)
    .map(([signal, width]) => [
      (bus === 's_axis') === (signal === 'tready') ? 'output' : 'input',
      width,
      `${bus}_${signal}`,
    ]);
}

/** The bus that a port belongs to, and its signal's name there. Clock and reset belong to none. */
export function busOf([, , name]: Port): { bus: string; signal: string; isMemoryMapped: boolean } | undefined {
  const [, bus, signal] = /^([sm]_axi[sl])_(\w+)$/.exec(name) ?? [];
  return bus ? { bus, signal, isMemoryMapped: bus === 's_axil' } : undefined;
}

export function busesOf(ports: Port[]): string[] {
  return [...new Set(ports.flatMap((port) => busOf(port)?.bus ?? []))];
}

/** Vivado's Add Module freezes a default, so this one is the same for every tool, and rtl/common/ldpc_rom_slice.v resolves it. */
const ROM_PREFIX = `    // How the names of the .mem files begin. "auto" is "ldpc_" in a Vivado project, and "mem/ldpc_" from the output folder.
    parameter ROM_PREFIX = "auto"`;

/** What Vivado's IP integrator is told of a port (AMD UG994). Left to itself, it takes `rst` as active low. */
function attributesOf(port: Port, ports: Port[]): string[] {
  const part = busOf(port);
  const info = (text: string): string => `X_INTERFACE_INFO = "xilinx.com:${text}"`;
  const parameter = (text: string): string => `X_INTERFACE_PARAMETER = "${text}"`;
  if (port[2] === 'clk')
    return [
      info('signal:clock:1.0 clk CLK'),
      parameter(`ASSOCIATED_BUSIF ${busesOf(ports).join(':')}, ASSOCIATED_RESET rst`),
    ];
  if (!part) return [info('signal:reset:1.0 rst RST'), parameter('POLARITY ACTIVE_HIGH')];
  const own = info(`interface:${part.isMemoryMapped ? 'aximm' : 'axis'}:1.0 ${part.bus} ${part.signal.toUpperCase()}`);
  return part.signal === 'awaddr' ? [own, parameter('PROTOCOL AXI4LITE')] : [own];
}

export function wrapperModule({ name, ports, wires = [], instances }: Wrapper): string {
  const range = (bits: number): string => (bits > 1 ? `[${bits - 1}:0]` : '').padEnd(8);
  const declarations = ports.map((port) => {
    const attributes = attributesOf(port, ports).map((attribute) => `    (* ${attribute} *)\n`);
    return `${attributes.join('')}    ${port[0].padEnd(6)} wire ${range(port[1])} ${port[2]}`;
  });
  const list = (values: Record<string, number | string>): string =>
    Object.entries(values)
      .map(([key, value]) => `      .${key}(${value})`)
      .join(',\n');
  const parts = [
    ...(wires.length > 0 ? [wires.map(([bits, wire]) => `  wire ${range(bits)} ${wire};`).join('\n')] : []),
    ...instances.map(
      (one) => `  ${one.module} #(\n${list(one.parameters)}\n  ) ${one.name} (\n${list(one.connections)}\n  );`,
    ),
  ];
  return `// Written by ldpc-sched, with the parameters of this build. The next run replaces it: do not edit.
\`timescale 1ns / 1ps
\`default_nettype none

module ${name} #(
${ROM_PREFIX}
) (
${declarations.join(',\n')}
);

${parts.join('\n\n')}

endmodule

\`default_nettype wire
`;
}
