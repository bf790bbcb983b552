import { columnDegrees, type ParityCheckMatrix, rowDegrees, rowOfEdges } from '../../code/matrix.js';
import { groupBy, largest } from '../../support/integers.js';
import type { Random } from '../../support/random.js';
import type { Schedule } from '../schedule.js';
import { chooseOrder, NOISE_SIZE, stirOrder } from './edge-order.js';
import { IDLE, LaneSlots } from './lane-slots.js';
import { RingCosts } from './ring-costs.js';

/** A move needs a table of degree squared, so larger checks stay where they were first put. */
const LARGEST_MOVABLE = 1024;
const UNLIMITED = 0x3fffffff;
/**
 * Of every 32 moves, this many look next door on the same lane, and up to this many nearby in time. The rest look anywhere.
 * Near moves close up idle cycles, but only a far one parts a check from its variables' other edges, so most are far.
 */
const [NEXT_DOOR_MOVES, NEARBY_MOVES] = [2, 10];
/** What drawing a move counts on the search's clock, so that a search in which no move fits still ends. */
const WORK_PER_DRAW = 8;

/**
 * The moves of simulated annealing on a schedule of fixed length: reorder a check's edges, or send
 * the check elsewhere, to idle cycles or in exchange for another. A check that moves gets a new
 * edge order at once; without that, nearly every move of a check would be refused.
 */
export class Annealer {
  readonly rings: RingCosts;
  private readonly cycles: number;
  private readonly rowStart: Int32Array;
  private readonly degreeOfRow: Int32Array;
  /** Entries are a row's edges with the busiest variables first, which are the likeliest to rule a move out. */
  private readonly edgeOfEntry: Int32Array;
  private readonly columnOfEntry: Int32Array;
  private readonly positionOfEntry: Int32Array;
  private readonly slots: LaneSlots;
  private readonly costs: Int32Array;
  private readonly ownOrder: Int32Array;
  private readonly otherOrder: Int32Array;
  private readonly noise = new Int32Array(NOISE_SIZE);

  constructor(
    matrix: ParityCheckMatrix,
    private readonly lanes: number,
    initial: Schedule,
    private readonly random: Random,
  ) {
    const { m, rowStart, columnOfEdge } = matrix;
    this.cycles = initial.cyclesPerIteration;
    this.rowStart = rowStart;
    this.degreeOfRow = rowDegrees(matrix);
    this.rings = new RingCosts(matrix, this.cycles);
    this.slots = new LaneSlots(this.degreeOfRow, lanes, this.cycles);

    const degreeOfColumn = columnDegrees(matrix);
    const busiest = largest(degreeOfColumn);
    const rankOfEdge = columnOfEdge.map((column) => busiest - degreeOfColumn[column]);
    this.edgeOfEntry = groupBy(rowOfEdges(matrix), m, groupBy(rankOfEdge, busiest + 1).items).items;
    this.columnOfEntry = this.edgeOfEntry.map((edge) => columnOfEdge[edge]);
    this.positionOfEntry = this.edgeOfEntry.map((edge) => initial.cycleOfEdge[edge]);

    const widest = Math.min(largest(this.degreeOfRow), LARGEST_MOVABLE);
    this.costs = new Int32Array(widest * widest);
    this.ownOrder = new Int32Array(widest);
    this.otherOrder = new Int32Array(widest);

    for (let row = 0; row < m; row++) {
      const from = rowStart[row];
      let start = this.cycles;
      for (let i = from; i < rowStart[row + 1]; i++) start = Math.min(start, this.positionOfEntry[i]);
      for (let i = from; i < rowStart[row + 1]; i++) this.positionOfEntry[i] -= start;
      this.slots.occupy(row, initial.laneOfEdge[from] ?? 0, start);
      this.addCheck(row, start, this.positionOfEntry, from);
    }
  }

  setTemperature(temperature: number): void {
    for (let i = 0; i < NOISE_SIZE; i++) this.noise[i] = -temperature * Math.log((i + 0.5) / NOISE_SIZE);
  }

  schedule(): Schedule {
    const { rowStart, slots, edgeOfEntry, positionOfEntry } = this;
    const laneOfEdge = new Uint16Array(edgeOfEntry.length);
    const cycleOfEdge = new Int32Array(edgeOfEntry.length);
    for (let row = 0; row < this.degreeOfRow.length; row++) {
      for (let i = rowStart[row]; i < rowStart[row + 1]; i++) {
        laneOfEdge[i] = slots.laneOfRow[row];
        cycleOfEdge[edgeOfEntry[i]] = slots.startOfRow[row] + positionOfEntry[i];
      }
    }
    return { cyclesPerIteration: this.cycles, laneOfEdge, cycleOfEdge };
  }

  /** Reorders a check and tries up to `tries` other places for it. Returns whether it had any cost to lose. */
  improveCheck(row: number, tries: number): boolean {
    const { slots, positionOfEntry, rings } = this;
    const degree = this.degreeOfRow[row];
    const from = this.rowStart[row];
    rings.work++;
    if (degree > LARGEST_MOVABLE) return false;
    this.removeCheck(row, slots.startOfRow[row], positionOfEntry, from);
    const costly = this.costInPlace(row) > 0;
    if (costly) {
      this.fillCosts(row, slots.startOfRow[row], UNLIMITED);
      let cost = stirOrder(this.costs, degree, positionOfEntry, from, this.noise, this.random.bits());
      rings.work += degree * degree;
      for (let i = 0; i < tries && cost > 0; i++) if (this.tryElsewhere(row, cost)) cost = this.costInPlace(row);
    }
    this.addCheck(row, slots.startOfRow[row], positionOfEntry, from);
    return costly;
  }

