import { matrixFromEntries, type ParityCheckMatrix, rowDegrees, transpose } from '../../code/matrix.js';
import { InputError } from '../../support/errors.js';
import { largest, sum } from '../../support/integers.js';
import type { Reading } from '../source.js';
import type { NumberTable } from '../text/number-table.js';

/** The columns or the rows, as the header describes them. */
interface Side {
  noun: 'column' | 'row';
  count: number;
  mostDegree: number;
}

/** One section of lists, as a matrix with a row for each list. */
interface Section {
  lists: ParityCheckMatrix;
  /** The position in the table at which each list begins. */
  positions: Int32Array;
}

/** Reads MacKay's alist format, with or without zero padding. Where there are two sections, they must agree. */
export function readAlist(
  table: NumberTable,
  notice = (message: string): void => table.source.notice(message),
): Reading {
  const { source, values } = table;
  if (table.width(0) === 3) {
    throw table.error(
      0,
      `a third number in the header marks a non-binary code, over GF(${values[2]}); only binary codes are supported`,
    );
  }
  if (values.length < 4) throw table.error(table.rows, 'the file is cut short in its header');
  const rowsFirst = source.hints.orientation ? source.hints.orientation === 'rows-first' : values[0] < values[1];
  const first: Side = { noun: rowsFirst ? 'row' : 'column', count: values[0], mostDegree: values[2] };
  const second: Side = { noun: rowsFirst ? 'column' : 'row', count: values[1], mostDegree: values[3] };
  source.checkSize(values[rowsFirst ? 1 : 0], values[rowsFirst ? 0 : 1], 0, table.line(0));

  const lists = readReduced(table, first, second) ?? readEitherLayout(table, first, second);
  if (source.take('orientation') === undefined && rowsFirst) {
    notice(
      `read as ${first.count} rows and ${second.count} columns, since the first number is the smaller; --orientation columns-first says otherwise`,
    );
  }
  return { matrix: rowsFirst ? lists : transpose(lists) };
}

/** A list to a line gives exact errors. Long lists may be wrapped, though, and then the degrees alone part them. */
function readEitherLayout(table: NumberTable, first: Side, second: Side): ParityCheckMatrix {
  try {
    return new AlistCursor(table, true).readFull(first, second);
  } catch (byLines) {
    if (!(byLines instanceof InputError)) throw byLines;
    try {
      return new AlistCursor(table, false).readFull(first, second);
    } catch {
      throw byLines;
    }
  }
}

/** The form with no degree lines and one section. The header's largest degrees are all that can confirm it. */
function readReduced(table: NumberTable, first: Side, second: Side): ParityCheckMatrix | undefined {
  if (table.rows !== first.count + 2 || table.rowStart[2] !== 4) return undefined;
  const degrees = Int32Array.from(
    { length: first.count },
    (_, i) => table.row(i + 2).filter((value) => value !== 0).length,
  );
  if (largest(degrees) !== first.mostDegree) return undefined;
  const { lists } = new AlistCursor(table, true).readSection(first, second, degrees);
  return largest(rowDegrees(transpose(lists))) === second.mostDegree ? lists : undefined;
}

class AlistCursor {
  private at = 4;
  private row = 0;

  constructor(
    private readonly table: NumberTable,
    private readonly listPerLine: boolean,
  ) {}

  readFull(first: Side, second: Side): ParityCheckMatrix {
    const firstDegrees = this.readDegrees(first, second);
    const secondDegrees = this.readDegrees(second, first);
    const [edges, otherEdges] = [sum(firstDegrees), sum(secondDegrees)];
    if (edges !== otherEdges) {
      throw this.error(
        this.at - 1,
        `the ${first.noun} degrees add up to ${edges}, but the ${second.noun} degrees to ${otherEdges}`,
      );
    }
    const { lists } = this.readSection(first, second, firstDegrees);
    const other = this.readSection(second, first, secondDegrees);
    this.skipPadding();
    if (this.at < this.table.values.length) {
      throw this.error(
        this.at,
        `there are more numbers after the last ${second.noun}; if they are the values of a non-binary code, only binary codes are supported`,
      );
    }
    this.compare(transpose(lists), other, first, second);
    return lists;
  }

