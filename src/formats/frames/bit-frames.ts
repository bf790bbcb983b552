import type { Source } from '../source.js';
import { cellsOf, forEachLine, passTitle } from '../text/lines.js';
import { quoted } from '../text/text.js';
import { frameText } from './frame-text.js';

/** Reads frames of `length` bits, run together or with any separator: a frame a line, a bit a line, or a C array. */
export function parseBitFrames(file: string, source: Source, length: number): Uint8Array[] {
  const { text, isArray } = frameText(file, source);
  const rows: string[] = [];
  let misfit: Error | undefined;
  forEachLine(text, (from, to, line) => {
    const cells = cellsOf(text.slice(from, to)).map((cell) => cell.replace(/^([01])(\.0*)?(e[+-]?0+)?$/i, '$1'));
    const wrong = cells.find((cell) => !/^[01]+$/.test(cell));
    // A mistyped frame is not to be taken for a title.
    if (wrong !== undefined && (/^[-+\d.]/.test(cells[0]) || 2 * cells.join('').replace(/[^01]/g, '').length >= length))
      throw source.error(`${quoted(wrong)} is not made of 0 and 1`, line);
    if (wrong !== undefined) {
      passTitle(cells, wrong, isArray || rows.length > 0, line, source);
      return source.notice(`line ${line} is taken as a title`);
    }
    if (cells.length === 0) return;
    const bits = cells.join('');
    if (bits.length !== length)
      misfit ??= source.error(`this line has ${bits.length} bits, but the code takes ${length}`, line);
    rows.push(bits);
  });
  if (rows.length === 0) throw source.error('there is no frame in it');
  if (misfit && !isArray && rows.some((bits) => bits.length > 1)) throw misfit;
  const all = Buffer.from(rows.join(''), 'latin1').map((digit) => digit & 1);
  if (all.length % length !== 0)
    throw source.error(`it has ${all.length} bits, which is no whole number of frames of ${length}`);
  return Array.from({ length: all.length / length }, (_, frame) => all.subarray(frame * length, (frame + 1) * length));
}
