import { quantise } from '../../../core/arithmetic.js';
import { type Channel, llrOf } from './channel.js';

const CELL_BITS = 12;
export const SAMPLER_BYTES = 4 * 256 + (1 << CELL_BITS);

/**
 * A table that takes a word straight to its quantised LLR plus 127, its level: for each of 256 levels
 * the last word that has it, and then for each value of a word's top 12 bits a byte with its lowest level.
 */
export function samplerOf(channel: Channel, llrStep: number): Int8Array {
  const table = new Int8Array(SAMPLER_BYTES);
  const lastWords = new Uint32Array(table.buffer, 0, 256);
  const levelOf = (word: number): number => quantise([llrOf(channel, word)], llrStep)[0] + 127;
  for (let level = levelOf(0); level < 256; level++) {
    let word = 0;
    for (let step = 2 ** 31; step >= 1; step /= 2) if (levelOf(word + step) <= level) word += step;
    lastWords[level] = word;
  }
  for (let cell = 0, level = levelOf(0); cell < 1 << CELL_BITS; cell++) {
    while (lastWords[level] < cell * 2 ** (32 - CELL_BITS)) level++;
    table[4 * 256 + cell] = level;
  }
  return table;
}
