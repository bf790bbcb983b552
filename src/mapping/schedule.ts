import type { ParityCheckMatrix } from '../code/matrix.js';
import type { Gaps } from '../core/pipeline.js';
import { InputError } from '../support/errors.js';
import { groupBy } from '../support/integers.js';

/** When and where each edge is processed. A check's edges fill consecutive cycles of one lane. */
export interface Schedule {
  cyclesPerIteration: number;
  laneOfEdge: Uint16Array;
  cycleOfEdge: Int32Array;
}

/** Each variable's edges in time order, closed into a ring. */
export interface Rings {
  nextEdge: Int32Array;
  /** Cycles since the variable's edge before, round the ring. A ring of one is a whole iteration long. */
  distance: Int32Array;
  /** Each column's earliest edge, or -1 if the column is empty. */
  firstEdgeOfColumn: Int32Array;
}

export function ringsOf(matrix: ParityCheckMatrix, { cyclesPerIteration, cycleOfEdge }: Schedule): Rings {
  const { start, items } = groupBy(matrix.columnOfEdge, matrix.n, groupBy(cycleOfEdge, cyclesPerIteration).items);
  const nextEdge = new Int32Array(items.length);
  const distance = new Int32Array(items.length);
  const firstEdgeOfColumn = new Int32Array(matrix.n).fill(-1);
  for (let column = 0; column < matrix.n; column++) {
    for (let i = start[column]; i < start[column + 1]; i++) {
      const wraps = i + 1 === start[column + 1];
      const next = items[wraps ? start[column] : i + 1];
      nextEdge[items[i]] = next;
      distance[next] = cycleOfEdge[next] - cycleOfEdge[items[i]] + (wraps ? cyclesPerIteration : 0);
      if (wraps) firstEdgeOfColumn[column] = next;
    }
  }
  return { nextEdge, distance, firstEdgeOfColumn };
}

export function countStaleEdges({ distance }: Rings, gaps: Gaps): number {
  let count = 0;
  for (let edge = 0; edge < distance.length; edge++) if (distance[edge] < gaps.fresh) count++;
  return count;
}

/** 1 for the edge of each check that comes last in time. */
export function lastEdgesOfChecks({ m, rowStart }: ParityCheckMatrix, { cycleOfEdge }: Schedule): Uint8Array {
  const isLast = new Uint8Array(cycleOfEdge.length);
  for (let row = 0; row < m; row++) {
    let last = rowStart[row];
    for (let edge = last; edge < rowStart[row + 1]; edge++) if (cycleOfEdge[edge] > cycleOfEdge[last]) last = edge;
    if (last < rowStart[row + 1]) isLast[last] = 1;
  }
  return isLast;
}

/** The most lanes times cycles that an iteration may have. */
const SLOT_LIMIT = 32_000_000;

export function checkSlots(cycles: number, lanes: number): void {
  if (cycles * lanes <= SLOT_LIMIT) return;
  throw new InputError(
    `an iteration needs ${cycles} cycles of ${lanes} lanes, over the limit of ${SLOT_LIMIT} slots; use fewer lanes`,
  );
}
