import { CLOCK_PORTS, type Instance, type Port, passedThrough, streamPorts } from './wrapper.js';

/** The parameters of rtl/stream/ldpc_stream_in.v and ldpc_stream_out.v. */
export interface AdapterParameters {
  in: Record<'BYTES' | 'OUT' | 'USER_BITS', number>;
  out: Record<'BYTES' | 'IN' | 'VALUE_BITS' | 'TRAILER', number>;
}

export interface Adapted {
  before: Instance[];
  after: Instance;
  /** Those of the streams of the module in between. */
  connections: Instance['connections'];
  wires: [bits: number, name: string][];
}

/** Between the adapters, each tuser has this many more bits, for the count of what a beat holds. */
const COUNT_BITS = 12;

/** Puts a stream adapter on either side of a module. `input` and `output` are the wrapper's own ports. */
export function adapters(input: Port[], output: Port[], parameters: AdapterParameters, hasHeader = false): Adapted {
  const inward = streamPorts('s_axis', { tdata: 8 * parameters.in.OUT, tuser: parameters.in.USER_BITS + COUNT_BITS });
  const outward = streamPorts('m_axis', {
    tdata: 8 * Math.ceil((parameters.out.IN * parameters.out.VALUE_BITS) / 8),
    tuser: 24 + COUNT_BITS,
  });
  const wireOf = ([, , port]: Port): string => port.replace('s_axis', 'inward').replace('m_axis', 'outward');
  const joined = (ports: Port[], bus: string): Instance['connections'] =>
    Object.fromEntries(ports.map((port) => [port[2].replace(/^._axis/, bus), wireOf(port)]));
  const adapter = (side: 'in' | 'out', own: Port[], inner: Instance['connections']): Instance => ({
    module: `ldpc_stream_${side}`,
    name: `stream_${side}`,
    parameters: parameters[side],
    connections: { ...passedThrough([...CLOCK_PORTS, ...own]), ...inner },
  });
  const stream = adapter('in', input, joined(inward, 'm_axis'));
  const { BYTES } = parameters.in;
  const stripped = hasHeader ? streamPorts('s_axis', { tdata: 8 * BYTES, tkeep: BYTES, tuser: 24 }) : [];
  const strippedWire = ([, , port]: Port): string => port.replace('s_axis', 'stripped');
  const joinedAs = (bus: string): Instance['connections'] =>
    Object.fromEntries(stripped.map((port) => [port[2].replace('s_axis', bus), strippedWire(port)]));
  const header = {
    module: 'ldpc_stream_header',
    name: 'header',
    parameters: { BYTES },
    connections: { ...passedThrough([...CLOCK_PORTS, ...input]), ...joinedAs('m_axis') },
  };
  return {
    before: [
      ...(hasHeader ? [header] : []),
      { ...stream, connections: { ...stream.connections, ...joinedAs('s_axis') } },
    ],
    after: adapter('out', output, joined(outward, 's_axis')),
    connections: { ...joined(inward, 's_axis'), ...joined(outward, 'm_axis') },
    wires: [
      ...stripped.map((port): [number, string] => [port[1], strippedWire(port)]),
      ...[...inward, ...outward].map((port): [number, string] => [port[1], wireOf(port)]),
    ],
  };
}
