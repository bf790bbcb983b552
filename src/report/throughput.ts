import type { CoreParameters } from '../core/parameters.js';
import { mappingOf } from '../mapping/mappings.js';
import type { CodeReport } from './report.js';

/** What `map`, `explore` and the page assume. No clock is known for the user's device until it is routed. */
export const [ASSUMED_MHZ, ASSUMED_ITERATIONS] = [200, 10];

/** From one frame to the next, when frames of one code follow back to back and neither stream holds the core up. */
export function frameCycles(core: CoreParameters, code: CodeReport, iterations: number): number {
  const decoding = iterations * code.cyclesPerIteration + mappingOf(core).drainCycles(core, code.checkDegree);
  // The next frame streams in meanwhile, which takes longer if the stream is narrow, or most columns are empty.
  return code.transferCycles + Math.max(decoding, code.streamCycles);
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
