import { bitsFor, type Groups, groupBy, indices } from '../support/integers.js';
import { mix32 } from '../support/random.js';
import type { ParityCheckMatrix } from './matrix.js';

/** Finds the block rows of a matrix whose rows may be in any order: turning a row's columns within their blocks gives the next row. */
export class RowOrbits {
  private readonly rowsByHash: Groups;
  private readonly hashBits: number;
  /** Longest first, so that a block row is begun from a row that lacks nothing. */
  private readonly seeds: Int32Array;

  constructor(private readonly matrix: ParityCheckMatrix) {
    const rows = indices(matrix.m);
    this.hashBits = bitsFor(matrix.m);
    this.rowsByHash = groupBy(
      rows.map((row) => this.hashOf(this.columnsOf(row))),
      1 << this.hashBits,
    );
    this.seeds = rows.sort((a, b) => this.degreeOf(b) - this.degreeOf(a) || a - b);
  }

  /**
   * The rows in blocks of `size`, or nothing if they make none. One row of a block may lack edges, as at the corner of a staircase,
   * if each is in the last column of its block. That row then comes first. Fewer than `size` edges may be lacking in all.
   */
  under(size: number, nextColumn: (column: number) => number): Int32Array | undefined {
    const isTaken = new Uint8Array(this.matrix.m);
    const blocks: number[][] = [];
    let lacking = 0;
    for (const seed of this.seeds) {
      if (isTaken[seed]) continue;
      const block: number[] = [];
      let first: number | undefined;
      for (let columns = this.columnsOf(seed); block.length < size; columns = columns.map(nextColumn).sort()) {
        let row = this.rowWith(columns, isTaken);
        if (row === undefined && first === undefined) {
          row = this.rowLacking(columns, (column) => nextColumn(column) < column, isTaken);
          first = block.length;
        }
        if (row === undefined) return undefined;
        lacking += columns.length - this.degreeOf(row);
        isTaken[row] = 1;
        block.push(row);
      }
      blocks.push(block.splice(first ?? 0).concat(block));
    }
    return lacking < size ? Int32Array.from(blocks.sort(([a], [b]) => a - b).flat()) : undefined;
  }

  /** A row that has these columns but for one of the last ones, or all of those. */
  private rowLacking(
    columns: Int32Array,
    isLast: (column: number) => boolean,
    isTaken: Uint8Array,
  ): number | undefined {
    const ways = [...columns.filter(isLast)].map((last) => columns.filter((column) => column !== last));
    for (const rest of [...ways, columns.filter((column) => !isLast(column))]) {
      const row = rest.length > 0 ? this.rowWith(rest, isTaken) : undefined;
      if (row !== undefined) return row;
    }
    return undefined;
  }

  private rowWith(columns: Int32Array, isTaken: Uint8Array): number | undefined {
    const { start, items } = this.rowsByHash;
    const hash = this.hashOf(columns);
    const isSame = (row: number): boolean =>
      this.degreeOf(row) === columns.length && this.columnsOf(row).every((column, i) => column === columns[i]);
    return items.subarray(start[hash], start[hash + 1]).find((row) => !isTaken[row] && isSame(row));
  }

  private hashOf(columns: Int32Array): number {
    return columns.reduce((hash, column) => mix32(hash + column + 1), 0) & ((1 << this.hashBits) - 1);
  }

  private degreeOf(row: number): number {
    return this.matrix.rowStart[row + 1] - this.matrix.rowStart[row];
  }

  private columnsOf(row: number): Int32Array {
    return this.matrix.columnOfEdge.subarray(this.matrix.rowStart[row], this.matrix.rowStart[row + 1]);
  }
}
