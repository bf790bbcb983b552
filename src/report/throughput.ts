import type { CoreParameters } from '../core/parameters.js';
import { mappingOf } from '../mapping/mappings.js';
import type { CodeReport } from './report.js';

/** What `map`, `explore` and the page assume. No clock is known for the user's device until it is routed. */
export const [ASSUMED_MHZ, ASSUMED_ITERATIONS] = [200, 10];

/** A core settles into its rhythm within half of these frames, and the rest are timed. */
const FRAMES = 24;

/**
 * From one frame to the next, when frames of one code follow back to back and nothing outside holds the streams up. It follows
 * rtl/common/ldpc_passes.v: a frame that is not ready when the one before it unloads needs a transfer of its own.
 */
export function frameCycles(core: CoreParameters, code: CodeReport, iterations: number): number {
  const { refillCycles, releaseCycles, streamCycles, transferCycles } = code;
  const { drainCycles } = mappingOf(core);
  const transfer = transferCycles + Math.floor(drainCycles(core, 1) / 2) + 1;
  const decoding =
    iterations * code.cyclesPerIteration + drainCycles(core, code.checkDegree) + transferCycles - transfer;
  let [loaded, unloaded, arrived, halfway] = [0, -Infinity, -Infinity, 0];
  for (let frame = 0; frame < FRAMES; frame++) {
    if (frame === FRAMES / 2) halfway = loaded;
    arrived = Math.max(arrived + streamCycles, loaded + refillCycles);
    const begins = Math.max(loaded + decoding, unloaded + releaseCycles);
    unloaded = begins + transfer;
    loaded = arrived <= begins ? unloaded : Math.max(arrived, unloaded + 1) + transfer;
  }
  return Math.max(streamCycles, (loaded - halfway) / (FRAMES / 2));
}

/** N less M where the rank is not known. */
export const informationBitsOf = ({ k, n, m }: CodeReport): number => k ?? Math.max(0, n - m);

/** Information Mb/s. */
export function megabitsOf(
  core: CoreParameters,
  code: CodeReport,
  iterations = ASSUMED_ITERATIONS,
  clock = ASSUMED_MHZ,
): number {
  return (informationBitsOf(code) * clock) / frameCycles(core, code, iterations);
}
