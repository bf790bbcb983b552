import { deepOf, type Gaps, laneDelay, type Pipeline, ruleDelay } from '../../core/pipeline.js';

/** The timing of rtl/compact/ldpc_compact.v. */

/** The fresh gap less the check degree: two networks, and read, look up, answer, link, add and write. A deep pipeline subtracts in a cycle of its own. */
export function freshMargin(pipeline: Pipeline): number {
  return 2 * pipeline.networkStages + 6 + ruleDelay(pipeline) + deepOf(pipeline);
}

/** Sums are forwarded round their memories, so a variable's edges may follow each other at any distance. */
export function compactGaps(pipeline: Pipeline, largestCheckDegree: number): Gaps {
  return { least: 1, fresh: laneDelay(largestCheckDegree) + freshMargin(pipeline) };
}

/** The pipeline drains after the transfer and after the last iteration, as far as the decisions' network. */
export function drainCycles(pipeline: Pipeline & { loops?: boolean }, largestCheckDegree: number): number {
  // A loop's addresses take one more cycle to work out, before each of the two passes, and a deep pipeline's two.
  return (
    (pipeline.loops ? 2 : 0) +
    4 * deepOf(pipeline) +
    laneDelay(largestCheckDegree) +
    2 * (freshMargin(pipeline) + pipeline.networkStages) +
    12
  );
}
