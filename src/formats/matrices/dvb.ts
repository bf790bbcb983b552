import { largest, sum } from '../../support/integers.js';
import type { Reading, Source } from '../source.js';
import type { NumberTable } from '../text/number-table.js';
import { STANDARD_LENGTHS, standardOf } from './dvb-shapes.js';
import { Entries } from './entries.js';
import { indexLists } from './lists.js';

const GROUP = 360;
const TYPE_A = 'ATSC 3.0 type A also needs --staircase, the bits of its first parity part';

/**
 * Reads an address table of DVB or ATSC 3.0: a line for each 360 information columns, and an implied staircase of parity.
 * ATSC's type A has lines for the staircase too, then a diagonal part, and sends each part interleaved.
 */
export function readDvb(table: NumberTable): Reading {
  const { source } = table;
  const [n, staircase] = [source.take('n'), source.take('staircase')];
  if (n === undefined) {
    const lists = 'if it lists indices, give --format column-lists or row-lists';
    throw source.error(
      `this looks like a DVB address table; give the frame length with --n (${STANDARD_LENGTHS.join(', ')}), or ${lists}. ${TYPE_A}`,
    );
  }
  const listed = GROUP * table.rows;
  if (n <= listed || n % GROUP !== 0)
    throw source.error(`with ${table.rows} lines, --n must be a multiple of ${GROUP} above ${listed}, not ${n}`);
  const k = listed - (staircase ?? 0);
  const [m, m1] = [n - k, staircase ?? n - k];
  const lines = indexLists(table);
  const isCertain = checkShape(lines, n, m, source);
  if (k <= 0 || k % GROUP !== 0)
    throw source.error(`with ${table.rows} lines, --staircase must be a multiple of ${GROUP} below ${listed}`);
  if (table.hasBlankCells()) source.notice('it has blank cells; check that no address is missing');

  const entries = new Entries(n, m, source);
  const partOf = (row: number): [start: number, size: number] => (row < m1 ? [0, m1] : [m1, m - m1]);
  const advice = staircase ? 'check --n and --staircase' : `check --n. ${TYPE_A}`;
  for (const [line, addresses] of lines.entries()) {
    if (new Set(addresses).size < addresses.length) throw table.error(line, 'an address is repeated');
    // The first parity part is known before the second, so its own lines reach only the second's rows.
    const least = line * GROUP < k ? 0 : m1;
    for (const address of addresses) {
      if (address < least || address >= m)
        throw table.error(line, `address ${address} is outside this line's rows, ${least} to ${m - 1}; ${advice}`);
      const [start, size] = partOf(address);
      for (let j = 0; j < GROUP; j++)
        entries.add(start + ((address - start + (j * size) / GROUP) % size), line * GROUP + j, 1);
    }
  }
  for (let row = 0; row < m; row++) {
    const [start, size] = partOf(row);
    const [bit, q] = [row - start, staircase ? size / GROUP : 1];
    const column = k + start + GROUP * (bit % q) + Math.floor(bit / q);
    entries.add(row, column, 1);
    if (row + 1 < m1) entries.add(row + 1, column, 1);
  }
  const layout = `${staircase ? 'an ATSC type A' : 'a DVB'} table of ${table.rows} lines`;
  return { matrix: entries.finish(), guess: { layout, isCertain } };
}

/** Only the number of lines gives M, so a table that has lost one would be another code. Returns whether it has a standard's shape. */
function checkShape(lines: Int32Array[], n: number, m: number, source: Source): boolean {
  const addresses = sum(lines.map(({ length }) => length));
  const standard = standardOf(n, lines.length, addresses);
  if (standard) {
    if (standard.staircase === source.hints.staircase) return true;
    const [kind, value] = standard.staircase
      ? ['A', `--staircase ${standard.staircase}`]
      : ['B or DVB', 'no --staircase'];
    throw source.error(`it has the shape of a table of ATSC 3.0 type ${kind}, which takes ${value}`);
  }
  // The addresses spread over all rows, so they show if M is too large.
  const most = largest(lines.map(largest));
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
