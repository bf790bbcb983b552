import { type Correction, ceilingOf, LLR_STEP_OPTION, MOST_BOOST, tabled } from './arithmetic.js';

/** A narrow message table, as the magnitude at which each level begins, and its message. */
export type Levels = Record<'starts' | 'values', number[]>;

/** A narrowed core lists what each level is worth, so its messages can go past full scale as far as any boost would take them. */
export function largestNarrowMessage(messageBits: number): number {
  return ceilingOf(messageBits, MOST_BOOST);
}

/** Whatever falls, or is out of range, is put right. */
export function correctionOfLevels({ starts, values }: Levels, messageBits: number): Correction {
  const table = new Uint8Array(1 << messageBits);
  const end = table.length - 1;
  for (const [level, start] of starts.entries())
    table.fill(
      Math.min(largestNarrowMessage(messageBits), Math.max(values[level], table[end])),
      Math.max(0, Math.min(end, start)),
    );
  return tabled(table, 0);
}

/**
 * Narrow tables for 6-bit messages in steps of 1/4, by their stored bits. Long searches found them on codes of rate 1/2, then of low rate,
 * of high rate, and with heavy columns. A search is better begun from these than from a smooth curve, since good tables lie far apart.
 */
// biome-ignore format: a table to a line
const KNOWN_LEVELS: Record<number, [starts: number[], values: number[]][]> = {
  4: [
    [[0, 2, 5, 8, 11, 14, 19, 27], [0, 2, 4, 7, 10, 13, 19, 32]],
    [[0, 2, 5, 7, 10, 13, 18, 26], [0, 2, 4, 7, 10, 14, 20, 32]],
    [[0, 2, 5, 7, 10, 14, 19, 28], [0, 2, 4, 7, 10, 15, 22, 36]],
    [[0, 2, 4, 7, 10, 13, 21, 28], [0, 1, 3, 5, 8, 13, 20, 39]],
    [[0, 2, 5, 8, 12, 17, 23, 31], [0, 2, 4, 7, 11, 16, 22, 35]],
    [[0, 4, 6, 8, 11, 14, 19, 28], [1, 3, 5, 8, 11, 15, 22, 33]],
    [[0, 2, 5, 7, 10, 13, 17, 25], [0, 1, 3, 5, 8, 11, 16, 32]],
    [[0, 2, 4, 7, 10, 14, 19, 30], [0, 1, 3, 5, 7, 10, 14, 32]],
  ],
  3: [
    [[0, 7, 14, 25], [2, 7, 15, 32]],
    [[0, 6, 14, 28], [1, 6, 16, 35]],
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
  return KNOWN_LEVELS[storedBits].map(([starts, values]) => {
    const top = values[values.length - 1];
    const factor = Math.min(LLR_STEP_OPTION.default / llrStep, largestNarrowMessage(messageBits) / top);
    const scaled = (list: number[]): number[] =>
      list.map((value, level) => Math.max(level, Math.round(value * factor)));
    return { starts: scaled(starts), values: scaled(values) };
  });
}

export function usualNarrowTable(storedBits: number, messageBits: number, llrStep: number): Correction {
  return correctionOfLevels(knownLevels(storedBits, messageBits, llrStep)[0], messageBits);
}
