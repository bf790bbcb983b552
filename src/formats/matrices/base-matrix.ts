import type { Reading } from '../source.js';
import type { NumberTable } from '../text/number-table.js';
import { liftAsAsked } from './circulants.js';
import { areLabels } from './dense.js';
import { blocksOf } from './qc.js';

/** Reads a table of shifts with no header. */
export function readBaseMatrix(table: NumberTable): Reading {
  const { rows, source, values, rowStart } = table;
  const columns = table.width(0);
  const blocks = blocksOf(table, 0, rows, columns);
  const hasEmptyBlocks = values.some((shift) => shift < 0);
  if (!hasEmptyBlocks && table.hasBlankCells()) throw source.error('it has blank cells; write -1 for an empty block');
  table.noticeBlankLastColumn();
  if (hasEmptyBlocks && columns > 3 && areLabels(columns, (i) => values[i]))
    source.notice('its first row counts up as labels do, but is read as shifts');
  if (hasEmptyBlocks && rows > 3 && areLabels(rows, (i) => values[rowStart[i]]))
    source.notice('its first column counts up as labels do, but is read as shifts');
  return { matrix: liftAsAsked({ rows, columns, blocks }, source) };
}
