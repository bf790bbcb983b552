import { rowDegrees } from '../../code/matrix.js';
import { plainQuantiser, scaleTable } from '../../core/arithmetic.js';
import type { FieldValues } from '../../core/layout.js';
import { defaultNetworkStages } from '../../core/pipeline.js';
import { InputError } from '../../support/errors.js';
import { largest, switchCount } from '../../support/integers.js';
import { checkFramedCapacity, framedTraffic, type Position, writeFramedRoms } from '../frames.js';
import type { CompiledCode, Mapping } from '../mapping.js';
import { ringsOf } from '../schedule.js';
import { writeIteration, writeTransfer } from './control-words.js';
import { ringLayouts, ringRams } from './layout.js';
import { mapBanks } from './map-banks.js';
import { drainCycles, freshMargin, ringGap, ringGaps } from './pipeline.js';
import { replayRing } from './replay/replayer.js';
import { scheduleEdges } from './schedule-edges.js';
import { planTransfer } from './transfer.js';

/**
 * Every edge has words of its own, and a variable's sum is handed round the ring of its edges. Banks come from an
 * edge colouring, so any schedule is free of collisions (Tarable, Benedetto and Montorsi 2004; Beuschel and Pfleiderer 2009).
 */
export const ring: Mapping = {
  summary: 'has a guaranteed schedule',
  formatVersion: 1,
  defaults: (chosen) => ({ networkStages: defaultNetworkStages(chosen) }),
  check({ loops, output, pipeline }) {
    if (pipeline === 'deep') throw new InputError('--pipeline deep needs --mapping compact or cyclic');
    if (loops) throw new InputError('--loops needs --mapping compact');
    if (output === 'llrs')
      throw new InputError('--output llrs needs --mapping compact: the ring keeps no sum for a variable');
  },
  checkCapacity: checkFramedCapacity,
  signature: () => [],

  gaps: ringGaps,
  drainCycles,
  traffic: framedTraffic,
  verilog: (core) => ({
    parameters: { RING_GAP: ringGap(core), FRESH_MARGIN: freshMargin(core) },
    beatValues: core.lanes,
  }),
  romLayouts: ringLayouts,
  rams: ringRams,
  luts: ({ lanes, messageBits, sumBits }) =>
    lanes * (15 * messageBits + 3 * sumBits) + 2 * switchCount(lanes) * (2 * messageBits + sumBits + 2),

  place(matrix, architecture, options) {
    const gaps = ringGaps(architecture, largest(rowDegrees(matrix)));
    const schedule = scheduleEdges(matrix, architecture.lanes, gaps, options);
    return { ...schedule, bankOfEdge: mapBanks(matrix, schedule, architecture.lanes, gaps) };
  },

  footprint(code, architecture) {
    const { cycles, bankDepth } = planTransfer(code, architecture);
    return {
      programWords: code.cyclesPerIteration,
      transferWords: cycles,
      transferCycles: cycles,
      bankDepth,
    };
  },

  // A frame loads once, and then once more for each stale edge.
  likelyTransferWords: (frameBeats, cycles) => frameBeats + Math.ceil(0.75 * cycles),

  writeRoms(roms, core, codes) {
    const writeCode = (code: CompiledCode, { programBase, transferBase }: Position): FieldValues => {
      writeIteration(roms, core, code, programBase);
      writeTransfer(roms, core, planTransfer(code, core), transferBase);
      return { scale: code.scale, offset: code.offset, boost: code.boost };
    };
    writeFramedRoms(ring, writeCode, roms, core, codes);
  },

  replay: replayRing,

  // A stale edge is asked the Q that it had an iteration before.
  lastSeenEdges(code, pipeline) {
    const { nextEdge, distance } = ringsOf(code.matrix, code);
    const { fresh } = ringGaps(pipeline, largest(rowDegrees(code.matrix)));
    const lastSeen = new Int32Array(nextEdge.length);
    for (let edge = 0; edge < nextEdge.length; edge++) {
      const next = nextEdge[edge];
      lastSeen[next] = distance[next] < fresh ? next : edge;
    }
    return lastSeen;
  },

  quantiser: (correction, { messageBits }) =>
    plainQuantiser(messageBits, scaleTable(messageBits, correction), correction.boost),

  // An edge reads its own bank, and writes that of its variable's next edge.
  bankUses: (code) => [code.bankOfEdge, ringsOf(code.matrix, code).nextEdge.map((next) => code.bankOfEdge[next])],
};
