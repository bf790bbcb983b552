import { quantise } from '../../../core/arithmetic.js';
import { type Channel, llrOf } from './channel.js';

const CELL_BITS = 12;
const CELL = 2 ** (32 - CELL_BITS);
export const SAMPLER_BYTES = 4 * (256 + (1 << CELL_BITS));

/**
 * A table that takes a word straight to its quantised LLR plus 127, its level. It has for each of 256 levels the last word with
 * that level, and then an entry for each cell, the words that share their top 12 bits. The top 12 bits of a word plus its entry
 * are its level. In the few cells with over two levels they are 256 plus the lowest, from which one must search.
 */
export function samplerOf(channel: Channel, llrStep: number): Uint32Array {
  const table = new Uint32Array(SAMPLER_BYTES / 4);
  const lastWords = table.subarray(0, 256);
  const levelOf = (word: number): number => quantise([llrOf(channel, word)], llrStep)[0] + 127;
  for (let level = levelOf(0); level < 256; level++) {
    let word = 0;
    for (let step = 2 ** 31; step >= 1; step /= 2) if (levelOf(word + step) <= level) word += step;
    lastWords[level] = word;
  }
  for (let cell = 0, level = levelOf(0); cell < 1 << CELL_BITS; cell++) {
    const first = cell * CELL;
    while (lastWords[level] < first) level++;
    const higher = Math.max(0, first + CELL - 1 - lastWords[level]);
    const isCrowded = higher > 0 && lastWords[level + 1] < first + CELL - 1;
    table[256 + cell] = (isCrowded ? (256 + level) * CELL : level * CELL + higher) - first;
  }
  return table;
}
