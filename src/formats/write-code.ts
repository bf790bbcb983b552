import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { checkMatrix, type ParityCheckMatrix, rowDegrees, transpose } from '../code/matrix.js';
import { circulantSizeOf } from '../code/structure.js';
import { toTannerGraph } from '../code/tanner-graph.js';
import { InputError } from '../support/errors.js';
import { largest } from '../support/integers.js';
import { BYTE_LIMIT } from './source.js';

const GEXF_LIMIT = 1_000_000;

const WRITERS = { alist: formatAlist, mtx: formatMatrixMarket, csv: formatCsv, qc: formatQc, gexf: formatGexf };

export type WritableFormat = keyof typeof WRITERS;

export function formatOfPath(path: string): WritableFormat {
  const extension = extname(path).slice(1).toLowerCase();
  if (Object.hasOwn(WRITERS, extension)) return extension as WritableFormat;
  throw new InputError(`${path}: the name must end in .${Object.keys(WRITERS).join(', .')}, which chooses the format`);
}

/** The matrix as the text of a file. */
export function formatMatrix(matrix: ParityCheckMatrix, format: WritableFormat): string {
  return WRITERS[format](checkMatrix(matrix));
}

/** A file that could not be read back is not written. */
function checkLength(bytes: number, format: string): void {
  if (bytes <= BYTE_LIMIT) return;
  throw new InputError(
    `as ${format} this matrix needs ${Math.ceil(bytes / 2 ** 20)} MB, over the limit of ${BYTE_LIMIT / 2 ** 20} MB; write .mtx`,
  );
}

function rowsOf(
  { m, rowStart, columnOfEdge }: ParityCheckMatrix,
  format: (columns: Int32Array, row: number) => string,
): string {
  return Array.from({ length: m }, (_, row) =>
    format(columnOfEdge.subarray(rowStart[row], rowStart[row + 1]), row),
  ).join('');
}

/** Columns first, and padded with zeros. */
function formatAlist(matrix: ParityCheckMatrix): string {
  const sections = [transpose(matrix), matrix];
  const degrees = sections.map(rowDegrees);
  const widths = degrees.map(largest);
  checkLength(2 * (widths[0] * matrix.n + widths[1] * matrix.m), 'a padded alist');
  const lists = sections.map((section, k) =>
    rowsOf(section, (list) => `${Array.from({ length: widths[k] }, (_, i) => (list[i] ?? -1) + 1).join(' ')}\n`),
  );
  return `${matrix.n} ${matrix.m}\n${widths.join(' ')}\n${degrees[0].join(' ')}\n${degrees[1].join(' ')}\n${lists.join('')}`;
}

function formatMatrixMarket(matrix: ParityCheckMatrix): string {
  const entries = rowsOf(matrix, (columns, row) =>
    Array.from(columns, (column) => `${row + 1} ${column + 1} 1\n`).join(''),
  );
  return `%%MatrixMarket matrix coordinate integer general\n${matrix.m} ${matrix.n} ${matrix.columnOfEdge.length}\n${entries}`;
}

function formatCsv(matrix: ParityCheckMatrix): string {
  checkLength(2 * matrix.n * matrix.m, 'dense CSV');
  return rowsOf(matrix, (columns) => {
    const line = Buffer.alloc(2 * matrix.n, '0,');
    for (const column of columns) line[2 * column]++;
    return `${line.toString('latin1', 0, line.length - 1)}\n`;
  });
}

/** The header and the shifts of the largest circulants. A sum of circulants is written as 3+17. */
function formatQc(matrix: ParityCheckMatrix): string {
  const z = circulantSizeOf(matrix);
  if (z === undefined)
    throw new InputError('this matrix is not made of circulants, so it has no .qc form; write .alist');
  const [columns, rows] = [matrix.n / z, matrix.m / z];
  checkLength(3 * rows * columns, '.qc');
  const lines = rowsOf(matrix, (list, row) => {
    if (row % z !== 0) return '';
    const shifts = Array.from({ length: columns }, (): number[] => []);
    for (const column of list) shifts[Math.floor(column / z)].push(column % z);
    return `${shifts.map((sum) => (sum.join('+') || '-1').padStart(Math.max(2, `${z - 1}`.length))).join(' ')}\n`;
  });
  return `${columns} ${rows} ${z}\n${lines}`;
}

function formatGexf(matrix: ParityCheckMatrix): string {
  const size = matrix.n + matrix.m + matrix.columnOfEdge.length;
  if (size > GEXF_LIMIT)
    throw new InputError(`GEXF is limited to ${GEXF_LIMIT} nodes and edges, and this graph has ${size}`);
  const gexf = createRequire(import.meta.url)('graphology-gexf') as typeof import('graphology-gexf');
  return `${gexf.write(toTannerGraph(matrix))}\n`;
}
