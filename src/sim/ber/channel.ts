import { createRequire } from 'node:module';
import { quantise } from '../../core/arithmetic.js';

const { normal } = createRequire(import.meta.url)('jstat') as {
  normal: { inv(probability: number, mean: number, deviation: number): number };
};

const CELL_BITS = 12;
const CELLS = 1 << CELL_BITS;
/** In these cells at each end the normal quantile bends too fast to interpolate. Between them the error is about 1e-5. */
const TAIL_CELLS = 64;

let quantiles: Float64Array | undefined;

/** A standard normal value that rises with a uniform 32-bit word. The extremes are 6.3 deviations out. */
export function normalOf(word: number): number {
  quantiles ??= Float64Array.from({ length: CELLS }, (_, cell) => normal.inv(cell / CELLS, 0, 1));
  const cell = word >>> (32 - CELL_BITS);
  const position = ((word >>> 0) + 0.5) / 2 ** 32;
  if (cell < TAIL_CELLS || cell >= CELLS - TAIL_CELLS) return normal.inv(position, 0, 1);
  return quantiles[cell] + (quantiles[cell + 1] - quantiles[cell]) * (position * CELLS - cell);
}

/**
 * BPSK over white Gaussian noise. Each column's noise is a function of one random word, so the
 * floating-point decoders and the core see the same frames.
 */
export class Channel {
  static readonly SAMPLER_BYTES = 4 * 256 + CELLS;
  private readonly deviation: number;

  /** `rate` is K over the columns that are sent. */
  constructor(ebn0: number, rate: number) {
    this.deviation = Math.sqrt(1 / (2 * rate * 10 ** (ebn0 / 10)));
  }

  /** The LLR of a received value of 1. */
  get llrOfOne(): number {
    return 2 / this.deviation ** 2;
  }

  /** The LLR of a zero that was sent. That of a one is its negative, which has the right distribution too. */
  llrOf(word: number): number {
    return (2 * (1 + this.deviation * normalOf(word))) / this.deviation ** 2;
  }

  /**
   * A table that takes a word straight to its quantised LLR plus 127, its level: for each of 256 levels
   * the last word that has it, and then for each value of a word's top 12 bits a byte with its lowest level.
   */
  sampler(llrStep: number): Int8Array {
    const table = new Int8Array(Channel.SAMPLER_BYTES);
    const lastWords = new Uint32Array(table.buffer, 0, 256);
    const levelOf = (word: number): number => quantise([this.llrOf(word)], llrStep)[0] + 127;
    for (let level = levelOf(0); level < 256; level++) {
      let word = 0;
      for (let step = 2 ** 31; step >= 1; step /= 2) if (levelOf(word + step) <= level) word += step;
      lastWords[level] = word;
    }
    for (let cell = 0, level = levelOf(0); cell < CELLS; cell++) {
      while (lastWords[level] < cell * 2 ** (32 - CELL_BITS)) level++;
      table[4 * 256 + cell] = level;
    }
    return table;
  }
}
