import type { Source } from '../source.js';
import { DATA_IN_TITLE, type Title } from './lines.js';

/** What a text file shows beyond its numbers. */
export interface Layout {
  text: string;
  titles: Title[];
  /** Cells such as `329&215`, by their position in `values`, where the first term stands. */
  sums: Map<number, number[]>;
}

export interface Row {
  values: Int32Array;
  line: number;
  /** The cells that list several shifts, by their column. */
  sums?: Map<number, number[]>;
}

/** Whole numbers in rows: the lines of a text file, or the rows of an array. */
export class NumberTable {
  constructor(
    readonly source: Source,
    readonly values: Int32Array,
    /** Row r is `values[rowStart[r]]` up to `values[rowStart[r + 1]]`. */
    readonly rowStart: Int32Array,
    private readonly lineOfRow?: Int32Array,
    private readonly layout: Layout = { text: '', titles: [], sums: new Map() },
  ) {}

  static ofRows(rows: Row[], source: Source): NumberTable {
    const rowStart = new Int32Array(rows.length + 1);
    for (const [row, { values }] of rows.entries()) rowStart[row + 1] = rowStart[row] + values.length;
    const all = new Int32Array(rowStart[rows.length]);
    const layout: Layout = { text: '', titles: [], sums: new Map() };
    for (const [row, { values, sums = [] }] of rows.entries()) {
      all.set(values, rowStart[row]);
      for (const [column, terms] of sums) layout.sums.set(rowStart[row] + column, terms);
    }
    const lines = Int32Array.from(rows, ({ line }) => line);
    return new NumberTable(source, all, rowStart, lines, layout);
  }

  /** Empty for an array. */
  get text(): string {
    return this.layout.text;
  }

  get sums(): Layout['sums'] {
    return this.layout.sums;
  }

  /** The words just above the numbers, which may head their columns. */
  get heading(): string {
    return this.layout.titles.at(-1)?.text ?? '';
  }

  get rows(): number {
    return this.rowStart.length - 1;
  }

  /** Empty past the last row. */
  row(row: number): Int32Array {
    return row < this.rows ? this.values.subarray(this.rowStart[row], this.rowStart[row + 1]) : new Int32Array();
  }

  /** A row from a column on. */
  cut(row: number, from: number): Row {
    const values = this.row(row).subarray(from);
    const sums = new Map<number, number[]>();
    for (const column of values.keys()) {
      const terms = this.sums.get(this.rowStart[row] + from + column);
      if (terms) sums.set(column, terms);
    }
    return { values, sums, line: this.line(row) ?? 0 };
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
    return Math.max(
      0,
      this.rowStart.findLastIndex((start) => start <= position),
    );
  }

  /** Whether a spreadsheet left a cell blank before a number. */
  hasBlankCells(): boolean {
    return /(^|[,;\t])( *" *")? *[,;\t] *"?\d|\| *\| *\d/m.test(this.layout.text);
  }

  hasBlankLines(): boolean {
    return /\d[^\n]*\n[ \t]*\n\s*\d/.test(this.layout.text);
  }

  /** A separator at the end of every line may be a habit of the program that wrote it, or a column that was lost. */
  noticeBlankLastColumn(): void {
    const { text } = this.layout;
    const endsBlank = /\d"?[ \t]*,[ ,]*$|\d"?; *"?-?\d+([.,]\d+)?"?;[ ;]*$|\d\t\t+$/m.test(text.slice(0, 1 << 20));
    if (endsBlank) this.source.notice(`its last column is blank and is left out, which leaves ${this.width(0)}`);
  }

  /** A title may mention a size or a year, but not as many numbers in a row as the data has. */
  refuseDataInTitles(): void {
    let narrowest = Infinity;
    for (let row = 0; row < this.rows; row++) narrowest = Math.min(narrowest, this.width(row));
    for (const { text, line } of this.layout.titles) {
      const runs = text.match(/(?<![\p{L}\d.])-?\d+( -?\d+)*(?![\p{L}\d])/gu) ?? [];
      if (runs.some((run) => run.split(' ').length >= Math.max(2, narrowest)))
        throw this.source.error(DATA_IN_TITLE, line);
    }
  }

  error(row: number, cause: string): Error {
    return this.source.error(cause, this.line(row));
  }
}
