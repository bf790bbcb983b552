import { InputError, WorkError } from '../support/errors.js';
import { indices } from '../support/integers.js';
import { type DenseSolution, MOST_DENSE_ROWS, QUICK_DENSE_ROWS, solveDenseRows } from './dense-solver.js';
import { type Code, checkMatrix, checksOf, type ParityCheckMatrix } from './matrix.js';
import { type Triangle, triangulate } from './triangulate.js';

/** Parity bits go last, as standards have them, unless that leaves more dense rows than this. */
const CONVENTIONAL_DENSE_ROWS = 2048;

/** The triangle that an encoder uses, and the column from which on its other parity bits are sought first. */
export function triangleOf(
  matrix: ParityCheckMatrix,
  mostIfLast = CONVENTIONAL_DENSE_ROWS,
): { triangle: Triangle; firstPreferred: number } {
  const firstParity = Math.max(0, matrix.n - matrix.m);
  const triangle = triangulate(matrix, firstParity);
  if (triangle.gapRows.length <= mostIfLast) return { triangle, firstPreferred: firstParity };
  return { triangle: triangulate(matrix), firstPreferred: matrix.n };
}

function solved(
  matrix: ParityCheckMatrix,
  { triangle, firstPreferred }: ReturnType<typeof triangleOf>,
  mostDenseRows: number,
  shortened?: readonly number[],
): Encoder | undefined {
  if (triangle.gapRows.length > mostDenseRows) return undefined;
  return new Encoder(matrix, triangle, solveDenseRows(matrix, triangle, firstPreferred), shortened);
}

/**
 * A systematic encoder for any H, by the method of Richardson and Urbanke: most parity bits follow from
 * sparse rows one by one, and only the few rows left over, the dense part, are solved together.
 * T. Richardson and R. Urbanke, "Efficient encoding of low-density parity-check codes", IEEE Trans. Inf. Theory 47 (2001).
 */
export class Encoder {
  /** The columns that carry the information bits, rising. There are K of them. */
  readonly informationPositions: Int32Array;
  private readonly syndromes: Int32Array;

  /** Use `Encoder.for` or `Encoder.of`. This takes the parts that it found, which a worker thread can be sent. */
  constructor(
    readonly matrix: ParityCheckMatrix,
    readonly triangle: Triangle,
    /** The dense part, solved. */
    readonly gap: DenseSolution,
    /** These columns are empty in `matrix`, and 0 in every codeword. */
    readonly shortened: readonly number[] = [],
  ) {
    const isTaken = new Uint8Array(matrix.n);
    for (const column of triangle.pivotColumns) isTaken[column] = 1;
    for (const column of gap.columns) isTaken[column] = 1;
    for (const column of shortened) isTaken[column] = 1;
    this.informationPositions = indices(matrix.n).filter((column) => isTaken[column] === 0);
    this.syndromes = new Int32Array(triangle.gapRows.length);
  }

  /** Returns nothing if more than `mostDenseRows` rows would have to be solved densely. A low limit may move the parity bits. */
  static within(matrix: ParityCheckMatrix, mostDenseRows: number): Encoder | undefined {
    return solved(matrix, triangleOf(matrix, Math.min(mostDenseRows, CONVENTIONAL_DENSE_ROWS)), mostDenseRows);
  }

  static for(matrix: ParityCheckMatrix): Encoder {
    return Encoder.of({ matrix: checkMatrix(matrix) });
  }

  /** The encoder of a code, which may be shortened or compiled. */
  static of(code: Omit<Code, 'name'>): Encoder {
    const checks = checksOf(code);
    const encoder = solved(checks, triangleOf(checks), MOST_DENSE_ROWS, code.shortened);
    if (encoder) return encoder;
    throw new WorkError(
      `this matrix is too large to encode: over ${MOST_DENSE_ROWS} of its rows need dense elimination`,
    );
  }

  /** The same, or nothing if finding it would slow the compiler. */
  static ifQuick(code: Code): Encoder | undefined {
    const checks = checksOf(code);
    return solved(checks, triangleOf(checks), QUICK_DENSE_ROWS, code.shortened);
  }

  /** The codeword that has these K bits at the information positions. */
  encode(bits: ArrayLike<number>): Uint8Array {
    const { informationPositions } = this;
    if (bits.length !== informationPositions.length) {
      throw new InputError(`this code takes ${informationPositions.length} information bits, not ${bits.length}`);
    }
    const words = new Int32Array(this.matrix.n);
    informationPositions.forEach((column, i) => {
      if (bits[i] !== 0 && bits[i] !== 1) throw new InputError(`information bit ${i} is ${bits[i]}, not 0 or 1`);
      words[column] = bits[i];
    });
    this.complete(words);
    return new Uint8Array(words);
  }

  /**
   * Encodes 32 frames at once, each in one bit of a word per column: overwrites the parity columns. `solvePivots` is for a caller
   * that has a faster way to do the sparse part.
   */
  complete(words: Int32Array, solvePivots = (): void => this.solvePivots(words)): void {
    const { syndromes } = this;
    const { columns, combinations } = this.gap;
    for (const column of columns) words[column] = 0;
    for (const column of this.shortened) words[column] = 0;
    solvePivots();
    if (columns.length === 0) return;
    for (let i = 0; i < syndromes.length; i++) syndromes[i] = this.syndrome(this.triangle.gapRows[i], words);
    for (let k = 0; k < columns.length; k++) {
      const combination = combinations[k];
      let word = 0;
      for (let i = 0; i < syndromes.length; i++) word ^= syndromes[i] & -((combination[i >> 5] >>> i) & 1);
      words[columns[k]] = word;
    }
    solvePivots();
  }

  private solvePivots(words: Int32Array): void {
    const { pivotRows, pivotColumns } = this.triangle;
    for (let k = pivotRows.length - 1; k >= 0; k--) words[pivotColumns[k]] ^= this.syndrome(pivotRows[k], words);
  }

  private syndrome(row: number, words: Int32Array): number {
    const { rowStart, columnOfEdge } = this.matrix;
    let parity = 0;
    for (let edge = rowStart[row], end = rowStart[row + 1]; edge < end; edge++) parity ^= words[columnOfEdge[edge]];
    return parity;
  }
}
