import type { Option } from '../support/options.js';
import { CORE_RULES } from './pipeline.js';

export const MOST_LANES = 512;

/** An option that is built into a core, and so is stored in core.json and program.pb. */
interface CoreOption extends Option {
  /** The format version that added it. Such an option is left out of a core unless it differs from its default. */
  since?: number;
  /** It changes error rates, so a curve records it. */
  inCurves?: true;
}

/** What a core is built with, whatever its mapping and size. A new row also needs a field in schema/program.proto. */
// biome-ignore format: an option to a paragraph
export const CORE_OPTIONS = {
  lanes: {
    part: 'schedule', whole: [1, MOST_LANES], default: 32, inCurves: true,
    names: ['p', 'lanes'], exclusive: true, noun: 'the number of lanes',
    help: 'Lanes and memory banks',
  },
  channelBits: {
    part: 'arithmetic', whole: [3, 8], default: 6, inCurves: true,
    help: 'Width of a channel value',
  },
  messageBits: {
    part: 'arithmetic', whole: [3, 8], default: 6, inCurves: true,
    help: 'Width of a message',
  },
  loops: {
    part: 'schedule', switch: true, usual: 'where they apply', since: 2,
    help: 'Compact only: repeat a short program if --p divides the circulant size; --no-loops declines',
  },
  bankGroup: {
    part: 'schedule', whole: [1, MOST_LANES], default: 1, since: 5, inCurves: true,
    usual: 'what takes least memory and slows no code; 1 if the core is reloadable or has room reserved',
    help: 'Cyclic only: banks that share a RAM; a divisor of --p',
  },
  networkStages: {
    part: 'schedule', whole: [1, 17], usual: 'by the lanes and the pipeline', inCurves: true,
    help: 'Registers in each switch network: more allow a faster clock, and fewer leave fewer stale edges',
  },
  pipeline: {
    part: 'schedule', choices: ['short', 'deep'], default: 'short', since: 3, inCurves: true,
    help: 'Compact and cyclic: deep adds registers for a faster clock, and leaves a few more edges stale',
  },
  rule: {
    part: 'rule', choices: CORE_RULES, default: 'min-sum',
    help: 'The check rule',
  },
  syndrome: {
    part: 'rule', switch: true, default: false, since: 3,
    help: "Decode to a given syndrome: M more values follow a frame's N LLRs, negative for a 1, and N bits come out",
  },
  reloadable: {
    part: 'room', switch: true, default: false,
    help: 'Add an AXI4-Lite port through which a processor loads programs',
  },
  giveUp: {
    part: 'arithmetic', whole: [1, 254], usual: 'never', since: 2, inCurves: true,
    help: 'Stop a frame once this many iterations in a row have not lowered its count of unsatisfied checks; try 8',
  },
  streamBytes: {
    part: 'ports', whole: [1, 128], usual: 'by the lanes', since: 2,
    help: 'Make both streams this many bytes wide, with tkeep',
  },
  defaultIterations: {
    part: 'ports', whole: [1, 255], usual: 'none, and such a frame is bad', since: 2,
    help: 'The iteration limit of a frame whose tuser gives 0, as it does from a DMA engine',
  },
  statusTrailer: {
    part: 'ports', switch: true, default: false, since: 2,
    help: "With --stream-bytes: send each frame's tuser after it, as four bytes",
  },
  settingsHeader: {
    part: 'ports', switch: true, default: false, since: 3,
    help: 'With --stream-bytes: each input frame begins with its tuser as four bytes, and there is no s_axis_tuser',
  },
  output: {
    part: 'ports', choices: ['bits', 'information', 'llrs'], default: 'bits', since: 2,
    help: 'What leaves the core: all bits, the information bits, or (not from the ring) an LLR a bit',
  },
  module: {
    part: 'ports', default: 'ldpc', since: 2,
    help: 'Replaces ldpc at the start of the names of modules and images, so that two builds can share a project',
  },
} as const satisfies Record<string, CoreOption>;

/** The same rows, for code that goes through them all. */
export const CORE_ROWS: [keyof typeof CORE_OPTIONS, CoreOption][] = Object.entries(CORE_OPTIONS) as never;
