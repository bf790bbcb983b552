import { signatureOf } from '../core/core-file.js';
import type { CoreParameters } from '../core/parameters.js';
import { mappingOf } from '../mapping/mappings.js';
import { type Port, wrapperModule } from './wrapper.js';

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

export function topModule(core: CoreParameters): string {
  const parameters = {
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
    ...mappingOf(core).verilogParameters(core),
    ...(core.reloadable && { RELOADABLE: 1, SIGNATURE: `32'h${signatureOf(core).toString(16)}` }),
  };
  const ports: Port[] = [
    ['input', 1, 'clk'],
    ['input', 1, 'rst'],
    ['input', 8 * core.lanes, 's_axis_tdata'],
    ['input', 24, 's_axis_tuser'],
    ['input', 1, 's_axis_tvalid'],
    ['output', 1, 's_axis_tready'],
    ['input', 1, 's_axis_tlast'],
    ['output', 8 * Math.ceil(core.lanes / 8), 'm_axis_tdata'],
    ['output', 24, 'm_axis_tuser'],
    ['output', 1, 'm_axis_tvalid'],
    ['input', 1, 'm_axis_tready'],
    ['output', 1, 'm_axis_tlast'],
  ];
  return wrapperModule({
    name: 'ldpc_top',
    inner: 'ldpc_core',
    parameters,
    ...(core.reloadable ? { ports: [...ports, ...LOADER_PORTS] } : { ports, tiedOff: LOADER_PORTS }),
  });
}
