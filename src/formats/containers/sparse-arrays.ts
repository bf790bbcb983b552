import type { ParityCheckMatrix } from '../../code/matrix.js';
import { InputError } from '../../support/errors.js';
import { type Block, lift } from '../matrices/circulants.js';
import { Entries } from '../matrices/entries.js';
import type { Reading, Source } from '../source.js';
import { quoted } from '../text/text.js';
import type { Member, Numbers } from './members.js';

/** A sparse matrix by columns (CSC) or by rows (CSR). */
export interface Compressed {
  rows: number;
  columns: number;
  byColumns: boolean;
  /** Counted from 0, or from 1 as in Julia and Fortran. The indices count the same way. */
  starts: Numbers;
  indices: Numbers;
  /** All ones if it is missing. */
  values?: Numbers;
  /** The values are shifts of circulants of this size, as in LDPCStorage.jl: Z is the identity, and 0 no block. */
  z?: number;
}

export function matrixFromCompressed(sparse: Compressed, source: Source): ParityCheckMatrix {
  const { rows, columns, byColumns, starts, indices, values, z } = sparse;
  const entries = new Entries(columns, rows, source);
  const blocks: Block[] = [];
  const lists = byColumns ? columns : rows;
  const damaged = (list: number): Error =>
    source.error(`the sparse matrix is damaged or cut short at ${byColumns ? 'column' : 'row'} ${list + 1}`);
  const base = starts.length === lists + 1 ? starts.at(0) : -1;
  if (base !== 0 && base !== 1) throw damaged(0);
  for (let list = 0; list < lists; list++) {
    const [from, to] = [starts.at(list) - base, starts.at(list + 1) - base];
    if (!(Number.isInteger(to) && from <= to && to <= Math.min(indices.length, (values ?? indices).length)))
      throw damaged(list);
    for (let i = from; i < to; i++) {
      const index = indices.at(i) - base;
      const [row, column, value] = [byColumns ? index : list, byColumns ? list : index, values?.at(i) ?? 1];
      if (z === undefined) entries.add(row, column, value);
      else if (value !== 0) blocks.push({ row, column, shift: ((value % z) + z) % z });
    }
  }
  if (z === undefined) return entries.finish();
  if (blocks.length < starts.at(lists) - base)
    source.notice(`a stored shift of 0 is an empty block in this format, and ${z} is the identity`);
  return lift({ rows, columns, z, blocks }, source);
}

/** The names that SciPy, Julia and people give the parts of a sparse matrix. Any prefix, such as `H_`, may come before. */
const PARTS = {
  starts: 'indptr|(?:row|col(?:umn)?)_?(?:ptr|pointers?|starts?|offsets?)',
  indices: 'indices',
  rowIndices: 'rows?|row_?(?:val|ind(?:ex|ices)?|idx)',
  columnIndices: 'col(?:umn)?s?|col(?:umn)?_?(?:val|ind(?:ex|ices)?|idx)',
  coordinates: 'coords',
  values: 'data|nzval|val(?:ue)?s?',
  shape: 'shape|size',
  rowCount: 'n(?:um)?_?rows|m',
  columnCount: 'n(?:um)?_?col(?:umn)?s|n',
  format: 'format',
  z: 'qc_expansion_factor',
};
const PART_NAME = new RegExp(
  `^(.*?[._])??(?:${Object.entries(PARTS)
    .map(([part, names]) => `(?<${part}>${names})`)
    .join('|')})$`,
  'i',
);

type Parts = Partial<Record<keyof typeof PARTS, Member>>;
/** Rows and columns, if the file gives them. */
type Size = number[] | undefined;

/** Finds the members that together are a sparse matrix: pointers and indices, or rows and columns. */
export function sparseMembers(members: Member[], source: Source): { sparse: Member[]; others: Member[] } {
  const groups = new Map<string, Parts>();
  for (const member of members) {
    const match = PART_NAME.exec(member.name);
    const [prefix, found] = [match?.[1] ?? '', match?.groups ?? {}];
    let part = Object.keys(found).find((key) => found[key]) as keyof Parts | undefined;
    if (member.shape.length === 0) part = part?.replace('Indices', 'Count') as typeof part;
    if (part && (member.numbers || member.text)) groups.set(prefix, { ...groups.get(prefix), [part]: member });
  }
  const whole = [...groups].filter(([, { starts, indices, rowIndices, columnIndices, coordinates, format, shape }]) =>
    starts
      ? (indices ?? rowIndices ?? columnIndices)
      : ((rowIndices && columnIndices) ?? coordinates ?? (format && shape)),
  );
  const taken = new Set(whole.flatMap(([, parts]) => Object.values(parts)));
  const sparse = whole.map(([prefix, parts]): Member => {
    const shape = sizeOf(parts, source)?.map((length) => Math.max(2, length)) ?? [2, 2];
    return { name: prefix.slice(0, -1) || 'sparse', shape, read: () => readSparse(parts, source) };
  });
  return { sparse, others: members.filter((member) => !taken.has(member)) };
}

function sizeOf({ shape, rowCount, columnCount }: Parts, source: Source): Size {
  const [both, rows, columns] = [shape, rowCount, columnCount].map((part) => part?.numbers?.());
  if (both && both.length !== 2) throw source.error('the sparse array is not two-dimensional');
  if (both) return [both.at(0), both.at(1)];
  return rows?.length === 1 && columns?.length === 1 ? [rows.at(0), columns.at(0)] : undefined;
}

