import type { CoreParameters } from '../core/parameters.js';
import { mappingOf } from '../mapping/mappings.js';
import type { CodeReport } from './report.js';

/** From one frame to the next, when frames of one code follow back to back and neither stream holds the core up. */
export function frameCycles(core: CoreParameters, code: CodeReport, iterations: number): number {
  const decoding = iterations * code.cyclesPerIteration + mappingOf(core).drainCycles(core, code.checkDegree);
  // The next frame streams in meanwhile, which takes longer if the stream is narrow, or most columns are empty.
  return code.transferCycles + Math.max(decoding, code.streamCycles);
}
