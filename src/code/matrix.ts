import { InputError, wholeNumber } from '../support/errors.js';
import { type Groups, groupBy, IntList, tally } from '../support/integers.js';

/**
 * A binary parity-check matrix H, stored by rows. Each one is an edge of the Tanner graph, and edges
 * are numbered along the rows: row r has edges `rowStart[r]` to `rowStart[r + 1] - 1`, in rising column order.
 */
export interface ParityCheckMatrix {
  /** Columns: the bits of a codeword. */
  readonly n: number;
  /** Rows: the checks. */
  readonly m: number;
  readonly rowStart: Int32Array;
  readonly columnOfEdge: Int32Array;
}

/** A matrix and what travels with it. */
export interface Code {
  readonly name: string;
  readonly matrix: ParityCheckMatrix;
  /** Columns that are never transmitted, 0-based and rising. */
  readonly punctured?: readonly number[];
  /** Columns that are known to be 0 and are not transmitted either. None of them is among the punctured ones. */
  readonly shortened?: readonly number[];
  /** Only if `matrix` lacks edges that a decoder has no use for: the matrix with all of them. */
  readonly wholeMatrix?: ParityCheckMatrix;
  /** The columns that carry the information bits, in their order. By default they are the first K wherever they can be. */
  readonly informationColumns?: readonly number[];
  /** Only from a stored folder that was written without that default, and so keeps the positions that are easiest to solve for. */
  readonly hasEasiestParity?: true;
}

/** The code alone, with all its edges, and without whatever a compiler has added. */
export function wholeCode(code: Code): Code {
  const {
    name,
    matrix,
    wholeMatrix = matrix,
    punctured = [],
    shortened = [],
    informationColumns,
    hasEasiestParity,
  } = code;
  return {
    ...{ name, matrix: wholeMatrix, punctured },
    ...(shortened.length > 0 && { shortened }),
    ...(informationColumns && { informationColumns }),
    ...(hasEasiestParity && { hasEasiestParity }),
  };
}

const isMatrix = (value: unknown): boolean => Object(value).rowStart?.length > 0 && 'columnOfEdge' in Object(value);

/** For callers without a type checker: refuses anything but a code, and says what to pass. */
export function checkCode(code: Code): Code {
  if (isMatrix(code?.matrix)) return code;
  const advice = isMatrix(code)
    ? "this is a bare matrix: pass { name: 'my code', matrix }"
    : 'pass what readCode or generateCode returns, or { name, matrix } with a matrix from matrixFromRows';
  throw new InputError(`a code is needed; ${advice}`);
}

/** The same for a matrix. */
export function checkMatrix(matrix: ParityCheckMatrix): ParityCheckMatrix {
  if (isMatrix(matrix)) return matrix;
  throw new InputError("a matrix is needed; pass a code's .matrix, or what matrixFromRows returns");
}

/** K over the columns that are sent. */
export function rateOf(k: number, { matrix, punctured = [], shortened = [] }: Omit<Code, 'name'>): number {
  return k / (matrix.n - punctured.length - shortened.length);
}

/** The most edges, columns or rows that a matrix may have. */
export const MATRIX_LIMIT = 8_000_000;

/** Builds a matrix from the 0-based positions of its ones, in any order. */
export function matrixFromEntries(
  n: number,
  m: number,
  rowOfEntry: ArrayLike<number>,
  columnOfEntry: ArrayLike<number>,
  repeated: (entry: number) => Error = (entry) =>
    new InputError(`row ${rowOfEntry[entry]} has column ${columnOfEntry[entry]} twice`),
): ParityCheckMatrix {
  wholeNumber('the number of columns', n, 1, MATRIX_LIMIT);
  wholeNumber('the number of rows', m, 0, MATRIX_LIMIT);
  wholeNumber('the number of ones', rowOfEntry.length, 0, MATRIX_LIMIT);
  for (let entry = 0; entry < rowOfEntry.length; entry++) {
    const row = rowOfEntry[entry];
    const column = columnOfEntry[entry];
    if (row >>> 0 !== row || column >>> 0 !== column || row >= m || column >= n) {
      throw new InputError(`row ${row}, column ${column} is outside a matrix of ${m} rows and ${n} columns`);
    }
  }
  const { start, items } = groupBy(rowOfEntry, m, groupBy(columnOfEntry, n).items);
  for (let row = 0; row < m; row++) {
    for (let edge = start[row]; edge < start[row + 1]; edge++) {
      const column = columnOfEntry[items[edge]];
      if (edge > start[row] && column === items[edge - 1]) throw repeated(items[edge]);
      items[edge] = column;
    }
  }
  return { n, m, rowStart: start, columnOfEdge: items };
}

