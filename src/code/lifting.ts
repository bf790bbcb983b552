import { groupBy } from '../support/integers.js';
import type { Random } from '../support/random.js';
import { matrixFromEntries, type ParityCheckMatrix } from './matrix.js';

/** The small graph that a quasi-cyclic code copies Z times. A row and a column may be joined by several edges. */
export interface Protograph {
  rows: number;
  columns: number;
  rowOfEdge: Int32Array;
  columnOfEdge: Int32Array;
}

/** The edges that searches may follow for each girth, beyond a few rounds over the protograph. It takes about three seconds. */
const WORK = 3e8;
const ROUNDS = 3;
const UNSET = -1;

/**
 * Lifts a protograph with shifts that leave no cycle shorter than `girth`, or else as few lengths short of it as it can.
 * A closed walk of the protograph survives exactly when its alternating sum of shifts is 0 modulo Z, as in L. Yang, H. Liu and
 * C.-J. R. Shi, "Code construction and FPGA implementation of a low-error-floor multi-rate low-density parity-check code decoder".
 * Here all such walks are tested at once, by a search of the lifted graph.
 */
export function liftProtograph(base: Protograph, z: number, girth: number, random: Random): ParityCheckMatrix {
  const search = new ShiftSearch(base, z, random);
  let shifts: Int32Array = new Int32Array(0);
  for (let wanted = 4; wanted <= girth && search.reach(wanted); wanted += 2) shifts = search.shifts.slice();
  const entries = (place: (edge: number, copy: number) => number): Int32Array =>
    Int32Array.from({ length: shifts.length * z }, (_, i) => place(Math.floor(i / z), i % z));
  return matrixFromEntries(
    base.columns * z,
    base.rows * z,
    entries((edge, copy) => base.rowOfEdge[edge] * z + copy),
    entries((edge, copy) => base.columnOfEdge[edge] * z + ((copy + shifts[edge]) % z)),
  );
}

/** Nodes of the protograph are its columns and then its rows. Node `v` has the copies `v * z` to `v * z + z - 1`. */
class ShiftSearch {
  readonly shifts: Int32Array;
  /** Each edge stands twice: as itself at its column, and as its number plus the edge count at its row. */
  private readonly ends: ReturnType<typeof groupBy>;
  private readonly searchOfCopy: Int32Array;
  private readonly depthOfCopy: Uint8Array;
  private readonly arrivedBy: Int32Array;
  private readonly queue: Int32Array;
  private searches = 0;
  private work = 0;

  constructor(
    private readonly base: Protograph,
    private readonly z: number,
    private readonly random: Random,
  ) {
    const { rows, columns, rowOfEdge, columnOfEdge } = base;
    const copies = (rows + columns) * z;
    this.shifts = new Int32Array(rowOfEdge.length);
    this.ends = groupBy([...columnOfEdge, ...rowOfEdge.map((row) => columns + row)], rows + columns);
    this.searchOfCopy = new Int32Array(copies);
    this.depthOfCopy = new Uint8Array(copies);
    this.arrivedBy = new Int32Array(copies);
    this.queue = new Int32Array(copies);
  }

  /** Sets the edges one by one. Where no shift is left for one, a random other is unset, and waits its turn again. */
  reach(girth: number): boolean {
    const { shifts, random } = this;
    const waiting = [...groupBy(this.base.columnOfEdge, this.base.columns).items].reverse();
    shifts.fill(UNSET);
    this.work = 0;
    for (let tries = 0; waiting.length > 0; tries++) {
      if (this.work > WORK && tries > ROUNDS * shifts.length) return false;
      if (this.setShift(waiting[waiting.length - 1], girth)) {
        waiting.pop();
        continue;
      }
      const other = random.below(shifts.length);
      if (shifts[other] !== UNSET) waiting.unshift(other);
      shifts[other] = UNSET;
    }
    return true;
  }

  private setShift(edge: number, girth: number): boolean {
    const { shifts, z, base } = this;
    const [column, row] = [base.columnOfEdge[edge], base.columns + base.rowOfEdge[edge]];
    this.search(column, girth - 3, false);
    const free = this.random
      .permutation(z)
      .filter((shift) => this.searchOfCopy[row * z + ((z - shift) % z)] !== this.searches);
    this.work += 8 * z + 500;
    // A cycle may also pass through several copies of the new edge, which only a second search finds.
    for (const shift of free.subarray(0, 16)) {
      shifts[edge] = shift;
      if (this.search(column, girth / 2 - 1, true)) return true;
    }
    shifts[edge] = UNSET;
    return false;
  }

  /** Marks the copies within `depth` edges of a column's first. With `stopAtCycle`, returns false once two ways lead to one. */
  private search(column: number, depth: number, stopAtCycle: boolean): boolean {
    const { shifts, z, base, ends, searchOfCopy, depthOfCopy, arrivedBy, queue } = this;
    const search = ++this.searches;
    queue[0] = column * z;
    searchOfCopy[queue[0]] = search;
    depthOfCopy[queue[0]] = 0;
    arrivedBy[queue[0]] = UNSET;
    for (let head = 0, tail = 1; head < tail && depthOfCopy[queue[head]] < depth; head++) {
      const copy = queue[head];
      const node = Math.floor(copy / z);
      const atRow = node >= base.columns;
      this.work += ends.start[node + 1] - ends.start[node];
      for (let at = ends.start[node]; at < ends.start[node + 1]; at++) {
        const edge = ends.items[at] - (atRow ? shifts.length : 0);
        if (shifts[edge] === UNSET || edge === arrivedBy[copy]) continue;
        const next = atRow
          ? base.columnOfEdge[edge] * z + ((copy + shifts[edge]) % z)
          : (base.columns + base.rowOfEdge[edge]) * z + ((copy + z - shifts[edge]) % z);
        if (searchOfCopy[next] === search) {
          if (stopAtCycle) return false;
          continue;
        }
        searchOfCopy[next] = search;
        depthOfCopy[next] = depthOfCopy[copy] + 1;
        arrivedBy[next] = edge;
        queue[tail++] = next;
      }
    }
    return true;
  }
}
