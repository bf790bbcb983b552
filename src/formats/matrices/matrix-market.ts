import type { Reading, Source } from '../source.js';
import { scanTable } from '../text/scan-table.js';
import { matrixFromGrid } from './entries.js';
import { readTriplets } from './triplets.js';

export const MATRIX_MARKET_BANNER = /^[ \t"]*%%?MatrixMarket\b(.*)/im;

export function readMatrixMarket(text: string, source: Source): Reading {
  const [object, layout, field, symmetry] =
    MATRIX_MARKET_BANNER.exec(text)?.[1]
      .toLowerCase()
      .match(/[a-z-]+/g) ?? [];
  const symmetric = symmetry === 'symmetric';
  if (
    object !== 'matrix' ||
    (layout !== 'coordinate' && layout !== 'array') ||
    (symmetry !== 'general' && !symmetric)
  ) {
    throw source.error(
      'expected the banner "%%MatrixMarket matrix", then coordinate or array, a field, and general or symmetric',
    );
  }
  if (field === 'complex') throw source.error('its entries are complex; a non-binary code is not supported');
  const table = scanTable(text, source);
  const [m, n, count] = table.row(0);
  if (table.width(0) !== (layout === 'array' ? 2 : 3))
    throw table.error(0, 'the line of sizes is missing or cut short');
  if (layout === 'coordinate') {
    return { matrix: readTriplets(table, { n, m, first: 1, count, width: field === 'pattern' ? 2 : 3, symmetric }) };
  }

  source.checkSize(n, m, 0, table.line(0));
  const values = table.values.subarray(2);
  const expected = symmetric ? (n * (n + 1)) / 2 : n * m;
  if (values.length !== expected || (symmetric && m !== n)) {
    throw table.error(
      table.rows,
      `${values.length < expected ? 'the file is cut short: ' : ''}it has ${values.length} values, not ${expected}`,
    );
  }
  const lowerTriangle = (index: number): number => {
    const [low, high] = [Math.floor(index / n), index % n].sort((a, b) => a - b);
    return values[low * n - (low * (low + 1)) / 2 + high];
  };
  return {
    matrix: matrixFromGrid(
      { rows: m, columns: n, columnsFirst: true, at: symmetric ? lowerTriangle : (i) => values[i] },
      source,
    ),
  };
}
