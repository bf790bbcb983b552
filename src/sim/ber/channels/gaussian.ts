import { createRequire } from 'node:module';
import type { ChannelKind } from './channel.js';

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

/** BPSK over white Gaussian noise. */
export const gaussian: ChannelKind = {
  title: 'Gaussian noise',
  parameter: 'ebn0',
  axis: 'E_b/N_0 (dB)',
  pointOfQuality: (quality) => quality,
  at(ebn0, rate) {
    const deviation = Math.sqrt(1 / (2 * rate * 10 ** (ebn0 / 10)));
    return { llrOfOne: 2 / deviation ** 2, llrOf: (word) => (2 * (1 + deviation * normalOf(word))) / deviation ** 2 };
  },
};
