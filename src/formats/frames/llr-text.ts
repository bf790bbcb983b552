import { numbersOf } from '../containers/binary-arrays.js';
import { type Numbers, numbersFrom } from '../containers/members.js';
import type { Source } from '../source.js';
import { cellsOf, forEachLine, isNumber, passTitle } from '../text/lines.js';
import { quoted } from '../text/text.js';

/** Rows of values, before they are cut into frames. */
export type LlrGrid = { numbers: Numbers; line?: number }[];

const INFINITE = /^[+-]?inf(inity)?$/i;

/** Real numbers, a row to a line. Titles are left out, and so are the labels that pandas and R give rows and columns. */
export function scanLlrText(text: string, source: Source): LlrGrid {
  let rows: { values: number[]; line: number }[] = [];
  forEachLine(text, (from, to, line) => {
    const cells = cellsOf(text.slice(from, to).replace(/^\s*[\w."]+\s*[=:]\s*(?=[[{])/, ''));
    const wrong = cells.find((cell) => !isNumber(cell) && !INFINITE.test(cell));
    if (
      wrong !== undefined &&
      cells.some((cell) => /^\d/.test(cell)) &&
      cells.every((cell) => /^(0x)?[\da-f]{2}$/i.test(cell))
    )
      throw source.error(`${quoted(wrong)} is not a number; for hexadecimal bytes give --llr-format hex`, line);
    // A header may number its columns after a word or two, as in "frame,0,1,2".
    const numbered = cells.filter(isNumber).map(Number);
    if (wrong !== undefined && (rows.length > 0 || !countsUp(numbered)))
      passTitle(cells, wrong, rows.length > 0, line, source);
    if (wrong !== undefined || cells.length === 0) return;
    rows.push({ values: cells.map((cell) => Number(cell.replace(/inf(inity)?/i, 'Infinity'))), line });
  });
  const headed = rows.length > 1 && countsUp(rows[0].values);
  if (headed) source.notice(`line ${rows[0].line} numbers the columns, and is taken as a header`);
  // pandas heads a single column with a bare 0.
  const series =
    rows.length > 1 &&
    /^\s*,?0\s*\n/.test(text) &&
    (rows[1].values.length === 2 || /^\s*0\s*\n\s*-?\d+\.\d/.test(text));
  if (series) source.notice('the 0 on its first line is taken as a header');
  const header = headed || series ? rows[0].values.length : undefined;
  if (header !== undefined) rows = rows.slice(1);
  const firsts = rows.map(({ values }) => values[0]);
  const named = /^\s*("?"?[,;\t]|"?(frame|index|id)\b)/i.test(text) || header === (rows[0]?.values.length ?? 0) - 1;
  const labelled = rows[0]?.values.length > 1 && countsUp(firsts, named ? 1 : 8);
  if (labelled) source.notice('its first column numbers the rows, and is left out');
  return rows.map(({ values, line }) => ({ numbers: numbersFrom(labelled ? values.slice(1) : values), line }));
}

function countsUp(values: number[], least = 3): boolean {
  return (
    values.length >= least &&
    (values[0] === 0 || values[0] === 1) &&
    values.every((value, i) => value === values[0] + i)
  );
}

/** Bytes as pairs of digits, in the order in which they are written. Line breaks mean nothing. */
export function scanHexBytes(text: string, lanes: number, source: Source): LlrGrid {
  const words: string[] = [];
  forEachLine(text, (from, to, line) => {
    const cells = cellsOf(text.slice(from, to).replace(/\b8'h|\b0x/gi, ''));
    const wrong = cells.find((cell) => !/^([\da-f]|([\da-f]{2})+)$/i.test(cell));
    const isTitle = words.length === 0 && cells.filter((cell) => /^[\da-f]+$/i.test(cell)).length < cells.length / 2;
    if (wrong === undefined) for (const cell of cells) words.push(cell.padStart(2, '0'));
    else if (!isTitle) throw source.error(`${quoted(wrong)} is not whole bytes in hexadecimal`, line);
  });
  if (lanes > 1 && words.length > 1 && words.every(({ length }) => length === 2 * lanes))
    source.notice(
      'each word is as wide as a beat; its bytes are read from the left, but $readmemh has lane 0 on the right',
    );
  return [{ numbers: numbersOf(Buffer.from(words.join(''), 'hex'), 'i1', true) }];
}
