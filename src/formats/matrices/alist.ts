import { matrixFromEntries, type ParityCheckMatrix, rowDegrees, transpose } from '../../code/matrix.js';
import { IntList, largest, sum } from '../../support/integers.js';
import { type Reading, tried } from '../source.js';
import type { NumberTable } from '../text/number-table.js';

/** The columns or the rows, as the header describes them. */
interface Side {
  noun: 'column' | 'row';
  count: number;
  mostDegree: number;
}

/** Reads MacKay's alist format, with or without zero padding. Where there are two sections, they must agree. */
export function readAlist(table: NumberTable, isTrial = false): Reading {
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

  const readFull = (listPerLine: boolean): ParityCheckMatrix =>
    new AlistCursor(table, listPerLine).readFull(first, second);
  // Long lists may be wrapped, and then the degrees alone part them. A list to a line gives the exact errors, though.
  const lists = readReduced(table, first, second) ?? tried(() => readFull(false)) ?? readFull(true);
  if (source.take('orientation') === undefined && rowsFirst && !isTrial) {
    source.notice(
      `read as ${first.count} rows and ${second.count} columns, since the first number is the smaller; --orientation columns-first says otherwise`,
    );
  }
  return { matrix: rowsFirst ? lists : transpose(lists) };
}

/** The form with no degree lines and one section. The header's largest degrees are all that can confirm it. */
function readReduced(table: NumberTable, first: Side, second: Side): ParityCheckMatrix | undefined {
  if (table.rows !== first.count + 2 || table.rowStart[2] !== 4) return undefined;
  const degrees = Int32Array.from(
    { length: first.count },
    (_, i) => table.row(i + 2).filter((value) => value !== 0).length,
  );
  if (largest(degrees) !== first.mostDegree) return undefined;
  const lists = new AlistCursor(table, true).readSection(first, second, degrees);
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
    const lists = this.readSection(first, second, firstDegrees);
    this.readSection(second, first, secondDegrees, transpose(lists));
    this.skipPadding();
    if (this.at < this.table.values.length) {
      throw this.error(
        this.at,
        `there are more numbers after the last ${second.noun}; if they are the values of a non-binary code, only binary codes are supported`,
      );
    }
    return lists;
  }

  /**
   * A section as a matrix with a row for each list. It has as many entries as `expected`, so if the two differ, some list has
   * an entry that is not expected.
   */
  readSection(side: Side, other: Side, degrees: Int32Array, expected?: ParityCheckMatrix): ParityCheckMatrix {
    const { values, rowStart, source } = this.table;
    source.checkSize(side.count, other.count, sum(degrees), this.table.line(2));
    const [lists, indices] = [new IntList(), new IntList()];
    // For each index, the last list that has it and the last that should, counted from 1 as indices are.
    const [has, should] = [new Int32Array(other.count + 1), new Int32Array(other.count + 1)];
    for (const [list, degree] of degrees.entries()) {
      if (degree === 0) continue;
      this.skipPadding();
      const [start, own, found] = [this.at, `${side.noun} ${list + 1}`, [] as number[]];
      while (rowStart[this.row + 1] <= this.at) this.row++;
      const end = this.listPerLine ? (rowStart[this.row + 1] ?? 0) : values.length;
      for (; this.at < end && (this.listPerLine || found.length < degree); this.at++)
        if (values[this.at] !== 0) found.push(values[this.at]);
      if (found.length < degree && this.at >= values.length)
        throw this.error(this.at, `the file is cut short at ${own} of ${side.count}`);
      if (found.length !== degree)
        throw this.error(start, `${own} lists ${found.length} ${other.noun}s, but its degree is given as ${degree}`);
      for (const index of expected?.columnOfEdge.subarray(expected.rowStart[list], expected.rowStart[list + 1]) ?? [])
        should[index + 1] = list + 1;
      for (const index of found) {
        const entry = (): string => `${own} lists ${other.noun} ${index}`;
        if (index < 0 || index > other.count)
          throw this.error(start, `${entry()}, but the header gives ${other.count} ${other.noun}s`);
        if (has[index] > list) throw this.error(start, `${entry()} twice`);
        if (expected && should[index] <= list)
          throw this.error(start, `the sections disagree: ${entry()}, but ${other.noun} ${index} does not list ${own}`);
        has[index] = list + 1;
        lists.push(list);
        indices.push(index - 1);
      }
    }
    return matrixFromEntries(other.count, side.count, lists.view(), indices.view());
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

  private skipPadding(): void {
    const { values } = this.table;
    while (this.at < values.length && values[this.at] === 0) this.at++;
  }

  private error(position: number, cause: string): Error {
    return this.table.error(this.table.rowOf(position), cause);
  }
}
