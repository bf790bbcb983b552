import type { Encoder } from '../../code/encoder.js';
import { type ParityCheckMatrix, transpose } from '../../code/matrix.js';

/** Failed frames of one kind (a, b). */
export interface FailureKind {
  /** a, among the information bits and all other columns that have a check. */
  wrongBits: number;
  /** b: the checks that those bits leave unsatisfied. */
  unsatisfiedChecks: number;
  frames: number;
  /** The wrong bits of one such frame. */
  columns: number[];
}

/** What went wrong with a frame. */
export interface Failure {
  /** Among the information bits, and at least 1. */
  bitErrors: number;
  /** The decoder took it for a codeword. */
  undetected: boolean;
  /** Only if it is small. */
  kind?: FailureKind;
}

/** A failure is small with at most this many wrong bits, and no more unsatisfied checks than those or than the limit. */
const mostWrongBits = (n: number): number => Math.max(8, Math.min(48, n >> 3));
const MOST_UNSATISFIED = 12;

/** Looks at the frames that came out wrong, or with a bit undecided. */
export class Inspector {
  private readonly columns: ParityCheckMatrix;
  private readonly isCounted: Uint8Array;
  /** For each row, a count of its columns. Zero between calls. */
  private readonly counts: Int32Array;

  /** With `erases`, a bit that is undecided is wrong, unless the decoder stopped at a codeword that leaves it no choice. */
  constructor(
    private readonly matrix: ParityCheckMatrix,
    { informationPositions }: Encoder,
    private readonly erases: boolean,
  ) {
    this.columns = transpose(matrix);
    this.isCounted = new Uint8Array(matrix.n);
    for (const column of informationPositions) this.isCounted[column] = 1;
    this.counts = new Int32Array(matrix.m);
  }

  /** A decision is negative for a 1, and 0 if it is a tie. The truth is 0 for a 0. Returns nothing if the frame is right. */
  inspect(decisions: Int8Array, truth: ArrayLike<number>, codeword: boolean): Failure | undefined {
    const { isCounted, erases } = this;
    let wrong: number[] = [];
    let bitErrors = 0;
    for (let column = 0; column < isCounted.length; column++) {
      const differs = decisions[column] < 0 !== (truth[column] !== 0);
      if (differs) bitErrors += isCounted[column];
      if (differs || (erases && decisions[column] === 0)) wrong.push(column);
    }
    if (erases && codeword) wrong = this.unimplied(wrong);
    if (bitErrors === 0 && !wrong.some((column) => isCounted[column])) return undefined;
    const checked = wrong.filter((column) => this.rowsOf(column).length > 0);
    const isFew = checked.length <= mostWrongBits(isCounted.length);
    const unsatisfiedChecks = isFew ? this.oddRows(checked) : Infinity;
    // An information bit that has no check is a codeword by itself, and may be all that is wrong.
    const columns = wrong.filter((column) => isCounted[column] || this.rowsOf(column).length > 0);
    const kind = { wrongBits: columns.length, unsatisfiedChecks, frames: 1, columns };
    return {
      bitErrors: Math.max(1, bitErrors),
      undetected: codeword,
      ...(unsatisfiedChecks <= Math.min(checked.length, MOST_UNSATISFIED) && { kind }),
    };
  }

  private rowsOf(column: number): Int32Array {
    return this.columns.columnOfEdge.subarray(this.columns.rowStart[column], this.columns.rowStart[column + 1]);
  }

  private oddRows(columns: number[]): number {
    const odd = new Set<number>();
    for (const row of columns.flatMap((column) => [...this.rowsOf(column)])) if (!odd.delete(row)) odd.add(row);
    return odd.size;
  }

  /** What is left of some unknown columns once each that is the only one in a row has been taken away, again and again. */
  private unimplied(unknown: number[]): number[] {
    const { counts, matrix } = this;
    const left = new Set(unknown);
    for (const column of unknown) for (const row of this.rowsOf(column)) counts[row]++;
    const lone = unknown.flatMap((column) => [...this.rowsOf(column)].filter((row) => counts[row] === 1));
    for (const row of lone) {
      const column = matrix.columnOfEdge
        .subarray(matrix.rowStart[row], matrix.rowStart[row + 1])
        .find((one) => left.has(one));
      if (column === undefined) continue;
      left.delete(column);
      for (const other of this.rowsOf(column)) if (--counts[other] === 1) lone.push(other);
    }
    for (const column of left) for (const row of this.rowsOf(column)) counts[row] = 0;
    return [...left];
  }
}

/** Adds up lists of kinds, the commonest first. The result does not depend on their order. */
export function joinKinds(...lists: (readonly FailureKind[])[]): FailureKind[] {
  const kinds = new Map<string, FailureKind>();
  for (const kind of lists.flat()) {
    const key = `${kind.wrongBits},${kind.unsatisfiedChecks}`;
    const { frames, columns } = kinds.get(key) ?? { ...kind, frames: 0 };
    const at = columns.findIndex((column, i) => column !== kind.columns[i]);
    kinds.set(key, {
      ...kind,
      frames: frames + kind.frames,
      columns: columns[at] < kind.columns[at] ? columns : kind.columns,
    });
  }
  return [...kinds.values()].sort(
    (a, b) => b.frames - a.frames || a.wrongBits - b.wrongBits || a.unsatisfiedChecks - b.unsatisfiedChecks,
  );
}
