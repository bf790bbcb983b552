import { assign } from '../../banks/assignment.js';
import { rowDegrees } from '../../code/matrix.js';
import { type Groups, groupBy, tally } from '../../support/integers.js';
import type { Problem, Solution } from './problem.js';
import { offsetOf, startsOf, type Window } from './windows.js';

/** Far above the harm of any edge: resting the wrong bank could leave the window with no order at all. */
const REST = 100;
/** Whether short checks can be fitted depends on which of them begin with the window and which end with it. Most draws succeed. */
const MOST_SHUFFLES = 24;

/**
 * Gives each edge of each window its cycle, one matching of lanes to banks at a time. Each matching is the cheapest in
 * stale edges, given where the other windows have theirs, so the windows are gone through several times.
 * Returns nothing if some window with short checks cannot be filled.
 */
export function orderWindows(
  problem: Problem,
  windows: Window[],
  bankOfColumn: Uint16Array,
  passes: number,
): Solution | undefined {
  const orderer = new Orderer(problem, windows, bankOfColumn);
  for (let pass = 0; pass < passes; pass++) {
    const softness = 1 - pass / Math.max(1, passes - 1);
    for (const index of windows.keys()) {
      for (let shuffles = 0; !orderer.order(index, softness, pass > 0) && pass === 0; shuffles++) {
        if (shuffles === MOST_SHUFFLES) return undefined;
        orderer.shuffle(index);
      }
    }
  }
  return orderer.solution;
}

class Orderer {
  readonly solution: Solution;
  private readonly starts: number[];
  private readonly degreeOfRow: Int32Array;
  private readonly edgesOfColumn: Groups;

  constructor(
    private readonly problem: Problem,
    private readonly windows: Window[],
    bankOfColumn: Uint16Array,
  ) {
    const { matrix } = problem;
    this.starts = startsOf(windows);
    this.degreeOfRow = rowDegrees(matrix);
    this.edgesOfColumn = groupBy(matrix.columnOfEdge, matrix.n);
    const [laneOfEdge, cycleOfEdge] = [
      new Uint16Array(matrix.columnOfEdge.length),
      new Int32Array(matrix.columnOfEdge.length),
    ];
    windows.forEach(({ rows, cycles }, index) => {
      for (const [lane, row] of rows.entries()) {
        laneOfEdge.fill(lane, matrix.rowStart[row], matrix.rowStart[row + 1]);
        cycleOfEdge.fill(this.starts[index] + (cycles >> 1), matrix.rowStart[row], matrix.rowStart[row + 1]);
      }
    });
    this.solution = { cyclesPerIteration: this.starts[windows.length], laneOfEdge, cycleOfEdge, bankOfColumn };
  }

  /** Gives a window's checks other lanes. */
  shuffle(index: number): void {
    const window = this.windows[index];
    const { random, matrix } = this.problem;
    window.rows = Array.from(random.permutation(window.rows.length), (lane) => window.rows[lane]);
    for (const [lane, row] of window.rows.entries())
      this.solution.laneOfEdge.fill(lane, matrix.rowStart[row], matrix.rowStart[row + 1]);
  }

  /** Orders one window anew. If it has an order already, a worse one is dropped. Returns whether it found any. */
  order(index: number, softness: number, hasOrder: boolean): boolean {
    const window = this.windows[index];
    const { rowStart } = this.problem.matrix;
    const { cycleOfEdge } = this.solution;
    const start = this.starts[index];
    const edges = window.rows.flatMap((row) =>
      Array.from({ length: this.degreeOfRow[row] }, (_, i) => rowStart[row] + i),
    );
    const costs = this.costsOf(edges, start, window.cycles, softness);
    const found = this.colour(window, edges, costs);
    if (!found) return false;
    const total = (cycleOf: (i: number) => number): number =>
      edges.reduce((all, _, i) => all + costs[i * window.cycles + cycleOf(i)], 0);
    if (!hasOrder || total((i) => found[i]) <= total((i) => cycleOfEdge[edges[i]] - start))
      for (const [i, edge] of edges.entries()) cycleOfEdge[edge] = start + found[i];
    return true;
  }

