import { sum } from '../../support/integers.js';
import { listsShifts } from '../containers/members.js';
import type { Flaw, Source } from '../source.js';
import { joined, type Row, rowOfCells } from '../text/number-table.js';
import { quoted } from '../text/text.js';
import { UNSETTLED } from './conditionals.js';
import {
  type Group,
  type Item,
  isGroup,
  isSeparator,
  isSymbol,
  type Run,
  type Tree,
  textOf,
  type Word,
} from './items.js';
import { wordsOf } from './words.js';

/** The numbers of one literal. */
export interface Rows {
  rows: Row[];
  /** It is one list, and has no rows of its own. `rows` then holds its lines. */
  flat: boolean;
  /** The most shifts that a cell lists, in an array of three dimensions. */
  depth?: number;
  /** A flat list's values as words of bits, if all were written so. */
  words?: Word[];
  flaw?: Flaw;
}

export const NEVER_CLOSED = 'this bracket is never closed; the file may be cut short';
/** Published codes have up to four circulants in a block. Longer lists are more likely rows. */
const MOST_SHIFTS = 8;

const valuesOf = ({ from, to }: Run, { values }: Tree): Int32Array => values.subarray(from, to);
export const contentOf = (group: Group): Item[] => group.items.filter((item) => !isSeparator(item));
export const isNested = (items: Item[]): boolean => items.some((item) => isGroup(item) && item.items.some(isGroup));

/** Whether a group is data, perhaps with something in it that cannot be read, and not code. */
export function holdsData(group: Group): boolean {
  return !group.naming && group.numerals > 0 && group.numerals >= group.words;
}

/** Finds the rows of a group, or nothing if its parts are matrices themselves. */
export function rowsOf(group: Group, tree: Tree, isMatlab: boolean): Rows | undefined {
  const content = contentOf(group);
  if (!content.some((item) => isGroup(item) && item.numerals > 0) || content.some(({ kind }) => kind === 'run')) {
    if (group.bracket !== '[' && isNested(content)) return undefined;
    const rows = linesOf(group, tree);
    const breaksRows = isMatlab || !group.wrapped || group.items.some((item) => isSymbol(item, ';'));
    const words = wordsOf(content, tree);
    const isColumn = words !== undefined && words.length === rows.length;
    return {
      rows,
      flat: group.bracket !== '[' || !breaksRows || rows.length < 2 || isColumn,
      words,
      flaw: flawOf(group, 'run'),
    };
  }
  const inner = content.filter(isGroup).map(unwrapped);
  if (
    inner.some((row) => row.items.some((item) => isGroup(item) && item.numerals > 1 && holdsData(item) && !row.words))
  )
    return undefined;
  const rows = joinRows(inner, tree);
  return { ...rows, flaw: flawOf(group, 'group') ?? rows.flaw };
}

/** Each group is one row, however its lines are broken. */
export function joinRows(groups: Group[], tree: Tree): Rows {
  let flaw: Flaw | undefined;
  const rows = groups.map((group) => {
    const runs = group.items.filter((item) => item.kind === 'run');
    flaw ??= flawOf(group, 'run');
    if (runs.length > 1 && !group.isWrittenOut)
      flaw ??= { cause: 'it joins matrices together, and nothing is evaluated', line: group.line };
    return { values: joined(runs.map((run) => valuesOf(run, tree))), line: group.line };
  });
  return { rows, flat: false, flaw };
}

/** The rows of a group whose cells are lists of shifts, perhaps among single shifts. Nothing if it is anything else. */
export function rowsOfLists(group: Group, tree: Tree, source: Source): Rows | undefined {
  if (flawOf(group, 'group')) return undefined;
  const rows: Row[] = [];
  let depth = 0;
  for (const row of (contentOf(group) as Group[]).map(unwrapped)) {
    const cells: number[][] = [];
    if (row.flaw || contentOf(row).length === 0) return undefined;
    for (const item of contentOf(row)) {
      const list = isGroup(item) ? joinRows([unwrapped(item)], tree) : undefined;
      if (item.kind === 'run') for (const shift of valuesOf(item, tree)) cells.push([shift]);
      else if (!list || list.flaw) return undefined;
      else cells.push([...list.rows[0].values]);
      depth = Math.max(depth, list?.rows[0].values.length ?? 0);
      if (depth > MOST_SHIFTS || (rows.length > 0 && cells.length > rows[0].values.length)) return undefined;
    }
    rows.push(rowOfCells(cells, row.line));
  }
  const fits = rows.length > 0 && listsShifts([rows.length, rows[0].values.length, depth], source);
  return depth > 0 && fits ? { rows, flat: false, depth } : undefined;
}

