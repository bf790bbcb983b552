import { IntList } from '../../support/integers.js';
import type { Source } from '../source.js';
import { cellsOf, forEachLine, isNumber, passTitle } from './lines.js';
import { type Layout, NumberTable } from './number-table.js';
import { quoted } from './text.js';

const SUM_OF_SHIFTS = /^\d+([&+]\d+)+$/;
const [SPACE, TAB, COMMA, MINUS, ZERO] = [32, 9, 44, 45, 48];

/** The whole numbers of a text, a row to a line. Blank lines, comments and a title are left out. */
export function scanTable(text: string, source: Source, firstLine = 1): NumberTable {
  const [values, starts, lines] = [new IntList(), new IntList(), new IntList()];
  const layout: Layout = { text, titles: [], sums: new Map() };
  forEachLine(text, (from, to, line) => {
    const start = values.length;
    if (!scanPlainLine(text, from, to, values)) {
      values.length = start;
      scanAnyLine(text.slice(from, to), line + firstLine - 1, values, layout, source);
    }
    if (values.length === start) return;
    starts.push(start);
    lines.push(line + firstLine - 1);
  });
  starts.push(values.length);
  return new NumberTable(source, values.view(), starts.view(), lines.view(), layout);
}

function scanAnyLine(text: string, line: number, values: IntList, layout: Layout, source: Source): void {
  if (values.length === 0 && /^[\s"]*([-=*_])\1{2,}[-=*_\s",;]*$/.test(text)) return;
  const words = cellsOf(text.replace(/(?<=\d) *& *(?=\d)/g, '&'));
  const logical = words.every((word) => /^(true|false)$/i.test(word));
  const cells = logical ? words.map((word) => (word.length === 4 ? '1' : '0')) : words;
  const wrong = cells.find((cell) => !isNumber(cell) && cell !== '-' && !SUM_OF_SHIFTS.test(cell));
  if (wrong !== undefined) {
    passTitle(cells, wrong, values.length > 0, line, source);
    layout.titles.push({ text: words.join(' '), line });
    return;
  }
  for (const cell of cells) {
    const terms = cell === '-' ? [-1] : SUM_OF_SHIFTS.test(cell) ? cell.split(/[&+]/).map(Number) : [Number(cell)];
    if (!terms.every(Number.isInteger)) throw source.error(`${quoted(cell)} is not a whole number`, line);
    if (terms.some((term) => Math.abs(term) >= 2 ** 31))
      throw source.error(`${quoted(cell)} is over every limit`, line);
    if (terms.length > 1) layout.sums.set(values.length, terms);
    values.push(terms[0]);
  }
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
