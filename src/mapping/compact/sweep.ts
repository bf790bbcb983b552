import { rowDegrees } from '../../code/matrix.js';
import { largest, sum } from '../../support/integers.js';
import { checkSlots } from '../schedule.js';
import { BankCalendar } from './bank-calendar.js';
import type { Problem, Solution } from './problem.js';

const LONG_AGO = -(2 ** 30);
/** A lane tries this many checks for one that fits. Few fit where degrees are low: about one in thirty on DVB-S2. */
const MOST_TRIES = 512;
/** The edges of a larger check keep their order, since sorting them would take longer than it is worth. */
const LARGEST_SORTED = 256;

/**
 * The rewards for placing an edge whose column is running out of time, and one in a bank that has more left to do than the
 * others, beside a cost of 1 for a missed update. On the benchmark's codes, halving or doubling either changes about 1%.
 */
const [URGENCY, FULLNESS] = [0.7, 8];

export interface SweepOptions {
  bankOfColumn: Uint16Array;
  /** How long the iteration is likely to be. */
  expectedCycles: number;
  /** How many of the checks that fit are compared. */
  choices: number;
  /** Lanes idle rather than let more than this share of the edges placed so far be stale. */
  maxStale: number;
}

/**
 * Goes through time. A lane that falls free takes, among the next few checks of the pool whose edges can be matched to
 * the coming cycles, the one that does least harm; if none fits, it idles a cycle. So this cannot fail. It loses about
 * one check's length at the two ragged ends, which matters only where a lane has few checks.
 */
export function sweep(problem: Problem, options: SweepOptions): Solution {
  return new Sweep(problem, options).run();
}

