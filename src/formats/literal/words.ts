import type { Flaw } from '../source.js';
import { type Item, isBracket, isSymbol, numberOf, type Tree, textOf, type Word } from './items.js';

/** The words of a list that holds nothing else. */
export function wordsOf(items: Item[], { bits }: Tree): Word[] | undefined {
  const words: Word[] = [];
  for (const item of items) {
    if (item.kind !== 'run') continue;
    for (let at = item.from; at < item.to; at++) {
      const word = bits.get(at);
      if (!word) return undefined;
      words.push(word);
    }
  }
  return words.length > 1 ? words : undefined;
}

/** Collects words that are assigned one at a time: `H[2] = word`, `H2 = word`, or `2: H = word` in a case. */
export class AssignedWords {
  private readonly byName = new Map<string, { index: number; word: Word }[]>();

  constructor(private readonly tree: Tree) {}

  add(items: Item[]): void {
    const last = items.at(-1);
    const word = last?.kind === 'run' && last.to === last.from + 1 && this.tree.bits.get(last.from);
    if (!word) return;
    const isDefined = isSymbol(items[0], '#define');
    if (!isDefined && !isSymbol(items.at(-2), '=', '<=', ':=')) return;
    const isDeclared = isSymbol(items.at(-2), ':=') && items.some((item) => isSymbol(item, ':'));
    const end = isDeclared ? items.findIndex((item) => isSymbol(item, ':')) : items.length - (isDefined ? 1 : 2);
    const [target, before, label] = [items[end - 1], items[end - 2], items[end - 3]];
    const numbered = /^(.*\D)(\d+)$/.exec(textOf(target).slice(-100));
    let [name, index]: [string, number | undefined] = [numbered?.[1] ?? '', numbered ? Number(numbered[2]) : undefined];
    if (isBracket(target, '[('))
      [name, index] = [textOf(before), target.items.length === 1 ? numberOf(target.items[0], this.tree) : undefined];
    else if (isSymbol(before, ':', '=>')) [name, index] = [textOf(target), numberOf(label, this.tree)];
    if (name === '' || index === undefined) return;
    const rows = this.byName.get(name) ?? [];
    this.byName.set(name, rows);
    rows.push({ index, word });
  }

  /** Each name's words in the order of their indices, which must count from 0 or 1 without a gap. */
  *lists(): Generator<{ name: string; words: Word[]; flaw?: Flaw }> {
    for (const [name, rows] of this.byName) {
      // The states of a machine are numbered words too, but they are no fewer than their bits.
      if (rows.length < 2 || rows.length >= rows[0].word.size) continue;
      rows.sort((a, b) => a.index - b.index);
      const first = Math.min(1, rows[0].index);
      const odd = rows.findIndex(({ index }, i) => index !== first + i);
      const cause = `row ${Math.min(first + odd, rows[odd]?.index)} of ${name} is not given exactly one word`;
      yield { name, words: rows.map(({ word }) => word), flaw: rows[odd] && { cause, line: rows[odd].word.line } };
    }
  }
}
