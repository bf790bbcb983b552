import { MOST_BLOCK_ROWS } from '../../code/circulants.js';
import { columnDegrees } from '../../code/matrix.js';
import {
  type Correction,
  corrected,
  largestMagnitude,
  MOST_BOOST,
  withBoost,
  withinBoost,
} from '../../core/arithmetic.js';
import { mappingOf } from '../../mapping/mappings.js';
import type { CompiledCode, Program } from '../../program/program.js';
import { largest, sum } from '../../support/integers.js';
import type { Filled } from '../../support/options.js';
import { encoderFor } from '../ber/decoder-spec.js';
import { suitsKernel } from '../ber/fast/core-memory.js';
import { suitsNative } from '../ber/fast/native/decoder.js';
import { codeAskedFor, DEFAULT_ITERATION_LIMIT } from '../model/frame.js';
import type { Crew } from './crew.js';
import { Judge } from './judge.js';
import type { TUNE_OPTIONS } from './options.js';
import type { Subject } from './runner.js';
import type { Brief } from './search.js';
import { spacesOf } from './spaces.js';

/** What every search of one tuning shares. */
export interface Setting extends Filled<typeof TUNE_OPTIONS> {
  crew: Crew;
  /** The native kernel, if there is one. */
  addon(): string | undefined;
}

/** A search does this many updates of an edge for a code of 5,000 edges, at an effort of 1. That is about 5 s of one processor core. */
const WORK = 3.6e10;
/** A shorter code gets less, so that its frames stay few, and a longer one more, since each comparison needs a vector of frames. */
export const workFor = (edges: number): number =>
  edges < 2000 ? WORK * 0.7 * (edges / 2000) : WORK * (edges / 5000) ** 0.21;
/** A table that serves two rates is harder to find, and usually serves many sizes too. */
const RANGE_FACTOR = 4;
/** What a frame's iteration costs beyond its edges, and the least work of a search, in iterations. */
const [OVERHEAD_EDGES, LEAST_ITERATIONS] = [300, 2e4];
/** The frame error rate that counts. Past this many edges the lower one is out of reach, and the waterfall is so steep that it hardly matters. */
const [RATE, LONG_RATE, LONG_EDGES] = [1e-3, 1e-2, 40_000];
/** In dB, for a highest answer that cannot outweigh a channel value. Such a frame is too rare to show in Gaussian noise. */
const WEAK_PENALTY = 0.1;

/** All block rows, and nearly the fewest: the two ends of a code's range of rates. */
function rowsToServe({ matrix, circulants }: CompiledCode): number[] {
  const few = (circulants?.fewestRows ?? 0) + 2;
  return circulants && few < Math.min(matrix.m / circulants.size, MOST_BLOCK_ROWS) ? [0, few] : [0];
}

/** What to search for one code of a program. With `isAlone` it serves only the block rows that were asked for, or else all of them. */
export function briefFor(program: Program, index: number, setting: Setting, isAlone = false): Brief {
  const { core, llrStep } = program;
  const { seed, channel, tuneEffort, blockRows } = setting;
  const iterationLimit = setting.iterationLimit ?? core.defaultIterations ?? DEFAULT_ITERATION_LIMIT;
  const given = program.codes[index];
  const rows = blockRows !== undefined || isAlone ? [blockRows ?? 0] : rowsToServe(given);
  const codes = rows.map((count) => codeAskedFor(program, index, count));
  // With more boost than the kernels take, a search would need hours.
  const strongest = (boost: number): CompiledCode =>
    corrected(given, { scale: 1, offset: 0, boost, messageTable: slowestTable(core.messageBits) });
  const mostBoost = setting.boost ?? [MOST_BOOST, 1].find((boost) => suitsKernel(strongest(boost), core)) ?? 0;
  const subjects = codes.map((shorter): Subject => {
    const code = corrected(shorter, strongest(mostBoost));
    const addon = suitsNative(code, core) ? setting.addon() : undefined;
    const decoder = { kind: 'core' as const, code, architecture: core, llrStep };
    return { spec: { decoder, iterationLimit, seed, channel, addon, isBrief: true }, encoder: encoderFor(code) };
  });
  const edges = codes.map(({ matrix }) => matrix.columnOfEdge.length);
  const unsent = new Set(given.punctured);
  const degrees = columnDegrees(given.matrix).filter(
    (degree, column) => degree > Number(core.syndrome ?? 0) && !unsent.has(column),
  );
  const leastDegree = degrees.reduce((least, degree) => Math.min(least, degree), Infinity);
  return {
    judge: new Judge(setting.crew, subjects),
    spaces: spacesOf(core, llrStep),
    given,
    vet(correction: Correction) {
      const allowed = (setting.boost === undefined ? withinBoost : withBoost)(correction, core.messageBits, mostBoost);
      const { levelOfMagnitude, worthOfLevel } = mappingOf(core).quantiser(allowed, core);
      const isWeak = leastDegree * worthOfLevel[largest(levelOfMagnitude)] <= largestMagnitude(core.channelBits);
      return [allowed, isWeak ? WEAK_PENALTY : 0];
    },
    work: Math.max(
      LEAST_ITERATIONS,
      (tuneEffort * (rows.length > 1 ? RANGE_FACTOR : 1) * workFor(sum(edges))) /
        (sum(edges) + OVERHEAD_EDGES * edges.length),
    ),
    rate: edges[0] > LONG_EDGES ? LONG_RATE : RATE,
  };
}

/** The table that asks most of a kernel: it reaches full scale, and only at its end. */
function slowestTable(messageBits: number): number[] {
  return new Array((1 << messageBits) - 1).fill(0).concat(largestMagnitude(messageBits));
}
