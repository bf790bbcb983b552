import type { Reading } from '../source.js';
import type { NumberTable } from '../text/number-table.js';
import { type Block, lift } from './circulants.js';

/** Lifting set k holds the sizes `SET_FACTORS[k]` times a power of two, up to 384 (3GPP TS 38.212). */
const SET_FACTORS = [2, 3, 5, 7, 9, 11, 13, 15];
const SETS = SET_FACTORS.map((factor) =>
  Array.from({ length: 8 }, (_, power) => factor << power).filter((z) => z <= 384),
);

export const LIFTING_SIZES = SETS.flat().sort((a, b) => a - b);

/** The two base graphs, by which a table that has lost its end is known. */
const BASE_GRAPHS = [
  { firstRow: '0,1,2,3,5,6,9,10,11,12,13,15,16,18,19,20,21,22,23', blocks: 316 },
  { firstRow: '0,1,2,3,6,9,10,11', blocks: 197 },
];

function firstEntryRow(table: NumberTable): number {
  return table.width(0) === 8 && table.row(0).every((set, i) => set === i) ? 1 : 0;
}

export function looksLike3gpp(table: NumberTable): boolean {
  const first = firstEntryRow(table);
  if (table.width(first) !== 10 || table.row(first)[0] !== 0) return false;
  if (first === 1) return table.row(1).some((value) => value > 1);
  // Without the header: the first block row's columns, rising.
  const columns = [0, 1, 2, 3].map((row) =>
    table.width(row) === 9 || table.row(row)[0] === 0 ? table.row(row).at(-9) : -1,
  );
  return table.rows > 10 && table.width(1) <= 10 && columns.join() === '0,1,2,3';
}

/** Reads lines of row, column and eight shifts. A line without a row continues the row above. */
export function read3gpp(table: NumberTable): Reading {
  const { source } = table;
  const z = source.take('z');
  const set = SETS.findIndex((sizes) => sizes.includes(z ?? 0));
  if (z === undefined || set < 0) {
    const problem = z === undefined ? 'this looks like a 3GPP base graph' : `${z} is not a 3GPP lifting size`;
    throw source.error(`${problem}; give one of these with --z: ${LIFTING_SIZES.join(', ')}`);
  }
  const blocks: Block[] = [];
  let [rows, columns] = [0, 0];
  for (let at = firstEntryRow(table); at < table.rows; at++) {
    const cells = table.row(at);
    const above = blocks.at(-1);
    const row = cells.length === 10 ? cells[0] : above?.row;
    if (row === undefined || cells.length < 9 || cells.length > 10 || cells.some((cell) => cell < 0)) {
      const short = at === table.rows - 1 ? 'the file is cut short: ' : '';
      throw table.error(at, `${short}expected a row, a column and eight shifts`);
    }
    const column = cells[cells.length - 9];
    if (above?.row === row && above.column >= column) {
      throw table.error(
        at,
        `column ${column} follows column ${above.column}; a cell is missing, or an entry is repeated`,
      );
    }
    blocks.push({ row, column, shift: cells[cells.length - 8 + set], line: table.line(at) });
    [rows, columns] = [Math.max(rows, row + 1), Math.max(columns, column + 1)];
  }
  const firstRow = blocks.flatMap(({ row, column }) => (row === 0 ? column : [])).join();
  const standard = BASE_GRAPHS.find((graph) => graph.firstRow.startsWith(firstRow));
  if (standard && blocks.length < standard.blocks) {
    throw table.error(
      table.rows,
      `the file is cut short: it has ${blocks.length} of the base graph's ${standard.blocks} entries`,
    );
  }
  const guess = { layout: `a 3GPP base graph of ${rows} x ${columns} blocks` };
  return { matrix: lift({ rows, columns, z, blocks }, source), guess, is3gpp: true };
}
