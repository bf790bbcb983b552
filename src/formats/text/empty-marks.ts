import type { Source } from '../source.js';

/** What shows that a name is assigned to, called or indexed, or is the base of VHDL's `x"1F"`. */
export const NOT_A_VALUE = /[ \t]*(?:[:(]|=(?!>)|\.(?!\.\.))|\[|"\w/y;

/** A text with -1 for NaN and for the name that `--empty` gives. They may be qualified, as `np.nan` is. */
export function withMarksEmpty(text: string, source: Source): string {
  const mark = `(?:-?[Nn][Aa][Nn]|${source.emptyName ?? 'NaN'})`;
  if (!new RegExp(mark).test(text)) return text;
  const spelt = String.raw`float\(.${mark}.\)|(?:\w+(?:\.|::)){0,3}${mark}\b`;
  const marked = text.replace(new RegExp(String.raw`(?<![-\w.])(?:${spelt})(?!${NOT_A_VALUE.source})`, 'g'), '-1');
  if (source.emptyName && marked !== text) source.take('empty');
  return marked;
}
