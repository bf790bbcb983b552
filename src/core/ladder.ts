import { type Correction, largestMagnitude, MOST_BOOST, tabled } from './arithmetic.js';

/** A message table of few levels, as a smooth curve with a handful of settings. All are in units of a message. */
export interface Ladder {
  /** Where the second level begins, and where the highest does. The gaps between widen evenly. */
  first: number;
  last: number;
  /** A level's message is this share of a low magnitude within it, less the offset. */
  scale: number;
  offset: number;
  /** The message of the highest level. Each one past full scale is a step of boost. */
  top: number;
}

/** Near what tuning finds for codes of rate 1/2, in steps of 1/4. The fewer the levels, the less range they can afford. */
export function usualLadder(storedBits: number, messageBits: number): Ladder {
  const most = largestMagnitude(messageBits);
  const range = (most + 1) / 32;
  const [first, last, top] = [
    [6, 6, 10],
    [3, 13, 18],
    [2, 24, 32],
  ][storedBits - 2];
  return {
    first: Math.max(1, first * Math.min(1, range)),
    last: last * range,
    scale: 0.9,
    offset: 1,
    top: Math.min(most + 1, top * range),
  };
}

export function correctionOfLadder(
  { first, last, scale, offset, top }: Ladder,
  storedBits: number,
  messageBits: number,
): Correction {
  const gaps = 2 ** (storedBits - 1) - 2;
  const starts = [0];
  for (let level = 0; level <= gaps; level++) {
    const along = gaps === 0 ? 1 : level / gaps;
    starts.push(Math.max(starts[level] + 1, Math.round(first + (last - first) * along * (0.45 + 0.55 * along))));
  }
  // With two levels, a lower one of 0 would leave no weak message at all.
  const values = starts.map((start, level) =>
    Math.max(Number(gaps === 0), Math.round(scale * (start + (starts[level + 1] - 1 - start) / 3) - offset)),
  );
  return correctionOfLevels({ starts, values: values.with(-1, Math.round(top)) }, messageBits);
}

/** Where each level of a table begins, and its message. The last message may be past full scale, by the boost. */
export type Levels = Record<'starts' | 'values', number[]>;

/** Whatever falls, or is out of range, is put right. */
export function correctionOfLevels({ starts, values }: Levels, messageBits: number): Correction {
  const most = largestMagnitude(messageBits);
  const table = new Uint8Array(1 << messageBits);
  for (const [level, start] of starts.entries())
    table.fill(
      Math.min(most, Math.max(0, values[level], table[table.length - 1])),
      Math.max(0, Math.min(table.length - 1, start)),
    );
  return tabled(table, Math.min(MOST_BOOST, Math.max(0, values[values.length - 1] - most)));
}
