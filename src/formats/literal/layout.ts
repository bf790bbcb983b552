import { type Group, type Item, isSymbol } from './brackets.js';
import { textOf } from './statements.js';

/** The rows and columns of a group that is laid out as a table, whatever its cells hold. */
export function layoutOf({ items, bracket }: Group): [rows: number, columns: number] {
  const count = (list: Item[], weight: (item: Item) => number): number =>
    list.reduce((sum, item) => sum + weight(item), 0);
  const numbersIn = (item: Item): number => (item.kind === 'run' ? item.to - item.from : 0);
  const widthOf = (row: Item): number =>
    row.kind === 'group' && !row.naming
      ? 1 + count(row.items, (one) => (isSymbol(one, ',') ? 1 : Math.max(0, numbersIn(one) - 1)))
      : 0;
  const widths = items.map(widthOf).filter((width) => width > 2);
  if (widths.length > 1 || bracket !== '[') return [widths.length, widths[0] ?? 0];
  const rows = 1 + count(items.slice(1, -1), (item) => Number(isSymbol(item, ';') || item.kind === 'newline'));
  return [rows, Math.floor(count(items, (item) => numbersIn(item) || Number(item.kind === 'name')) / rows)];
}

/** Code has semicolons or named fields, where a table has at most indices. */
export function isTabular(group: Group): boolean {
  const isCode = (item: Item, i: number): boolean =>
    (group.bracket !== '[' && isSymbol(item, ';')) ||
    (isSymbol(item, '=', ':', '=>') && textOf(group.items[i - 1]) !== '');
  return !group.items.some(isCode) && layoutOf(group).every((length) => length > 1);
}
