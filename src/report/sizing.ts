import type { Encoder } from '../code/encoder.js';
import type { MappingName } from '../mapping/mappings.js';
import type { Program } from '../program/program.js';
import { makeTrial } from '../sim/ber/trial.js';
import { sum } from '../support/integers.js';
import { blockRams, type FamilyName } from './block-rams.js';
import { logicLuts } from './luts.js';
import type { CodeReport, Report } from './report.js';
import { frameCycles, megabitsOf } from './throughput.js';

/** The decoder of a set of codes on one lane count. What differs from code to code is that of the slowest. */
export interface Sizing
  extends Pick<
    CodeReport,
    'cyclesPerIteration' | 'lowerBound' | 'utilisation' | 'staleEdges' | 'romBits' | 'repetitions'
  > {
  mapping: MappingName;
  lanes: number;
  ramBits: number;
  blockRams: number;
  /** An estimate of the logic LUTs on Xilinx 7, whatever the family. */
  luts: number;
  /** The name of the code with the fewest information Mb/s, its share of stale edges, and its mean iterations. */
  slowest: string;
  staleShare: number;
  iterations: number;
  /** With frames back to back. */
  cyclesPerFrame: number;
  /** Information bits, and all N bits. */
  megabitsPerSecond: number;
  codedMegabitsPerSecond: number;
  /** So many slots are idle, or edges stale, that fewer lanes suit the code better. */
  cramped: boolean;
}

/** `iterations` has the mean of each code. */
export function sizingOf(
  report: Report,
  iterations: number[],
  { family, clock }: { family: FamilyName; clock: number },
): Sizing {
  const { mapping, core, romBits, ramBits, codes } = report;
  const speeds = codes.map((code, index) => megabitsOf(core, code, iterations[index], clock));
  const index = speeds.indexOf(Math.min(...speeds));
  const { name, n, edges, cyclesPerIteration, lowerBound, utilisation, staleEdges, betterLanes, repetitions } =
    codes[index];
  const cyclesPerFrame = frameCycles(core, codes[index], iterations[index]);
  return {
    ...{
      mapping,
      lanes: core.lanes,
      cyclesPerIteration,
      lowerBound,
      utilisation,
      staleEdges,
      romBits,
      ramBits,
      cyclesPerFrame,
    },
    blockRams: blockRams(core, family),
    luts: logicLuts(core),
    ...{ slowest: name, staleShare: staleEdges / Math.max(1, edges), iterations: iterations[index] },
    megabitsPerSecond: speeds[index],
    codedMegabitsPerSecond: (n * clock) / cyclesPerFrame,
    ...(repetitions && { repetitions }),
    cramped: betterLanes !== undefined,
  };
}

/** Each code is simulated with about this many edges in all its frames, and so many frames at the least and at the most. */
const [SIMULATED_EDGES, LEAST_FRAMES, MOST_FRAMES] = [3e6, 16, 512];

/** A short seeded simulation of one code of a program: the mean iterations, and the share of frames that were lost. */
export function simulatedIterations(
  program: Program,
  index: number,
  encoder: Encoder,
  run: Record<'ebn0' | 'iterationLimit' | 'seed', number>,
): [iterations: number, lost: number] {
  const code = program.codes[index];
  const frames = Math.min(
    MOST_FRAMES,
    Math.max(LEAST_FRAMES, Math.round(SIMULATED_EDGES / code.matrix.columnOfEdge.length)),
  );
  const decoder = { kind: 'core' as const, code, architecture: program.core, llrStep: program.llrStep };
  const { iterations, failures } = makeTrial({ decoder, ...run }, encoder)(run.ebn0, frames, (frame) => frame);
  return [sum(iterations) / frames, failures.size / frames];
}
