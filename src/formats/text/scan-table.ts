import { IntList } from '../../support/integers.js';
import type { Source } from '../source.js';
import { cellsOf, forEachLine, isNumber, passTitle, rowsOfLine, type Title } from './lines.js';
import { NumberTable } from './number-table.js';
import { quoted } from './text.js';

const SUM_OF_SHIFTS = /^\w+([&+]\w+)+$/;
const HEXADECIMAL = /^(0x)?[\da-f]+$/i;
const [SPACE, TAB, COMMA, MINUS, ZERO] = [32, 9, 44, 45, 48];

/** The whole numbers of a text, a row to a line. Blank lines, comments and a title are left out. */
export function scanTable(text: string, source: Source, firstLine = 1, radix = 10): NumberTable {
  const [values, starts, lines] = [new IntList(), new IntList(), new IntList()];
  const [sums, titles] = [new Map<number, number[]>(), [] as Title[]];
  let start = 0;
  const endRow = (line: number): void => {
    if (values.length === start) return;
    starts.push(start);
    lines.push(line);
    start = values.length;
  };
  const scanAnyRow = (row: string, line: number): void => {
    if (values.length === 0 && /^[\s"]*([-=*_])\1{2,}[-=*_\s",;]*$/.test(row)) return;
    const words = cellsOf(row.replace(/(?<=\d) *& *(?=\d)/g, '&'));
    const logical = words.every((word) => /^(true|false)$/i.test(word));
    const cells = logical ? words.map((word) => (word.length === 4 ? '1' : '0')) : words;
    const parsed = cells.map((cell) => termsOf(cell, radix));
    const wrong = cells.find((_, i) => parsed[i].some(Number.isNaN));
    if (wrong !== undefined) {
      const isShift = (cell: string): boolean => HEXADECIMAL.test(cell) || /^-\d*$/.test(cell);
      if (
        (cells.length > 2 || /^\d[a-f]$/i.test(wrong)) &&
        cells.every(isShift) &&
        cells.some((cell) => /^[-\d]/.test(cell))
      )
        throw source.error(`${quoted(wrong)} is not a number; for hexadecimal shifts give --radix 16`, line);
      passTitle(cells, wrong, values.length > 0, line, source);
      titles.push({ text: words.join(' '), line });
      return;
    }
    for (const [i, cell] of cells.entries()) {
      const terms = parsed[i];
      if (!terms.every(Number.isInteger)) throw source.error(`${quoted(cell)} is not a whole number`, line);
      if (terms.some((term) => Math.abs(term) >= 2 ** 31))
        throw source.error(`${quoted(cell)} is over every limit`, line);
      if (terms.length > 1) sums.set(values.length, terms);
      values.push(terms[0]);
    }
  };
  forEachLine(text, (from, to, index) => {
    const line = index + firstLine - 1;
    if (radix === 10 && scanPlainLine(text, from, to, values)) return endRow(line);
    values.length = start;
    for (const row of rowsOfLine(text.slice(from, to))) {
      scanAnyRow(row, line);
      endRow(line);
    }
  });
  starts.push(values.length);
  return new NumberTable(source, values.view(), starts.view(), lines.view(), sums, text, titles);
}

/** NaN for what is no number. */
function numberIn(word: string, radix: number): number {
  if (/^0x[\da-f]+$/i.test(word) || (radix === 10 && isNumber(word))) return Number(word);
  const isWhole = /^-?[\da-f]+$/i.test(word) && [...word].every((digit) => !(Number.parseInt(digit, 16) >= radix));
  return isWhole ? Number.parseInt(word, radix) : Number.NaN;
}

/** A cell's number, or the shifts that it adds. A dash is an empty block. */
export function termsOf(cell: string, radix = 10): number[] {
  if (cell === '-') return [-1];
  const value = numberIn(cell, radix);
  if (!Number.isNaN(value) || !SUM_OF_SHIFTS.test(cell)) return [value];
  return cell.split(/[&+]/).map((term) => numberIn(term, radix));
}

/** The fast path, for a line of short integers between spaces or commas. Returns false on anything else. */
function scanPlainLine(text: string, from: number, to: number, values: IntList): boolean {
  for (let at = from; at < to; ) {
    let code = text.charCodeAt(at);
    if (code === SPACE || code === TAB || code === COMMA) {
      at++;
      continue;
    }
    const negative = code === MINUS;
    const first = negative ? ++at : at;
    let value = 0;
    for (; at < to; at++) {
      code = text.charCodeAt(at);
      if ((code - ZERO) >>> 0 > 9) break;
      value = (10 * value + code - ZERO) | 0;
    }
    if (at === first || at - first > 9 || (at < to && code !== SPACE && code !== TAB && code !== COMMA)) return false;
    values.push(negative ? -value : value);
  }
  return true;
}
