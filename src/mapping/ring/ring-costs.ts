import { columnDegrees, type ParityCheckMatrix } from '../../code/matrix.js';

/** Weights are whole numbers with this many fractional bits. */
const WEIGHT_BITS = 4;
/** No stale edge may outweigh the price of a broken rule in a repair. */
const MOST_WEIGHT = 3;

/**
 * A stale edge delays decoding more where its variable has few others: measured, the harm falls about
 * as the root of the degree. The weight is 1 for the degree at which most stale edges arise.
 */
function harmWeights(degrees: Int32Array): Int32Array {
  const moment = (power: number): number => degrees.reduce((total, degree) => total + degree ** power, 0);
  const typical = moment(3) / Math.max(1, moment(2));
  return degrees.map((degree) =>
    Math.round(2 ** WEIGHT_BITS * Math.min(MOST_WEIGHT, Math.sqrt(typical / Math.max(2, degree)))),
  );
}

/**
 * The cycles at which each variable is visited, and what a further visit would cost.
 * The cost of a ring is the sum of `costOfDistance` over the distances between its neighbouring visits,
 * times the variable's weight.
 */
export class RingCosts {
  /** Elementary steps taken so far: the search's clock, which is the same on every machine. */
  work = 0;
  /** Indexed by distance, up to a whole iteration. */
  readonly costOfDistance: Int32Array;
  private readonly start: Int32Array;
  private readonly end: Int32Array;
  /** Each variable's visits, in no order. */
  private readonly visits: Int32Array;
  private readonly weights: Int32Array;
  /** Set by `findNeighbours`: the distances to the nearest visits. */
  private behind = 0;
  private ahead = 0;

  constructor(
    matrix: ParityCheckMatrix,
    private readonly cycles: number,
  ) {
    const degrees = columnDegrees(matrix);
    this.start = new Int32Array(matrix.n);
    for (let column = 1; column < matrix.n; column++) this.start[column] = this.start[column - 1] + degrees[column - 1];
    this.end = this.start.slice();
    this.weights = harmWeights(degrees);
    this.visits = new Int32Array(matrix.columnOfEdge.length);
    this.costOfDistance = new Int32Array(2 * cycles + 1);
  }

  add(column: number, cycle: number): void {
    this.visits[this.end[column]++] = cycle;
  }

  remove(column: number, cycle: number): void {
    const { visits } = this;
    const last = --this.end[column];
    let i = last;
    while (visits[i] !== cycle) i--;
    visits[i] = visits[last];
  }

  /** What a visit at `cycle` would add to the ring's cost. */
  costAt(column: number, cycle: number): number {
    if (!this.findNeighbours(column, cycle)) return 0;
    const { costOfDistance: cost, behind, ahead } = this;
    return Math.imul(cost[behind] + cost[ahead] - cost[behind + ahead], this.weights[column]) >> WEIGHT_BITS;
  }

  /** Writes `costAt` for `length` cycles from `first` into `costs`, and returns the least. */
  fillCosts(column: number, first: number, length: number, costs: Int32Array, offset: number): number {
    const cost = this.costOfDistance;
    const weight = this.weights[column];
    let least = 0x3fffffff;
    this.work += length;
    for (let p = 0; p < length; ) {
      if (!this.findNeighbours(column, first + p)) {
        for (; p < length; p++) costs[offset + p] = 0;
        return 0;
      }
      let { behind, ahead } = this;
      const saved = cost[behind + ahead];
      for (; p < length && ahead >= 0; p++) {
        const value = Math.imul(cost[behind++] + cost[ahead--] - saved, weight) >> WEIGHT_BITS;
        costs[offset + p] = value;
        least += (value - least) & ((value - least) >> 31);
      }
    }
    return least;
  }

  /** Finds the variable's visits just before and after a cycle, if it has any. Free of branches, which here would be unpredictable. */
  private findNeighbours(column: number, cycle: number): boolean {
    const { visits, cycles } = this;
    const from = this.start[column];
    const to = this.end[column];
    let nearest = cycles;
    let farthest = 0;
    for (let i = from; i < to; i++) {
      let distance = visits[i] - cycle;
      distance += (distance >> 31) & cycles;
      nearest += (distance - nearest) & ((distance - nearest) >> 31);
      farthest -= (farthest - distance) & ((farthest - distance) >> 31);
    }
    this.work += to - from + 4;
    this.ahead = nearest;
    this.behind = cycles - farthest;
    return to > from;
  }
}
