import type { ParityCheckMatrix } from '../../code/matrix.js';
import { largest } from '../../support/integers.js';
import type { Reading } from '../source.js';
import type { NumberTable } from '../text/number-table.js';
import { Entries } from './entries.js';

interface TripletLayout {
  n: number;
  m: number;
  /** The table's row of the first entry. */
  first: number;
  /** The number of entries, where the file gives it. */
  count?: number;
  /** 2 if the lines have no value. */
  width: 2 | 3;
  /** Each entry off the diagonal stands for two. */
  symmetric?: boolean;
  /** The number of the first row and column. 1 by default. */
  base?: number;
  /** Each line has its column before its row. */
  columnFirst?: boolean;
}

/** Reads lines of a row, a column and a value. */
export function readTriplets(
  table: NumberTable,
  { n, m, first, count = table.rows - first, width, symmetric, base = 1, columnFirst }: TripletLayout,
): ParityCheckMatrix {
  const { rows } = table;
  table.source.checkSize(n, m, count, table.line(0));
  const wrong = table.firstRowNotOfWidth(width, first);
  const found = rows - first;
  if ((wrong === rows - 1 && table.width(wrong) < width) || found < count) {
    throw table.error(rows, `the file is cut short at entry ${found} of ${count}`);
  }
  if (wrong >= 0) throw table.error(wrong, `expected ${width} numbers, not ${table.width(wrong)}`);
  if (found > count) throw table.error(first + count, `there are more than the ${count} entries that the header gives`);
  const entries = new Entries(n, m, table.source);
  for (let at = first; at < rows; at++) {
    const [a, b, value = 1] = table.row(at);
    const [row, column] = columnFirst ? [b - base, a - base] : [a - base, b - base];
    entries.add(row, column, value, table.line(at));
    if (symmetric && row !== column) entries.add(column, row, value, table.line(at));
  }
  return entries.finish();
}

export function looksLikeTriplets(table: NumberTable): boolean {
  const { values, rowStart, rows } = table;
  const ones = rowStart.filter((start, row) => table.width(row) === 3 && values[start + 2] === 1 && values[start] >= 0);
  return table.width(0) === 3 && (values[2] === 1 || values[2] === rows - 1) && ones.length >= Math.max(2, 0.75 * rows);
}

/** Two columns of numbers could be many things. Pairs of indices use nearly every row and column, most of them twice. */
export function looksLikePairs(table: NumberTable): boolean {
  if (table.rows < 3 || table.firstRowNotOfWidth(2) >= 0 || table.values.some((value) => value < 0)) return false;
  return [0, 1].every((side) => {
    const indices = table.values.filter((_, i) => i % 2 === side);
    const used = new Set(indices).size;
    return used >= 0.75 * largest(indices) && used < table.rows;
  });
}

/**
 * Lines of a row and a column, perhaps with a value. The largest indices give the size, unless the first line does.
 * A last entry with a value of 0 can set it too, as in MATLAB's spconvert.
 */
export function readCoo(table: NumberTable): Reading {
  const { source, values, rowStart, rows } = table;
  const width = table.width(Math.min(1, rows - 1)) === 2 ? 2 : 3;
  const most = [0, 0];
  let [least, rising] = [1, true];
  for (let row = 1; row < rows; row++) {
    if (table.width(row) !== width) continue;
    const [a, b] = [values[rowStart[row]], values[rowStart[row] + 1]];
    [most[0], most[1], least] = [Math.max(most[0], a), Math.max(most[1], b), Math.min(least, a, b)];
    rising &&= row < 2 || a >= values[rowStart[row - 1]] || b >= values[rowStart[row - 1] + 1];
  }
  const [a, b, third] = table.row(0);
  const bounds = (p: number, q: number): boolean => p >= most[0] && q >= most[1];
  const sized = rows > 2 && (third === undefined ? rising && (bounds(a, b) || bounds(b, a)) : third === rows - 1);
  const base = Math.min(least, sized ? 1 : Math.min(a, b)) === 0 ? 0 : 1;
  const stated = bounds(a, b) ? [a, b] : [b, a];
  const size = sized ? stated : [Math.max(a, most[0]) + 1 - base, Math.max(b, most[1]) + 1 - base];
  // The words just above the numbers may head their columns.
  const columnFirst = /^(\S+ )?(col|var|bit)\S* (row|check)\S*( \S+)?$/i.test(table.titles.at(-1)?.text ?? '');
  const [m, n] = columnFirst ? size.toReversed() : size;
  const matrix = readTriplets(table, { n, m, first: sized ? 1 : 0, width, base, columnFirst });
  const origin = sized ? 'its first line' : 'the largest indices';
  const layout = `pairs of indices that count from ${base}, with the size from ${origin}`;
  if (source.hints.format !== undefined) source.notice(`read as ${layout}, ${m} x ${n}`);
  else if (width === 2 && m >= n)
    source.notice('if its lines are lists and not pairs, give --format column-lists or row-lists');
  return { matrix, guess: { layout } };
}
