import { rowDegrees, transpose } from '../../code/matrix.js';
import { groupBy, largest } from '../../support/integers.js';
import type { Problem } from './problem.js';
import { offsetOf, startsOf, type Window } from './windows.js';

const COOLING_STEPS = 32;
/** The share of edges that end up stale between two windows whose middles are just a fresh gap apart. Ordering them brings it under a half. */
const STALE_AT_GAP = 0.3;
/** For each root of a check's degree, which is about how much the harm of moving a check varies. */
const SPREAD_TEMPERATURE = 0.2;
/** In edges too many. Above the first, new collisions arise faster than old ones go; under the second, none is traded for another. */
const [BALANCE_WARM, BALANCE_COLD] = [0.35, 0.12];

/**
 * Anneals a set of windows in two ways: checks of equal degree change places, and so do the columns of one beat.
 * It first keeps the edges of each column far apart, and then gives no bank more edges in a window than it can serve.
 */
export class WindowSearch {
  /** Elementary steps taken so far: the search's clock, which is the same on every machine. */
  private work = 0;
  private readonly columns: { rowStart: Int32Array; columnOfEdge: Int32Array };
  private readonly degreeOfRow: Int32Array;
  private readonly rowsByDegree: { start: Int32Array; items: Int32Array };
  private readonly windowOfRow: Int32Array;
  private readonly laneOfRow: Int32Array;
  /** For each two windows, the chance that of two edges in them one misses the other's update. */
  private readonly closeness: Float32Array;
  /** The column that each bank holds of each beat. */
  private readonly columnAt: Int32Array;
  /** The edges of each window in each bank. */
  private readonly loads: Int32Array;
  private readonly cycles: Int32Array;
  /**
   * Where checks are short, a window's first and last cycle have few edges, and the banks that cannot do without them must be as few.
   * Two numbers for each window say how many more edges may need the emptier of these cycles, and how many may need either.
   */
  private readonly roomAtEnds: Int32Array;
  /** The edges that are too many for their bank, or for the ends of their window. */
  excess = 0;

  constructor(
    private readonly problem: Problem,
    private readonly windows: Window[],
    readonly bankOfColumn: Uint16Array,
  ) {
    const { matrix, lanes, gap } = problem;
    this.columns = transpose(matrix);
    this.degreeOfRow = rowDegrees(matrix);
    this.rowsByDegree = groupBy(this.degreeOfRow, largest(this.degreeOfRow) + 1);
    this.windowOfRow = new Int32Array(matrix.m);
    this.laneOfRow = new Int32Array(matrix.m);
    windows.forEach(({ rows }, window) => {
      for (const [lane, row] of rows.entries()) [this.windowOfRow[row], this.laneOfRow[row]] = [window, lane];
    });
    const starts = startsOf(windows);
    const total = starts[windows.length];
    this.closeness = Float32Array.from({ length: windows.length ** 2 }, (_, pair) => {
      const [a, b] = [Math.floor(pair / windows.length), pair % windows.length];
      const reach = (windows[a].cycles + windows[b].cycles) / 2;
      const apart = Math.abs(starts[a] + starts[a + 1] - starts[b] - starts[b + 1]) / 2;
      const chance = (distance: number): number => Math.max(0, Math.min(1, STALE_AT_GAP + (gap - distance) / reach));
      return a === b ? 1 : chance(apart) + chance(total - apart);
    });
    this.columnAt = new Int32Array(bankOfColumn.length);
    for (const [column, bank] of bankOfColumn.entries()) this.columnAt[column - (column % lanes) + bank] = column;
    this.loads = new Int32Array(windows.length * lanes);
    this.cycles = Int32Array.from(windows, ({ cycles }) => cycles);
    this.roomAtEnds = new Int32Array(2 * windows.length);
  }

