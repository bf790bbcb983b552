import { columnDegrees, type ParityCheckMatrix, rowDegrees } from '../code/matrix.js';
import type { Gaps } from '../core/pipeline.js';
import { largest } from '../support/integers.js';

/** What can set the least length of an iteration. */
export type BoundLimit = 'edges per lane' | 'whole checks per lane' | 'column degree' | 'pipeline depth';

export interface LowerBound {
  cycles: number;
  limit: BoundLimit;
}

/** No schedule has fewer cycles per iteration than this. */
export function lowerBound(matrix: ParityCheckMatrix, lanes: number, gaps: Gaps): LowerBound {
  const bounds: LowerBound[] = [
    { cycles: Math.ceil(matrix.columnOfEdge.length / lanes), limit: 'edges per lane' },
    { cycles: wholeCheckBound(rowDegrees(matrix), lanes), limit: 'whole checks per lane' },
    { cycles: largest(columnDegrees(matrix)) * gaps.least, limit: 'column degree' },
    // Otherwise a value could be overwritten before any check had read it.
    { cycles: gaps.fresh, limit: 'pipeline depth' },
  ];
  return bounds.reduce((best, bound) => (bound.cycles > best.cycles ? bound : best));
}

/** Of the k * lanes + 1 largest checks some lane holds k + 1, which at best are the smallest of them. */
function wholeCheckBound(degrees: Int32Array, lanes: number): number {
  degrees.sort().reverse();
  const before = new Int32Array(degrees.length + 1);
  for (let i = 0; i < degrees.length; i++) before[i + 1] = before[i] + degrees[i];
  let bound = 0;
  for (let k = 0; k * lanes < degrees.length; k++) {
    bound = Math.max(bound, before[k * lanes + 1] - before[k * lanes - k]);
  }
  return bound;
}