/** C++ doubles the braces of a std::array. */
function unwrapped(group: Group): Group {
  const content = contentOf(group);
  const [only] = content;
  return content.length === 1 && isGroup(only) && group.bracket === '{' && group.closed ? unwrapped(only) : group;
}

function flawOf(group: Group, expected: 'run' | 'group'): Flaw | undefined {
  const { items } = group;
  const blank = items.find((item, i) => isSymbol(item, ',') && (i === 0 || isSymbol(items[i - 1], ',')));
  const wrong = contentOf(group).find(({ kind }) => kind !== expected);
  if (group.flaw) return group.flaw;
  if (!group.closed) return { cause: NEVER_CLOSED, line: group.line };
  if (blank) return { cause: 'there is no number between two commas', line: blank.line };
  return wrong && { cause: causeOf(wrong), line: wrong.line };
}

function causeOf(wrong: Item): string {
  if (!('text' in wrong)) return 'it mixes numbers and brackets, and nothing is evaluated; write the values out';
  const what = quoted(wrong.text);
  if (wrong.kind === 'fraction' || wrong.kind === 'unreadable') return `${what} is not a plain whole number`;
  if (/^#(if|el|endif)/.test(wrong.text)) return `${what} ${UNSETTLED}`;
  const mark = wrong.kind === 'name' ? `, or give --empty ${wrong.text} if it marks an empty block` : '';
  return `${what} is not a number, and nothing is evaluated; write the values out${mark}`;
}

/** A group's own numbers, cut at each semicolon and line break. */
function linesOf(group: Group, { values, lines }: Tree): Row[] {
  const rows: Row[] = [];
  for (const run of group.items) {
    if (run.kind !== 'run') continue;
    for (let { from, line } = run, to = from + 1; to <= run.to; to++) {
      if (to < run.to && lines[to] === lines[from]) continue;
      rows.push({ values: values.subarray(from, to), line });
      [from, line] = [to, lines[to]];
    }
  }
  return rows;
}

export function flatValues({ rows }: Rows): Int32Array {
  return joined(rows.map(({ values }) => values));
}

/** The rows and columns of a group that is laid out as a table, whatever its cells hold. */
export function layoutOf({ items, bracket }: Group): [rows: number, columns: number] {
  const numbersIn = (item: Item): number => (item.kind === 'run' ? item.to - item.from : 0);
  const widthOf = (row: Item): number =>
    row.kind === 'group' && !row.naming
      ? 1 + sum(row.items.map((one) => (isSymbol(one, ',') ? 1 : Math.max(0, numbersIn(one) - 1))))
      : 0;
  const widths = items.map(widthOf).filter((width) => width > 2);
  if (widths.length > 1 || bracket !== '[') return [widths.length, widths[0] ?? 0];
  const rows = 1 + items.slice(1, -1).filter((item) => isSymbol(item, ';') || item.kind === 'newline').length;
  return [rows, Math.floor(sum(items.map((item) => numbersIn(item) || Number(item.kind === 'name'))) / rows)];
}

/** Code has semicolons or named fields, where a table has at most indices. */
export function isTabular(group: Group): boolean {
  const isCode = (item: Item, i: number): boolean =>
    (group.bracket !== '[' && isSymbol(item, ';')) ||
    (isSymbol(item, '=', ':', '=>') && textOf(group.items[i - 1]) !== '');
  return !group.items.some(isCode) && layoutOf(group).every((length) => length > 1);
}
