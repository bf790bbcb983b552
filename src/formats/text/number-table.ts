import { largest, sum } from '../../support/integers.js';
import type { Source } from '../source.js';
import { DATA_IN_TITLE, type Title } from './lines.js';

export interface Row {
  values: Int32Array;
  line: number;
  /** The cells that list several shifts, by their column. */
  sums?: Map<number, number[]>;
}

/** A row from the shifts that each of its cells lists. A cell with none is an empty block. */
export function rowOfCells(cells: number[][], line = 0): Row {
  const sums = new Map([...cells.entries()].filter(([, shifts]) => shifts.length > 1));
  return { values: Int32Array.from(cells, ([first = -1]) => first), sums, line };
}

export function joined(parts: Int32Array[]): Int32Array {
  if (parts.length === 1) return parts[0];
  const all = new Int32Array(sum(parts.map(({ length }) => length)));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

export const widthOf = (rows: Row[]): number => largest(rows.map(({ values }) => values.length));

/** Whole numbers in rows: the lines of a text file, or the rows of an array. */
export class NumberTable {
  constructor(
    readonly source: Source,
    readonly values: Int32Array,
    /** Row r is `values[rowStart[r]]` up to `values[rowStart[r + 1]]`. */
    readonly rowStart: Int32Array,
    private readonly lineOfRow?: Int32Array,
    /** Cells such as `329&215`, by their position in `values`, where the first term stands. */
    readonly sums = new Map<number, number[]>(),
    /** Empty for an array. */
    readonly text = '',
    readonly titles: Title[] = [],
  ) {}

  static ofRows(rows: Row[], source: Source): NumberTable {
    const rowStart = new Int32Array(rows.length + 1);
    const sums = new Map<number, number[]>();
    for (const [at, row] of rows.entries()) {
      rowStart[at + 1] = rowStart[at] + row.values.length;
      for (const [column, terms] of row.sums ?? []) sums.set(rowStart[at] + column, terms);
    }
    const lines = Int32Array.from(rows, ({ line }) => line);
    return new NumberTable(source, joined(rows.map(({ values }) => values)), rowStart, lines, sums);
  }

  get rows(): number {
    return this.rowStart.length - 1;
  }

  /** Empty past the last row. */
  row(row: number): Int32Array {
    return this.values.subarray(this.rowStart[row], this.rowStart[row + 1] ?? 0);
  }

  /** The sizes in the first row, which are decimal whatever the radix of the others. */
  decimalHeader(radix?: number): number[] {
    return Array.from(this.row(0), (size) => Number(size.toString(radix)));
  }

  /** The shifts that each cell of a row lists. */
  cells(row: number): number[][] {
    return Array.from(this.row(row), (first, column) => this.sums.get(this.rowStart[row] + column) ?? [first]);
  }

  width(row: number): number {
    return row < this.rows ? this.rowStart[row + 1] - this.rowStart[row] : 0;
  }

  /** The first row from `from` on whose width is another, or -1. */
  firstRowNotOfWidth(width: number, from = 0): number {
    for (let row = from; row < this.rows; row++) if (this.width(row) !== width) return row;
    return -1;
  }

  /** The line of the file that a row is on. Past the last row, the last line that has numbers. */
  line(row: number): number | undefined {
    return this.lineOfRow?.[Math.min(row, this.rows - 1)] || undefined;
  }

  /** The row that holds a position of `values`. */
  rowOf(position: number): number {
    return this.rowStart.findLastIndex((start) => start <= position);
  }

  /** Whether a spreadsheet left a cell blank before a number. */
  hasBlankCells(): boolean {
    return /(^|[,;\t])( *" *")? *[,;\t] *"?\d|\| *\| *\d/m.test(this.text);
  }

  /** A separator at the end of every line may be a habit of the program that wrote it, or a column that was lost. */
  noticeBlankLastColumn(filled?: NumberTable): void {
    const endsBlank = filled
      ? !/\d["| ]*$/m.test(this.text)
      : /\d"?[ \t]*,[ ,]*$|\d"?; *"?-?\d+([.,]\d+)?"?;[ ;]*$|\d\t\t+$/m.test(this.text.slice(0, 1 << 20));
    if (endsBlank)
      this.source.notice(`its last column is blank and is left out, which leaves ${(filled ?? this).width(0)}`);
  }

  /** A title may mention a size or a year, but not as many numbers in a row as the data has. */
  refuseDataInTitles(): void {
    let narrowest = Infinity;
    for (let row = 0; row < this.rows; row++) narrowest = Math.min(narrowest, this.width(row));
    for (const { text, line } of this.titles) {
      const runs = text.match(/(?<![\p{L}\d.])-?\d+( -?\d+)*(?![\p{L}\d])/gu) ?? [];
      if (runs.some((run) => run.split(' ').length >= Math.max(2, narrowest)))
        throw this.source.error(DATA_IN_TITLE, line);
    }
  }

  error(row: number, cause: string): Error {
    return this.source.error(cause, this.line(row));
  }
}
