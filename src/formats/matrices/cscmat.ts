import { numbersFrom } from '../containers/members.js';
import { matrixFromCompressed } from '../containers/sparse-arrays.js';
import type { Reading, Source } from '../source.js';
import { scanTable } from '../text/scan-table.js';

/** The first line is the format's version. */
export const CSCMAT_HEADER = /^[ \t"]*# 0\.\d+\.\d+[ \t",;]*$|^[ \t"]*# Compressed sparse column storage/m;

/** Reads LDPCStorage.jl's text format: sizes, column pointers, row indices and perhaps values, a line each. */
export function readCscmat(text: string, source: Source): Reading {
  const comments = text.match(/^[ \t"]*#.*/gm)?.join('\n') ?? '';
  const radix = comments.includes('hexadecimal') ? 16 : 10;
  const table = scanTable(text, source, 1, radix);
  if (table.width(0) !== 3) throw table.error(0, 'expected the numbers of rows, columns and entries');
  const [rows, columns, count] = table.decimalHeader(radix);
  source.checkSize(columns, rows, count, table.line(0));
  const stated = /expansion factor (\d+)/.exec(comments)?.[1];
  const hasShifts = stated !== undefined || table.row(3).some((value) => value > 1);
  const widths = [3, columns + 1, count, count].slice(0, Math.max(hasShifts ? 4 : 3, table.rows));
  const wrong = widths.findIndex((width, row) => table.width(row) !== width);
  if (wrong >= 0)
    throw table.error(
      wrong,
      `the file is damaged or cut short: expected ${widths[wrong]} numbers, not ${table.width(wrong)}`,
    );
  if (table.rows > 4) throw table.error(4, 'there is more after the values');
  const [starts, indices, values] = [1, 2, 3].map((row) => numbersFrom(table.row(row)));
  const z = stated === undefined ? (hasShifts ? source.take('z') : undefined) : Number(stated);
  if (hasShifts && z === undefined) throw source.error('its values look like shifts; give the circulant size with --z');
  const sparse = { rows, columns, byColumns: true, starts, indices, z, ...(table.rows > 3 && { values }) };
  return { matrix: matrixFromCompressed(sparse, source) };
}
