import { matrixFromEntries, type ParityCheckMatrix } from '../../code/matrix.js';
import { IntList } from '../../support/integers.js';
import type { Source } from '../source.js';

/** Collects the ones of a matrix, and refuses what cannot be one. Messages count from 1. */
export class Entries {
  private readonly rows = new IntList();
  private readonly columns = new IntList();
  private readonly lines = new IntList();

  constructor(
    private readonly n: number,
    private readonly m: number,
    private readonly source: Source,
  ) {
    source.checkSize(n, m, 0);
  }

  /** `row` and `column` count from 0. A zero that is spelt out is no entry. */
  add(row: number, column: number, value: number, line?: number): void {
    const { n, m } = this;
    if (row >>> 0 !== row || column >>> 0 !== column || row >= m || column >= n)
      throw this.error(row, column, `is outside the ${m} x ${n} matrix, counting from 1`, line);
    if (value === 0) return;
    if (value === -1) throw this.error(row, column, 'holds -1 or NaN; if that is an empty block, give --z', line);
    if (value !== 1) throw this.error(row, column, `holds ${value}; a non-binary code is not supported`, line);
    if (this.rows.length % 65536 === 0) this.source.checkSize(n, m, this.rows.length, line);
    this.rows.push(row);
    this.columns.push(column);
    this.lines.push(line ?? 0);
  }

  /** The matrix of a full array. */
  fill(at: (row: number, column: number) => number, lineOf?: (row: number) => number | undefined): ParityCheckMatrix {
    for (let row = 0; row < this.m; row++) {
      for (let column = 0; column < this.n; column++) {
        const value = at(row, column);
        if (value !== 0) this.add(row, column, value, lineOf?.(row));
      }
    }
    return this.finish();
  }

  finish(): ParityCheckMatrix {
    const [rows, columns] = [this.rows.view(), this.columns.view()];
    this.source.checkSize(this.n, this.m, rows.length);
    return matrixFromEntries(this.n, this.m, rows, columns, (entry) =>
      this.error(rows[entry], columns[entry], 'is given twice', this.lines.view()[entry] || undefined),
    );
  }

  private error(row: number, column: number, cause: string, line?: number): Error {
    return this.source.error(`row ${row + 1}, column ${column + 1} ${cause}`, line);
  }
}
