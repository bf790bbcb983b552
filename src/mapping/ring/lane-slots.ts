import type { Random } from '../../support/random.js';

export const IDLE = -1;

/** Idle cycles are followed this far, which bounds the cost of a move. */
const REACH = 48;

/** Which check occupies each cycle of each lane. */
export class LaneSlots {
  readonly laneOfRow: Int32Array;
  readonly startOfRow: Int32Array;
  private readonly rowOfSlot: Int32Array;

  constructor(
    private readonly degreeOfRow: Int32Array,
    lanes: number,
    private readonly cycles: number,
  ) {
    this.laneOfRow = new Int32Array(degreeOfRow.length);
    this.startOfRow = new Int32Array(degreeOfRow.length);
    this.rowOfSlot = new Int32Array(lanes * cycles).fill(IDLE);
  }

  rowAt(lane: number, cycle: number): number {
    return this.rowOfSlot[lane * this.cycles + cycle];
  }

  occupy(row: number, lane: number, start: number): void {
    this.laneOfRow[row] = lane;
    this.startOfRow[row] = start;
    this.fillSlots(row, row);
  }

  vacate(row: number): void {
    this.fillSlots(row, IDLE);
  }

  /** Whether only idle cycles lie between the end of one check and the start of the other. */
  isJustBefore(earlier: number, later: number): boolean {
    const lane = this.laneOfRow[earlier];
    if (lane !== this.laneOfRow[later]) return false;
    const end = this.startOfRow[earlier] + this.degreeOfRow[earlier];
    return end + this.idleFrom(lane, end, 1, IDLE) === this.startOfRow[later];
  }

  /** A random start for `row` in the room that `leaving` (or IDLE) would free round a slot, or -1 if it is too small. */
  startWithin(row: number, lane: number, cycle: number, leaving: number, random: Random): number {
    const start = leaving === IDLE ? cycle : this.startOfRow[leaving];
    const length = leaving === IDLE ? 0 : this.degreeOfRow[leaving];
    const before = this.idleFrom(lane, start - 1, -1, row);
    const spare = before + length + this.idleFrom(lane, start + length, 1, row) - this.degreeOfRow[row];
    if (spare < 0) return -1;
    return start - before + (spare === 0 ? 0 : random.below(spare + 1));
  }

  /** Counts idle cycles in one direction. Those of row `ignored` count as idle. */
  private idleFrom(lane: number, first: number, step: number, ignored: number): number {
    let count = 0;
    for (let cycle = first, idle = 0; cycle >= 0 && cycle < this.cycles && idle < REACH; cycle += step, count++) {
      const row = this.rowAt(lane, cycle);
      if (row === IDLE) idle++;
      else if (row !== ignored) break;
    }
    return count;
  }

  private fillSlots(row: number, value: number): void {
    const first = this.laneOfRow[row] * this.cycles + this.startOfRow[row];
    for (let i = 0; i < this.degreeOfRow[row]; i++) this.rowOfSlot[first + i] = value;
  }
}
