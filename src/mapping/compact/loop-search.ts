import type { Problem } from './problem.js';

const COOLING_STEPS = 40;
/** In missed updates of a whole word. Warmer searches ended no better on 802.11n, WiMAX and 5G. */
const TEMPERATURE = 0.12;
/** A run of at most this many block rows is reversed, so that a move's cost does not grow with the code. */
const LONGEST_REVERSAL = 12;
/** How often a move swaps two circulants of a row, and how often that or giving a row another start. The rest reverse rows. */
const [ORDER_SHARE, ORDER_OR_START_SHARE] = [0.75, 0.95];
const IDLE = -1;

/** The words of one block row. */
export interface LoopRow {
  blockRow: number;
  /** The row, within the block row, that lane 0 takes in the first repetition. */
  firstRow: number;
  firstWord: number;
  /** For each word, the column that this row meets there. */
  firstColumns: Int32Array;
}

/** What a search may not change. */
export interface Fixed {
  /** The block rows from this one on stay last, and in order. */
  orderFrom?: number;
  /** These block rows start at their first rows. */
  starts?: number[];
  /** A word serves rows that lie evenly in this many parts of its block row. */
  parts?: number;
}

/** Anneals what is free in a loop: the order of the block rows, the row at which each starts, and the order of its circulants. */
export class LoopSearch {
  /** Elementary steps taken so far: the search's clock, which is the same on every machine. */
  private work = 0;
  private readonly rows: Omit<LoopRow, 'firstColumns'>[] = [];
  /** For each word: its block column, and where in that lane 0 reads in the first repetition. */
  private readonly blockOfWord: Int32Array;
  private readonly placeOfWord: Int32Array;

  /** How many of the first rows may change places. */
  private readonly movable: number;
  private readonly parts: number;

