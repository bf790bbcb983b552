import type { Encoder } from '../../../code/encoder.js';
import { IntList } from '../../../support/integers.js';
import type { Kernel } from './kernel.js';

/** The sparse part of `Encoder.complete` in WebAssembly, for the words at this address. */
export function pivotSolver(kernel: Kernel, { matrix, triangle }: Encoder, words: number): () => void {
  const { rowStart, columnOfEdge } = matrix;
  const list = new IntList();
  for (let k = triangle.pivotRows.length - 1; k >= 0; k--) {
    const [row, pivot] = [triangle.pivotRows[k], triangle.pivotColumns[k]];
    for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++)
      if (columnOfEdge[edge] !== pivot) list.push(words + 4 * columnOfEdge[edge]);
    list.push(~(words + 4 * pivot));
  }
  const first = kernel.place(list.view());
  return () => kernel.functions.solvePivots(first, first + 4 * list.length);
}