  /** Moves checks between windows, with no regard to the banks. */
  spread(budget: number): void {
    const { random, matrix } = this.problem;
    const begun = this.work;
    const typical = Math.sqrt(matrix.columnOfEdge.length / matrix.m);
    for (let step = 1; step <= COOLING_STEPS; step++) {
      const temperature = SPREAD_TEMPERATURE * typical * (1 - step / COOLING_STEPS);
      while (this.work < begun + (budget * step) / COOLING_STEPS) {
        const row = random.below(matrix.m);
        const other = this.partnerOf(row);
        if (other >= 0 && this.harmOfSwap(row, other) < this.noise(temperature)) this.swapRows(row, other);
      }
    }
  }

  /** Works on the banks until every window can be coloured, and returns whether that happened within the budget. */
  balance(budget: number): boolean {
    const { random, lanes, matrix } = this.problem;
    this.countLoads();
    const begun = this.work;
    while (this.excess > 0 && this.work < begun + budget) {
      const temperature = BALANCE_WARM - ((BALANCE_WARM - BALANCE_COLD) * (this.work - begun)) / budget;
      const [window, bank] = this.pickOverload();
      const { rows } = this.windows[window];
      const row = rows[random.below(rows.length)];
      for (let edge = matrix.rowStart[row]; edge < matrix.rowStart[row + 1]; edge++) {
        const column = matrix.columnOfEdge[edge];
        if (this.bankOfColumn[column] !== bank) continue;
        for (let other = 0; other < lanes && this.bankOfColumn[column] === bank; other++) {
          if (other !== bank && this.loads[window * lanes + other] < this.cycles[window])
            this.tryColumns(column, other, temperature);
        }
        if (this.bankOfColumn[column] === bank) this.tryColumns(column, random.below(lanes), temperature);
        break;
      }
      this.work += this.degreeOfRow[row] + lanes;
    }
    return this.excess === 0;
  }

  /** Gives a further cycle to some windows, which then take up what is too much in the others. Those with least slack, and then most excess, go first. */
  stretch(count: number): void {
    const { lanes } = this.problem;
    const ranked = this.windows.map((window, index) => {
      const slack = window.cycles - Math.min(...window.rows.map((row) => this.degreeOfRow[row]));
      const excess = this.loads
        .subarray(index * lanes, (index + 1) * lanes)
        .filter((load) => load > window.cycles).length;
      return { index, slack, excess };
    });
    ranked.sort((a, b) => a.slack - b.slack || b.excess - a.excess);
    for (const { index } of ranked.slice(0, count)) this.cycles[index] = ++this.windows[index].cycles;
  }

  /** What a move may cost and still be taken. */
  private noise(temperature: number): number {
    return -temperature * Math.log(this.problem.random.fraction());
  }

  private partnerOf(row: number): number {
    const { start, items } = this.rowsByDegree;
    const degree = this.degreeOfRow[row];
    const other = items[start[degree] + this.problem.random.below(start[degree + 1] - start[degree])];
    this.work += 8;
    return this.windowOfRow[other] === this.windowOfRow[row] ? -1 : other;
  }

  private harmOfSwap(row: number, other: number): number {
    return this.harmOfMove(row, other) + this.harmOfMove(other, row);
  }

  private harmOfMove(row: number, other: number): number {
    const { windowOfRow, closeness, columns } = this;
    const { matrix, harmOfColumn } = this.problem;
    const from = windowOfRow[row] * this.windows.length;
    const to = windowOfRow[other] * this.windows.length;
    let harm = 0;
    for (let edge = matrix.rowStart[row]; edge < matrix.rowStart[row + 1]; edge++) {
      const column = matrix.columnOfEdge[edge];
      const [first, end] = [columns.rowStart[column], columns.rowStart[column + 1]];
      let change = 0;
      for (let i = first; i < end; i++) {
        const neighbour = columns.columnOfEdge[i];
        if (neighbour !== row && neighbour !== other)
          change += closeness[to + windowOfRow[neighbour]] - closeness[from + windowOfRow[neighbour]];
      }
      harm += harmOfColumn[column] * change;
      this.work += 2 + end - first;
    }
    return harm;
  }

