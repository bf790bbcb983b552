import { rowDegrees } from '../../code/matrix.js';
import { defaultNetworkStages } from '../../core/pipeline.js';
import { groupBy, largest, switchCount } from '../../support/integers.js';
import { checkFramedCapacity, framedTraffic, writeFramedRoms } from '../frames.js';
import type { Mapping } from '../mapping.js';
import { writeCode } from './control-words.js';
import { compactLayouts, compactRams } from './layout.js';
import { loopingSize, loopWords } from './loop.js';
import { sumsLuts } from './luts.js';
import { compactGaps, drainCycles, freshMargin } from './pipeline.js';
import { place } from './place.js';
import { compactQuantiser, narrowedBits } from './quantiser.js';
import { replayCompact } from './replay/replayer.js';

/**
 * Each variable has one sum, in a fixed bank, and every edge adds only the change in its answer. This is the memory of
 * Beuschel's layered decoder, with the update of Cui's approximate layered decoding (2007).
 */
export const compact: Mapping = {
  summary: 'needs about half the memory',
  formatVersion: 2,
  defaults: (chosen) => ({ networkStages: defaultNetworkStages(chosen), loops: true }),
  checkCapacity: checkFramedCapacity,
  signature: ({ messageBits, storedBits = messageBits, loops = false }) => ['compact', storedBits, loops],

  gaps: compactGaps,
  drainCycles,
  traffic: framedTraffic,
  verilog: (core) => ({
    parameters: {
      COMPACT: 1,
      LOOPS: Number(core.loops ?? false),
      STORED_BITS: core.storedBits ?? core.messageBits,
      FRESH_MARGIN: freshMargin(core),
    },
    beatValues: core.lanes,
  }),
  romLayouts: compactLayouts,
  rams: compactRams,
  luts: (core) => sumsLuts(core, 1.4 * switchCount(core.lanes)),
  narrowedBits,

  place,

  footprint(code, architecture) {
    const [{ matrix, cyclesPerIteration, repetitions }, { lanes }] = [code, architecture];
    const beats = Math.ceil(matrix.n / lanes);
    // Every beat of a loop goes straight to its banks, so one word serves them all.
    const words = { programWords: cyclesPerIteration / (repetitions ?? 1), transferWords: repetitions ? 1 : beats };
    return {
      ...words,
      transferCycles: beats,
      bankDepth: cyclesPerIteration,
    };
  },

  // A core that is made for these codes alone, none of which loops, need not be able to.
  finish: (core, codes, { loops, takesOthers }) => ({
    loops: core.loops && (loops || takesOthers || codes.some((code) => Boolean(code.repetitions))),
  }),

  loopOf(matrix, architecture) {
    const { lanes } = architecture;
    const z = loopingSize(matrix, lanes);
    if (z === undefined) return undefined;
    return {
      words: loopWords(matrix, z, lanes, compactGaps(architecture, largest(rowDegrees(matrix))).fresh),
      repetitions: z / lanes,
    };
  },

  likelyTransferWords: (frameBeats) => frameBeats,
  writeRoms: (roms, core, codes) =>
    writeFramedRoms(compact, (code, position) => writeCode(roms, core, code, position), roms, core, codes),

  replay: replayCompact,

  // A read misses only the updates that are still in the pipeline.
  lastSeenEdges({ matrix, cycleOfEdge, cyclesPerIteration }, pipeline) {
    const { fresh } = compactGaps(pipeline, largest(rowDegrees(matrix)));
    const { start, items } = groupBy(matrix.columnOfEdge, matrix.n, groupBy(cycleOfEdge, cyclesPerIteration).items);
    const lastSeen = new Int32Array(items.length);
    for (let column = 0; column < matrix.n; column++) {
      const [first, degree] = [start[column], start[column + 1] - start[column]];
      // Visits are counted over two iterations, and the readers are those of the second.
      const cycleOf = (visit: number): number =>
        cycleOfEdge[items[first + (visit % degree)]] + (visit < degree ? 0 : cyclesPerIteration);
      for (let reader = degree, seen = 0; reader < 2 * degree; reader++) {
        while (cycleOf(seen + 1) <= cycleOf(reader) - fresh) seen++;
        lastSeen[items[first + reader - degree]] = items[first + (seen % degree)];
      }
    }
    return lastSeen;
  },

  quantiser: compactQuantiser,
  bankUses: ({ bankOfEdge }) => [bankOfEdge],
};
