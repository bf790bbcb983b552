import { unknownFormat } from '../recognise.js';
import { type Format, type Hints, type Reading, tried } from '../source.js';
import { withBlanksEmpty } from '../text/blank-cells.js';
import type { NumberTable } from '../text/number-table.js';
import { readAlist } from './alist.js';
import { readBaseMatrix } from './base-matrix.js';
import { binaryShare, readDense } from './dense.js';
import { readDvb } from './dvb.js';
import { readLists } from './lists.js';
import { readQc } from './qc.js';
import { looksLike3gpp, read3gpp } from './three-gpp.js';
import { looksLikePairs, looksLikeTriplets, readCoo } from './triplets.js';

/** The formats that are only numbers. */
const READERS = {
  alist: readAlist,
  qc: readQc,
  base: readBaseMatrix,
  '3gpp': read3gpp,
  dvb: readDvb,
  dense: readDense,
  coo: readCoo,
  'column-lists': (table) => readLists(table, 'column'),
  'row-lists': (table) => readLists(table, 'row'),
} satisfies Partial<Record<Format, (table: NumberTable) => Reading>>;

type TableFormat = keyof typeof READERS;

export const isTableFormat = (format: Format): format is TableFormat => Object.hasOwn(READERS, format);

/** These count their own lines, so a line that was taken for a title cannot go unnoticed. */
const SELF_CHECKING: TableFormat[] = ['alist', 'qc'];

/** Reads the lines of a text file. */
export function readTable(table: NumberTable): Reading {
  if (table.rows === 0) throw unknownFormat(table.source, ' (no line of numbers)');
  const format = (table.source.hints.format as TableFormat | undefined) ?? recogniseLines(table);
  if ((table.source.hints.radix ?? 10) !== 10 && !['base', 'qc', 'dense'].includes(format))
    throw table.source.error(`--radix is for a table of shifts, and this looks like ${format}; see --format`);
  if (!SELF_CHECKING.includes(format)) table.refuseDataInTitles();
  return READERS[format](table);
}

/** Reads the rows of an array. An array has no header, so it is never an alist or a .qc file. */
export function readArray(table: NumberTable): Reading {
  if (table.values.length === 0) throw table.source.error('the array is empty');
  const { format } = table.source.hints;
  return READERS[format && isTableFormat(format) ? format : recogniseArray(table)](table);
}

/** Whether the user has said how shifts are written, which makes shifts of zeros and ones too. */
export function describesShifts({ z, empty, shiftsFrom, radix = 10 }: Hints): boolean {
  return z !== undefined && (empty !== undefined || shiftsFrom !== undefined || radix !== 10);
}

function recogniseArray(table: NumberTable): TableFormat {
  const { z, n } = table.source.hints;
  if (table.sums.size > 0 || describesShifts(table.source.hints)) return 'base';
  if (table.values.every((value) => value >>> 0 <= 1)) return 'dense';
  if (looksLike3gpp(table)) return '3gpp';
  if (z !== undefined) return 'base';
  if (n !== undefined) return 'dvb';
  if (looksLikeTriplets(table) || looksLikePairs(table)) return 'coo';
  if (table.values.some((value) => value < 0)) return 'base';
  const at = table.values.findIndex((value) => value > 1);
  const row = table.rowOf(at);
  const place = `row ${row + 1}, column ${at - table.rowStart[row] + 1} holds ${table.values[at]}`;
  throw table.error(row, `${place}; a non-binary code is not supported. ${OTHERWISE}`);
}

const OTHERWISE =
  'If it holds shifts, give --z; if DVB addresses, --n; if indices, --format column-lists, row-lists or coo';

/** A damaged file should reach the reader that can say what is wrong with it. */
function recogniseLines(table: NumberTable): TableFormat {
  const { source, values, rows } = table;
  const [first, second] = [table.width(0), table.width(1)];
  const rectangular = table.firstRowNotOfWidth(first) < 0;
  const { z, n } = source.hints;
  if (rectangular && first > 3 && describesShifts(source.hints) && !looksLike3gpp(table)) return 'base';
  if (hasBlankBlocks(table)) return 'base';
  if (rectangular && table.sums.size === 0 && values.every((value) => value >>> 0 <= 1)) return 'dense';
  if (looksLike3gpp(table)) return '3gpp';
  if (looksLikeTriplets(table)) return 'coo';
  if (first === 2 && (rectangular ? rows <= 2 && z === undefined : second <= 2)) return 'alist';
  if (
    first === 3 &&
    second === values[0] &&
    (!rectangular || rows === values[1] + 1 || z === undefined) &&
    !(rectangular && n)
  )
    return 'qc';
  if (first === 3 && second !== 3 && n === undefined) return second === 2 ? 'alist' : 'qc';

  const shifts = table.sums.size > 0 || values.some((value) => value < 0);
  if (!shifts && isAlist(table)) return 'alist';
  if (z === undefined && n === undefined && looksLikePairs(table)) return 'coo';
  const binary = binaryShare(table);
  if (binary === 1 || (binary > 0.6 && z === undefined && n === undefined && (!shifts || binary > 0.9))) return 'dense';
  if (n !== undefined && (z === undefined ? !shifts || values.some((value) => value >= 360) : !shifts && !rectangular))
    return 'dvb';
  if (shifts || z !== undefined || (rectangular && rows <= first)) return 'base';
  if (rows <= 180 && second >= 3 && values.some((value) => value >= 360)) return 'dvb';
  throw source.error(`unknown format (${rows} lines, the first of ${first} numbers). ${OTHERWISE}`);
}

/** A spreadsheet also leaves blank cells after headers and lists, in a 3GPP table, and for the zeros of H. */
function hasBlankBlocks(table: NumberTable): boolean {
  const { z, n } = table.source.hints;
  const mayBeShifts = n === undefined && (z !== undefined || (table.hasBlankCells() && binaryShare(table) < 1));
  const filled = mayBeShifts && !looksLike3gpp(table) ? withBlanksEmpty(table) : undefined;
  if (!filled || filled.rows > filled.width(0)) return false;
  const isQc = table.width(0) === 3 && table.width(1) === table.values[0] && filled.width(0) === table.values[0];
  const isLabelledH = binaryShare(table) === 1 && table.values.some((value) => value > 1);
  return !isQc && !isLabelledH && !isAlist(table);
}

/** An alist checks itself, so one with unusual line breaks can be known by reading it. */
const isAlist = (table: NumberTable): boolean => tried(() => readAlist(table, true)) !== undefined;
