import { type ParityCheckMatrix, rowDegrees } from '../../code/matrix.js';
import type { Gaps } from '../../core/pipeline.js';
import { groupBy, sum } from '../../support/integers.js';
import type { Schedule } from '../schedule.js';
import type { Packing } from './packing.js';

/**
 * A first schedule, which may break the hard rules. Time sweeps forward, and a lane that falls free
 * takes the check whose variables have rested longest, among the next `window` rows that its packing
 * allows. A shuffled `rowOrder` mixes the degrees evenly through the iteration, which the search,
 * swapping mostly checks of equal degree, could do only slowly.
 */
export function sweep(
  matrix: ParityCheckMatrix,
  packing: Packing,
  cycles: number,
  gaps: Gaps,
  window: number,
  rowOrder: Int32Array,
): Schedule {
  const { rowStart, columnOfEdge } = matrix;
  const { degrees, loads } = packing;
  const lanes = loads.length;
  const { start, items: rows } = groupBy(rowDegrees(matrix), (degrees[0] ?? 0) + 1, rowOrder);
  const turnOfRow = new Int32Array(matrix.m);
  for (let turn = 0; turn < matrix.m; turn++) turnOfRow[rowOrder[turn]] = turn;
  const head = Int32Array.from(degrees, (degree) => start[degree]);
  const left = packing.counts.map((counts) => counts.slice());
  const checksLeft = Int32Array.from(left, sum);
  const idleLeft = loads.map((load) => cycles - load);
  const freeAt = Float64Array.from(checksLeft, (count) => (count > 0 ? 0 : Infinity));
  const freshAt = new Int32Array(matrix.n);
  const laneOfEdge = new Uint16Array(columnOfEdge.length);
  const cycleOfEdge = new Int32Array(columnOfEdge.length);
  const order = new Int32Array(degrees[0] ?? 0);

  const impatience = (row: number, now: number): number => {
    let total = 0;
    for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) {
      const wait = freshAt[columnOfEdge[edge]] - now;
      if (wait > 0) total += wait * wait;
    }
    return total;
  };

  for (let remaining = sum(checksLeft); remaining > 0; remaining--) {
    let lane = 0;
    for (let other = 1; other < lanes; other++) if (freeAt[other] < freeAt[lane]) lane = other;
    // Idle cycles are spread out, differently on each lane.
    const pause = Math.min(idleLeft[lane], Math.floor(idleLeft[lane] / (checksLeft[lane] + 1) + lane / lanes));
    idleLeft[lane] -= pause;
    const now = freeAt[lane] + pause;

    let kind = -1;
    for (let k = 0; k < degrees.length; k++) {
      if (left[lane][k] > 0 && (kind < 0 || turnOfRow[rows[head[k]]] < turnOfRow[rows[head[kind]]])) kind = k;
    }
    const degree = degrees[kind];
    const end = Math.min(start[degree + 1], head[kind] + window);
    let best = head[kind];
    for (let i = best, least = Infinity; i < end && least > 0; i++) {
      const score = impatience(rows[i], now);
      if (score < least) [best, least] = [i, score];
    }
    const row = rows[best];
    rows.copyWithin(head[kind] + 1, head[kind], best);
    head[kind]++;

    for (let i = 0; i < degree; i++) {
      const edge = rowStart[row] + i;
      let j = i;
      for (; j > 0 && freshAt[columnOfEdge[order[j - 1]]] > freshAt[columnOfEdge[edge]]; j--) order[j] = order[j - 1];
      order[j] = edge;
    }
    for (let i = 0; i < degree; i++) {
      laneOfEdge[order[i]] = lane;
      cycleOfEdge[order[i]] = now + i;
      freshAt[columnOfEdge[order[i]]] = now + i + gaps.fresh;
    }
    left[lane][kind]--;
    freeAt[lane] = --checksLeft[lane] > 0 ? now + degree : Infinity;
  }
  return { cyclesPerIteration: cycles, laneOfEdge, cycleOfEdge };
}
