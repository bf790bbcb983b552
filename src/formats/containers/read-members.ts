import { matrixFromGrid } from '../matrices/entries.js';
import { isTableFormat, readArray } from '../matrices/read-table.js';
import type { Reading, Source } from '../source.js';
import { NumberTable } from '../text/number-table.js';
import { chooseMember, type Member } from './members.js';
import { sparseMembers } from './sparse-arrays.js';

/** An array of more values than this that is not all zeros and ones is a non-binary H, and no table of shifts or indices. */
const MOST_TABLE_VALUES = 24_000_000;

/** Scalars and vectors beside a matrix are not likely to be meant. */
export function matricesAmong(members: Member[], source: Source): Record<'all' | 'likely', Member[]> {
  const { sparse, others } = sparseMembers(members, source);
  const all = [...sparse, ...others];
  const matrices = all.filter(({ shape }) => shape.length === 2 && shape[0] > 1 && shape[1] > 1);
  const lists = all.filter(({ shape, table }) => (shape.length === 2 || table) && shape[0] * (shape[1] ?? 1) > 1);
  const likely = [matrices.filter(({ fractional }) => !fractional), matrices].find(({ length }) => length > 0) ?? lists;
  return { all, likely };
}

/** Reads the matrix that the user named, or the only one. */
export function readMembers(members: Member[], source: Source): Reading {
  const { all, likely } = matricesAmong(members, source);
  const chosen = chooseMember(all, likely, ['matrix', 'matrices'], source);
  return {
    ...readMember(chosen, source),
    name: likely.length > 1 || source.hints.name !== undefined ? chosen.name : undefined,
  };
}

function readMember({ name, shape, matrix, table, numbers, columnsFirst = false }: Member, source: Source): Reading {
  if (matrix) return { matrix: matrix() };
  if (table && shape.length === 1) return readFlatList(name, table(), source);
  if (table) return readArray(table());
  if (!numbers || shape.length !== 2) throw source.error(`${name} is not a two-dimensional array of real numbers`);
  const [rows, columns] = shape;
  source.checkSize(columns, rows, 0);
  const { at, length } = numbers();
  let [binary, whole] = [true, length <= MOST_TABLE_VALUES];
  for (let i = 0; i < length && whole; i++) {
    const value = at(i);
    binary &&= value === 0 || value === 1;
    whole = value === (value | 0);
  }
  const { format = 'dense' } = source.hints;
  if (!whole || (binary && (format === 'dense' || !isTableFormat(format))))
    return { matrix: matrixFromGrid({ rows, columns, columnsFirst, at }, source) };
  const values = Int32Array.from({ length }, (_, i) =>
    at(columnsFirst ? (i % columns) * rows + Math.floor(i / columns) : i),
  );
  const rowStart = Int32Array.from({ length: rows + 1 }, (_, row) => row * columns);
  return readArray(new NumberTable(source, values, rowStart));
}

/** A formatter may have wrapped a list anywhere, so its lines are taken for rows only when the user says what it is. */
function readFlatList(name: string, lines: NumberTable, source: Source): Reading {
  if (source.hints.format === undefined && lines.rows > 1) {
    const cause = `${name} is a flat list of ${lines.values.length} numbers, and nothing says where its rows end`;
    throw lines.error(0, `${cause}; put each row in brackets, or if each line is a row, give --format`);
  }
  if (lines.rows > 1) source.notice(`each of the ${lines.rows} lines of ${name} is taken for a row`);
  else if (source.hints.format === undefined && lines.values.length > 0)
    throw lines.error(0, `${name} is a flat list of ${lines.values.length} numbers; put each row in brackets`);
  return readArray(lines);
}
