import type { Constants } from './constants.js';
import { type Group, type Item, isBracket, isSeparator, isSymbol, MOST_ITEMS, type Tree, textOf } from './items.js';

/** The indices of one dimension. It is missing where they are computed. */
export type Range = { low: number; high: number; falls: boolean } | undefined;

const RANGE = /^(?:\w+ range )?(\d+)( - 1)?(?: (to|downto) (\d+)( - 1)?)?$/i;
const MOST_DIMENSIONS = 8;

/** Writes out VHDL's named association, such as `(0 => 3, 2 | 4 => 1, others => -1)`, in the order of the indices. */
export class Aggregates {
  private readonly types = new Map<string, Range[]>();
  private room = MOST_ITEMS;

  constructor(
    private readonly tree: Tree,
    private readonly constants: Constants,
  ) {}

  /** Takes note of a statement if it declares a type. */
  declare(items: Item[]): void {
    const at = items.findLastIndex((item) => /^(sub)?type$/i.test(textOf(item)));
    if (at >= 0) this.types.set(textOf(items[at + 1]).toLowerCase(), this.rangesOf(items.slice(at + 2)));
  }

  rangesOf(type: Item[]): Range[] {
    const own = type.flatMap((item) => (isBracket(item, '(') ? this.partsOf(item) : []));
    const bound = own.filter((part) => !part.some((item) => isSymbol(item, '<')));
    const inherited = type.flatMap((item) => this.types.get(textOf(item).toLowerCase()) ?? []);
    return [...bound.map((part) => (part.length > 2 ? rangeIn(this.textOf(part)) : undefined)), ...inherited].slice(
      0,
      MOST_DIMENSIONS,
    );
  }

  writtenOut(group: Group, [range, ...inner]: Range[]): Group {
    if (!group.indexed || group.isWrittenOut || group.naming || !group.closed) return group;
    const flawed = (cause: string): Group => ({ ...group, flaw: { cause, line: group.line } });
    const cells = new Map<number, Item[]>();
    let [others, positions]: [Item[] | undefined, number] = [undefined, 0];
    for (const part of this.partsOf(group)) {
      const arrow = part.findIndex((item) => isSymbol(item, '=>'));
      const value = part.slice(arrow + 1).map((item) => (item.kind === 'group' ? this.writtenOut(item, inner) : item));
      if (arrow < 0) cells.set((range?.low ?? 0) + positions++, value);
      else if (/^others$/i.test(textOf(part[0]))) others = value;
      else {
        for (const choice of this.textOf(part.slice(0, arrow)).split(' | ')) {
          const chosen = rangeIn(choice);
          if (!chosen) return flawed('an index before => is no plain number');
          for (let index = chosen.low; index <= chosen.high; index++) {
            if (cells.has(index)) return flawed(`index ${index} is given twice`);
            if (--this.room < 0) return flawed(TOO_LARGE);
            cells.set(index, value);
          }
        }
      }
    }
    if (others && !range) return flawed('"others" needs a type whose range is plain numbers, in the same file');
    const rows = [...cells.values()].flat().filter((item) => item.kind === 'group');
    if (inner[0]?.falls && rows.some((row) => row.indexed) && !rows.every((row) => row.indexed))
      return flawed('under "downto", rows with and without indices run opposite ways; write all alike');
    const indices = [...cells.keys()].sort((a, b) => a - b);
    const { low, high } = range ?? { low: Math.min(1, indices[0]), high: indices.at(-1) ?? 0 };
    if (indices[0] < low || (indices.at(-1) ?? low) > high)
      return flawed(`it has more than the indices ${low} to ${high}`);
    const items: Item[] = [];
    let numerals = 0;
    for (let index = low; index <= high; index++) {
      const value = cells.get(index) ?? others;
      if (!value) return flawed(`index ${index} is given no value`);
      const size = value.reduce((sum, item) => sum + (item.kind === 'group' ? item.numerals : 1), 0);
      numerals += size;
      this.room -= Math.max(1, size);
      if (this.room < 0) return flawed(TOO_LARGE);
      for (const item of value) items.push(item);
    }
    return { ...group, items, numerals, words: 0, isWrittenOut: true };
  }

  /** What stands between commas, with a run for each number. */
  private partsOf({ items }: Group): Item[][] {
    const parts: Item[][] = [[]];
    for (const item of items) {
      if (isSymbol(item, ',')) parts.push([]);
      else if (item.kind === 'run') {
        for (let at = item.from; at < item.to; at++) {
          if (at > item.from) parts.push([]);
          parts[parts.length - 1].push({ ...item, from: at, to: at + 1 });
        }
      } else if (!isSeparator(item)) parts[parts.length - 1].push(item);
    }
    return parts;
  }

  private textOf(items: Item[]): string {
    const wordOf = (item: Item): number | string =>
      item.kind === 'run' ? this.tree.values[item.from] : (this.constants.size(textOf(item)) ?? (textOf(item) || '?'));
    return items.map(wordOf).join(' ').replaceAll(' -1', ' - 1');
  }
}

const TOO_LARGE = `written out, it would have over the limit of ${MOST_ITEMS} values`;

function rangeIn(text: string): Range {
  const [, first, firstLess, way = '', last = first, lastLess = way ? '' : firstLess] = RANGE.exec(text) ?? [];
  if (first === undefined) return undefined;
  const [left, right] = [Number(first) - (firstLess ? 1 : 0), Number(last) - (lastLess ? 1 : 0)];
  const falls = way.length > 2;
  return falls ? { low: right, high: left, falls } : { low: left, high: right, falls };
}
