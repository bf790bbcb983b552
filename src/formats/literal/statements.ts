import { type Group, type Item, isBracket, isSeparator, isSymbol, textOf } from './items.js';

/** One statement, argument or member of a list. */
export interface Statement {
  items: Item[];
  /** What stands between a `:` and the `=` after it. */
  type: Item[];
  /** What stands before its `=` or `:`, and what after. */
  target: Item[];
  value: Item[];
  /** The `=` has an operator before it, as in `+=`. */
  compound: boolean;
}

const COMPOUND = ['+=', '-=', '*=', '/=', '^=', '|=', '&='];
const LABELS = /^(public|private|protected|default|else|try|finally|case|if|elif|for|while|def|class)$/;
const MOST_LABELS = 16;
const ATTRIBUTE = /^(__attribute__|__declspec|_?alignas|__aligned|asm|__asm__)$/i;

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
  return lists.filter((list) => list.length > 0).map((list) => split(list));
}

function endsStatement({ bracket }: Group, before?: Item, after?: Item): boolean {
  if (bracket === '(' || isSymbol(before, '=', ':=', ':', '-', '+', '*', '~') || isSymbol(after, '=', ':=', '.'))
    return false;
  if (/^(of|__attribute__)$/i.test(textOf(after)) || /^of$/i.test(textOf(before))) return false;
  return !(isBracket(after, '{') && !isBracket(before, '{'));
}

function split(items: Item[], labels = 0): Statement {
  if (isSymbol(items[0], '#define'))
    return { items, type: [], target: items.slice(1, 2), value: items.slice(2), compound: false };
  const equals = items.findIndex((item) => isSymbol(item, '=', ':=', ...COMPOUND));
  const colon = items.findIndex((item) => isSymbol(item, ':', '=>'));
  const isLabel =
    colon >= 0 && (equals < 0 || colon < equals) && items[0].kind === 'name' && LABELS.test(items[0].text);
  if (isLabel && labels < MOST_LABELS) return split(items.slice(colon + 1), labels + 1);
  const at = equals < 0 ? colon : equals;
  // Python, Rust and VHDL put a type between the name and the `=`.
  const target = items.slice(0, Math.max(0, colon > 0 && colon < at ? colon : at));
  return {
    items,
    type: items.slice(target.length + 1, Math.max(0, at)),
    target,
    value: items.slice(at + 1),
    compound: isSymbol(items[at], ...COMPOUND),
  };
}

/** What a statement assigns to. */
interface Target {
  /** With dots between its parts, as in `code.H`. */
  name: string;
  /** The brackets after the name: sizes in a declaration, and otherwise indices. */
  brackets: Group[];
  /** A type stands before the name. */
  declared: boolean;
}

/** A declaration without its attributes, and without whatever follows its sizes, as in `int H[4][8] IN_FLASH`. */
function withoutAttributes(all: Item[]): Item[] {
  const items = all.filter((item, i) => !ATTRIBUTE.test(textOf(item.kind === 'group' ? all[i - 1] : item)));
  const end = items.findLastIndex((item) => isBracket(item, '[')) + 1;
  const start = items.findLastIndex((item, i) => i < end && !isBracket(item, '['));
  // Java's `int[][] H` and Verilog's `logic [7:0] H` have brackets before the name, but no plain size in them.
  const isSize = (item: Item): boolean =>
    item.kind === 'group' && item.items.length > 0 && !item.items.some((one) => isSymbol(one, ':'));
  const isDeclared = start > 0 && items[start].kind === 'name' && !isSymbol(items[start - 1], '.');
  return isDeclared && items[end]?.kind === 'name' && items.slice(start, end).some(isSize)
    ? items.slice(0, end)
    : items;
}

export function targetOf(declaration: Item[]): Target | undefined {
  const items = withoutAttributes(declaration);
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
