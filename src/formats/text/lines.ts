import type { Source } from '../source.js';
import { quoted } from './text.js';

/** Calls `visit` with each line and its number from 1, without holding them all. */
export function forEachLine(text: string, visit: (from: number, to: number, line: number) => void): void {
  for (let from = 0, line = 1; from < text.length; line++) {
    const newline = text.indexOf('\n', from);
    const to = newline < 0 ? text.length : newline;
    visit(from, to, line);
    from = to + 1;
  }
}

export function newlinesIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function isNumber(cell: string): boolean {
  return NUMBER.test(cell);
}

/** The longest line that is cut into cells, each of which costs an object. */
const LINE_LIMIT = 32 * 2 ** 20;

export function refuseLongLines(text: string, source: Source): void {
  if (text.length <= LINE_LIMIT) return;
  forEachLine(text, (from, to, line) => {
    if (to - from > LINE_LIMIT) throw source.error(`this line is over the limit of ${LINE_LIMIT / 2 ** 20} MB`, line);
  });
}

/** A spreadsheet's #N/A or #REF! is a damaged cell and not a comment. */
export function withoutComment(line: string): string {
  return line.replace(/(#(?!N\/A|[A-Z/0]+!)|%|\/\/|^```).*/, '');
}

/** Semicolons part rows if several numbers stand before the first, and otherwise they part cells. */
export function rowsOfLine(line: string): string[] {
  const bare = withoutComment(line);
  const first = bare.slice(0, bare.indexOf(';') + 1);
  return /^[\s"']*[-+\d]/.test(first) && /[\w-](,?\s+|,-|,[\d.]+,)[-+]?[\w-]/.test(first) ? bare.split(';') : [line];
}

/** A line's cells, without its comment. Where semicolons part the cells, a comma is a decimal point. */
export function cellsOf(line: string): string[] {
  const bare = withoutComment(line);
  return (/;[ "]*[-+\d]/.test(bare) ? bare.replace(/(\d),(\d)/g, '$1.$2') : bare)
    .split(/[\s,;"'[\]{}|]+/)
    .filter((cell) => cell !== '');
}

/**
 * Deals with a line that has a cell which is no number. Above the data it is a title, unless it is
 * mostly numbers: then it is a damaged line of data, and skipping it would change the result.
 */
export function passTitle(cells: string[], wrong: string, dataBegun: boolean, line: number, source: Source): void {
  const numbers = cells.filter(isNumber).length;
  const worded = /^\p{L}{2}/u.test(cells[0]) && numbers <= 4;
  const missingValue = /^([+-]?inf(inity)?|nan|null|none|n\/a|#.*)$/i.test(cells[0]);
  if (dataBegun || missingValue || (!worded && 2 * numbers >= cells.length)) {
    throw source.error(`${quoted(wrong)} is not a number`, line);
  }
}

/** A line of words above the data. */
export interface Title {
  text: string;
  line: number;
}

export const DATA_IN_TITLE =
  'this line has data among its words; remove the words, or if it is only a title, begin it with #';
