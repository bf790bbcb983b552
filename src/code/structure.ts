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
  const marks = new Uint8Array(matrix.n);
  for (let z = Math.min(matrix.n, matrix.m); z > 1; z--) {
    if (z % factor === 0 && matrix.n % z === 0 && matrix.m % z === 0 && isQuasiCyclic(matrix, z, marks)) return z;
  }
  return undefined;
}

/** `marks` has a zero for each column, and is left so. */
function isQuasiCyclic({ m, rowStart, columnOfEdge }: ParityCheckMatrix, z: number, marks: Uint8Array): boolean {
  const turned = (index: number): number => ((index + 1) % z === 0 ? index + 1 - z : index + 1);
  for (let row = 0; row < m; row++) {
    const next = turned(row);
    let found = 0;
    for (let edge = rowStart[next]; edge < rowStart[next + 1]; edge++) marks[columnOfEdge[edge]] = 1;
    for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) found += marks[turned(columnOfEdge[edge])];
    for (let edge = rowStart[next]; edge < rowStart[next + 1]; edge++) marks[columnOfEdge[edge]] = 0;
    if (found !== rowStart[row + 1] - rowStart[row] || found !== rowStart[next + 1] - rowStart[next]) return false;
  }
  return true;
}
