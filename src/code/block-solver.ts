import type { ParityCheckMatrix } from './matrix.js';
import { CirculantRing, coefficientsOf, polynomialOf } from './polynomials.js';

/**
 * A quasi-cyclic H in echelon form, with a polynomial for each circulant. Each row gives the parity bits of one block column from the
 * block columns before it in the order of solving. Its own entry there divides x^Z + 1, and if that has degree d, the block's first d
 * columns are free. This is Howell's form, which needs no inverse.
 */
export interface BlockSolution {
  size: number;
  rows: { block: number; entries: bigint[] }[];
}

/** A larger base matrix has circulants too small to pay. */
const MOST_BLOCKS = 1 << 20;

/**
 * Eliminates the block columns in this order, so that each has as many parity bits as those before it leave. The time grows as Z squared,
 * where bit by bit it would be the cube. Returns nothing once it has taken more than `mostWork` operations on words.
 */
export function solveBlocks(
  { n, m, rowStart, columnOfEdge }: ParityCheckMatrix,
  size: number,
  order: Iterable<number>,
  mostWork: number,
): BlockSolution | undefined {
  const ring = new CirculantRing(size);
  const empty = (): bigint[] => new Array(n / size).fill(0n);
  if ((m / size) * (n / size) > MOST_BLOCKS) return undefined;
  let waiting = Array.from({ length: m / size }, (_, blockRow) => {
    const entries = empty();
    for (const column of columnOfEdge.subarray(rowStart[blockRow * size], rowStart[blockRow * size + 1]))
      entries[Math.floor(column / size)] |= 1n << BigInt((size - (column % size)) % size);
    return entries;
  });
  const rows: BlockSolution['rows'] = [];
  for (const block of order) {
    // A single shift as the pivot keeps the rows sparse.
    const isShift = (entries: bigint[]): number => Number((entries[block] & (entries[block] - 1n)) === 0n);
    let pivot = empty().with(block, ring.modulus);
    for (const row of waiting.filter((entries) => entries[block] !== 0n).sort((a, b) => isShift(b) - isShift(a))) {
      const [kept, cleared] = ring
        .euclid(pivot[block], row[block])
        .map(([own, u, v]) =>
          row.map((entry, i) => (i === block ? own : ring.times(u, pivot[i]) ^ ring.times(v, entry))),
        );
      pivot = kept;
      Object.assign(row, cleared);
      if (ring.work > mostWork) return undefined;
    }
    if (pivot[block] !== ring.modulus) rows.unshift({ block, entries: pivot });
    waiting = waiting.filter((entries) => entries.some(Boolean));
  }
  return { size, rows };
}

export function parityOfBlocks({ size, rows }: BlockSolution): number[] {
  return rows.flatMap(({ block, entries }) => {
    const free = coefficientsOf(entries[block]).length - 1;
    return Array.from({ length: size - free }, (_, i) => block * size + free + i);
  });
}

/** Overwrites the parity columns of the frame that is in one bit of each word. */
export function completeBlocks({ size, rows }: BlockSolution, words: Int32Array, bit: number): void {
  const ring = new CirculantRing(size);
  const read = (block: number): bigint => polynomialOf(size, (i) => (words[block * size + i] >>> bit) & 1);
  const blocks = rows[0].entries.map((_, block) => read(block));
  for (const { block, entries } of rows) {
    const known = entries.reduce((sum, entry, i) => (i === block ? sum : sum ^ ring.times(entry, blocks[i])), 0n);
    const [sums, divisor] = [known, entries[block]].map(coefficientsOf);
    const taps = [...divisor.keys()].filter((power) => power > 0 && divisor[power] === 1);
    for (let i = divisor.length - 1, column = block * size + i; i < size; i++, column++) {
      let word = sums[i] << bit;
      for (const tap of taps) word ^= words[column - tap];
      words[column] ^= (words[column] ^ word) & (1 << bit);
    }
    blocks[block] = read(block);
  }
}
