import type { CoreParameters } from '../core/parameters.js';
import { deepOf } from '../core/pipeline.js';
import { placesOf } from '../core/places.js';
import { streamWidths, valueBits } from '../core/streams.js';
import { mappingOf } from '../mapping/mappings.js';
import { signatureOf } from '../program/core-file.js';
import { adapters } from './adapters.js';
import { CLOCK_PORTS, type Instance, type Port, passedThrough, streamPorts, type Wrapper } from './wrapper.js';

const LOADER_PORTS: Port[] = [
  ['input', 5, 's_axil_awaddr'],
  ['input', 1, 's_axil_awvalid'],
  ['output', 1, 's_axil_awready'],
  ['input', 32, 's_axil_wdata'],
  ['input', 4, 's_axil_wstrb'],
  ['input', 1, 's_axil_wvalid'],
  ['output', 1, 's_axil_wready'],
  ['output', 2, 's_axil_bresp'],
  ['output', 1, 's_axil_bvalid'],
  ['input', 1, 's_axil_bready'],
  ['input', 5, 's_axil_araddr'],
  ['input', 1, 's_axil_arvalid'],
  ['output', 1, 's_axil_arready'],
  ['output', 32, 's_axil_rdata'],
  ['output', 2, 's_axil_rresp'],
  ['output', 1, 's_axil_rvalid'],
  ['input', 1, 's_axil_rready'],
];

function parametersOf(core: CoreParameters): Instance['parameters'] {
  return {
    LANES: core.lanes,
    CHANNEL_BITS: core.channelBits,
    MESSAGE_BITS: core.messageBits,
    SUM_BITS: core.sumBits,
    CODES: core.codes,
    CHECK_DEGREE: core.checkDegree,
    FRAME_BEATS: core.frameBeats,
    BANK_DEPTH: core.bankDepth,
    PROGRAM_WORDS: core.programWords,
    TRANSFER_WORDS: core.transferWords,
    NETWORK_STAGES: core.networkStages,
    SUM_PRODUCT: Number(core.rule === 'sum-product'),
    ...mappingOf(core).verilog(core).parameters,
    ...(core.streamBytes && { COUNTED: 1 }),
    ...(core.pipeline && { DEEP: deepOf(core) }),
    ...(core.giveUp && { GIVE_UP: core.giveUp }),
    ...(core.defaultIterations && { DEFAULT_ITERATIONS: core.defaultIterations }),
    ...(core.output && { INFORMATION: Number(core.output === 'information'), VALUE_BITS: valueBits(core) }),
    ...(core.syndrome && { SYNDROME: 1 }),
    ...(core.reloadable && { RELOADABLE: 1, SIGNATURE: `32'h${signatureOf(core).toString(16)}` }),
    PLACES: `32'h${placesOf(mappingOf(core).rams(core)).toString(16)}`,
    ROM_PREFIX: 'ROM_PREFIX',
  };
}

export function topModule(core: CoreParameters): Wrapper {
  const { streamBytes, reloadable, settingsHeader } = core;
  const { beatValues } = mappingOf(core).verilog(core);
  const [inBytes, outBytes] = streamWidths(core);
  const input = streamPorts('s_axis', { tdata: 8 * inBytes, tkeep: streamBytes, tuser: settingsHeader ? 0 : 24 });
  const output = streamPorts('m_axis', { tdata: 8 * outBytes, tkeep: streamBytes, tuser: 24 });
  const ports = [...CLOCK_PORTS, ...input, ...output, ...(reloadable ? LOADER_PORTS : [])];
  const absent = reloadable ? [] : LOADER_PORTS;
  const loader = {
    ...passedThrough(LOADER_PORTS),
    ...Object.fromEntries(
      absent.map(([direction, bits, port]) => [port, direction === 'input' ? `${bits}'d0` : `unused_${port}`]),
    ),
  };
  const wires = absent
    .filter(([direction]) => direction === 'output')
    .map(([, bits, port]): [number, string] => [bits, `unused_${port}`]);
  const decoder = (streams: Instance['connections']): Instance => ({
    module: 'ldpc_core',
    name: 'core',
    parameters: parametersOf(core),
    connections: { ...passedThrough(CLOCK_PORTS), ...streams, ...loader },
  });
  if (streamBytes === undefined)
    return { name: 'ldpc_top', ports, wires, instances: [decoder(passedThrough([...input, ...output]))] };

  const adapted = adapters(
    input,
    output,
    {
      in: { BYTES: streamBytes, OUT: beatValues, USER_BITS: 24 },
      out: {
        BYTES: streamBytes,
        IN: beatValues,
        VALUE_BITS: valueBits(core),
        TRAILER: Number(core.statusTrailer ?? false),
      },
    },
    settingsHeader,
  );
  const instances = [...adapted.before, decoder(adapted.connections), adapted.after];
  return { name: 'ldpc_top', ports, wires: [...wires, ...adapted.wires], instances };
}