  private swapRows(row: number, other: number): void {
    const { windowOfRow, laneOfRow, windows } = this;
    [windowOfRow[row], windowOfRow[other]] = [windowOfRow[other], windowOfRow[row]];
    [laneOfRow[row], laneOfRow[other]] = [laneOfRow[other], laneOfRow[row]];
    for (const moved of [row, other]) windows[windowOfRow[moved]].rows[laneOfRow[moved]] = moved;
  }

  private countLoads(): void {
    const { rowStart, columnOfEdge } = this.problem.matrix;
    this.loads.fill(0);
    this.excess = 0;
    this.windows.forEach((window, index) => {
      const offsets = window.rows.map((row, lane) => offsetOf(lane, this.degreeOfRow[row], window));
      const busyAt = (cycle: number): number =>
        offsets.filter((offset, lane) => offset <= cycle && cycle < offset + this.degreeOfRow[window.rows[lane]])
          .length;
      const [first, last] = [busyAt(0), busyAt(window.cycles - 1)];
      this.roomAtEnds.set([Math.min(first, last), first + last], 2 * index);
      for (const row of window.rows) {
        for (const column of columnOfEdge.subarray(rowStart[row], rowStart[row + 1]))
          this.count(index, this.bankOfColumn[column], 1);
      }
    });
  }

  private count(window: number, bank: number, change: number): void {
    const at = window * this.problem.lanes + bank;
    // The higher of the loads before and after.
    const over = this.loads[at] + (change > 0 ? 1 : 0) - this.cycles[window];
    this.loads[at] += change;
    if (over > 0) this.excess += change;
    for (let ends = 0; ends < 2 && over <= 0; ends++) {
      if (over < -ends) continue;
      if (this.roomAtEnds[2 * window + ends] < (change > 0 ? 1 : 0)) this.excess += change;
      this.roomAtEnds[2 * window + ends] -= change;
    }
  }

  /** 2 if too many edges need either end of a window, 1 if too many need the emptier end, and otherwise 0. */
  private crowdedEnds(window: number): number {
    return this.roomAtEnds[2 * window + 1] < 0 ? 2 : Number(this.roomAtEnds[2 * window] < 0);
  }

  private moveColumn(column: number, from: number, to: number): void {
    if (column >= this.problem.matrix.n) return;
    const { rowStart, columnOfEdge } = this.columns;
    for (let i = rowStart[column]; i < rowStart[column + 1]; i++) {
      const window = this.windowOfRow[columnOfEdge[i]];
      this.count(window, from, -1);
      this.count(window, to, 1);
    }
    this.work += 4 * (1 + rowStart[column + 1] - rowStart[column]);
  }

  private tryColumns(column: number, bank: number, temperature: number): void {
    const { bankOfColumn, columnAt, excess } = this;
    const first = column - (column % this.problem.lanes);
    const [own, other] = [bankOfColumn[column], columnAt[first + bank]];
    this.moveColumn(column, own, bank);
    this.moveColumn(other, bank, own);
    if (this.excess <= excess || this.excess - excess < this.noise(temperature)) {
      [bankOfColumn[column], bankOfColumn[other]] = [bank, own];
      [columnAt[first + bank], columnAt[first + own]] = [column, other];
    } else {
      this.moveColumn(column, bank, own);
      this.moveColumn(other, own, bank);
    }
  }

  /** A window and a bank that add to the excess, looked for from a random place on. */
  private pickOverload(): [window: number, bank: number] {
    const { lanes, random } = this.problem;
    const { loads } = this;
    for (let at = random.below(loads.length); ; at = at + 1 === loads.length ? 0 : at + 1, this.work++) {
      const window = (at / lanes) | 0;
      if (loads[at] > this.cycles[window] - this.crowdedEnds(window)) return [window, at % lanes];
    }
  }
}
