import type { Reading, Source } from '../source.js';
import { scanTable } from '../text/scan-table.js';
import { Entries } from './entries.js';
import { readTriplets } from './triplets.js';

export const MATRIX_MARKET_BANNER = /^[ \t"]*%%?MatrixMarket\b(.*)/im;
const KINDS = /^\W*matrix\W+(coordinate|array)\W+(\w+)\W+(general|symmetric)\b/;

export function readMatrixMarket(text: string, source: Source): Reading {
  const banner = MATRIX_MARKET_BANNER.exec(text)?.[1].toLowerCase() ?? '';
  const [, layout, field, symmetry] = KINDS.exec(banner) ?? [];
  if (!layout) {
    throw source.error(
      'expected the banner "%%MatrixMarket matrix", then coordinate or array, a field, and general or symmetric',
    );
  }
  if (field === 'complex') throw source.error('its entries are complex; a non-binary code is not supported');
  const symmetric = symmetry === 'symmetric';
  const table = scanTable(text, source);
  const [m, n, count] = table.row(0);
  if (table.width(0) !== (layout === 'array' ? 2 : 3))
    throw table.error(0, 'the line of sizes is missing or cut short');
  if (layout === 'coordinate') {
    return { matrix: readTriplets(table, { n, m, first: 1, count, width: field === 'pattern' ? 2 : 3, symmetric }) };
  }

  source.checkSize(n, m, 0, table.line(0));
  const values = table.values.subarray(2);
  if (symmetric && m !== n) throw table.error(0, 'a symmetric matrix must be square');
  source.checkCount(values.length, symmetric ? [(n * (n + 1)) / 2] : [m, n], table.line(table.rows));
  // The values go down the columns, and a symmetric matrix has only its lower triangle.
  const at = (row: number, column: number): number =>
    symmetric && row < column
      ? at(column, row)
      : values[column * m + row - (symmetric ? (column * (column + 1)) / 2 : 0)];
  return { matrix: new Entries(n, m, source).fill(at) };
}
