import { chooseMember } from '../containers/members.js';
import type { Source } from '../source.js';
import { refuseLongLines } from '../text/lines.js';

const MOST_VALUES = 32_000_000;
/** A type, a name, perhaps sizes and attributes, and the brace that opens the values. */
const DECLARATION = /[\w>\]*][ \t*]+(\w+)\s*(?:(?:\[[^\]\n]{0,80}\]\s*)+[^=;{}]{0,80})?=\s*'?\{/g;

/** Counts what stands between separators, before anything is made of it. */
function refuseManyValues(text: string, source: Source): void {
  let [values, inValue] = [0, false];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const isPart = code > 44 && code !== 59;
    if (isPart && !inValue) values++;
    inValue = isPart;
  }
  if (values > MOST_VALUES) throw source.error(`it has over the limit of ${MOST_VALUES} values; split the file`);
}

const onlyNewlines = (text: string): string => text.replace(/[^\n]+/g, '');

/** The part of a text that holds frames, on the same lines: all of it, or in C source the values of one array. */
export function frameText(file: string, source: Source): { text: string; isArray: boolean } {
  refuseLongLines(file, source);
  refuseManyValues(file, source);
  if (!file.includes('{')) return { text: file, isArray: false };
  const code = file.replace(/\/\/.*|\/\*[\s\S]*?(\*\/|$)/g, onlyNewlines);
  const found = [...code.matchAll(DECLARATION)];
  if (found.length === 0) return { text: file, isArray: false };
  const arrays = found.map(({ 0: head, 1: name, index }, i) => {
    const start = index + head.length;
    const rest = code.slice(start, found[i + 1]?.index);
    const end = rest.search(/\}\s*(;|$)/);
    const text = (): string => {
      if (end < 0) throw source.error(`the array ${name} is never closed; the file may be cut short`);
      return onlyNewlines(code.slice(0, start)) + rest.slice(0, end);
    };
    return { name, shape: [rest.slice(0, end).match(/[^\s,{}]+/g)?.length ?? 0], text };
  });
  const { text } = chooseMember(arrays, arrays, ['array', 'arrays'], source);
  return { text: text?.() ?? '', isArray: true };
}
