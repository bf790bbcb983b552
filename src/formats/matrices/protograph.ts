import { rowOfEdges } from '../../code/matrix.js';
import { parseCode } from '../read-code.js';
import type { Source } from '../source.js';
import { withMarksEmpty } from '../text/empty-marks.js';
import { scanTable } from '../text/scan-table.js';
import { decodeText } from '../text/text.js';
import { blocksOf } from './qc.js';

const MOST_PLACES = 1_000_000;

/**
 * Reads a protograph: for each row, how many edges join it to each column. The file is a table of those counts. A .qc file, or a
 * table with a negative number in it, holds shifts, and only their places count. An .alist or .mtx file has an edge for each 1.
 */
export function parseProtograph(bytes: Buffer, source: Source): number[][] {
  const counted = (rows: number, columns: number, edges: { row: number; column: number }[]): number[][] => {
    if (!(rows * columns >= 1 && rows * columns <= MOST_PLACES))
      throw source.error(`a protograph must have from 1 to ${MOST_PLACES} places`);
    const counts = Array.from({ length: rows }, () => new Array<number>(columns).fill(0));
    for (const { row, column } of edges) counts[row][column]++;
    return counts;
  };
  if (/\.(alist|mtx)$/i.test(source.file)) {
    const { matrix } = parseCode(bytes, source.file, source.hints);
    return counted(
      matrix.m,
      matrix.n,
      Array.from(rowOfEdges(matrix), (row, edge) => ({ row, column: matrix.columnOfEdge[edge] })),
    );
  }
  const table = scanTable(withMarksEmpty(decodeText(bytes), source), source);
  if (table.rows === 0) throw source.error('there is no number in it');
  const hasHeader = /\.qc$/i.test(source.file) && table.width(0) === 3;
  const [columns, rows] = hasHeader ? table.row(0) : [table.width(0), table.rows];
  const blocks = blocksOf(table, Number(hasHeader), rows, columns);
  if (!hasHeader && blocks.length === rows * columns)
    return Array.from({ length: rows }, (_, row) => [...table.row(row)]);
  source.notice('it holds shifts; their places are kept, and new shifts are chosen');
  return counted(rows, columns, blocks);
}