class Sweep {
  private now = 0;
  private readonly degreeOfRow: Int32Array;
  private readonly calendar: BankCalendar;
  /** The rows that wait are its first `waiting`. Lanes look through them in turn, from `cursor` on. */
  private readonly pool: Int32Array;
  private waiting: number;
  private cursor = 0;
  private readonly bankOfEdge: Uint16Array;
  /** For each column: its earliest cycle, its latest two, and its edges that are still to be placed. */
  private readonly firstCycle: Int32Array;
  private readonly lastCycle: Int32Array;
  private readonly cycleBefore: Int32Array;
  private readonly leftInColumn: Int32Array;
  private readonly leftInBank: Int32Array;
  private edgesLeft: number;
  private misses = 0;
  /** The check at hand: its edges in the order in which they would like to go, their banks, and the keys of that order. */
  private readonly edges: Int32Array;
  private readonly banks: Int32Array;
  private readonly keys: Float32Array;
  private missesAtHand = 0;
  private readonly laneOfEdge: Uint16Array;
  private readonly cycleOfEdge: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly options: SweepOptions,
  ) {
    const { matrix, lanes, random, degreeOfColumn } = problem;
    this.degreeOfRow = rowDegrees(matrix);
    const degree = largest(this.degreeOfRow);
    this.calendar = new BankCalendar(lanes, degree);
    this.pool = random.permutation(matrix.m).filter((row) => this.degreeOfRow[row] > 0);
    [this.firstCycle, this.lastCycle, this.cycleBefore] = [-LONG_AGO, LONG_AGO, LONG_AGO].map((cycle) =>
      new Int32Array(matrix.n).fill(cycle),
    );
    this.waiting = this.pool.length;
    this.bankOfEdge = new Uint16Array(matrix.columnOfEdge.length).map(
      (_, edge) => options.bankOfColumn[matrix.columnOfEdge[edge]],
    );
    this.leftInColumn = degreeOfColumn.slice();
    this.leftInBank = new Int32Array(lanes);
    for (let column = 0; column < matrix.n; column++)
      this.leftInBank[options.bankOfColumn[column]] += degreeOfColumn[column];
    this.edgesLeft = sum(this.leftInBank);
    [this.edges, this.banks] = [new Int32Array(degree), new Int32Array(degree)];
    this.keys = new Float32Array(degree);
    this.laneOfEdge = new Uint16Array(this.edgesLeft);
    this.cycleOfEdge = new Int32Array(this.edgesLeft);
  }

  run(): Solution {
    const { lanes, gap } = this.problem;
    const freeAt = new Int32Array(lanes);
    for (; this.waiting > 0; this.now++) {
      checkSlots(this.now, lanes);
      for (let lane = 0; lane < lanes; lane++) {
        if (freeAt[lane] > this.now) continue;
        const at = this.choose();
        if (at < 0) break;
        freeAt[lane] = this.now + this.place(at, lane);
      }
      this.calendar.advance();
    }
    const { laneOfEdge, cycleOfEdge } = this;
    return {
      cyclesPerIteration: Math.max(gap, largest(freeAt)),
      laneOfEdge,
      cycleOfEdge,
      bankOfColumn: this.options.bankOfColumn,
    };
  }

  /** Returns a place in the pool, or -1. */
  private choose(): number {
    const { pool, waiting } = this;
    const { choices, maxStale } = this.options;
    const placed = this.cycleOfEdge.length - this.edgesLeft;
    let [best, least] = [-1, Infinity];
    for (let tries = Math.min(waiting, MOST_TRIES), found = 0; tries > 0 && found < choices; tries--) {
      this.cursor = this.cursor + 1 < waiting ? this.cursor + 1 : 0;
      const at = this.cursor;
      const row = pool[at];
      if (!this.mayBegin(row) || !this.arrange(row)) continue;
      const cost = this.costAtHand(this.degreeOfRow[row]);
      if (maxStale < 1 && this.misses + this.missesAtHand > maxStale * (placed + this.degreeOfRow[row])) continue;
      found++;
      if (cost < least) [best, least] = [at, cost];
    }
    return best;
  }

  /** A quick test: few banks are free in the nearest cycles, so most checks have no edge for one of them. */
  private mayBegin(row: number): boolean {
    const { bankOfEdge, calendar } = this;
    const from = this.problem.matrix.rowStart[row];
    const to = from + this.degreeOfRow[row];
    for (let ahead = 0; ahead < 3 && from + ahead < to; ahead++) {
      let edge = from;
      while (edge < to && !calendar.isFree(bankOfEdge[edge], ahead)) edge++;
      if (edge === to) return false;
    }
    return true;
  }

  /** From 0 to 1: how likely a column's edges that are left are to crowd each other, if none is placed now. */
  private pressureOn(column: number): number {
    const timeLeft = Math.max(1, this.options.expectedCycles - this.now);
    return Math.min(1, ((this.leftInColumn[column] - 1) * this.problem.gap) / timeLeft);
  }

  /** Edges go in the order in which they become fresh. One that is fresh already, or cannot become so, goes early if it is in a hurry. */
  private arrange(row: number): boolean {
    const { edges, banks, keys, now } = this;
    const { rowStart, columnOfEdge } = this.problem.matrix;
    const degree = this.degreeOfRow[row];
    for (let i = 0; i < degree; i++) {
      const edge = rowStart[row] + i;
      const column = columnOfEdge[edge];
      const wait = this.lastCycle[column] + this.problem.gap - now;
      const key = wait > 0 && wait < degree ? wait : -this.pressureOn(column);
      let to = i;
      for (; to > 0 && degree <= LARGEST_SORTED && keys[to - 1] > key; to--) {
        keys[to] = keys[to - 1];
        edges[to] = edges[to - 1];
      }
      keys[to] = key;
      edges[to] = edge;
    }
    for (let i = 0; i < degree; i++) banks[i] = this.bankOfEdge[edges[i]];
    return this.calendar.fit(banks, degree);
  }

  /** The harm that the check at hand would do now, less that which it would do later, and less a reward for drawing on full banks. */
  private costAtHand(degree: number): number {
    const { gap, harmOfColumn, lanes, matrix } = this.problem;
    const usualLeft = this.edgesLeft / lanes;
    let cost = 0;
    this.missesAtHand = 0;
    for (let ahead = 0; ahead < degree; ahead++) {
      const index = this.calendar.edgeAt[ahead];
      const column = matrix.columnOfEdge[this.edges[index]];
      const cycle = this.now + ahead;
      const misses = Number(cycle - this.lastCycle[column] < gap) + Number(cycle - this.cycleBefore[column] < gap);
      const wraps = Number(this.firstCycle[column] + this.options.expectedCycles - cycle < gap);
      const fullness = (this.leftInBank[this.banks[index]] - usualLeft) / (usualLeft + degree);
      this.missesAtHand += misses;
      cost += harmOfColumn[column] * (misses + wraps - URGENCY * this.pressureOn(column)) - FULLNESS * fullness;
    }
    return cost;
  }

  /** Returns the check's degree. */
  private place(at: number, lane: number): number {
    const { pool, now } = this;
    const row = pool[at];
    const degree = this.degreeOfRow[row];
    pool[at] = pool[--this.waiting];
    this.arrange(row);
    this.costAtHand(degree);
    this.misses += this.missesAtHand;
    this.edgesLeft -= degree;
    for (let ahead = 0; ahead < degree; ahead++) {
      const index = this.calendar.edgeAt[ahead];
      const [edge, bank, cycle] = [this.edges[index], this.banks[index], now + ahead];
      const column = this.problem.matrix.columnOfEdge[edge];
      this.calendar.take(bank, ahead);
      this.laneOfEdge[edge] = lane;
      this.cycleOfEdge[edge] = cycle;
      this.firstCycle[column] = Math.min(this.firstCycle[column], cycle);
      this.cycleBefore[column] = Math.max(this.cycleBefore[column], Math.min(this.lastCycle[column], cycle));
      this.lastCycle[column] = Math.max(this.lastCycle[column], cycle);
      this.leftInColumn[column]--;
      this.leftInBank[bank]--;
    }
    return degree;
  }
}
