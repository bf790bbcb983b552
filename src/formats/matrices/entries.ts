import { matrixFromEntries, type ParityCheckMatrix } from '../../code/matrix.js';
import { IntList } from '../../support/integers.js';
import type { Source } from '../source.js';

/** Collects the ones of a matrix, and refuses what cannot be one. Messages count from 1. */
export class Entries {
  private readonly rows = new IntList();
  private readonly columns = new IntList();

  constructor(
    private readonly n: number,
    private readonly m: number,
    private readonly source: Source,
    /** The line on which the file gives the size. */
    sizeLine?: number,
  ) {
    source.checkSize(n, m, 0, sizeLine);
  }

  /** `row` and `column` count from 0. A zero that is spelt out is no entry. */
  add(row: number, column: number, value: number, line?: number): void {
    const { n, m, source } = this;
    if (row >>> 0 !== row || column >>> 0 !== column || row >= m || column >= n) {
      throw source.error(
        `row ${row + 1}, column ${column + 1} is outside the ${m} x ${n} matrix, counting from 1`,
        line,
      );
    }
    if (value === 0) return;
    if (value !== 1) {
      throw source.error(
        `row ${row + 1}, column ${column + 1} holds ${value}; a non-binary code is not supported`,
        line,
      );
    }
    if (this.rows.length % 65536 === 0) source.checkSize(n, m, this.rows.length, line);
    this.rows.push(row);
    this.columns.push(column);
  }

  /** `lastLineOf` finds the line of a repeated entry, where the file has lines. */
  finish(lastLineOf?: (row: number, column: number) => number | undefined): ParityCheckMatrix {
    const [rows, columns] = [this.rows.view(), this.columns.view()];
    this.source.checkSize(this.n, this.m, rows.length);
    return matrixFromEntries(this.n, this.m, rows, columns, (entry) => {
      const [row, column] = [rows[entry], columns[entry]];
      return this.source.error(`row ${row + 1}, column ${column + 1} is given twice`, lastLineOf?.(row, column));
    });
  }
}

/** A full array of numbers, as MATLAB, Octave and NumPy store one. */
export interface Grid {
  rows: number;
  columns: number;
  columnsFirst: boolean;
  at: (index: number) => number;
}

/** The array as H itself. */
export function matrixFromGrid({ rows, columns, columnsFirst, at }: Grid, source: Source): ParityCheckMatrix {
  const entries = new Entries(columns, rows, source);
  for (let i = 0; i < rows * columns; i++) {
    const value = at(i);
    if (value === 0) continue;
    if (columnsFirst) entries.add(i % rows, Math.floor(i / rows), value);
    else entries.add(Math.floor(i / columns), i % columns, value);
  }
  return entries.finish();
}
