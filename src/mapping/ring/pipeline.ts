import { type Gaps, laneDelay, type Pipeline, ruleDelay } from '../../core/pipeline.js';

/** The timing of rtl/ring/ldpc_ring.v. */

/** One network, and a cycle each to read, add, subtract and write. */
export function ringGap({ networkStages }: Pipeline): number {
  return networkStages + 4;
}

/** The fresh gap less the check degree: three networks, and read, fetch, answer, add, subtract, scale and write. */
export function freshMargin(pipeline: Pipeline): number {
  return 3 * pipeline.networkStages + 7 + ruleDelay(pipeline);
}

export function ringGaps(pipeline: Pipeline, largestCheckDegree: number): Gaps {
  return { least: ringGap(pipeline), fresh: laneDelay(largestCheckDegree) + freshMargin(pipeline) };
}

/** The pipeline drains after the transfer and after the last iteration. */
export function drainCycles(pipeline: Pipeline, largestCheckDegree: number): number {
  return laneDelay(largestCheckDegree) + 2 * freshMargin(pipeline) + 3;
}

/** Whether a variable's next edge may come this many cycles after the one before. One short of fresh, a read would meet the write. */
export function isLegalDistance(distance: number, gaps: Gaps): boolean {
  return distance >= gaps.least && distance !== gaps.fresh - 1;
}
