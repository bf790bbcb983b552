import { MATRIX_LIMIT } from '../../code/matrix.js';
import type { Reading } from '../source.js';
import type { NumberTable } from '../text/number-table.js';
import { type Block, lift, liftAsAsked } from './circulants.js';

/** The blocks of a rectangle of shifts in a table. Any negative number is an empty block, and so is `--empty`. */
export function blocksOf(table: NumberTable, firstRow: number, rows: number, columns: number): Block[] {
  const { source, values } = table;
  const [empty, identity = 0] = [Number(source.take('empty')), source.take('shiftsFrom')];
  if (values.includes(-1) && values.some((shift) => shift < -1 && shift !== empty))
    source.notice('every negative number is taken for an empty block; if some are shifts, add Z to them');
  const blocks: Block[] = [];
  for (let row = 0; row < rows; row++) {
    const at = firstRow + row;
    if (at >= table.rows || (at === table.rows - 1 && table.width(at) < columns)) {
      throw table.error(at, `the file is cut short in block row ${row + 1} of ${rows}`);
    }
    if (table.width(at) !== columns) throw table.error(at, `this row has ${table.width(at)} shifts, not ${columns}`);
    table.cells(at).forEach((shifts, column) => {
      for (const shift of shifts) {
        if (shift < 0 || shift === empty) continue;
        if (shift < identity)
          throw table.error(at, '0 is no shift with --shifts-from 1; give --empty 0 if it marks an empty block');
        blocks.push({ row, column, shift: shift - identity, line: table.line(at) });
      }
    });
    if (blocks.length > MATRIX_LIMIT)
      throw table.error(at, `the matrix has more edges than the limit of ${MATRIX_LIMIT}`);
  }
  return blocks;
}

/** Reads `columns rows Z`, the shifts, and perhaps a line of flags in which 0 punctures a block column. */
export function readQc(table: NumberTable): Reading {
  const { source } = table;
  if (table.width(0) !== 3) throw table.error(0, 'expected a header of block columns, block rows and circulant size');
  const [columns, rows, stated] = table.decimalHeader(source.used('radix') ? source.hints.radix : 10);
  // The header's size stands, unless the user also says how to get to another.
  const relifts = source.hints.lifting !== undefined && source.hints.z !== undefined;
  const z = relifts ? (source.hints.z as number) : stated;
  if (z >= 1) source.checkSize(columns * z, rows * z, 0, table.line(0));
  const base = { rows, columns, z, blocks: blocksOf(table, 1, rows, columns) };
  const matrix = relifts ? liftAsAsked(base, source) : lift(base, source, table.line(0));
  if (table.rows === rows + 1) return { matrix };

  const flags = table.row(rows + 1);
  if (table.rows > rows + 2 || flags.length !== columns || flags.some((flag) => flag >>> 0 > 1)) {
    throw table.error(
      rows + 1,
      `after ${rows} block rows only one line of ${columns} puncturing flags, 0 or 1, may follow`,
    );
  }
  const punctured = [...Array(matrix.n).keys()].filter((column) => flags[Math.floor(column / z)] === 0);
  return { matrix, punctured };
}
