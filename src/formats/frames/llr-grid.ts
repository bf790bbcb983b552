import type { Numbers } from '../containers/members.js';
import type { Source } from '../source.js';

/** Rows of values, before they are cut into frames. */
export interface LlrGrid {
  /** Row after row. */
  all: Numbers;
  widths: Int32Array;
  /** The line of each row, in a text. */
  lines?: Int32Array;
  /** It is a list in source code, whose lines may break anywhere. */
  isArray?: boolean;
}

export function oneRow(all: Numbers): LlrGrid {
  return { all, widths: Int32Array.of(all.length) };
}

/** A frame is a row; or else a column; or a run of the values, where they are one long row or column or wrapped text. */
export function framesOf(grid: LlrGrid, lengths: number[], source: Source): Numbers[] {
  const { all, widths, lines, isArray } = grid;
  if (all.length === 0) throw source.error('there is no frame in it');
  const slice = (start: number, length: number, step = 1): Numbers => ({ length, at: (i) => all.at(start + i * step) });
  const [width] = widths;
  const wanted = lengths.join(' or ');
  const misfit = widths.findIndex((one) => !lengths.includes(one));
  if (misfit < 0) {
    let end = 0;
    return Array.from(widths, (length) => {
      end += length;
      return slice(end - length, length);
    });
  }
  const rectangular = widths.every((one) => one === width);
  if (rectangular && width > 1 && lengths.includes(widths.length) && !isArray) {
    source.notice(`it has ${widths.length} rows of ${width} values, so each column is taken for a frame`);
    return Array.from({ length: width }, (_, column) => slice(column, widths.length, width));
  }
  const isRun = isArray || (rectangular && width === 1) || (!lines && widths.length === 1);
  const [length, other] = lengths.filter((one) => all.length % one === 0 && (isRun || (lines && wraps(widths, one))));
  if (length === undefined && isRun)
    throw source.error(`it has ${all.length} LLRs, which is no whole number of frames of ${wanted}`);
  if (length === undefined) {
    const whole = lines && widths.length > 1 ? `, and its ${all.length} LLRs are not wrapped frames either` : '';
    const where = lines ? 'this line' : 'a row';
    throw source.error(`${where} has ${widths[misfit]} LLRs, but a frame has ${wanted}${whole}`, lines?.[misfit]);
  }
  if (!isRun) source.notice(`its ${widths.length} lines are joined into frames of ${length} values`);
  if (other)
    source.notice(`its ${all.length} values could be frames of ${length} or of ${other}; they are taken as ${length}`);
  return Array.from({ length: all.length / length }, (_, frame) => slice(frame * length, length));
}

/** Lines that are about as long as a frame are more likely the frames of another code. */
function wraps(widths: Int32Array, length: number): boolean {
  const isEven = widths.every((width, i) => width === widths[0] || (i === widths.length - 1 && width < widths[0]));
  if (isEven && 2 * widths[0] < length && widths.length > 1) return true;
  let filled = 0;
  for (const width of widths) {
    if (width >= length || filled + width > length) return false;
    filled = (filled + width) % length;
  }
  return true;
}