/** Builds a matrix of `n` columns from each row's 0-based columns. */
export function matrixFromRows(n: number, rows: readonly (readonly number[])[]): ParityCheckMatrix {
  const rowOfEntry = rows.flatMap((columns, row) => columns.map(() => row));
  return matrixFromEntries(n, rows.length, rowOfEntry, rows.flat());
}

/** The same rows and columns, with only some of the edges. */
export function keepEdges(
  matrix: ParityCheckMatrix,
  keeps: (row: number, column: number) => boolean,
): ParityCheckMatrix {
  const rowStart = new Int32Array(matrix.m + 1);
  const columns = new IntList();
  for (let row = 0; row < matrix.m; row++) {
    for (let edge = matrix.rowStart[row]; edge < matrix.rowStart[row + 1]; edge++)
      if (keeps(row, matrix.columnOfEdge[edge])) columns.push(matrix.columnOfEdge[edge]);
    rowStart[row + 1] = columns.length;
  }
  return { n: matrix.n, m: matrix.m, rowStart, columnOfEdge: columns.view().slice() };
}

/** A code's checks as they bind the bits that are not shortened. The shortened columns are empty. */
export function checksOf({ matrix, wholeMatrix = matrix, shortened = [] }: Omit<Code, 'name'>): ParityCheckMatrix {
  const known = new Set(shortened);
  return known.size === 0 ? wholeMatrix : keepEdges(wholeMatrix, (_, column) => !known.has(column));
}

export function rowOfEdges({ m, rowStart, columnOfEdge }: ParityCheckMatrix): Int32Array {
  const rowOfEdge = new Int32Array(columnOfEdge.length);
  for (let row = 0; row < m; row++) {
    for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) rowOfEdge[edge] = row;
  }
  return rowOfEdge;
}

/** The edges of each column, in rising row order. */
function edgesByColumn(matrix: ParityCheckMatrix): Groups {
  return groupBy(matrix.columnOfEdge, matrix.n);
}

export function transpose(matrix: ParityCheckMatrix): ParityCheckMatrix {
  const { start, items } = edgesByColumn(matrix);
  const rowOfEdge = rowOfEdges(matrix);
  for (let i = 0; i < items.length; i++) items[i] = rowOfEdge[items[i]];
  return { n: matrix.m, m: matrix.n, rowStart: start, columnOfEdge: items };
}

export function rowDegrees({ m, rowStart }: ParityCheckMatrix): Int32Array {
  const degrees = new Int32Array(m);
  for (let row = 0; row < m; row++) degrees[row] = rowStart[row + 1] - rowStart[row];
  return degrees;
}

export function columnDegrees(matrix: ParityCheckMatrix): Int32Array {
  return tally(matrix.columnOfEdge, matrix.n);
}

/** Whether a word of zeros and ones satisfies every check. */
export function isCodeword(matrix: ParityCheckMatrix, bits: ArrayLike<number>): boolean {
  const { m, rowStart, columnOfEdge } = checkMatrix(matrix);
  for (let row = 0; row < m; row++) {
    let parity = 0;
    for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) parity ^= bits[columnOfEdge[edge]];
    if (parity !== 0) return false;
  }
  return true;
}
