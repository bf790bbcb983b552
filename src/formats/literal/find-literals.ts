import { type Member, numbersFrom } from '../containers/members.js';
import type { Source } from '../source.js';
import { Aggregates, type Range } from './aggregates.js';
import { Constants } from './constants.js';
import { type Group, type Item, isBracket, isSymbol, numberOf, type Tree, textOf } from './items.js';
import { NO_VALUE } from './numerals.js';
import {
  MOST_AROUND,
  type Operation,
  onlyConverts,
  operationsAfter,
  operationsBefore,
  operationsOfCall,
  unknown,
} from './operations.js';
import {
  contentOf,
  holdsData,
  isNested,
  isTabular,
  joinRows,
  NEVER_CLOSED,
  type Rows,
  rowsOf,
  rowsOfLists,
} from './rows.js';
import { mentions, type Statement, statementsOf, targetOf } from './statements.js';
import type { Language } from './tokens.js';
import { AssignedWords } from './words.js';

/** Where a value stands in a file. */
interface Place {
  /** Its path, such as `codes.short.H`. Empty if nothing names it. */
  name: string;
  /** The sizes in its declaration. */
  sizes: Group[];
  /** The indices that its VHDL type gives it. */
  ranges?: Range[];
  /** In the order in which they apply. */
  operations: Operation[];
}

export interface Literal extends Place, Rows {
  line: number;
  /** Where it was found. */
  group?: Group;
  /** It may well be no matrix. */
  lesser?: boolean;
}

/** The data in a source file. */
export interface Findings {
  literals: Literal[];
  /** Names that are given one plain number or text, in the order of the file. */
  scalars: Member[];
  constants: Constants;
  /** The statements that change what a name holds. */
  changes: { name: string; line: number }[];
}

const MUTATORS = /^(append|extend|insert|pop|remove|reverse|sort|push_back|emplace_back|resize|fill)$/;
const joined = (path: string, name: string): string => (path && name ? `${path}.${name}` : path || name);
const placeOf = (name: string): Place => ({ name, sizes: [], operations: [] });
/** Whether an item is a matrix in MATLAB's notation. */
const isMatrix = (item: Item): boolean =>
  isBracket(item, '[') && item.items.some(({ kind }) => kind === 'run') && item.items.some((one) => isSymbol(one, ';'));

export function findLiterals(tree: Tree, language: Language, source: Source): Findings {
  const finder = new Finder(tree, language, source);
  finder.visitFile();
  for (const { name, words, flaw } of finder.assigned.lists())
    finder.findings.literals.push({ ...placeOf(name), rows: [], flat: true, words, flaw, line: words[0].line });
  return finder.findings;
}

class Finder {
  readonly findings: Findings;
  readonly assigned: AssignedWords;
  private readonly aggregates?: Aggregates;

  constructor(
    private readonly tree: Tree,
    language: Language,
    private readonly source: Source,
  ) {
    this.findings = { literals: [], scalars: [], constants: new Constants(language === 'vhdl'), changes: [] };
    this.assigned = new AssignedWords(tree);
    this.aggregates = language === 'other' ? undefined : new Aggregates(tree, this.findings.constants);
  }

  /** Rows may stand one after another with no bracket around them, as Sage prints them and as people paste them. */
  visitFile(): void {
    const statements = statementsOf(this.tree.root);
    const isRow = (item?: Item): item is Group =>
      item?.kind === 'group' && item.numerals > 1 && holdsData(item) && this.rowsOf(item)?.flat === true;
    const isBare = ({ target, value }: Statement): boolean => target.length === 0 && isRow(value[0]);
    const place = placeOf('');
    if (statements.filter(isBare).length < 2) {
      for (const statement of statements) this.visitStatement(statement, '', place);
      return;
    }
    const first = statements.findIndex(isBare);
    const part = statements.slice(first, statements.findLastIndex(isBare) + 1);
    const rows = joinRows(
      part.filter(isBare).map(({ value }) => value[0] as Group),
      this.tree,
    );
    const above = statements[first - 1]?.value.at(-1);
    const stray =
      part.find((statement) => !isBare(statement) || statement.value.length > 1)?.value.at(-1) ??
      (isRow(above) && above.bracket === (part[0].value[0] as Group).bracket ? above : undefined);
    if (stray)
      rows.flaw ??= {
        cause: 'this does not fit among the rows; put one pair of brackets round them all',
        line: stray.line,
      };
    this.findings.literals.push({ ...place, ...rows, line: rows.rows[0].line });
    for (const statement of statements) if (!isBare(statement)) this.visitStatement(statement, '', place);
  }

