import { circulantsOf } from '../../code/circulants.js';
import { deepOf } from '../../core/pipeline.js';
import { InputError } from '../../support/errors.js';
import { compact } from '../compact/compact.js';
import { compactGaps, drainCycles, freshMargin } from '../compact/pipeline.js';
import { compactQuantiser, narrowedBits } from '../compact/quantiser.js';
import type { Mapping } from '../mapping.js';
import { bestBankGroup } from './bank-group.js';
import { capacityOf, checkCyclicCapacity, withRoom } from './capacity.js';
import { writeCyclicRoms } from './control-words.js';
import { asCyclic, cyclicLayouts, cyclicRams, groupOf, waysOf } from './layout.js';
import { cyclicLuts } from './luts.js';
import { place, prepare } from './place.js';
import { replayCyclic } from './replay/replayer.js';
import { type CyclicCode, shorterCode, sizeWith } from './sizes.js';
import { cyclicTraffic } from './streams.js';

/** Up to this many lanes a shifter needs one register: with a short pipeline, and with a deep one. */
const MOST_LANES_IN_ONE_STAGE = [64, 4];
/** Its addresses take this many more cycles than a compact core's without loops, before each of the two passes. */
const ADDRESS_CYCLES = [3, 2];

/**
 * The compact mapping's datapath for quasi-cyclic codes alone. One short word for each circulant steers shifters, so a whole
 * standard fits one small core, and each frame chooses its code and its block rows.
 */
export const cyclic: Mapping = {
  summary: 'holds many quasi-cyclic or DVB codes in one small core',
  formatVersion: 3,
  defaults: (chosen) => ({
    networkStages: chosen.lanes > MOST_LANES_IN_ONE_STAGE[deepOf(chosen)] ? 2 : 1,
    streamBytes: 8,
  }),
  ownReserves: [
    'reserveRepetitions',
    'reserveSpareLanes',
    'reserveParityBlocks',
    'reserveTables',
    'reserveSelectWords',
  ],
  check({ loops, streamBytes, lanes, bankGroup = 1 }) {
    if (lanes % bankGroup !== 0) throw new InputError(`--bank-group ${bankGroup} must divide the ${lanes} lanes`);
    if (loops) throw new InputError('--loops needs --mapping compact; a cyclic program always loops');
    if (!streamBytes) throw new InputError('a cyclic core always has --stream-bytes');
  },
  checkCapacity: checkCyclicCapacity,
  signature(given) {
    const core = asCyclic(given);
    const { messageBits, storedBits = messageBits, repetitions, spareLanes, parityBlocks, tables, selectWords } = core;
    return [
      'cyclic',
      storedBits,
      groupOf(core),
      repetitions,
      spareLanes,
      parityBlocks,
      tables,
      selectWords,
      ...(core.bankGroup ? [core.bankGroup] : []),
    ];
  },

  gaps: compactGaps,
  drainCycles: (core, largestCheckDegree) => drainCycles(core, largestCheckDegree) + 2 * ADDRESS_CYCLES[deepOf(core)],
  traffic: (code, architecture) => cyclicTraffic(code as CyclicCode, architecture),
  verilog(given) {
    const core = asCyclic(given);
    const parameters = {
      CYCLIC: 1,
      BANK_GROUP: core.bankGroup ?? 1,
      STORED_BITS: core.storedBits ?? core.messageBits,
      GROUP: groupOf(core),
      WAYS: waysOf(core),
      REPETITIONS: core.repetitions,
      PARITY_BLOCKS: core.parityBlocks,
      TABLES: core.tables,
      SELECT_WORDS: core.selectWords,
      FRESH_MARGIN: freshMargin(core),
    };
    return { parameters, beatValues: groupOf(core) };
  },
  romLayouts: (core) => cyclicLayouts(asCyclic(core)),
  rams: (core) => cyclicRams(asCyclic(core)),
  luts: (core) => cyclicLuts(asCyclic(core)),
  narrowedBits,

  prepare,
  circulantSize: (matrix) => circulantsOf(matrix)?.size ?? 1,
  suit: (codes, architecture, { bankGroup = bestBankGroup(codes, architecture) }) =>
    bankGroup > 1 ? { bankGroup } : {},
  place,
  footprint(code, architecture) {
    const { beats, words, cycles } = sizeWith(code as CyclicCode, architecture);
    return { programWords: words, transferWords: 0, transferCycles: beats, bankDepth: cycles };
  },
  capacity: (codes, architecture) => capacityOf(codes as CyclicCode[], architecture),
  finish: (core, codes, wishes) => withRoom(asCyclic(core), codes as CyclicCode[], wishes),
  likelyTransferWords: () => 0,
  writeRoms: (roms, core, codes) => writeCyclicRoms(roms, asCyclic(core), codes as CyclicCode[]),

  replay: replayCyclic,

  withBlockRows: (code, rows, pipeline) => shorterCode(code as CyclicCode, rows, pipeline),
  lastSeenEdges: compact.lastSeenEdges,
  quantiser: compactQuantiser,
  bankUses: compact.bankUses,
};
