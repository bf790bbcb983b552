import { MOST_DENSE_ROWS, solveDenseRows } from './dense-solver.js';
import { type Code, checksOf, type ParityCheckMatrix, transpose } from './matrix.js';
import { triangulate } from './triangulate.js';

/** The rank over GF(2), or nothing if the part that must be eliminated densely is over `mostDenseRows` rows. */
export function rankOf(given: ParityCheckMatrix, mostDenseRows = MOST_DENSE_ROWS): number | undefined {
  const matrix = given.m > given.n ? transpose(given) : given;
  const triangle = triangulate(matrix);
  if (triangle.gapRows.length > mostDenseRows) return undefined;
  return triangle.pivotRows.length + solveDenseRows(matrix, triangle).columns.length;
}

/** K: the information bits of a code, after any shortening. Nothing if its rank is not found. */
export function dimensionOf(code: Code, mostDenseRows = MOST_DENSE_ROWS): number | undefined {
  const rank = rankOf(checksOf(code), mostDenseRows);
  return rank === undefined ? undefined : code.matrix.n - (code.shortened?.length ?? 0) - rank;
}
