import type { ParityCheckMatrix } from '../../code/matrix.js';
import type { Gaps } from '../../core/pipeline.js';
import type { Schedule } from '../schedule.js';

/**
 * A schedule that cannot fail: each check in turn takes the lane that is free first, and waits until
 * all its edges are fresh. It is long, and serves only when the search finds nothing shorter.
 */
export function scheduleWithStalls(matrix: ParityCheckMatrix, lanes: number, gaps: Gaps): Schedule {
  const { n, m, rowStart, columnOfEdge } = matrix;
  const laneOfEdge = new Uint16Array(columnOfEdge.length);
  const cycleOfEdge = new Int32Array(columnOfEdge.length);
  const freeAt = new Int32Array(lanes);
  const firstCycle = new Int32Array(n).fill(-1);
  const freshAt = new Int32Array(n);
  let cyclesPerIteration = gaps.fresh;
  for (let row = 0; row < m; row++) {
    const [from, to] = [rowStart[row], rowStart[row + 1]];
    let lane = 0;
    for (let other = 1; other < lanes; other++) if (freeAt[other] < freeAt[lane]) lane = other;
    let start = freeAt[lane];
    for (let edge = from; edge < to; edge++) start = Math.max(start, freshAt[columnOfEdge[edge]] - (edge - from));
    for (let edge = from; edge < to; edge++) {
      const column = columnOfEdge[edge];
      const cycle = start + edge - from;
      laneOfEdge[edge] = lane;
      cycleOfEdge[edge] = cycle;
      if (firstCycle[column] < 0) firstCycle[column] = cycle;
      freshAt[column] = cycle + gaps.fresh;
      cyclesPerIteration = Math.max(cyclesPerIteration, cycle + 1, freshAt[column] - firstCycle[column]);
    }
    freeAt[lane] = start + to - from;
  }
  return { cyclesPerIteration, laneOfEdge, cycleOfEdge };
}
