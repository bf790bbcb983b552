import { type Group, type Item, isSeparator, isSymbol } from './brackets.js';

/** One statement, argument or member of a list. */
export interface Statement {
  /** What stands before its `=` or `:`, and what after. */
  target: Item[];
  value: Item[];
  /** The `=` has an operator before it, as in `+=`. */
  compound: boolean;
}

export const textOf = (item: Item | undefined): string => (item && 'text' in item ? item.text : '');
export const isBracket = (item: Item | undefined, brackets: string): item is Group =>
  item?.kind === 'group' && brackets.includes(item.bracket);

const COMPOUND = ['+=', '-=', '*=', '/=', '^=', '|=', '&='];
const LABELS = /^(public|private|protected|default|else|try|finally|case|if|elif|for|while|def|class)$/;

export function statementsOf(group: Group): Statement[] {
  const lists: Item[][] = [[]];
  group.items.forEach((item, i) => {
    const list = lists[lists.length - 1];
    const ends = item.kind === 'newline' ? endsStatement(group, list.at(-1), group.items[i + 1]) : isSeparator(item);
    if (ends) lists.push([]);
    else if (item.kind !== 'newline') list.push(item);
    // A block of code ends its statement too.
    if (isBracket(item, '{') && item.naming && group.items[i + 1]?.kind === 'name') lists.push([]);
  });
  return lists.filter((list) => list.length > 0).map(split);
}

function endsStatement({ bracket }: Group, before?: Item, after?: Item): boolean {
  if (bracket === '(' || isSymbol(before, '=', ':', '-', '+', '*', '~') || isSymbol(after, '=', '.')) return false;
  return !(isBracket(after, '{') && !isBracket(before, '{'));
}

function split(items: Item[]): Statement {
  if (isSymbol(items[0], '#define')) return { target: items.slice(1, 2), value: items.slice(2), compound: false };
  const equals = items.findIndex((item) => isSymbol(item, '=', ':=', ...COMPOUND));
  const colon = items.findIndex((item) => isSymbol(item, ':', '=>'));
  const isLabel =
    colon >= 0 && (equals < 0 || colon < equals) && items[0].kind === 'name' && LABELS.test(items[0].text);
  if (isLabel) return split(items.slice(colon + 1));
  const at = equals < 0 ? colon : equals;
  // Python and Rust put a type between the name and the `=`.
  const target = items.slice(0, Math.max(0, colon > 0 && colon < at ? colon : at));
  return { target, value: items.slice(at + 1), compound: isSymbol(items[at], ...COMPOUND) };
}

/** What a statement assigns to. */
export interface Target {
  /** With dots between its parts, as in `code.H`. */
  name: string;
  /** The brackets after the name: sizes in a declaration, and otherwise indices. */
  brackets: Group[];
  /** A type stands before the name. */
  declared: boolean;
}

export function targetOf(items: Item[]): Target | undefined {
  let end = items.length;
  while (items[end - 1]?.kind === 'group') end--;
  const isName = (item?: Item): boolean => item?.kind === 'name' || item?.kind === 'text';
  if (!isName(items[end - 1])) return undefined;
  let start = end - 1;
  while (isSymbol(items[start - 1], '.') && isName(items[start - 2])) start -= 2;
  return {
    name: items.slice(start, end).map(textOf).join(''),
    brackets: items.slice(end) as Group[],
    declared: start > 0 && !isSymbol(items[start - 1], '.'),
  };
}

/** Whether a name occurs among items, at any depth. */
export function mentions(items: Item[], name: string): boolean {
  return items.some((item) =>
    item.kind === 'group' ? mentions(item.items, name) : item.kind === 'name' && item.text === name,
  );
}
