import { largest } from '../../support/integers.js';
import type { Reading } from '../source.js';
import type { NumberTable } from '../text/number-table.js';
import { Entries } from './entries.js';

/** Drops the zeros or negative numbers that fill a row up to a common width. */
function unpadded(row: Int32Array, zerosPad: boolean): Int32Array {
  return row.subarray(0, row.findLastIndex((value) => value >= (zerosPad ? 1 : 0)) + 1);
}

/**
 * The rows of a table as lists of indices, without padding. Programs often put the length of each list
 * before it. That is no index, and is dropped with a notice.
 */
export function indexLists(table: NumberTable, first = 0): Int32Array[] {
  const rows = Array.from({ length: table.rows - first }, (_, row) => unpadded(table.row(first + row), false));
  const counted = rows.map((row) => row[0] > 0 && row[0] < row.length && unpadded(row, true).length <= row[0] + 1);
  const misfit = counted.indexOf(false);
  if (misfit < 0) {
    table.source.notice('each line begins with a count of its entries, which is not read as one of them');
    return rows.map((row) => row.subarray(1, row[0] + 1));
  }
  if (rows.length >= 8 && counted.filter(Boolean).length >= 0.8 * rows.length) {
    throw table.error(
      first + misfit,
      'the other lines begin with a count of their entries, but here it does not match',
    );
  }
  return rows;
}

/** Lists that count from 1 may be padded with zeros. A list that counts from 0 has one zero at most, and seldom last. */
function zerosArePadding(lists: Int32Array[]): boolean {
  const bare = lists.map((list) => unpadded(list, true));
  if (lists.some((list, i) => list.length !== lists[0].length || bare[i].includes(0))) return false;
  const rising = bare.every((list) => list.every((index, i) => i === 0 || index > list[i - 1]));
  return (rising && lists[0].length > 1) || lists.some((list, i) => list.length - bare[i].length > 1);
}

/** Reads a line for each column that lists its rows, or a line for each row that lists its columns. */
export function readLists(table: NumberTable, noun: 'column' | 'row'): Reading {
  const { source, values } = table;
  const other = noun === 'column' ? 'row' : 'column';
  const header = table.width(0) === 2 && table.rows > 3 ? table.row(0).indexOf(table.rows - 1) : -1;
  const stated = header >= 0 && values[1 - header] >= largest(values.subarray(2)) ? values[1 - header] : undefined;
  const first = stated === undefined ? 0 : 1;
  const given = indexLists(table, first);
  const lists = zerosArePadding(given) ? given.map((list) => unpadded(list, true)) : given;
  const base = lists.some((list) => list.includes(0)) ? 0 : 1;
  const count = Math.max(stated ?? 0, largest(lists.map(largest)) + 1 - base);
  const entries = noun === 'row' ? new Entries(count, lists.length, source) : new Entries(lists.length, count, source);
  lists.forEach((list, at) => {
    for (const index of list) {
      if (index < 0) throw table.error(first + at, `${index} is not the number of a ${other}`);
      const [row, column] = noun === 'row' ? [at, index - base] : [index - base, at];
      entries.add(row, column, 1, table.line(first + at));
    }
  });
  const size = stated === undefined ? `the largest index makes ${count} ${other}s` : 'the first line gives the size';
  source.notice(`read as ${lists.length} ${noun}s, with indices that count from ${base}; ${size}`);
  if (/\d[^\n]*\n[ \t]*\n\s*\d/.test(table.text))
    source.notice(`blank lines are passed over, and are not empty ${noun}s`);
  return { matrix: entries.finish() };
}
