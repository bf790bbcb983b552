import { InputError } from '../support/errors.js';
import { type Code, columnDegrees, type ParityCheckMatrix } from './matrix.js';
import { circulantSizeOf } from './structure.js';

/** How a matrix is made of circulants. */
export interface Circulants {
  /** Z: the rows of a block row, and the columns of a block column. */
  size: number;
  /**
   * 0 if H is quasi-cyclic as it stands. Otherwise it is built as DVB's codes are, and its parity part is a staircase of this many
   * blocks, q. Row i, and parity column i, then belong to block i mod q, at place floor(i / q).
   */
  parityBlocks: number;
  /** Each block row from this one on has a block column of degree 1 to itself at the end of H, so the last ones can be left out. */
  fewestRows: number;
}

export function circulantsOf(matrix: ParityCheckMatrix): Circulants | undefined {
  const size = circulantSizeOf(matrix);
  if (size !== undefined) return { size, parityBlocks: 0, fewestRows: fewestRowsOf(matrix, size) };
  const { n, m } = matrix;
  if (!hasStaircase(matrix)) return undefined;
  for (let z = Math.min(m, n - m); z > 1; z--)
    if (m % z === 0 && n % z === 0 && turnsWithRows(matrix, z))
      return { size: z, parityBlocks: m / z, fewestRows: m / z };
  return undefined;
}

function fewestRowsOf(matrix: ParityCheckMatrix, z: number): number {
  const { rowStart, columnOfEdge } = matrix;
  const degrees = columnDegrees(matrix);
  let rows = matrix.m / z;
  // At least one edge must remain, and so at least one block column.
  for (let first = matrix.n - z; first > 0 && rowStart[(rows - 1) * z] > 0; first -= z, rows--) {
    const own = columnOfEdge.subarray(rowStart[(rows - 1) * z], rowStart[(rows - 1) * z + 1]);
    if (degrees[first] !== 1 || !own.some((column) => column >= first)) break;
  }
  return rows;
}

/** Whether the last M columns join each row to the next, and nothing else. */
function hasStaircase({ n, m, rowStart, columnOfEdge }: ParityCheckMatrix): boolean {
  for (let row = 0; row < m; row++) {
    const parity = columnOfEdge.subarray(rowStart[row], rowStart[row + 1]).filter((column) => column >= n - m);
    if (
      parity.length !== Math.min(2, row + 1) ||
      parity.some((column, i) => column !== n - m + row + 1 - parity.length + i)
    )
      return false;
  }
  return true;
}

/** Whether the next column of each block of `z` information columns has the rows of this one, M / z further on. */
function turnsWithRows({ n, m, rowStart, columnOfEdge }: ParityCheckMatrix, z: number): boolean {
  const informationOf = (row: number): Int32Array =>
    columnOfEdge.subarray(rowStart[row], rowStart[row + 1] - Math.min(2, row + 1));
  for (let row = 0; row < m; row++) {
    const [own, next] = [informationOf(row), informationOf((row + m / z) % m)];
    const turned = own.map((column) => ((column + 1) % z === 0 ? column + 1 - z : column + 1)).sort();
    if (own.length !== next.length || turned.some((column, i) => column !== next[i])) return false;
  }
  return n > m;
}

/** Where each row and column stands in the order in which the matrix is quasi-cyclic. */
export function blockOrder(
  { n, m }: ParityCheckMatrix,
  { size, parityBlocks: q }: Circulants,
): Record<'row' | 'column', (index: number) => number> {
  const row = (index: number): number => (q === 0 ? index : (index % q) * size + Math.floor(index / q));
  return { row, column: (index) => (q === 0 || index < n - m ? index : n - m + row(index - (n - m))) };
}

/** The code of the first `rows` block rows, without the last block column for each row that is left out. */
export function withBlockRows(code: Code, size: number, rows: number): Code {
  const { name, matrix, punctured = [], shortened } = code;
  const m = rows * size;
  const n = matrix.n - (matrix.m - m);
  const rowStart = matrix.rowStart.subarray(0, m + 1);
  const kept = (columns: readonly number[]): number[] => columns.filter((column) => column < n);
  return {
    name,
    matrix: { n, m, rowStart, columnOfEdge: matrix.columnOfEdge.subarray(0, rowStart[m]) },
    punctured: kept(punctured),
    ...(shortened && { shortened: kept(shortened) }),
  };
}

export function checkBlockRows({ name, matrix }: Code, { size, fewestRows }: Circulants, rows: number): void {
  const all = matrix.m / size;
  if (rows >= fewestRows && rows <= all) return;
  const allowed = fewestRows < all ? `from ${fewestRows} to ${all} block rows` : `only all ${all} of its block rows`;
  throw new InputError(`--block-rows ${rows}: ${name} can use ${allowed}`);
}
