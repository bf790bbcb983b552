import { listsShifts } from '../containers/members.js';
import type { Source } from '../source.js';
import type { Row } from '../text/number-table.js';
import { quoted } from '../text/text.js';
import { type Flaw, type Group, type Item, isSeparator, isSymbol, type Run, type Tree } from './brackets.js';
import { type Word, wordsOf } from './words.js';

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

/** Published codes have up to four circulants in a block. Longer lists are more likely rows. */
const MOST_SHIFTS = 8;

const valuesOf = ({ from, to }: Run, { values }: Tree): Int32Array => values.subarray(from, to);
export const contentOf = (group: Group): Item[] => group.items.filter((item) => !isSeparator(item));
const isGroup = (item: Item): item is Group => item.kind === 'group';

/** Whether a group is data, perhaps with something in it that cannot be read, and not code. */
export function holdsData(group: Group): boolean {
  return !group.naming && group.numerals > 0 && group.numerals >= group.words;
}

/** Finds the rows of a group, or nothing if its parts are matrices themselves. */
export function rowsOf(group: Group, tree: Tree, isMatlab: boolean): Rows | undefined {
  const content = contentOf(group);
  if (!content.some((item) => isGroup(item) && item.numerals > 0) || content.some(({ kind }) => kind === 'run')) {
    const nested = content.some((item) => isGroup(item) && item.items.some(isGroup));
    if (nested && group.bracket !== '[') return undefined;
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
    if (row.flaw || (!row.items.some(isGroup) && !row.items.some(({ kind }) => kind === 'run'))) return undefined;
    for (const item of contentOf(row)) {
      const list = isGroup(item) ? joinRows([unwrapped(item)], tree) : undefined;
      if (item.kind === 'run') for (const shift of valuesOf(item, tree)) cells.push([shift]);
      else if (!list || list.flaw) return undefined;
      else cells.push([...list.rows[0].values]);
      depth = Math.max(depth, list?.rows[0].values.length ?? 0);
      if (depth > MOST_SHIFTS || (rows.length > 0 && cells.length > rows[0].values.length)) return undefined;
    }
    const sums = new Map([...cells.entries()].filter(([, shifts]) => shifts.length > 1));
    rows.push({ values: Int32Array.from(cells, ([first = -1]) => first), sums, line: row.line });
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
  if (!group.closed) return { cause: 'this bracket is never closed; the file may be cut short', line: group.line };
  if (blank) return { cause: 'there is no number between two commas', line: blank.line };
  if (!wrong) return undefined;
  if (wrong.kind === 'fraction' || wrong.kind === 'unreadable')
    return { cause: `${quoted(wrong.text)} is not a plain whole number`, line: wrong.line };
  const what = 'text' in wrong ? `${quoted(wrong.text)} is not a number` : 'it mixes numbers and brackets';
  return { cause: `${what}, and nothing is evaluated; write the values out`, line: wrong.line };
}

/** A group's own numbers, cut at each semicolon and line break. */
function linesOf(group: Group, { values, lineStarts, lines }: Tree): Row[] {
  const rows: Row[] = [];
  for (const run of group.items) {
    if (run.kind !== 'run') continue;
    let { from, line } = run;
    for (let next = firstAbove(lineStarts, from); lineStarts[next] < run.to; next++) {
      rows.push({ values: values.subarray(from, lineStarts[next]), line });
      [from, line] = [lineStarts[next], lines[next]];
    }
    rows.push({ values: values.subarray(from, run.to), line });
  }
  return rows;
}

function firstAbove(rising: Int32Array, value: number): number {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

function joined(parts: Int32Array[]): Int32Array {
  if (parts.length === 1) return parts[0];
  const all = new Int32Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

export function flatValues({ rows }: Rows): Int32Array {
  return joined(rows.map(({ values }) => values));
}
