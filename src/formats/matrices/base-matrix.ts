import type { Reading } from '../source.js';
import { withBlanksEmpty } from '../text/blank-cells.js';
import { NumberTable, rowOfCells } from '../text/number-table.js';
import { type Block, liftAsAsked } from './circulants.js';
import { areLabels } from './dense.js';
import { blocksOf } from './qc.js';

/** Reads a table of shifts with no header. */
export function readBaseMatrix(given: NumberTable): Reading {
  const filled = withBlanksEmpty(given);
  if (!filled && !given.values.some((shift) => shift < 0) && given.hasBlankCells())
    throw given.source.error('it has blank cells in no regular grid; write -1 for an empty block');
  given.noticeBlankLastColumn(filled);
  const table = unlabelled(filled ?? given);
  const { rows, source } = table;
  const columns = table.width(0);
  const blocks = blocksOf(table, 0, rows, columns);
  doubtFullness(table, blocks);
  const matrix = liftAsAsked({ rows, columns, blocks }, source);
  const notes = [
    filled && ', with blank cells as empty blocks',
    table.sums.size > 0 && ', some of them sums of circulants',
    source.hints.empty === 0 && source.hints.shiftsFrom === undefined && ', not counted from 1 (see --shifts-from)',
  ];
  return { matrix, guess: { layout: `a base matrix of ${rows} x ${columns} shifts${notes.filter(Boolean).join('')}` } };
}

/** Numbers that count up along an edge may be labels or shifts, and only the user knows. */
function unlabelled(table: NumberTable): NumberTable {
  const { source, values, rowStart, rows } = table;
  const labels = source.take('labels');
  if (labels !== undefined) {
    const [top, left] = [labels === 'top' || labels === 'both', labels === 'left' || labels === 'both'].map(Number);
    if (rows <= top || table.width(top) <= left) throw source.error(`--labels ${labels} leaves nothing of it`);
    return NumberTable.ofRows(
      Array.from({ length: rows - top }, (_, row) =>
        rowOfCells(table.cells(row + top).slice(left), table.line(row + top)),
      ),
      source,
    );
  }
  const countsDown = (from: number): boolean => areLabels(rows - from, (i) => values[rowStart[from + i]]);
  const countsAlong = (from: number): boolean =>
    table.width(0) - from > 3 && areLabels(table.width(0) - from, (i) => values[from + i]);
  const both = countsDown(1) && (countsAlong(0) || countsAlong(1));
  const side = both ? 'both' : countsAlong(0) ? 'top' : countsDown(0) ? 'left' : undefined;
  if (!side) return table;
  const edge = { both: 'row and column count', top: 'row counts', left: 'column counts' }[side];
  const doubt = `its first ${edge} up as labels do; --labels ${side} leaves labels out, and --labels none reads shifts`;
  // The shifts of an array code count up too, but such a code has no empty block.
  const hasEmptyBlocks = source.hints.empty !== undefined || values.some((shift) => shift < 0);
  if (hasEmptyBlocks && source.hints.format === undefined) throw table.error(0, doubt);
  source.notice(`${doubt}, as is done now`);
  return table;
}

/** Where no block is empty, a value that stands out may be the mark of an empty one. */
function doubtFullness({ source, values, rows, sums }: NumberTable, blocks: Block[]): void {
  const { z, empty, lifting, shiftsFrom = 0 } = source.hints;
  if (z === undefined || empty !== undefined || sums.size > 0 || blocks.length < values.length) return;
  // A full base matrix is often normalised to zeros along its first row and column.
  const isEdge = ({ row, column }: Block): boolean => row === 0 || column === 0;
  const isNormal = rows > 1 && blocks.every((block) => block.shift === 0 || !isEdge(block));
  const counted = isNormal ? blocks.filter((block) => !isEdge(block)) : blocks;
  const counts = new Map<number, number>();
  for (const { shift } of counted) counts.set(shift, (counts.get(shift) ?? 0) + 1);
  const tooLarge = [...counts].filter(([shift]) => shift >= z);
  const isLone = tooLarge.length === 1 && tooLarge[0][1] > 1 && tooLarge[0][0] > z;
  const [shift, times] = isLone ? tooLarge[0] : [...counts].reduce((a, b) => (b[1] > a[1] ? b : a), [0, 0]);
  if (!isLone && times < Math.max(4, counted.length / 5, (2 * counted.length) / z)) return;
  const value = shift + shiftsFrom;
  const from1 = value === 0 ? ', and --shifts-from 1 if 1 is the identity' : '';
  const doubt = `no block is empty, and ${value} occurs ${times} times; give --empty ${value} if it marks an empty block${from1}`;
  if (shift >= z && lifting === undefined && source.hints.format === undefined)
    throw source.error(`${doubt}, or --lifting modulo if it is a shift`);
  source.notice(doubt);
}
