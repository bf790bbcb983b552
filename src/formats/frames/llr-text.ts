import { IntList } from '../../support/integers.js';
import { numbersOf } from '../containers/binary-arrays.js';
import { numbersFrom } from '../containers/members.js';
import { areLabels } from '../matrices/dense.js';
import type { Source } from '../source.js';
import { cellsOf, forEachLine, isNumber, passTitle, rowsOfLine } from '../text/lines.js';
import { quoted } from '../text/text.js';
import { frameText } from './frame-text.js';
import { type LlrGrid, oneRow } from './llr-grid.js';

const INFINITE = /^[+-]?inf(inity)?$/i;
/** What Python, MATLAB, Rust and JSON put before and after a list's values, and C after each. */
const OPENING = /^\s*([\w."]+\s*[=:]\s*)?((\w+\.)?array\(|vec!)?(?=[[{])/;
const CLOSING = /(?<=\])(,\s*dtype=[\w.]+)?\)|\.\.\.\s*$|(?<=\d\.\d*|\de[-+]?\d+)f\b/gi;

/** Real numbers, a row to a line. Titles are left out, and so are the labels that pandas and R give rows and columns. */
export function scanLlrText(file: string, source: Source): LlrGrid {
  const { text, isArray } = frameText(file, source);
  const [values, widths, lines] = [[] as number[], new IntList(), new IntList()];
  const scanRow = (row: string, line: number): void => {
    const cells = cellsOf(row);
    const wrong = cells.find((cell) => !isNumber(cell) && !INFINITE.test(cell));
    if (
      wrong !== undefined &&
      cells.some((cell) => /^\d/.test(cell)) &&
      cells.every((cell) => /^(0x)?[\da-f]{2}$/i.test(cell))
    )
      throw source.error(`${quoted(wrong)} is not a number; for hexadecimal bytes give --llr-format hex`, line);
    // A header may number its columns after a word or two, as in "frame,0,1,2".
    if (wrong !== undefined && (isArray || values.length > 0 || !countsUp(cells.filter(isNumber).map(Number))))
      passTitle(cells, wrong, isArray || values.length > 0, line, source);
    if (wrong !== undefined || cells.length === 0) return;
    for (const cell of cells) values.push(Number(cell.replace(/inf(inity)?/i, 'Infinity')));
    widths.push(cells.length);
    lines.push(line);
  };
  forEachLine(text, (from, to, line) => {
    for (const row of rowsOfLine(text.slice(from, to).replace(OPENING, '').replace(CLOSING, ''))) scanRow(row, line);
  });
  const grid = { all: numbersFrom(values), widths: widths.view(), lines: lines.view(), isArray };
  return isArray || widths.length === 0 ? grid : withoutLabels(values, grid.widths, grid.lines, text, source);
}

function withoutLabels(values: number[], widths: Int32Array, lines: Int32Array, text: string, source: Source): LlrGrid {
  const headed = widths.length > 1 && countsUp(values.slice(0, widths[0]));
  if (headed) source.notice(`line ${lines[0]} numbers the columns, and is taken as a header`);
  // pandas heads a single column with a bare 0.
  const series =
    widths.length > 1 && /^\s*,?0\s*\n/.test(text) && (widths[1] === 2 || /^\s*0\s*\n\s*-?\d+\.\d/.test(text));
  if (series) source.notice('the 0 on its first line is taken as a header');
  const top = headed || series ? 1 : 0;
  const rows = widths.subarray(top);
  const starts = new Int32Array(rows.length).fill(top * widths[0]);
  for (let row = 1; row < rows.length; row++) starts[row] = starts[row - 1] + rows[row - 1];
  const firsts = Array.from(starts, (start) => values[start]);
  const named = /^\s*("?"?[,;\t]|"?(frame|index|id)\b)/i.test(text) || (top === 1 && widths[0] === rows[0] - 1);
  const labelled = rows[0] > 1 && countsUp(firsts, named ? 1 : 8);
  if (labelled) source.notice('its first column numbers the rows, and is left out');
  let row = 0;
  const isLabel = (i: number): boolean => labelled && i === starts[row] && ++row > 0;
  const kept = top || labelled ? values.filter((_, i) => i >= starts[0] && !isLabel(i)) : values;
  return {
    all: numbersFrom(kept),
    widths: labelled ? rows.map((width) => width - 1) : rows,
    lines: lines.subarray(top),
  };
}

function countsUp(values: number[], least?: number): boolean {
  return areLabels(values.length, (i) => values[i], least);
}

/** Bytes as pairs of digits, in the order in which they are written. Line breaks mean nothing. */
export function scanHexBytes(file: string, beatBytes: number, source: Source): LlrGrid {
  const { text } = frameText(file, source);
  const words: string[] = [];
  forEachLine(text, (from, to, line) => {
    const cells = cellsOf(text.slice(from, to).replace(/\b[2-8]'h|\b0x/gi, ''));
    const wrong = cells.find((cell) => !/^([\da-f]|([\da-f]{2})+)$/i.test(cell));
    const isTitle = words.length === 0 && cells.filter((cell) => /^[\da-f]+$/i.test(cell)).length < cells.length / 2;
    if (wrong === undefined) for (const cell of cells) words.push(cell.padStart(2, '0'));
    else if (!isTitle) throw source.error(`${quoted(wrong)} is not whole bytes in hexadecimal`, line);
  });
  if (beatBytes > 1 && words.length > 1 && words.every(({ length }) => length === 2 * beatBytes))
    source.notice(
      'each word is as wide as a beat; its bytes are read from the left, but $readmemh has lane 0 on the right',
    );
  return oneRow(numbersOf(Buffer.from(words.join(''), 'hex'), 'i1', true));
}