  private rowsOf(group: Group): Rows | undefined {
    return rowsOf(group, this.tree, this.source.file.endsWith('.m'));
  }

  /** `unnamed` is the place of a value that the statement gives no name. */
  private visitStatement(statement: Statement, path: string, unnamed: Place): void {
    const { value } = statement;
    const { changes, constants, scalars } = this.findings;
    this.assigned.add(statement.items);
    this.aggregates?.declare(statement.items);
    const target = targetOf(statement.target);
    const key = statement.target.length === 1 ? this.constantOf(statement.target[0]) : undefined;
    let place = unnamed;
    if (target) {
      const index = target.declared ? '' : target.brackets.map((group) => this.indexOf(group)).join('');
      place = {
        name: joined(path, target.name) + index,
        sizes: target.declared ? target.brackets : [],
        ranges: this.aggregates?.rangesOf(statement.type),
        operations: [],
      };
      const own = target.name.split('.').at(-1) as string;
      if (statement.compound || index !== '' || (mentions(value, own) && !onlyConverts(value, own)))
        changes.push({ name: joined(path, target.name), line: statement.target[0].line });
    } else if (key !== undefined) {
      place = placeOf(joined(path, `${key}`));
    } else if (isSymbol(value[1], '.') && MUTATORS.test(textOf(value[2]))) {
      changes.push({ name: joined(path, textOf(value[0])), line: value[0].line });
      return;
    }
    const constant = value.length === 1 ? this.constantOf(value[0]) : undefined;
    const isPlain = typeof constant === 'number' && constant !== NO_VALUE && !statement.compound;
    if (target) constants.add(target.name, isPlain && target.brackets.length === 0 ? constant : undefined);
    const held =
      typeof constant === 'string' ? { text: () => constant } : { numbers: () => numbersFrom([constant ?? 0]) };
    if (target && constant !== undefined) scalars.push({ name: place.name, shape: [], ...held });
    else this.visitValue(value, path, place, statement.target.length > 0);
  }

  private visitValue(value: Item[], path: string, given: Place, assigned: boolean): void {
    value.forEach((group, at) => {
      if (group.kind !== 'group' || (group.numerals === 0 && !isTabular(group))) return;
      const [lead, tail] = [value.slice(Math.max(0, at - MOST_AROUND), at), value.slice(at + 1, at + 1 + MOST_AROUND)];
      const far = at > MOST_AROUND || value.length > at + 1 + MOST_AROUND;
      const named = assigned ? undefined : targetOf(lead);
      if (group.bracket === '{' && !assigned && (!holdsData(group) || lead.some((item) => textOf(item) === 'fn'))) {
        const scope = lead.findIndex((item) => /^(struct|class|namespace)$/.test(textOf(item)));
        const inner = scope < 0 ? given.name : joined(path, textOf(lead[scope + 1]));
        for (const statement of statementsOf(group)) this.visitStatement(statement, inner, { ...given, name: inner });
        return;
      }
      // The arguments of a method such as reshape, and the sizes in a declaration, are not data.
      const follows = lead.some((item) => item.kind === 'group' && item.numerals > 1);
      if (group.bracket === '(' && follows && isSymbol(lead.at(-2), '.')) return;
      if (group.bracket === '[' && lead.length > 0 && group.numerals === 1) return;
      // C++ declares without `=`: `Matrix H{...}` or `Matrix H({...})`.
      const declares = named?.declared && group.bracket !== '[' && textOf(lead[0]) !== 'return';
      const place = declares ? { name: joined(path, named.name), sizes: named.brackets, operations: [] } : given;
      const operations =
        far && !declares
          ? [unknown(group)]
          : [...operationsAfter(tail), ...(declares ? [] : operationsBefore(lead)), ...place.operations];
      if (group.bracket === '(' && lead.at(-1)?.kind === 'name')
        this.visitCall(group, declares ? undefined : lead, { ...place, operations });
      else this.visitGroup(group, { ...place, operations });
    });
  }

