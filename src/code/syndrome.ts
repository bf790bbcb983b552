import { InputError } from '../support/errors.js';
import { type Code, checkMatrix, keepEdges, type ParityCheckMatrix, rateOf, wholeCode } from './matrix.js';

/** H times these bits: for each row, the parity of its columns. */
export function syndromeOf(matrix: ParityCheckMatrix, bits: ArrayLike<number>): Uint8Array {
  const { n, m, rowStart, columnOfEdge } = checkMatrix(matrix);
  if (bits.length !== n)
    throw new InputError(`this matrix has ${n} columns, so a word cannot have ${bits.length} bits`);
  const syndrome = new Uint8Array(m);
  for (let row = 0; row < m; row++)
    for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) syndrome[row] ^= bits[columnOfEdge[edge]];
  return syndrome;
}

/** The code of [H | I]. Its codewords are every word followed by its syndrome. */
export function withSyndrome(code: Code): Code {
  const { name, punctured, shortened, matrix, wholeMatrix = matrix } = code;
  if (code.informationColumns)
    throw new InputError('--information-columns cannot go with --syndrome, where all N bits are the information');
  const { n, m, rowStart, columnOfEdge } = wholeMatrix;
  const columns = new Int32Array(columnOfEdge.length + m);
  for (let row = 0; row < m; row++) {
    columns.set(columnOfEdge.subarray(rowStart[row], rowStart[row + 1]), rowStart[row] + row);
    columns[rowStart[row + 1] + row] = n + row;
  }
  const wider = { n: n + m, m, rowStart: rowStart.map((start, row) => start + row), columnOfEdge: columns };
  return { name, matrix: wider, punctured, shortened };
}

/** The code that `withSyndrome` was given. */
export function withoutSyndrome(code: Code): Code {
  const whole = wholeCode(code);
  const n = whole.matrix.n - whole.matrix.m;
  return { ...whole, matrix: { ...keepEdges(whole.matrix, (_, column) => column < n), n } };
}

/** For a code from `withSyndrome`: the rate of H itself, as if no row were redundant. A syndrome is sent whole. */
export function syndromeRate({ matrix, punctured, shortened = [] }: Omit<Code, 'name'>): number {
  const n = matrix.n - matrix.m;
  return rateOf(n - matrix.m - shortened.length, { matrix: { ...matrix, n }, punctured, shortened });
}