  /** Each edge's harm in each cycle of its window. While it is soft it rises gradually, and draws edges apart that cannot be fresh yet. */
  private costsOf(edges: number[], start: number, cycles: number, softness: number): Float32Array {
    const { gap, harmOfColumn, matrix } = this.problem;
    const { cycleOfEdge, cyclesPerIteration } = this.solution;
    const width = 1 + (softness * cycles) / 2;
    const stale = (distance: number): number => Math.max(0, Math.min(1, 0.5 + (gap - 0.5 - distance) / width));
    const costs = new Float32Array(edges.length * cycles);
    edges.forEach((edge, i) => {
      const column = matrix.columnOfEdge[edge];
      for (let at = this.edgesOfColumn.start[column]; at < this.edgesOfColumn.start[column + 1]; at++) {
        const ahead = (cycleOfEdge[this.edgesOfColumn.items[at]] - start + cyclesPerIteration) % cyclesPerIteration;
        if (ahead < cycles || (ahead > gap + width + cycles && cyclesPerIteration - ahead > gap + width)) continue;
        for (let cycle = 0; cycle < cycles; cycle++)
          costs[i * cycles + cycle] +=
            harmOfColumn[column] * (stale(ahead - cycle) + stale(cyclesPerIteration - ahead + cycle));
      }
    });
    return costs;
  }

  /** Fills the cycles from both ends inwards, since the last matchings have no choice left, and the middle matters least. */
  private colour(window: Window, edges: number[], costs: Float32Array): Int32Array | undefined {
    const { lanes, matrix, random } = this.problem;
    const { laneOfEdge, bankOfColumn } = this.solution;
    const { cycles, rows } = window;
    const bankOf = Int32Array.from(edges, (edge) => bankOfColumn[matrix.columnOfEdge[edge]]);
    const leftInBank = tally(bankOf, lanes);
    const costLeft = Float32Array.from(edges, (_, i) =>
      costs.subarray(i * cycles, (i + 1) * cycles).reduce((a, b) => a + b),
    );
    const cycleOf = new Int32Array(edges.length).fill(-1);
    const [prices, edgeOfPair] = [new Float32Array(lanes * lanes), new Int32Array(lanes * lanes)];
    for (let left = cycles; left > 0; left--) {
      const taken = cycles - left;
      const cycle = taken % 2 === 0 ? taken >> 1 : cycles - 1 - (taken >> 1);
      const isBusy = (lane: number): boolean => {
        const since = cycle - offsetOf(lane, this.degreeOfRow[rows[lane]], window);
        return since >= 0 && since < this.degreeOfRow[rows[lane]];
      };
      const busy = Array.from({ length: lanes }, (_, lane) => isBusy(lane));
      // An idle lane takes a bank that can afford to rest, and best the one that has least to do.
      for (let pair = 0; pair < prices.length; pair++) {
        const rest = leftInBank[pair % lanes] - left;
        prices[pair] = busy[Math.floor(pair / lanes)] || rest >= 0 ? Infinity : -REST / rest;
      }
      for (let i = 0; i < edges.length; i++) {
        const lane = laneOfEdge[edges[i]];
        const price = costs[i * cycles + cycle] - costLeft[i] / left + 0.01 * random.fraction();
        costLeft[i] -= costs[i * cycles + cycle];
        if (cycleOf[i] >= 0 || !busy[lane] || price >= prices[lane * lanes + bankOf[i]]) continue;
        prices[lane * lanes + bankOf[i]] = price;
        edgeOfPair[lane * lanes + bankOf[i]] = i;
      }
      const bankOfLane = assign(prices, lanes);
      if (!bankOfLane) return undefined;
      bankOfLane.forEach((bank, lane) => {
        if (!busy[lane]) return;
        cycleOf[edgeOfPair[lane * lanes + bank]] = cycle;
        leftInBank[bank]--;
      });
    }
    return cycleOf;
  }
}
