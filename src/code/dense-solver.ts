import type { ParityCheckMatrix } from './matrix.js';
import type { Triangle } from './triangulate.js';

/** Dense elimination takes time in the cube of its rows, and a minute or two at this size. */
export const MOST_DENSE_ROWS = 12_000;

/** Up to this many rows, it takes a small part of the time to compile. */
export const QUICK_DENSE_ROWS = 1200;

/** The dense rows solved: `columns[k]` is the parity of the dense rows' syndromes that `combinations[k]` selects. */
export interface DenseSolution {
  columns: number[];
  /** Bit sets over the dense rows. */
  combinations: Int32Array[];
}

/**
 * Eliminates the rows that the triangle leaves over, which are dense once the pivots are substituted out. Only about as many
 * columns as there are dense rows are ever held. Combinations of rows that vanish on those columns are
 * then tested on all others, and columns that tell them apart are added, until none does.
 * Columns that have a 1 in `preferred` are tried first.
 */
export function solveDenseRows(
  matrix: ParityCheckMatrix,
  triangle: Triangle,
  preferred: Uint8Array = new Uint8Array(0),
): DenseSolution {
  const rowCount = triangle.gapRows.length;
  if (rowCount === 0) return { columns: [], combinations: [] };
  const reducer = new RowReducer(matrix, triangle);
  const pivots = new Set(preferred.length > 0 ? triangle.pivotColumns : []);
  let columns = [...preferred.keys()].filter((column) => preferred[column] === 1 && !pivots.has(column));
  for (;;) {
    const { solution, vanishing } = eliminate(reducer, rowCount, columns);
    const added = tellingColumns(reducer, vanishing);
    if (added.length === 0) return solution;
    columns = [...solution.columns, ...added];
  }
}

/** Substitutes the pivots out of 32 combinations of dense rows at once, one in each bit of a word. */
class RowReducer {
  readonly wordOfColumn: Int32Array;

  constructor(
    private readonly matrix: ParityCheckMatrix,
    private readonly triangle: Triangle,
  ) {
    this.wordOfColumn = new Int32Array(matrix.n);
  }

  reduce(combinations: Int32Array[]): void {
    const { gapRows, pivotRows, pivotColumns } = this.triangle;
    this.wordOfColumn.fill(0);
    for (let i = 0; i < gapRows.length; i++) {
      let word = 0;
      for (let bit = 0; bit < combinations.length; bit++) word |= ((combinations[bit][i >> 5] >>> i) & 1) << bit;
      this.addRow(gapRows[i], word);
    }
    for (let k = 0; k < pivotRows.length; k++) this.addRow(pivotRows[k], this.wordOfColumn[pivotColumns[k]]);
  }

  private addRow(row: number, word: number): void {
    if (word === 0) return;
    const { rowStart, columnOfEdge } = this.matrix;
    for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) this.wordOfColumn[columnOfEdge[edge]] ^= word;
  }
}

/** Gauss-Jordan on the dense rows over `columns`, each row carrying the combination that it has become. */
function eliminate(
  reducer: RowReducer,
  rowCount: number,
  columns: number[],
): { solution: DenseSolution; vanishing: Int32Array[] } {
  const left = Math.ceil(columns.length / 32);
  const width = left + Math.ceil(rowCount / 32);
  const rows = Array.from({ length: rowCount }, () => new Int32Array(width));
  const combinationOf = (row: Int32Array): Int32Array => row.subarray(left);
  rows.forEach((row, i) => {
    row[left + (i >> 5)] = 1 << i;
  });
  for (let first = 0; first < rowCount && columns.length > 0; first += 32) {
    const group = rows.slice(first, first + 32);
    reducer.reduce(group.map(combinationOf));
    columns.forEach((column, k) => {
      const word = reducer.wordOfColumn[column];
      for (let bit = 0; bit < group.length; bit++) group[bit][k >> 5] |= ((word >>> bit) & 1) << k;
    });
  }

  const solved: number[] = [];
  columns.forEach((column, k) => {
    let at = solved.length;
    while (at < rowCount && ((rows[at][k >> 5] >>> k) & 1) === 0) at++;
    if (at === rowCount) return;
    const pivot = rows[at];
    rows[at] = rows[solved.length];
    rows[solved.length] = pivot;
    for (const row of rows) {
      if (row !== pivot && (row[k >> 5] >>> k) & 1) for (let i = k >> 5; i < width; i++) row[i] ^= pivot[i];
    }
    solved.push(column);
  });
  const combinations = rows.map(combinationOf);
  return {
    solution: { columns: solved, combinations: combinations.slice(0, solved.length) },
    vanishing: combinations.slice(solved.length),
  };
}

/** For each 32 combinations, columns from the right on which they are independent, and a few to spare. */
function tellingColumns(reducer: RowReducer, combinations: Int32Array[]): number[] {
  const { wordOfColumn } = reducer;
  const chosen = new Set<number>();
  for (let first = 0; first < combinations.length; first += 32) {
    reducer.reduce(combinations.slice(first, first + 32));
    const basis = new Int32Array(32);
    for (let column = wordOfColumn.length - 1, rank = 0, spare = 4; column >= 0 && (rank < 32 || spare > 0); column--) {
      let word = wordOfColumn[column];
      if (word === 0 || chosen.has(column)) continue;
      while (word !== 0 && basis[Math.clz32(word)] !== 0) word ^= basis[Math.clz32(word)];
      if (word !== 0) {
        basis[Math.clz32(word)] = word;
        rank++;
      }
      if (word !== 0 || spare-- > 0) chosen.add(column);
    }
  }
  return [...chosen];
}
