import { MATRIX_LIMIT } from '../../code/matrix.js';
import type { Source } from '../../formats/source.js';
import { cellsOf, forEachLine, isNumber, passTitle } from '../../formats/text/lines.js';
import { quoted } from '../../formats/text/text.js';
import { IntList } from '../../support/integers.js';

/** Reads a permutation in any layout, counted from 0 if it has a 0 and otherwise from 1. Returns it counted from 0. */
export function parsePermutation(text: string, source: Source): Int32Array {
  const [values, lines] = [new IntList(), new IntList()];
  forEachLine(text, (from, to, line) => {
    const cells = cellsOf(text.slice(from, to).replace(/^\s*\w+\s*=(?=\s*[[({])|[()]/g, ' '));
    const wrong = cells.find((cell) => !isNumber(cell));
    if (wrong !== undefined) {
      passTitle(cells, wrong, values.length > 0, line, source);
      // Without its largest value a permutation still looks whole.
      return source.notice(`line ${line} is taken as a title`);
    }
    for (const cell of cells) {
      const value = Number(cell);
      if (!Number.isInteger(value) || value < 0 || value > MATRIX_LIMIT) {
        throw source.error(`${quoted(cell)} is not a position from 0 to ${MATRIX_LIMIT}`, line);
      }
      if (values.length === MATRIX_LIMIT) throw source.error(`there are over ${MATRIX_LIMIT} positions`, line);
      values.push(value);
      lines.push(line);
    }
  });
  const permutation = values.view();
  const { length } = permutation;
  if (length === 0) throw source.error('there is no permutation in it');
  const base = permutation.includes(0) ? 0 : 1;
  const lineOfValue = new Int32Array(length + 1);
  lines.view().forEach((line, i) => {
    const value = permutation[i];
    if (value >= length + base) {
      throw source.error(
        `${value} is out of range: ${length} positions run from ${base} to ${length + base - 1}`,
        line,
      );
    }
    if (lineOfValue[value] > 0) throw source.error(`${value} occurs twice, first on line ${lineOfValue[value]}`, line);
    lineOfValue[value] = line;
  });
  return permutation.map((value) => value - base);
}
