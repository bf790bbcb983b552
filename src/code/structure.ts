import { indices } from '../support/integers.js';
import type { ParityCheckMatrix } from './matrix.js';

/** Connected components of the Tanner graph. An empty row or column is one by itself. */
export function countComponents({ n, m, rowStart, columnOfEdge }: ParityCheckMatrix): number {
  const leader = indices(n + m);
  const find = (start: number): number => {
    let node = start;
    for (; leader[node] !== node; node = leader[node]) leader[node] = leader[leader[node]];
    return node;
  };
  let components = n + m;
  for (let row = 0; row < m; row++) {
    for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) {
      const a = find(n + row);
      const b = find(columnOfEdge[edge]);
      if (a !== b) components--;
      leader[a] = b;
    }
  }
  return components;
}

/** The largest Z above 1 for which H, in its given order, is made of Z x Z circulants, among the multiples of `factor`. */
export function circulantSizeOf(matrix: ParityCheckMatrix, factor = 1): number | undefined {
  if (matrix.columnOfEdge.length === 0) return undefined;
  for (let z = Math.min(matrix.n, matrix.m); z > 1; z--) {
    if (z % factor === 0 && matrix.n % z === 0 && matrix.m % z === 0 && isQuasiCyclic(matrix, z)) return z;
  }
  return undefined;
}

function isQuasiCyclic({ n, m, rowStart, columnOfEdge }: ParityCheckMatrix, z: number): boolean {
  const turned = (index: number): number => ((index + 1) % z === 0 ? index + 1 - z : index + 1);
  const expectedIn = new Int32Array(n).fill(-1);
  for (let row = 0; row < m; row++) {
    const next = turned(row);
    if (rowStart[row + 1] - rowStart[row] !== rowStart[next + 1] - rowStart[next]) return false;
    for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) expectedIn[turned(columnOfEdge[edge])] = next;
    for (let edge = rowStart[next]; edge < rowStart[next + 1]; edge++)
      if (expectedIn[columnOfEdge[edge]] !== next) return false;
  }
  return true;
}
