import type { Reading, Source } from '../source.js';
import { withBlanksEmpty } from '../text/blank-cells.js';
import { cellsOf, DATA_IN_TITLE, forEachLine, passTitle, type Title } from '../text/lines.js';
import type { NumberTable } from '../text/number-table.js';
import { Entries } from './entries.js';

export const DENSE = { layout: 'dense rows of 0 and 1' };

/** Whether `count` numbers run 0, 1, 2... or 1, 2, 3..., as the labels that pandas and R add do. */
export function areLabels(count: number, at: (index: number) => number, least = 3): boolean {
  if (count < least || (at(0) !== 0 && at(0) !== 1)) return false;
  for (let i = 1; i < count; i++) if (at(i) !== at(0) + i) return false;
  return true;
}

function labelsOf(table: NumberTable): { top: number; left: number } {
  const top = areLabels(table.width(0), (i) => table.values[i]) ? 1 : 0;
  return { top, left: areLabels(table.rows - top, (i) => table.values[table.rowStart[top + i]]) ? 1 : 0 };
}

/** The share of the values, labels aside, that are 0 or 1. */
export function binaryShare(table: NumberTable): number {
  const { values, rowStart, rows } = table;
  const { top, left } = labelsOf(table);
  let [binary, all] = [0, 0];
  for (let row = top; row < rows; row++) {
    for (let i = rowStart[row] + left; i < rowStart[row + 1]; i++, all++) if (values[i] >>> 0 <= 1) binary++;
  }
  return binary / Math.max(1, all);
}

/** Reads rows of zeros and ones with something between them. */
export function readDense(table: NumberTable): Reading {
  const { source, values, rowStart, rows } = table;
  const { top, left } = labelsOf(table);
  const width = table.width(top);
  const ragged = table.firstRowNotOfWidth(width, top);
  if (ragged >= 0) throw raggedRow(source, table.width(ragged), width, ragged === rows - 1, table.line(ragged));
  if ((!values.includes(0) && table.hasBlankCells()) || (top === 0 && withBlanksEmpty(table)))
    throw source.error('it has blank cells; write 0 in each');
  if (top + left > 0)
    source.notice(`its first ${top ? 'row' : ''}${top && left ? ' and ' : ''}${left ? 'column' : ''} taken as labels`);
  table.noticeBlankLastColumn();
  const entries = new Entries(width - left, rows - top, source);
  const at = (row: number, column: number): number => values[rowStart[top + row] + left + column];
  return { matrix: entries.fill(at, (row) => table.line(top + row)), guess: DENSE };
}

const PACKED_ROW = /^[ \t"']*[01][01_]+[ \t"',;]*(([#%]|\/\/).*)?$/m;

/** Whether the rows are digits with nothing between. */
export function looksPacked(text: string): boolean {
  const lines = text.match(/^[ \t"']*\d.*$/m);
  if (!lines || !PACKED_ROW.test(lines[0])) return false;
  // An alist with a number to a line may begin with 10 or 100, but soon has a number of another length.
  return lines[0].trim().length > 6 || !/^[ \t]*(\d|[01]*[2-9]\d*)[ \t]*$/m.test(text);
}

export function readPackedDense(text: string, source: Source): Reading {
  const rows: { digits: string; line: number }[] = [];
  const titles: Title[] = [];
  forEachLine(text, (from, to, line) => {
    const cells = cellsOf(text.slice(from, to).replace(/(?<=[01])_(?=[01])/g, ''));
    if (cells.length === 1 && /^\d+$/.test(cells[0])) rows.push({ digits: cells[0], line });
    else if (cells.length > 0) {
      const isDamagedRow = cells.length === 1 && /^[01]{2}|[01]{4}$/.test(cells[0]);
      passTitle(cells, cells.join(' '), rows.length > 0 || isDamagedRow, line, source);
      titles.push({ text: cells.join(' '), line });
    }
  });
  const width = rows[0]?.digits.length ?? 0;
  const withRow = titles.find((title) => title.text.match(/[01]+/g)?.some(({ length }) => length === width));
  if (withRow) throw source.error(DATA_IN_TITLE, withRow.line);
  const ragged = rows.find(({ digits }) => digits.length !== width);
  if (ragged) throw raggedRow(source, ragged.digits.length, width, ragged === rows.at(-1), ragged.line);
  const at = (row: number, column: number): number => Number(rows[row].digits[column]);
  return { matrix: new Entries(width, rows.length, source).fill(at, (row) => rows[row].line), guess: DENSE };
}

export function raggedRow(source: Source, found: number, width: number, isLast: boolean, line?: number): Error {
  const short = isLast && found < width ? 'the file is cut short: ' : '';
  return source.error(`${short}this row has ${found} entries, but the first has ${width}`, line);
}
