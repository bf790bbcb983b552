import type { Reading, Source } from '../source.js';
import type { NumberTable } from '../text/number-table.js';

/** Numbers of any width and byte order, read in place. */
export interface Numbers {
  length: number;
  at: (index: number) => number;
}

export function numbersFrom(values: ArrayLike<number>): Numbers {
  return { length: values.length, at: (index) => values[index] };
}

/**
 * One of the named things in a file that can hold several: a MAT-file, a NumPy archive, JSON or source code.
 * Only its name and shape are known until one of its functions is called, so what is not wanted is never read.
 */
export interface Member {
  /** Its path, such as `code.H`. */
  name: string;
  shape: number[];
  /** All its values: down the columns if `columnsFirst`, and otherwise along the rows. */
  numbers?: () => Numbers;
  columnsFirst?: boolean;
  /** The rows of a literal, which may differ in length. For a flat list, its lines. */
  table?: () => NumberTable;
  /** For a member that can be nothing but a code, such as a sparse matrix. */
  read?: () => Reading;
  text?: () => string;
  /** It is known to hold other numbers than whole ones. */
  fractional?: boolean;
  /** Why it cannot be read. */
  flaw?: string;
  /** It may well be something else than a matrix, so it counts only beside smaller ones. */
  lesser?: boolean;
}

/** Whether three dimensions are a base matrix that lists each block's shifts. As several matrices, none would be a code. */
export function listsShifts([rows, columns, depth]: number[], { hints: { n, format = 'base' } }: Source): boolean {
  return rows < columns && depth <= columns && n === undefined && ['base', 'mat', 'npy', 'npz'].includes(format);
}

/** `codes[2].H`, `codes{2}.H` and `codes.2.H` are one path. */
const plainPath = (name: string): string => name.replace(/[[{(]([^\]})]*)[\]})]/g, '.$1').replace(/^\./, '');

/** Whether `--name` could mean this path: the whole of it, or its end. */
export function answersTo(path: string, name: string): boolean {
  return `.${plainPath(path)}`.endsWith(`.${plainPath(name)}`);
}

/** Names that occur several times, as in the branches of a function, are numbered: `H#1`, `H#2`. */
export function numbered(likely: Member[]): Member[] {
  const [total, seen] = [new Map<string, number>(), new Map<string, number>()];
  for (const member of likely) total.set(member.name, (total.get(member.name) ?? 0) + 1);
  return likely.map((member) => {
    seen.set(member.name, (seen.get(member.name) ?? 0) + 1);
    return total.get(member.name) === 1 ? member : { ...member, name: `${member.name}#${seen.get(member.name)}` };
  });
}

export function described({ name, shape, flaw }: Member): string {
  return `${name} (${shape.join(' x ')})${flaw ? ` [cannot be read: ${flaw}]` : ''}`;
}

/** The member that `--name` names, or else the only likely one. */
export function chooseMember(
  all: Member[],
  likely: Member[],
  noun: [one: string, many: string],
  source: Source,
): Member {
  const name = source.take('name');
  const choices = numbered(likely);
  const search = (members: Member[], matches: (path: string, name: string) => boolean): Member[] =>
    members.filter((member) => name === undefined || matches(member.name, name));
  const found = [
    search(choices, (path, wanted) => plainPath(path) === plainPath(wanted)),
    search(choices, (path, wanted) => answersTo(path, wanted) || answersTo(path.replace(/#\d+$/, ''), wanted)),
    search(choices, (path, wanted) => plainPath(path).startsWith(`${plainPath(wanted)}.`)),
    name === undefined ? [] : search(all, answersTo).filter(({ shape }) => shape.length > 0),
  ].find((members) => members.length > 0);
  if (found?.length === 1) return found[0];
  if (choices.length === 0) throw source.error(`it holds no ${noun[0]}`);
  const problem = found ? `it holds ${found.length} ${noun[1]}` : `it holds no ${noun[0]} ${JSON.stringify(name)}`;
  const list = (found ?? choices).slice(0, 500).map(described);
  throw source.error(`${problem}; choose one with --name: ${list.join(', ')}`);
}
