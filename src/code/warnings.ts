import { largest, tally } from '../support/integers.js';
import { count } from '../support/wording.js';
import { columnDegrees, type ParityCheckMatrix, rowDegrees } from './matrix.js';
import { countComponents } from './structure.js';

/** What suggests that a matrix is not the code that was meant. Finding it takes one pass over the edges. */
export function warningsAbout(matrix: ParityCheckMatrix, components = countComponents(matrix)): string[] {
  const { n, m, columnOfEdge } = matrix;
  const [columns, rows] = [columnDegrees(matrix), rowDegrees(matrix)];
  const [[emptyColumns], [emptyRows, singleRows]] = [columns, rows].map((degrees) =>
    tally(degrees, 2 + largest(degrees)),
  );
  const parts = components - emptyColumns - emptyRows;
  const generator = looksLikeGenerator(matrix, columns);
  const dense = columnOfEdge.length > 0.25 * n * m && m >= 16;
  const warnings: [applies: boolean, text: string][] = [
    [emptyColumns > 0, `${count(emptyColumns, 'empty column')}: no check protects such a bit`],
    [emptyRows > 0, `${count(emptyRows, 'empty row')}`],
    [singleRows > 0, `${count(singleRows, 'row')} of degree 1: such a check forces its bit to 0`],
    [parts > 1, `the Tanner graph falls into ${parts} separate codes`],
    [m > n, 'there are more rows than columns; the matrix may be transposed'],
    [generator, 'this looks like a generator matrix: an identity beside a dense block'],
    [!generator && dense, 'the matrix is dense, and belief propagation will decode it poorly'],
  ];
  return warnings.flatMap(([applies, text]) => (applies ? text : []));
}

/** Small parity-check matrices are often written as [A | I], so at a small size only [I | A] counts. */
function looksLikeGenerator(matrix: ParityCheckMatrix, degrees: Int32Array): boolean {
  const { n, m, rowStart, columnOfEdge } = matrix;
  if (m < 2 || m >= n || (columnOfEdge.length - m) / (m * (n - m)) < 0.2) return false;
  for (let row = 0; row < m; row++) {
    const own = columnOfEdge.subarray(rowStart[row], rowStart[row + 1]).filter((column) => degrees[column] === 1);
    if (m < 16 ? own[0] !== row : own.length === 0) return false;
  }
  return true;
}
