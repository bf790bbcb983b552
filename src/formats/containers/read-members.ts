import { readBaseMatrix } from '../matrices/base-matrix.js';
import { DENSE } from '../matrices/dense.js';
import { Entries } from '../matrices/entries.js';
import { describesShifts, isTableFormat, readArray } from '../matrices/read-table.js';
import { type Reading, type Source, sizeOf } from '../source.js';
import { NumberTable, rowOfCells } from '../text/number-table.js';
import { chooseMember, described, listsShifts, type Member } from './members.js';
import { sparseMembers } from './sparse-arrays.js';

/** An array of more values than this that is not all zeros and ones is a non-binary H, and no table of shifts or indices. */
const MOST_TABLE_VALUES = 24_000_000;

/** Scalars and vectors beside a matrix are not likely to be meant. Any larger table is, even if it cannot be read. */
export function matricesAmong(members: Member[], source: Source): Record<'all' | 'likely', Member[]> {
  const { sparse, others } = sparseMembers(members, source);
  const all = [...sparse, ...others];
  const tables = all.filter(({ shape }) => shape.filter((length) => length > 1).length > 1);
  const whole = tables.filter(({ fractional }) => !fractional);
  const lists = all.filter((one) => (one.shape.length === 2 || one.table) && sizeOf(one.shape) > 1);
  const plain = whole.filter(({ lesser, shape, table }) => !lesser && (shape.length === 2 || table));
  const best = new Set([plain, whole.filter(({ flaw }) => !flaw), whole, tables].find(({ length }) => length > 0));
  if (best.size === 0) return { all, likely: lists };
  const least = [...best].reduce((size, one) => Math.min(size, sizeOf(one.shape)), Infinity);
  return { all, likely: tables.filter((one) => best.has(one) || (!one.fractional && sizeOf(one.shape) > least)) };
}

/** Reads the matrix that the user named, or the only one. */
export function readMembers(members: Member[], source: Source): Reading {
  const { all, likely } = matricesAmong(members, source);
  const chosen = chooseMember(all, likely, ['matrix', 'matrices'], source);
  const { guess, ...reading } = readMember(chosen, source);
  const isNamed = source.hints.name !== undefined;
  const beside = isNamed ? [] : all.filter((one) => one !== chosen && sizeOf(one.shape) > 1);
  // A long list of whole numbers may be a matrix that lacks its shape, unless it is as long as frames are.
  const { n, columnOfEdge } = reading.matrix;
  const isRival = (size: number): boolean =>
    size > Math.max(sizeOf(chosen.shape), n) && size % n !== 0 && size !== columnOfEdge.length;
  const rival = beside.find(
    ({ table, shape, fractional }) => table && shape.length === 1 && !fractional && isRival(shape[0]),
  );
  if (rival) {
    const list = [chosen, { ...rival, flaw: rival.flaw ?? 'nothing says where its rows end' }].map(described);
    throw source.error(`it holds a larger array beside its matrix; choose one with --name: ${list.join(', ')}`);
  }
  const isCertain = !guess || guess.isCertain || namesLayout(source);
  const layout = guess?.layout ?? (chosen.read ? 'the sparse matrix that it is' : `${source.hints.format}`);
  return {
    ...reading,
    guess: isCertain && beside.length === 0 ? undefined : { ...guess, layout, isCertain, array: chosen.name },
    name: likely.length > 1 || isNamed ? chosen.name : undefined,
  };
}

/** `--format mat` names a container, and not what its arrays mean. */
const namesLayout = ({ hints: { format } }: Source): boolean => format !== undefined && isTableFormat(format);

function readMember(member: Member, source: Source): Reading {
  const { name, shape, read, table, numbers, columnsFirst = false } = member;
  if (read) return read();
  if (table && shape.length === 1) return readFlatList(name, table(), source);
  if (table) return readArray(table());
  const isLists = shape.length === 3 && listsShifts(shape, source);
  if (!numbers || !(isLists || shape.length === 2))
    throw source.error(`${name} is not a two-dimensional array of real numbers`);
  const [rows, columns, depth = 1] = shape;
  source.checkSize(columns, rows, isLists ? sizeOf(shape) : 0);
  const stored = numbers();
  const at = (row: number, column: number, i = 0): number => {
    const value = stored.at(columnsFirst ? (i * columns + column) * rows + row : (row * columns + column) * depth + i);
    return Number.isNaN(value) ? -1 : value;
  };
  let [binary, whole] = [true, stored.length <= MOST_TABLE_VALUES];
  for (let i = 0; i < stored.length && whole; i++) {
    const value = stored.at(i);
    binary &&= value === 0 || value === 1;
    whole = value === (value | 0) || Number.isNaN(value);
  }
  if (isLists) {
    if (!whole) throw source.error(`${name} holds more than whole numbers`);
    const cellsOf = (row: number): number[][] =>
      Array.from({ length: columns }, (_, column) => Array.from({ length: depth }, (_, i) => at(row, column, i)));
    const lists = Array.from({ length: rows }, (_, row) => rowOfCells(cellsOf(row)));
    return readBaseMatrix(NumberTable.ofRows(lists, source));
  }
  const { format = 'dense' } = source.hints;
  if (!whole || (binary && (format === 'dense' || !isTableFormat(format)) && !describesShifts(source.hints)))
    return { matrix: new Entries(columns, rows, source).fill(at), guess: DENSE };
  const values = Int32Array.from({ length: stored.length }, (_, i) => at(Math.floor(i / columns), i % columns));
  const rowStart = Int32Array.from({ length: rows + 1 }, (_, row) => row * columns);
  return readArray(new NumberTable(source, values, rowStart));
}

/** A formatter may have wrapped a list anywhere, so its lines are taken for rows only when the user says what it is. */
function readFlatList(name: string, lines: NumberTable, source: Source): Reading {
  if (source.hints.format === undefined && lines.values.length > 0) {
    const cause = `${name} is a flat list of ${lines.values.length} numbers, and nothing says where its rows end`;
    throw lines.error(0, `${cause}; put each row in brackets, or if each line is a row, give --format`);
  }
  if (lines.rows > 1) source.notice(`each of the ${lines.rows} lines of ${name} is taken for a row`);
  return readArray(lines);
}
