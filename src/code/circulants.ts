import { InputError } from '../support/errors.js';
import { indices } from '../support/integers.js';
import { type Code, columnDegrees, type ParityCheckMatrix, wholeCode } from './matrix.js';
import { RowOrbits } from './row-orbits.js';
import { circulantSizeOf } from './structure.js';

/** How a matrix is made of circulants. Its rows may come in any order, and a block may lack an edge of its last column. */
export interface Circulants {
  /** Z: the rows of a block row, and the columns of a block column. */
  size: number;
  /**
   * 0 if the columns are in blocks as they stand. Otherwise the last M are in DVB's order, and make this many blocks, q.
   * Parity column i then belongs to block i mod q, at place floor(i / q).
   */
  parityBlocks: number;
  /** Each block row from this one on has a block column of degree 1 to itself at the end of H, so the last ones can be left out. */
  fewestRows: number;
}

/** A frame's tuser has seven bits for its block rows, and 0 there stands for all. */
export const MOST_BLOCK_ROWS = 127;

export interface Blocks {
  circulants: Circulants;
  /** The rows in the order of the blocks. One that lacks an edge is the first of its block row. */
  rows: Int32Array;
}

export function circulantsOf(matrix: ParityCheckMatrix): Circulants | undefined {
  return blocksOf(matrix)?.circulants;
}

export function blocksOf(matrix: ParityCheckMatrix): Blocks | undefined {
  const { n, m, columnOfEdge } = matrix;
  const whole = circulantSizeOf(matrix);
  if (whole !== undefined)
    return { circulants: { size: whole, parityBlocks: 0, fewestRows: fewestRowsOf(matrix, whole) }, rows: indices(m) };
  let orbits: RowOrbits | undefined;
  for (let size = Math.min(n, m); size > 1 && columnOfEdge.length > 0; size--) {
    if (n % size !== 0 || m % size !== 0) continue;
    orbits ??= new RowOrbits(matrix);
    for (const parityBlocks of n > m ? [m / size, 0] : [0]) {
      const rows = orbits.under(size, (column) => {
        const [first, stride] =
          parityBlocks > 0 && column >= n - m ? [n - m, parityBlocks] : [column - (column % size), 1];
        return first + ((column - first + stride) % (size * stride));
      });
      if (rows) return { circulants: { size, parityBlocks, fewestRows: m / size }, rows };
    }
  }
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

/** The same circulants, where no frame may be so short that it lacks this column. */
export function keeping(column: number, { n, m }: ParityCheckMatrix, circulants: Circulants): Circulants {
  const { size, fewestRows } = circulants;
  return { ...circulants, fewestRows: Math.max(fewestRows, Math.ceil((column + 1 - (n - m)) / size)) };
}

/** Where a column stands once all are in blocks. */
export function placeOfColumn(
  column: number,
  { n, m }: ParityCheckMatrix,
  { size, parityBlocks: q }: Circulants,
): number {
  const parity = column - (n - m);
  return q === 0 || parity < 0 ? column : n - m + (parity % q) * size + Math.floor(parity / q);
}

/** The code of the first `rows` block rows, without the last block column for each row that is left out. */
export function withBlockRows(code: Code, size: number, rows: number): Code {
  const { matrix, punctured = [], shortened } = code;
  const m = rows * size;
  const n = matrix.n - (matrix.m - m);
  const rowStart = matrix.rowStart.subarray(0, m + 1);
  const kept = (columns: readonly number[]): number[] => columns.filter((column) => column < n);
  return {
    ...wholeCode(code),
    matrix: { n, m, rowStart, columnOfEdge: matrix.columnOfEdge.subarray(0, rowStart[m]) },
    punctured: kept(punctured),
    ...(shortened && { shortened: kept(shortened) }),
  };
}

export function checkBlockRows({ name, matrix }: Code, { size, fewestRows }: Circulants, rows: number): void {
  const all = matrix.m / size;
  if (rows >= fewestRows && rows <= all) return;
  const allowed =
    fewestRows < Math.min(all, MOST_BLOCK_ROWS + 1)
      ? `from ${fewestRows} to ${Math.min(all, MOST_BLOCK_ROWS)} block rows`
      : `only all ${all} of its block rows`;
  throw new InputError(`--block-rows ${rows}: ${name} can use ${allowed}`);
}
