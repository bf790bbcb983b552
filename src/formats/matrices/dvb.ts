import { largest, sum } from '../../support/integers.js';
import type { Reading, Source } from '../source.js';
import type { NumberTable } from '../text/number-table.js';
import { STANDARD_LENGTHS, standardOf } from './dvb-shapes.js';
import { Entries } from './entries.js';
import { indexLists } from './lists.js';

const GROUP = 360;
const TYPE_A = 'ATSC 3.0 type A has two parity parts and is not read; convert such a code to an alist first';

/** Reads a DVB-S2 or T2 address table: a line for each 360 information columns, and an implied staircase of parity. */
export function readDvb(table: NumberTable): Reading {
  const { source } = table;
  const n = source.take('n');
  if (n === undefined) {
    const lists = 'if it lists indices, give --format column-lists or row-lists';
    throw source.error(
      `this looks like a DVB address table; give the frame length with --n (${STANDARD_LENGTHS.join(', ')}), or ${lists}`,
    );
  }
  const k = GROUP * table.rows;
  const m = n - k;
  if (m <= 0 || m % GROUP !== 0)
    throw source.error(`with ${table.rows} lines, --n must be a multiple of ${GROUP} above ${k}, not ${n}`);
  source.checkSize(n, m, GROUP * table.values.length + 2 * m - 1);
  const lines = indexLists(table);
  const isCertain = checkShape(lines, n, source);
  if (table.hasBlankCells()) source.notice('it has blank cells; check that no address is missing');

  const entries = new Entries(n, m, source);
  for (let line = 0; line < table.rows; line++) {
    const addresses = lines[line];
    if (new Set(addresses).size < addresses.length) throw table.error(line, 'an address is repeated');
    for (const address of addresses) {
      if (address < 0 || address >= m)
        throw table.error(
          line,
          `address ${address} is outside the ${m} rows that --n ${n} gives; check --n. ${TYPE_A}`,
        );
      for (let j = 0; j < GROUP; j++) entries.add((address + (j * m) / GROUP) % m, line * GROUP + j, 1);
    }
  }
  for (let row = 0; row < m; row++) {
    entries.add(row, k + row, 1);
    if (row > 0) entries.add(row, k + row - 1, 1);
  }
  return { matrix: entries.finish(), guess: { layout: `a DVB table of ${table.rows} lines`, isCertain } };
}

/** Only the number of lines gives M, so a table that has lost one would be another code. Returns whether it has a standard's shape. */
function checkShape(lines: Int32Array[], n: number, source: Source): boolean {
  const addresses = sum(lines.map(({ length }) => length));
  const standard = standardOf(n, lines.length, addresses);
  if (standard === 'ATSC type A') throw source.error(`it has the shape of a type A table. ${TYPE_A}`);
  if (standard) return true;
  // The addresses spread over all rows, so they show if M is too large.
  const [m, most] = [n - GROUP * lines.length, largest(lines.map(largest))];
  const chance = ((most + 1) / m) ** addresses;
  const doubt = `${lines.length} lines and --n ${n} make ${m} rows, but no address is above ${most}`;
  const check = 'check that the file is whole and --n is right';
  if (!STANDARD_LENGTHS.includes(n)) {
    if (chance < 0.05) source.notice(`${doubt}; ${check}`);
  } else if (chance < 1e-5) {
    throw source.error(`${doubt}; the file is cut short, or --n is wrong: ${check}`);
  } else if (most < m) {
    source.notice(`no DVB or ATSC table for ${n} bits has ${lines.length} lines with ${addresses} addresses; ${check}`);
  }
  return false;
}