  constructor(
    private readonly problem: Problem,
    private readonly z: number,
    private readonly words: number,
    private readonly fixed: Fixed,
  ) {
    const { m, rowStart, columnOfEdge } = problem.matrix;
    this.blockOfWord = new Int32Array(words).fill(IDLE);
    this.placeOfWord = new Int32Array(words);
    for (let row = 0, word = 0; row < m; row += z) {
      if (rowStart[row + 1] > rowStart[row]) this.rows.push({ blockRow: row / z, firstRow: 0, firstWord: word });
      for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++, word++) {
        this.blockOfWord[word] = columnOfEdge[edge] / z;
        this.placeOfWord[word] = columnOfEdge[edge] % z;
      }
    }
    this.parts = fixed.parts ?? 1;
    this.movable = this.rows.filter(({ blockRow }) => blockRow < (fixed.orderFrom ?? Infinity)).length;
  }

  blockRows(): LoopRow[] {
    const columns = this.placeOfWord.map((place, word) => this.blockOfWord[word] * this.z + place);
    return this.rows.map((row, index) => ({
      ...row,
      firstColumns: columns.subarray(row.firstWord, this.endOf(index)),
    }));
  }

  anneal(budget: number): void {
    const { random, lanes } = this.problem;
    for (let step = 1; step <= COOLING_STEPS && this.harmOf(0, this.words) > 0; step++) {
      const temperature = TEMPERATURE * lanes * (1 - step / COOLING_STEPS);
      while (this.work < (budget * step) / COOLING_STEPS) {
        const [index, kind] = [random.below(this.rows.length), random.fraction()];
        const allowed = -temperature * Math.log(random.fraction());
        this.work += 20;
        if (kind < ORDER_SHARE) this.tryOrder(index, allowed);
        else if (kind < ORDER_OR_START_SHARE) this.tryStart(index, allowed);
        else this.tryReversal(index, allowed);
      }
    }
  }

  private endOf(index: number): number {
    const { rowStart } = this.problem.matrix;
    const { blockRow, firstWord } = this.rows[index];
    return firstWord + rowStart[blockRow * this.z + 1] - rowStart[blockRow * this.z];
  }

  /** The harm of the updates that are missed between a word of this range and any other, in one repetition. */
  private harmOf(from: number, to: number): number {
    const { blockOfWord, words } = this;
    const { gap, harmOfColumn } = this.problem;
    let harm = 0;
    for (let word = from; word < to; word++) {
      const block = blockOfWord[word];
      if (block === IDLE) continue;
      let shared = 0;
      for (let distance = 1, later = word, laps = 0; distance < gap; distance++) {
        if (++later === words) [later, laps] = [0, laps + 1];
        if (blockOfWord[later] === block) shared += this.overlap(word, later, laps);
      }
      for (let distance = 1, earlier = word, laps = 0; distance < gap; distance++) {
        if (--earlier < 0) [earlier, laps] = [words - 1, laps + 1];
        if (blockOfWord[earlier] === block && (earlier < from || earlier >= to))
          shared += this.overlap(earlier, word, laps);
      }
      harm += shared * harmOfColumn[block * this.z];
    }
    this.work += 2 * gap * (to - from);
    return harm;
  }

  /** How many columns two words of one block column have in common, if the later comes `laps` repetitions on. */
  private overlap(earlier: number, later: number, laps: number): number {
    const { z, placeOfWord, parts } = this;
    const { lanes } = this.problem;
    // All parts overlap alike, and so count as one whose columns are that many times as wide.
    const apart = ((placeOfWord[later] - placeOfWord[earlier] + z) * parts + laps * lanes) % z;
    return Math.max(0, lanes - apart) + Math.max(0, lanes - (z - apart));
  }

  private swapWords(a: number, b: number): void {
    for (const values of [this.blockOfWord, this.placeOfWord]) {
      const held = values[a];
      values[a] = values[b];
      values[b] = held;
    }
  }

  private tryOrder(index: number, allowed: number): void {
    const { firstWord } = this.rows[index];
    const degree = this.endOf(index) - firstWord;
    const [a, b] = [firstWord + this.problem.random.below(degree), firstWord + this.problem.random.below(degree)];
    const before = this.harmOf(a, a + 1) + this.harmOf(b, b + 1);
    this.swapWords(a, b);
    if (this.harmOf(a, a + 1) + this.harmOf(b, b + 1) - before > allowed) this.swapWords(a, b);
  }

  private turn(index: number, by: number): void {
    const row = this.rows[index];
    row.firstRow = (row.firstRow + by) % this.z;
    for (let word = row.firstWord, end = this.endOf(index); word < end; word++)
      this.placeOfWord[word] = (this.placeOfWord[word] + by) % this.z;
  }

  private tryStart(index: number, allowed: number): void {
    if (this.fixed.starts?.includes(this.rows[index].blockRow)) return;
    const [from, to] = [this.rows[index].firstWord, this.endOf(index)];
    const by = this.problem.random.below(this.z);
    const before = this.harmOf(from, to);
    this.turn(index, by);
    if (this.harmOf(from, to) - before > allowed) this.turn(index, this.z - by);
  }

  /** Reverses a run of block rows, and each one's circulants with it. Doing so again undoes it. */
  private reverse(first: number, last: number): void {
    const { rows } = this;
    const [from, to] = [rows[first].firstWord, this.endOf(last)];
    const reversed = rows
      .slice(first, last + 1)
      .map((row, i) => ({ ...row, firstWord: from + to - this.endOf(first + i) }));
    rows.splice(first, reversed.length, ...reversed.reverse());
    for (const values of [this.blockOfWord, this.placeOfWord]) values.subarray(from, to).reverse();
  }

  private tryReversal(index: number, allowed: number): void {
    if (index >= this.movable) return;
    const last = Math.min(this.movable - 1, index + this.problem.random.below(LONGEST_REVERSAL));
    const [from, to] = [this.rows[index].firstWord, this.endOf(last)];
    const before = this.harmOf(from, to);
    this.reverse(index, last);
    if (this.harmOf(from, to) - before > allowed) this.reverse(index, last);
  }
}
