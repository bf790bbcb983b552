import { type Correction, LLR_STEP_OPTION, largestMagnitude, MOST_BOOST, tabled, tableOf } from './arithmetic.js';

/** A message table as the magnitude at which each level begins, and its message. Each unit past full scale in the last is a step of boost. */
export type Levels = Record<'starts' | 'values', number[]>;

/** Whatever falls, or is out of range, is put right. */
export function correctionOfLevels({ starts, values }: Levels, messageBits: number): Correction {
  const most = largestMagnitude(messageBits);
  const table = new Uint8Array(1 << messageBits);
  const end = table.length - 1;
  for (const [level, start] of starts.entries())
    table.fill(Math.min(most, Math.max(values[level], table[end])), Math.max(0, Math.min(end, start)));
  return tabled(table, Math.min(MOST_BOOST, Math.max(0, values[values.length - 1] - most)));
}

/** With a level for every magnitude. */
export function levelsOf(correction: Correction, messageBits: number): Levels {
  const values = [...tableOf(correction, messageBits)];
  if (values.at(-1) === largestMagnitude(messageBits)) values[values.length - 1] += correction.boost;
  return { starts: [...values.keys()], values };
}

/**
 * Narrow tables for 6-bit messages in steps of 1/4, by their stored bits. Long searches found them on codes of rate 1/2, then of low rate,
 * of high rate, and with heavy columns. A search is better begun from these than from a smooth curve, since good tables lie far apart.
 */
// biome-ignore format: a table to a line
const KNOWN_LEVELS: Record<number, [starts: number[], values: number[]][]> = {
  4: [
    [[0, 2, 5, 8, 11, 14, 18, 26], [0, 2, 4, 7, 10, 13, 18, 31]],
    [[0, 2, 5, 7, 11, 14, 21, 30], [0, 2, 4, 7, 12, 17, 23, 32]],
    [[0, 2, 4, 7, 10, 13, 21, 28], [0, 1, 3, 5, 8, 13, 20, 32]],
    [[0, 2, 5, 8, 12, 17, 23, 32], [0, 2, 4, 7, 11, 16, 22, 32]],
    [[0, 4, 7, 10, 13, 17, 22, 30], [1, 4, 7, 10, 13, 17, 22, 32]],
    [[0, 2, 4, 7, 10, 14, 19, 27], [0, 1, 3, 5, 7, 10, 14, 31]],
  ],
  3: [
    [[0, 7, 14, 24], [2, 7, 15, 31]],
    [[0, 6, 14, 30], [1, 6, 16, 32]],
    [[0, 5, 11, 21], [1, 5, 12, 27]],
    [[0, 3, 8, 15], [0, 3, 8, 18]],
  ],
  2: [
    [[0, 12], [4, 18]],
    [[0, 22], [6, 31]],
    [[0, 8], [2, 10]],
  ],
};

/** Those tables for any width and step. The first is the usual one. */
export function knownLevels(storedBits: number, messageBits: number, llrStep: number): Levels[] {
  const most = largestMagnitude(messageBits);
  return KNOWN_LEVELS[storedBits].map(([starts, values]) => {
    const top = values[values.length - 1];
    const factor = Math.min(LLR_STEP_OPTION.default / llrStep, (most + 1) / top);
    const scaled = (list: number[]): number[] =>
      list.map((value, level) => Math.max(level, Math.round(value * factor)));
    return { starts: scaled(starts), values: scaled(values) };
  });
}

export function usualNarrowTable(storedBits: number, messageBits: number, llrStep: number): Correction {
  return correctionOfLevels(knownLevels(storedBits, messageBits, llrStep)[0], messageBits);
}
