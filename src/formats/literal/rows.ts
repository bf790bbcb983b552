import { quoted } from '../text/text.js';
import { type Group, type Item, isSeparator, isSymbol, type Tree } from './brackets.js';

export interface Row {
  values: Int32Array;
  line: number;
}

/** Why a literal cannot be read as it stands. */
export interface Flaw {
  cause: string;
  line: number;
}

/** The numbers of one literal. */
export interface Rows {
  rows: Row[];
  /** It is one list, and has no rows of its own. `rows` then holds its lines. */
  flat: boolean;
  flaw?: Flaw;
}

const contentOf = (group: Group): Item[] => group.items.filter((item) => !isSeparator(item));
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
    return { rows, flat: group.bracket !== '[' || !breaksRows || rows.length < 2, flaw: flawOf(group, 'run') };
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
    if (runs.length > 1) flaw ??= { cause: 'it joins matrices together, and nothing is evaluated', line: group.line };
    return { values: tree.values.subarray(runs[0]?.from ?? 0, runs.at(-1)?.to ?? 0), line: group.line };
  });
  return { rows, flat: false, flaw };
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
  if (!group.closed) return { cause: 'this bracket is never closed; the file may be cut short', line: group.line };
  if (blank) return { cause: 'there is no number between two commas', line: blank.line };
  if (!wrong) return undefined;
  if (wrong.kind === 'fraction')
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

/** All the numbers of a flat literal, whose lines lie one after another in memory. */
export function flatValues({ rows }: Rows): Int32Array {
  if (rows.length === 0) return new Int32Array();
  const { buffer, byteOffset } = rows[0].values;
  const last = rows[rows.length - 1].values;
  return new Int32Array(buffer, byteOffset, (last.byteOffset - byteOffset) / 4 + last.length);
}
