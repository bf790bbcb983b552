import { InputError, WorkError } from '../support/errors.js';
import { indices } from '../support/integers.js';
import { type BlockSolution, completeBlocks } from './block-solver.js';
import { type DenseSolution, MOST_DENSE_ROWS, QUICK_DENSE_ROWS } from './dense-solver.js';
import { type Code, checkMatrix, checksOf, type ParityCheckMatrix } from './matrix.js';
import { parityOf, type Solution, solutionsOf, solved, triangleOf } from './parity.js';
import type { Triangle } from './triangulate.js';

/** What an encoder may have beyond its triangle. */
interface Extras {
  blocks?: BlockSolution;
  /** The information columns, where the code names them. */
  named?: readonly number[];
  /** Another solution, which is quicker but has the information elsewhere. */
  easiest?: Solution;
}

export type EncoderParts = Pick<Encoder, 'matrix' | 'triangle' | 'gap' | 'shortened' | 'extras'>;

function encoderOf(code: Omit<Code, 'name'>, mostDenseRows: number): Encoder | undefined {
  const [chosen, easiest] = solutionsOf(code, mostDenseRows) ?? [];
  const extras = { blocks: chosen?.blocks, named: code.informationColumns, easiest };
  return chosen && new Encoder(checksOf(code), chosen.triangle, chosen.gap, code.shortened, extras);
}

/**
 * A systematic encoder for any H, by the method of Richardson and Urbanke: most parity bits follow from
 * sparse rows one by one, and only the few rows left over, the dense part, are solved together.
 * T. Richardson and R. Urbanke, "Efficient encoding of low-density parity-check codes", IEEE Trans. Inf. Theory 47 (2001).
 */
export class Encoder {
  /** The columns that carry the K information bits. They rise, unless the code names them in another order. */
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
    readonly extras: Extras = {},
  ) {
    const isTaken = parityOf({ triangle, gap, blocks: extras.blocks }, matrix.n);
    for (const column of shortened) isTaken[column] = 1;
    this.informationPositions = Int32Array.from(
      extras.named ?? indices(matrix.n).filter((column) => isTaken[column] === 0),
    );
    this.syndromes = new Int32Array(triangle.gapRows.length);
  }

  /** Returns nothing if more than `mostDenseRows` rows would have to be solved densely. A low limit may move the parity bits. */
  static within(matrix: ParityCheckMatrix, mostDenseRows: number): Encoder | undefined {
    const encoder = encoderOf({ matrix }, mostDenseRows);
    if (encoder && !encoder.extras.blocks) return encoder;
    const other = solved(matrix, triangleOf(matrix, mostDenseRows), mostDenseRows);
    return other && new Encoder(matrix, other.triangle, other.gap);
  }

  /** For a thread that was sent an encoder, which arrives without its methods. */
  static fromParts({ matrix, triangle, gap, shortened, extras }: EncoderParts): Encoder {
    return new Encoder(matrix, triangle, gap, shortened, extras);
  }

  static for(matrix: ParityCheckMatrix): Encoder {
    return Encoder.of({ matrix: checkMatrix(matrix) });
  }

  /** The encoder of a code, which may be shortened or compiled. */
  static of(code: Omit<Code, 'name'>): Encoder {
    const encoder = encoderOf(code, MOST_DENSE_ROWS);
    if (encoder) return encoder;
    throw new WorkError(
      `this matrix is too large to encode: over ${MOST_DENSE_ROWS} of its rows need dense elimination`,
    );
  }

  /** The same, or nothing if finding it would slow the compiler. */
  static ifQuick(code: Code): Encoder | undefined {
    return encoderOf(code, QUICK_DENSE_ROWS);
  }

  /** The quickest encoder of the same codewords, for a caller who needs random ones and does not mind where their information is. */
  quickest(): Encoder {
    const { easiest } = this.extras;
    return easiest ? new Encoder(this.matrix, easiest.triangle, easiest.gap, this.shortened) : this;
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
    const { blocks } = this.extras;
    for (let bit = 0; blocks && bit < 32; bit++)
      if (words.some((word) => (word >>> bit) & 1)) completeBlocks(blocks, words, bit);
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