function rangeOf({ length, at }: Numbers): { least: number; most: number; rises: boolean } {
  let [least, most, rises] = [Infinity, -1, true];
  for (let i = 0; i < length; i++)
    [least, most, rises] = [Math.min(least, at(i)), Math.max(most, at(i)), rises && at(i) >= most];
  return { least, most, rises };
}

const IF_LISTS =
  'They may be neighbour lists and not pairs: put each list in brackets, and read one array with --name and ' +
  '--format row-lists or column-lists. If they are pairs, give --format coo';

function readSparse(parts: Parts, source: Source): Reading {
  const format = parts.format?.text?.() ?? '';
  if (/^(bsr|dia|lil|dok)$/.test(format))
    throw source.error(`the sparse format ${quoted(format)} is not supported; save H.tocsr()`);
  const size = sizeOf(parts, source);
  source.checkSize(1, 1, Math.max(0, ...(parts.values?.shape ?? [])));
  const sized = size ? '' : ', with the size from the largest indices';
  if (parts.starts) {
    const matrix = readCompressed(parts, format, size, source);
    return { matrix, guess: { layout: `pointers and indices${sized}`, isCertain: size !== undefined } };
  }
  const names = [parts.rowIndices?.name, parts.columnIndices?.name].join(' and ');
  const isCertain = parts.coordinates !== undefined || format !== '' || source.hints.format === 'coo';
  const doubt = isCertain ? undefined : `${names} are taken for pairs of indices`;
  const matrix = readCoordinates(parts, size, source, doubt);
  if (isCertain && !size) source.notice(`its size, ${matrix.m} x ${matrix.n}, comes from the largest indices`);
  return {
    matrix,
    guess: { layout: `pairs of indices${isCertain ? '' : ` from ${names}`}${sized}`, isCertain, otherWays: IF_LISTS },
  };
}

function required(member: Member | undefined, source: Source): Numbers {
  if (!member?.numbers) throw source.error('the sparse matrix lacks an array of indices');
  return member.numbers();
}

function readCompressed(parts: Parts, format: string, size: Size, source: Source): ParityCheckMatrix {
  const starts = required(parts.starts, source);
  const indices = required(parts.indices ?? parts.rowIndices ?? parts.columnIndices, source);
  const lists = starts.length - 1;
  const said = /cs[rc]|row|col/i.exec(`${parts.starts?.name.split('.').at(-1)} ${format}`)?.[0].toLowerCase();
  const fitsRows = !size || size[0] === lists;
  if (!said && fitsRows && (!size || size[1] === lists))
    source.notice('nothing says whether its pointers are for rows or columns; they are taken to be for rows (CSR)');
  const byColumns = said ? said === 'csc' || said === 'col' : !fitsRows;
  if (lists < 1 || starts.at(lists) - starts.at(0) !== indices.length)
    throw source.error(
      `the sparse matrix is damaged or cut short: its pointers do not end at its ${indices.length} indices`,
    );
  const other = rangeOf(indices).most + 1 - starts.at(0);
  const [rows, columns] = size ?? (byColumns ? [other, lists] : [lists, other]);
  const [values, z] = [parts.values?.numbers?.(), parts.z?.numbers?.().at(0)];
  return matrixFromCompressed({ rows, columns, byColumns, starts, indices, values, z }, source);
}

function readCoordinates(parts: Parts, size: Size, source: Source, doubt?: string): ParityCheckMatrix {
  const values = parts.values?.numbers?.();
  const [rowAt, columnAt] = parts.coordinates
    ? halves(required(parts.coordinates, source))
    : [required(parts.rowIndices, source), required(parts.columnIndices, source)];
  if (rowAt.length !== columnAt.length || rowAt.length !== (values ?? rowAt).length)
    throw source.error(
      `the rows, columns and values of the sparse matrix differ in number${doubt ? `. ${IF_LISTS}` : ''}`,
    );
  const [rows, columns] = [rangeOf(rowAt), rangeOf(columnAt)];
  const fitsFromZero = size && rows.most < size[0] && columns.most < size[1];
  const base = parts.format || fitsFromZero || Math.min(rows.least, columns.least) < 1 ? 0 : 1;
  if (base === 1) source.notice('no index is 0, so they are taken to count from 1');
  const [m, n] = size ?? [rows.most + 1 - base, columns.most + 1 - base];
  const entries = new Entries(n, m, source);
  try {
    for (let i = 0; i < rowAt.length; i++) entries.add(rowAt.at(i) - base, columnAt.at(i) - base, values?.at(i) ?? 1);
    const matrix = entries.finish();
    // Programs write pairs by row or by column, and neighbour lists are in neither order.
    if (doubt && !size && !values && !rows.rises && !columns.rises) {
      if (m >= n) throw source.error(`it would have ${m} checks on ${n} bits`);
      source.notice(`${doubt}, but are in no order. ${IF_LISTS}`);
    }
    return matrix;
  } catch (error) {
    if (doubt && error instanceof InputError) error.message += `; ${doubt}. ${IF_LISTS}`;
    throw error;
  }
}

function halves({ length, at }: Numbers): Numbers[] {
  return [0, length / 2].map((start) => ({ length: length / 2, at: (index) => at(start + index) }));
}
