import { type Code, columnDegrees } from '../../code/matrix.js';
import { circulantSizeOf } from '../../code/structure.js';
import { groupBy, IntList } from '../../support/integers.js';
import type { Random } from '../../support/random.js';

/** A graph of a given size that looks, from any one edge, like the Tanner graph of a code. A row may have a column twice. */
export interface Miniature {
  rowStart: Int32Array;
  columnOfEdge: Int32Array;
  /** For each column, one of the code's that it stands for. */
  originals: Int32Array;
}

export function miniatureOf(code: Code, edges: number, random: Random): Miniature {
  const size = circulantSizeOf(code.matrix);
  const share = edges / code.matrix.columnOfEdge.length;
  return size !== undefined && size * share >= LEAST_SIZE
    ? lifted(code, size, Math.round(size * share), random)
    : dealt(code, share, random);
}

/** Smaller circulants would fill the graph with short cycles. */
const LEAST_SIZE = 16;

/** The same base matrix, with circulants of another size and random shifts. */
function lifted({ matrix }: Code, size: number, small: number, random: Random): Miniature {
  const [rowStart, columns] = [new IntList(), new IntList()];
  for (let first = 0; first < matrix.m; first += size) {
    const blocks = matrix.columnOfEdge
      .subarray(matrix.rowStart[first], matrix.rowStart[first + 1])
      .map((column) => column / size);
    const shifts = blocks.map(() => random.below(small));
    for (let row = 0; row < small; row++) {
      rowStart.push(columns.length);
      for (let i = 0; i < blocks.length; i++) columns.push(blocks[i] * small + ((row + shifts[i]) % small));
    }
  }
  rowStart.push(columns.length);
  const originals = new Int32Array((matrix.n / size) * small).map(
    (_, column) => Math.floor(column / small) * size + Math.floor(((column % small) * size) / small),
  );
  return { rowStart: rowStart.view(), columnOfEdge: columns.view(), originals };
}

/** This share of the rows, at random. Their edges are dealt out anew, each to a column of the degree and the role that it had. */
function dealt({ matrix, punctured = [], shortened = [] }: Code, share: number, random: Random): Miniature {
  const [rowStart, from, originals] = [new IntList(), new IntList(), new IntList()];
  for (let taken = 0; taken < share * matrix.m; taken++) {
    const row = random.below(matrix.m);
    rowStart.push(from.length);
    for (let edge = matrix.rowStart[row]; edge < matrix.rowStart[row + 1]; edge++) from.push(matrix.columnOfEdge[edge]);
  }
  rowStart.push(from.length);
  const kinds = columnDegrees(matrix).map((degree) => 3 * degree);
  for (const [role, columns] of [punctured, shortened].entries())
    for (const column of columns) kinds[column] += 1 + role;
  const sources = from.view();
  const kindOfEdge = sources.map((column) => kinds[column]);
  const { start, items } = groupBy(kindOfEdge, 3 * matrix.m + 3, random.permutation(sources.length));
  const columnOfEdge = new Int32Array(sources.length);
  for (const [i, edge] of items.entries()) {
    const kind = kindOfEdge[edge];
    if ((i - start[kind]) % Math.floor(kind / 3) === 0) originals.push(sources[edge]);
    columnOfEdge[edge] = originals.length - 1;
  }
  return { rowStart: rowStart.view(), columnOfEdge, originals: originals.view() };
}