  readSection(side: Side, other: Side, degrees: Int32Array): Section {
    const { values, rowStart, source } = this.table;
    const edges = sum(degrees);
    source.checkSize(side.count, other.count, edges, this.table.line(2));
    const listOfEntry = new Int32Array(edges);
    const indexOfEntry = new Int32Array(edges);
    const positions = new Int32Array(side.count);
    for (let list = 0, entry = 0; list < side.count; list++) {
      this.skipPadding();
      positions[list] = this.at;
      if (degrees[list] === 0) continue;
      while (rowStart[this.row + 1] <= this.at) this.row++;
      const end = this.listPerLine ? (rowStart[this.row + 1] ?? 0) : values.length;
      let found = 0;
      for (; this.at < end && (this.listPerLine || found < degrees[list]); this.at++) {
        const index = values[this.at];
        if (index === 0) continue;
        if (index < 0 || index > other.count) {
          throw this.error(
            this.at,
            `${side.noun} ${list + 1} lists ${other.noun} ${index}, but the header gives ${other.count} ${other.noun}s`,
          );
        }
        listOfEntry[entry + found] = list;
        indexOfEntry[entry + found++] = index - 1;
      }
      if (found < degrees[list] && this.at >= values.length) {
        throw this.error(this.at, `the file is cut short at ${side.noun} ${list + 1} of ${side.count}`);
      }
      if (found !== degrees[list]) {
        throw this.error(
          positions[list],
          `${side.noun} ${list + 1} lists ${found} ${other.noun}s, but its degree is given as ${degrees[list]}`,
        );
      }
      entry += found;
    }
    const repeated = (entry: number): Error =>
      this.error(
        positions[listOfEntry[entry]],
        `${side.noun} ${listOfEntry[entry] + 1} lists ${other.noun} ${indexOfEntry[entry] + 1} twice`,
      );
    return { lists: matrixFromEntries(other.count, side.count, listOfEntry, indexOfEntry, repeated), positions };
  }

  private readDegrees(side: Side, other: Side): Int32Array {
    const degrees = this.table.values.subarray(this.at, this.at + side.count);
    if (degrees.length < side.count) {
      throw this.error(
        this.at + degrees.length,
        `the file is cut short: it has ${degrees.length} of ${side.count} ${side.noun} degrees`,
      );
    }
    const most = Math.min(side.mostDegree, other.count);
    const wrong = degrees.findIndex((degree) => degree < 0 || degree > most);
    if (wrong >= 0) {
      throw this.error(
        this.at + wrong,
        `${side.noun} ${wrong + 1} has degree ${degrees[wrong]}, but the header allows 0 to ${most}`,
      );
    }
    this.at += side.count;
    return degrees;
  }

  /** Both have the same number of entries, so if they differ, some list has an entry that is not expected. */
  private compare(expected: ParityCheckMatrix, { lists, positions }: Section, first: Side, second: Side): void {
    for (let list = 0; list < lists.m; list++) {
      for (let i = lists.rowStart[list], j = expected.rowStart[list]; i < lists.rowStart[list + 1]; i++) {
        const index = lists.columnOfEdge[i];
        while (j < expected.rowStart[list + 1] && expected.columnOfEdge[j] < index) j++;
        if (j < expected.rowStart[list + 1] && expected.columnOfEdge[j] === index) continue;
        const [own, other] = [`${second.noun} ${list + 1}`, `${first.noun} ${index + 1}`];
        throw this.error(
          positions[list],
          `the sections disagree: ${own} lists ${other}, but ${other} does not list ${own}`,
        );
      }
    }
  }

  private skipPadding(): void {
    const { values } = this.table;
    while (this.at < values.length && values[this.at] === 0) this.at++;
  }

  private error(position: number, cause: string): Error {
    return this.table.error(this.table.rowOf(position), cause);
  }
}