  private visitCall(call: Group, lead: Item[] | undefined, place: Place): void {
    const list = statementsOf(call);
    list.forEach((argument, i) => {
      const others = list.slice(i + 1, i + 4).flatMap(({ target, value }) => [...target, ...value]);
      const operations = [...(lead ? operationsOfCall(lead, others) : []), ...place.operations];
      // MATLAB's struct takes a field's name and then its value.
      const field = textOf(lead?.at(-1)) === 'struct' ? textOf(list[i - 1]?.value[0]) : '';
      this.visitStatement(argument, place.name, { ...place, name: joined(place.name, field), operations });
    });
  }

  private visitGroup(written: Group, place: Place): void {
    const group = this.aggregates?.writtenOut(written, place.ranges ?? []) ?? written;
    const content = contentOf(group);
    const isTuple = group.items.some((item) => item.kind === 'run' || isSymbol(item, ','));
    if (group.bracket === '(' && !isTuple && !group.naming && !(group.indexed && this.aggregates)) {
      this.visitValue(content, place.name, place, true);
      return;
    }
    const { literals } = this.findings;
    const found = { ...place, group, line: group.line };
    const isData = holdsData(group) && !(group.bracket !== '[' && content.some(isMatrix));
    const blocks = isData && isNested(content) ? rowsOfLists(group, this.tree, this.source) : undefined;
    const rows = blocks ?? ((isData || group.flaw) && this.rowsOf(group));
    if (rows) literals.push({ ...found, ...rows });
    if (rows && !blocks) return;
    const before = literals.length;
    this.visitMembers(group, content.some(isMatrix), place);
    if (blocks) for (const part of literals.slice(before)) part.lesser = true;
    else if (isTabular(group) && literals.slice(before).every(({ flat }) => flat)) {
      const flaw = group.flaw ??
        this.rowsOf(group)?.flaw ?? { cause: 'it is not a plain table of numbers', line: group.line };
      literals.push({ ...found, rows: [], flat: false, flaw, lesser: true });
    }
  }

  private visitMembers(group: Group, holdsMatrices: boolean, place: Place): void {
    const members = group.isWrittenOut
      ? group.items.flatMap((item) => statementsOf({ ...group, items: [item] }))
      : statementsOf(group);
    // In square brackets MATLAB joins matrices, where other languages list them.
    const joins = group.bracket === '[' && members.length > 1 && holdsMatrices;
    const operations = joins || !group.closed || place.operations.length > 0 ? [unknown(group)] : [];
    const cut: Operation = { kind: 'unknown', cause: NEVER_CLOSED, line: group.line };
    members.forEach((member, index) => {
      const only = members.length === 1 && group.closed;
      const name = only ? place.name : `${place.name}[${index}]`;
      const inner = only ? place : { name, sizes: place.sizes.slice(1), operations: group.closed ? operations : [cut] };
      this.visitStatement(member, place.name, inner);
    });
  }

  private constantOf(item: Item): number | string | undefined {
    if (item.kind === 'text') return item.text;
    if (isBracket(item, '(') && item.items.length === 1) return this.constantOf(item.items[0]);
    return numberOf(item, this.tree);
  }

  private indexOf(group: Group): string {
    const last = group.items.at(-1);
    return `[${(last && this.constantOf(last)) ?? textOf(last)}]`;
  }
}
