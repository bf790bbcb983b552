import { createRequire } from 'node:module';

const { normal } = createRequire(import.meta.url)('jstat') as {
  normal: { inv(probability: number, mean: number, deviation: number): number };
};

/** The value under which this share of a standard normal distribution lies. */
export const normalQuantile = (share: number): number => normal.inv(share, 0, 1);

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
 * The same for the kernel, which interpolates in single precision. A word's distance from the nearer end, as a float, picks a cell
 * by its exponent and seven bits, so the cells shrink towards the tails. Each has its value, and the slope for the other 16 bits.
 */
export function normalTable(): Float32Array {
  const valueAt = (cell: number): number => normal.inv(2 ** ((cell >> 7) - 33) * (1 + (cell & 127) / 128), 0, 1);
  const values = Array.from({ length: 32 * 128 + 2 }, (_, cell) => valueAt(cell));
  return Float32Array.from(values.slice(1).flatMap((next, cell) => [values[cell], (next - values[cell]) / 2 ** 16]));
}
