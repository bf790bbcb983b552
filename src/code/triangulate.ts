import { IntList, largest } from '../support/integers.js';
import { type ParityCheckMatrix, rowDegrees, transpose } from './matrix.js';

/**
 * H in the nearly triangular form of Richardson and Urbanke. Pivot row k holds pivot column k and no
 * earlier pivot column, so the pivots can be solved from last to first. The rows left over are the dense part.
 */
export interface Triangle {
  pivotRows: Int32Array;
  pivotColumns: Int32Array;
  /** The dense rows, under the name that the paper gives them. They have nothing to do with a pipeline's gaps. */
  gapRows: Int32Array;
}

/**
 * Takes a column with the fewest rows left: one of them becomes its pivot row and the others join the
 * dense part. Given `allowed`, only columns that have a 1 there may be pivots.
 */
export function triangulate(matrix: ParityCheckMatrix, allowed?: Uint8Array): Triangle {
  const { n, m, rowStart, columnOfEdge } = matrix;
  const columns = transpose(matrix);
  const rowsLeft = rowDegrees(columns);
  const taken = new Uint8Array(m);
  const [pivotRows, pivotColumns, gapRows] = [new IntList(), new IntList(), new IntList()];
  // A column is filed again whenever its count falls, and the outdated entries are skipped.
  const byCount = Array.from({ length: largest(rowsLeft) + 1 }, (): number[] => []);
  for (let column = 0; column < n; column++) if (allowed?.[column] !== 0) byCount[rowsLeft[column]].push(column);

  for (let fewest = 1; fewest < byCount.length; ) {
    const column = byCount[fewest].pop();
    if (column === undefined) fewest++;
    if (column === undefined || rowsLeft[column] !== fewest) continue;
    pivotColumns.push(column);
    for (let i = columns.rowStart[column]; i < columns.rowStart[column + 1]; i++) {
      const row = columns.columnOfEdge[i];
      if (taken[row]) continue;
      taken[row] = 1;
      (pivotRows.length < pivotColumns.length ? pivotRows : gapRows).push(row);
      for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) {
        const other = columnOfEdge[edge];
        if (--rowsLeft[other] === 0 || allowed?.[other] === 0) continue;
        byCount[rowsLeft[other]].push(other);
        fewest = Math.min(fewest, rowsLeft[other]);
      }
    }
  }
  for (let row = 0; row < m; row++) if (!taken[row] && rowStart[row] < rowStart[row + 1]) gapRows.push(row);
  return { pivotRows: pivotRows.view(), pivotColumns: pivotColumns.view(), gapRows: gapRows.view() };
}