  /** Picks a slot: next door on the same lane, nearby in time, or anywhere. */
  private tryElsewhere(row: number, cost: number): boolean {
    const { slots, random, degreeOfRow } = this;
    const degree = degreeOfRow[row];
    const home = slots.laneOfRow[row];
    const start = slots.startOfRow[row];
    const kind = random.bits() & 31;
    const lane = kind < NEXT_DOOR_MOVES ? home : random.below(this.lanes);
    let cycle = kind === 0 ? start - 1 : start + degree;
    if (kind >= NEXT_DOOR_MOVES)
      cycle = kind < NEARBY_MOVES ? start - 2 * degree + random.below(5 * degree) : random.below(this.cycles);
    this.rings.work += WORK_PER_DRAW;
    if (cycle < 0 || cycle >= this.cycles) return false;

    const other = slots.rowAt(lane, cycle);
    if (other === IDLE || other === row) {
      return this.tryMove(row, cost, lane, slots.startWithin(row, lane, cycle, IDLE, random), IDLE, 0);
    }
    const otherStart = slots.startOfRow[other];
    const growth = degreeOfRow[other] - degree;
    if (degreeOfRow[other] > LARGEST_MOVABLE) return false;
    if (slots.isJustBefore(row, other)) return this.tryMove(row, cost, lane, otherStart + growth, other, start);
    if (slots.isJustBefore(other, row)) return this.tryMove(row, cost, lane, otherStart, other, start - growth);
    const to = slots.startWithin(row, lane, cycle, other, random);
    const otherTo = to < 0 ? -1 : slots.startWithin(other, home, start, row, random);
    // Two checks on one lane may both have claimed the idle cycles between them.
    if (lane === home && to < otherTo + degreeOfRow[other] && otherTo < to + degree) return false;
    return this.tryMove(row, cost, lane, to, other, otherTo);
  }

  /**
   * Moves the removed `row`, and `other` to its lane, if the noise covers the cost. A swap that helps
   * must help one of the two checks, so it is enough to go on only when it suits this one.
   */
  private tryMove(row: number, cost: number, lane: number, to: number, other: number, otherTo: number): boolean {
    const { slots, positionOfEntry, ownOrder, otherOrder } = this;
    if (to < 0 || otherTo < 0 || to === slots.startOfRow[row]) return false;
    let budget = cost + this.noise[this.random.bits() & (NOISE_SIZE - 1)];
    budget -= this.orderAt(row, to, budget, ownOrder);
    if (budget < 0) return false;

    if (other !== IDLE) {
      const from = this.rowStart[other];
      this.addCheck(row, to, ownOrder, 0);
      this.removeCheck(other, slots.startOfRow[other], positionOfEntry, from);
      budget += this.costInPlace(other);
      budget -= this.orderAt(other, otherTo, budget, otherOrder);
      this.removeCheck(row, to, ownOrder, 0);
      if (budget >= 0) {
        slots.vacate(other);
        slots.vacate(row);
        this.moveCheck(other, slots.laneOfRow[row], otherTo, otherOrder);
      }
      this.addCheck(other, slots.startOfRow[other], positionOfEntry, from);
      if (budget < 0) return false;
    } else {
      slots.vacate(row);
    }
    this.moveCheck(row, lane, to, ownOrder);
    return true;
  }

  private moveCheck(row: number, lane: number, start: number, order: Int32Array): void {
    this.slots.occupy(row, lane, start);
    for (let i = 0; i < this.degreeOfRow[row]; i++) this.positionOfEntry[this.rowStart[row] + i] = order[i];
  }

  /** Orders a removed check for a new start and returns its cost, giving up early once that must exceed `budget`. */
  private orderAt(row: number, start: number, budget: number, order: Int32Array): number {
    if (!this.fillCosts(row, start, budget)) return UNLIMITED;
    const degree = this.degreeOfRow[row];
    this.rings.work += degree * degree;
    return chooseOrder(this.costs, degree, order);
  }

  private fillCosts(row: number, start: number, budget: number): boolean {
    const degree = this.degreeOfRow[row];
    const from = this.rowStart[row];
    for (let i = 0, least = 0; i < degree; i++) {
      least += this.rings.fillCosts(this.columnOfEntry[from + i], start, degree, this.costs, i * degree);
      if (least > budget) return false;
    }
    return true;
  }

  private costInPlace(row: number): number {
    const start = this.slots.startOfRow[row];
    let total = 0;
    for (let i = this.rowStart[row]; i < this.rowStart[row + 1]; i++) {
      total += this.rings.costAt(this.columnOfEntry[i], start + this.positionOfEntry[i]);
    }
    return total;
  }

  /** Enters a check's edges in their variables' rings. `removeCheck` takes them out again. */
  private addCheck(row: number, start: number, positions: Int32Array, offset: number): void {
    const from = this.rowStart[row];
    for (let i = 0; i < this.degreeOfRow[row]; i++) {
      this.rings.add(this.columnOfEntry[from + i], start + positions[offset + i]);
    }
  }

  private removeCheck(row: number, start: number, positions: Int32Array, offset: number): void {
    const from = this.rowStart[row];
    for (let i = 0; i < this.degreeOfRow[row]; i++) {
      this.rings.remove(this.columnOfEntry[from + i], start + positions[offset + i]);
    }
  }
}
