import { IntList } from '../../support/integers.js';
import type { Source } from '../source.js';
import type { Constants } from './constants.js';
import { type Group, type Item, isSeparator, isSymbol, MOST_ITEMS, type Run, type Token, type Tree } from './items.js';
import { type Language, tokensOf } from './tokens.js';

const OPENER_OF: Record<string, string> = { ')': '(', ']': '[', '}': '{' };
const MOST_DEPTH = 500;
/** With this many more numbers outside brackets than inside, the file is a table and the rest need not be read. */
const PLAINLY_A_TABLE = 10_000;

/**
 * Returns nothing if most numbers stand outside brackets. Brackets that do not match spoil only their own group.
 * Any `constants` are put in place of their names in lists.
 */
export function parseBrackets(
  text: string,
  language: Language,
  source: Source,
  constants?: Constants,
): Tree | undefined {
  const builder = new TreeBuilder(source, constants);
  for (const token of tokensOf(text, language, builder)) {
    builder.add(token);
    if (builder.bareSurplus > PLAINLY_A_TABLE) return undefined;
  }
  const tree = builder.finish();
  return builder.bareSurplus < 0 ? tree : undefined;
}

function emptyGroup(bracket: Group['bracket'], line: number): Group {
  return { kind: 'group', bracket, items: [], line, numerals: 0, words: 0, fractions: 0 };
}

class TreeBuilder {
  /** The numbers on bare lines, less those in brackets and the words of bits in statements. */
  bareSurplus = 0;
  private group = emptyGroup('', 1);
  private readonly outer: Group[] = [];
  private readonly values = new IntList();
  private readonly bits: Tree['bits'] = new Map();
  private readonly names = new Set<string>();
  private readonly lines = new IntList();
  private readonly bareRuns: Run[] = [];
  /** The commas and line breaks after a run, which belong to it if another number follows. */
  private pending: Token[] = [];
  private lineOfRow?: number;
  private itemCount = 0;

  constructor(
    private readonly source: Source,
    private readonly constants?: Constants,
  ) {}

  valueOf(name: string, isLast: boolean): number | undefined {
    const last = this.group.items.at(-1);
    // A name alone in its brackets is a size or an index.
    const inList = last
      ? last.kind === 'run' || last.kind === 'name' || isSeparator(last) || isSymbol(last, '=>')
      : !isLast;
    if (this.group.bracket === '' || !inList) return undefined;
    this.names.add(name);
    return last?.kind === 'name' ? undefined : this.constants?.value(name);
  }

  hasRemainders(): boolean {
    const { bracket, items, words, numerals } = this.group;
    const last = items.at(-1);
    if (bracket === '' || !last || this.pending.length > 0 || isSeparator(last)) return false;
    return bracket !== '[' || words >= numerals;
  }

  isInBraces(): boolean {
    return this.group.bracket === '{';
  }

  add(token: Token): void {
    const { group } = this;
    const last = group.items.at(-1);
    if (token.kind === 'newline') this.lineOfRow = undefined;
    if (token.kind === 'number') this.addNumber(token);
    else if (last?.kind === 'run' && this.mayJoinRun(token)) {
      if (token.text !== this.pending.at(-1)?.text) this.pending.push(token);
    } else if (isSymbol(token, '(', '[', '{')) this.open(token);
    else if (!(isSymbol(token, ')', ']', '}') && this.close(OPENER_OF[token.text]))) this.addWord(token);
  }

  finish(): Tree {
    this.add({ kind: 'newline', text: '\n', line: 0 });
    while (this.outer.length > 0) this.leave();
    const { group, values, lines, bareRuns, bits, names } = this;
    return { root: group, values: values.view(), lines: lines.view(), bits, names, bareRuns };
  }

  /** Two commas in a row leave a cell blank, and outside brackets a line break ends a statement. */
  private mayJoinRun(token: Token): boolean {
    if (token.kind === 'newline') return this.group.bracket !== '';
    return isSymbol(token, ',') && !this.pending.some(({ text }) => text === ',');
  }

  private addNumber({ value = 0, bits, line }: Token): void {
    const { group, values, pending } = this;
    this.lineOfRow ??= line;
    this.lines.push(this.lineOfRow);
    const last = group.items.at(-1);
    if (last?.kind === 'run') {
      group.wrapped ||= pending.length > 1 && pending.some(({ text }) => text === ',');
      pending.length = 0;
      last.to++;
    } else {
      this.push({ kind: 'run', from: values.length, to: values.length + 1, line });
    }
    if (bits) {
      this.count(line);
      this.bits.set(values.length, { ...bits, line });
    }
    values.push(value);
    group.numerals++;
    if (group.bracket !== '' || (bits && last && last.kind !== 'run' && !isSeparator(last))) this.bareSurplus--;
  }

  private addWord(token: Token): void {
    const { group } = this;
    const [before, last] = [group.items.at(-2), group.items.at(-1)];
    if (group.bracket === '' && isSeparator(token) && last?.kind === 'run' && (!before || isSeparator(before))) {
      this.bareRuns.push(last);
      this.bareSurplus += last.to - last.from;
    }
    const isNumeral = token.kind === 'fraction' || token.kind === 'unreadable';
    if (isNumeral) group.numerals++;
    else if (!isSeparator(token)) group.words++;
    if (token.kind === 'fraction') group.fractions++;
    if (isNumeral && group.bracket !== '') this.bareSurplus--;
    const afterName = (last?.kind === 'name' && !/^others$/i.test(last.text)) || last?.kind === 'text';
    const isKey = isSymbol(token, ':', '=>') && (afterName || (group.bracket === '{' && token.text === ':'));
    group.indexed ||= isSymbol(token, '=>') && !afterName;
    group.naming ||= isKey || isSymbol(token, '=') || (group.bracket === '{' && isSymbol(token, ';'));
    if (token.kind !== 'newline' || last?.kind !== 'newline') this.push(token);
  }

  private count(line: number): void {
    if (++this.itemCount > MOST_ITEMS)
      throw this.source.error(`a source file is limited to ${MOST_ITEMS} words and brackets`, line);
  }

  private push(item: Item): void {
    this.count(item.line);
    this.group.items.push(...this.pending.splice(0), item);
  }

  private open({ text, line }: Token): void {
    if (this.outer.length === MOST_DEPTH) throw this.source.error(`brackets are nested over ${MOST_DEPTH} deep`, line);
    const inner = emptyGroup(text as Group['bracket'], line);
    this.push(inner);
    this.outer.push(this.group);
    this.group = inner;
  }

  private close(opener: string): boolean {
    if (this.group.bracket !== opener && !this.outer.some(({ bracket }) => bracket === opener)) return false;
    while (this.group.bracket !== opener) this.leave();
    this.group.closed = true;
    this.leave();
    return true;
  }

  private leave(): void {
    const inner = this.group;
    this.pending.length = 0;
    this.group = this.outer.pop() as Group;
    this.group.numerals += inner.numerals;
    this.group.words += inner.words;
    this.group.fractions += inner.fractions;
    this.group.naming ||= inner.naming;
    this.group.indexed ||= inner.indexed;
  }
}
