import type { ParityCheckMatrix } from '../../code/matrix.js';
import { circulantSizeOf } from '../../code/structure.js';
import type { Placement } from '../mapping.js';
import { checkSlots } from '../schedule.js';
import { type Fixed, LoopSearch } from './loop-search.js';
import type { Problem } from './problem.js';

/** Steps of work for each circulant, and at most, at an effort of 1. The most takes about a third of a second. */
const [WORK_PER_CIRCULANT, MOST_WORK] = [1_500_000, 1.5e8];

/** The size of the circulants by which a matrix can loop on this many lanes: a multiple of the lane count, and more than it. */
export function loopingSize(matrix: ParityCheckMatrix, lanes: number): number | undefined {
  const z = circulantSizeOf(matrix, lanes);
  return z === lanes ? undefined : z;
}

/** A word for each circulant, and idle words if the iteration would otherwise be shorter than the gap. */
export function loopWords(matrix: ParityCheckMatrix, z: number, lanes: number, gap: number): number {
  return Math.max(matrix.columnOfEdge.length / z, Math.ceil(gap / (z / lanes)));
}

/**
 * Schedules a quasi-cyclic matrix as a short program that repeats Z / P times. Column v is in bank v mod P. A word serves
 * one circulant: P consecutive rows of it meet P consecutive columns, and so all banks. Each repetition takes the next P rows.
 * With several `parts`, all of that holds within each equal part of a block, for its share of the lanes and banks.
 */
export function placeInLoop(problem: Problem, z: number, words: number, effort: number, fixed: Fixed = {}): Placement {
  const { matrix, lanes } = problem;
  const { rowStart, columnOfEdge } = matrix;
  const { parts = 1 } = fixed;
  const [repetitions, partSize, partLanes] = [z / lanes, z / parts, lanes / parts];
  const laneAt = (place: number): number => Math.floor(place / partSize) * partLanes + (place % partLanes);
  checkSlots(words * repetitions, lanes);
  const search = new LoopSearch(problem, z, words, fixed);
  search.anneal(effort * Math.min(MOST_WORK, (WORK_PER_CIRCULANT * columnOfEdge.length) / z));

  const [laneOfEdge, bankOfEdge] = [new Uint16Array(columnOfEdge.length), new Uint16Array(columnOfEdge.length)];
  const cycleOfEdge = new Int32Array(columnOfEdge.length);
  const edgeOfColumn = new Int32Array(matrix.n);
  for (const { blockRow, firstRow, firstWord, firstColumns } of search.blockRows()) {
    for (let step = 0; step < z; step++) {
      const row = blockRow * z + ((firstRow + step) % z);
      for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) edgeOfColumn[columnOfEdge[edge]] = edge;
      firstColumns.forEach((first, i) => {
        const column = first - (first % z) + ((first + step) % z);
        const edge = edgeOfColumn[column];
        laneOfEdge[edge] = laneAt(step);
        cycleOfEdge[edge] = Math.floor((step % partSize) / partLanes) * words + firstWord + i;
        bankOfEdge[edge] = laneAt(column % z);
      });
    }
  }
  return { cyclesPerIteration: words * repetitions, laneOfEdge, cycleOfEdge, bankOfEdge, repetitions };
}
