import type { Source } from '../source.js';
import { cellsOf, forEachLine, passTitle } from '../text/lines.js';
import { quoted } from '../text/text.js';

/** Reads frames of `length` bits, one a line, run together or with any separator. */
export function parseBitFrames(text: string, source: Source, length: number): Uint8Array[] {
  const frames: Uint8Array[] = [];
  forEachLine(text, (from, to, line) => {
    const cells = cellsOf(text.slice(from, to)).map((cell) => cell.replace(/^([01])(\.0*)?(e[+-]?0+)?$/i, '$1'));
    const wrong = cells.find((cell) => !/^[01]+$/.test(cell));
    // A mistyped frame is not to be taken for a title.
    if (wrong !== undefined && (/^[-+\d.]/.test(cells[0]) || 2 * cells.join('').replace(/[^01]/g, '').length >= length))
      throw source.error(`${quoted(wrong)} is not made of 0 and 1`, line);
    if (wrong !== undefined) {
      passTitle(cells, wrong, frames.length > 0, line, source);
      return source.notice(`line ${line} is taken as a title`);
    }
    if (cells.length === 0) return;
    const bits = cells.join('');
    if (bits.length !== length)
      throw source.error(`this line has ${bits.length} bits, but the code takes ${length}`, line);
    frames.push(Buffer.from(bits, 'latin1').map((digit) => digit & 1));
  });
  if (frames.length === 0) throw source.error('there is no frame in it');
  return frames;
}
