import { type Member, type Numbers, numbersFrom } from '../containers/members.js';
import { readDense } from '../matrices/dense.js';
import { type Reading, Source, sizeOf, tried } from '../source.js';
import { NumberTable, type Row, widthOf } from '../text/number-table.js';
import { parseBrackets } from './brackets.js';
import { type Findings, findLiterals, type Literal } from './find-literals.js';
import type { Tree } from './items.js';
import { flatValues, layoutOf } from './rows.js';
import { Shaper } from './shape.js';
import { languageOf } from './tokens.js';

const SOURCE_LIMIT = 64 * 2 ** 20;
/** This much of a file over the limit shows whether it is source code or a plain table. */
const SAMPLE = 2 ** 20;
const BRACKET_IN_CODE = /^[^#%\n[{(]*[[{(]|^#define .*\{|\d'[bh]/m;

/**
 * The arrays and constants of a source file or of JSON, found by their brackets. Nothing is ever evaluated.
 * Returns nothing for a text whose numbers are not in brackets.
 */
export function literalMembers(text: string, source: Source): Member[] | undefined {
  if (!BRACKET_IN_CODE.test(text)) return undefined;
  const isLarge = text.length > SOURCE_LIMIT;
  const parsed = parse(isLarge ? text.slice(0, SAMPLE) : text, source);
  if (parsed && isLarge && parsed.tree.root.items.some((item) => item.kind === 'group' && item.numerals > 100))
    throw source.error(
      `JSON and source code are limited to ${SOURCE_LIMIT / 2 ** 20} MB; save the matrix in a sparse format`,
    );
  if (!parsed || isLarge) return undefined;
  const { tree, findings } = parsed;
  const isArray = ({ rows, words, group }: Literal): boolean =>
    rows.length > 1 || rows[0]?.values.length > 2 || words !== undefined || (group?.numerals ?? 0) > 3;
  if (!findings.literals.some(isArray)) return undefined;
  const bare = tree.bareRuns.find(({ from, to }) => to - from > 1);
  if (bare) throw source.error('these numbers stand outside the brackets that hold the others', bare.line);

  return [...findings.literals.map((literal) => memberOf(literal, tree, findings, source)), ...findings.scalars];
}

/** A constant may be defined after its use, so a file that has any among its values is read twice. */
function parse(text: string, source: Source): { tree: Tree; findings: Findings } | undefined {
  const language = languageOf(text, source.file);
  const plain = parseBrackets(text, language, source);
  if (!plain) return undefined;
  const findings = findLiterals(plain, language, source);
  const hasConstants = [...plain.names].some((name) => findings.constants.value(name) !== undefined);
  const tree = hasConstants && parseBrackets(text, language, source, findings.constants);
  return tree ? { tree, findings: findLiterals(tree, language, source) } : { tree: plain, findings };
}

function memberOf(literal: Literal, tree: Tree, { constants, changes }: Findings, source: Source): Member {
  const { rows, group, words, lesser } = literal;
  const name = literal.name || 'matrix';
  const shaper = new Shaper(tree, constants, source);
  const tableOf = (shaped: Row[]): NumberTable => {
    checkUnchanged(literal, changes, source);
    return NumberTable.ofRows(shaped, source);
  };
  literal.flaw ??= literal.operations.find((operation) => operation.kind === 'unknown');
  const flaw = literal.flaw?.cause;
  // One stray fraction is a typing error, and does not make the array something else.
  const fractional = group && group.fractions > 1 && 8 * group.fractions >= group.numerals;
  const common = { name, flaw, lesser, fractional, table: () => tableOf(shaper.rowsOf(literal)) };
  if (!literal.flat) {
    const shape = [rows.length, widthOf(rows)];
    if (literal.depth) return { ...common, shape: [...shape, literal.depth] };
    const laidOut = flaw && group ? layoutOf(group) : shape;
    return { ...common, shape: sizeOf(laidOut) > sizeOf(shape) ? laidOut : shape };
  }
  const values = flatValues(literal);
  if (shaper.hasRows(literal)) {
    // Whatever is doubtful about it is said only if it is chosen, so it stays a candidate even if it cannot be cut into rows.
    const cut = tried(() => new Shaper(tree, constants, new Source(source.file)).rowsOf(literal));
    return { ...common, shape: cut ? [cut.length, widthOf(cut)] : [2, Math.ceil(values.length / 2)] };
  }
  const numbers = (): Numbers => {
    shaper.rowsOf(literal);
    return numbersFrom(values);
  };
  const { z, n, format = 'dense' } = source.hints;
  // A list of shifts or addresses is longer than its words are wide, and H is not.
  const holdsNumbers = format !== 'dense' || ((z ?? n) !== undefined && values.length >= (words?.[0].size ?? 0));
  if (!words || (group && holdsNumbers)) return { ...common, shape: [values.length], numbers };
  const read = (): Reading => {
    const { matrix } = readDense(tableOf(shaper.bitsOf(literal, words)));
    return { matrix, guess: { layout: 'a word of bits for each row, with column 0 on the left' } };
  };
  return { name, flaw, lesser: true, shape: [words.length, words[0].size], read, ...(group && { numbers }) };
}

function checkUnchanged({ name, line, group, words }: Literal, changes: Findings['changes'], source: Source): void {
  // Words that are assigned one at a time have no group, and are those changes themselves.
  const change = !group && words ? undefined : changes.find((one) => one.name === name && one.line >= line)?.line;
  if (change === undefined) return;
  const cause = `line ${change} changes ${name}, and code is never run`;
  if (source.hints.name === undefined)
    throw source.error(`${cause}; --name ${name} reads the literal as it stands`, line);
  source.notice(`${cause}; it is read as it stands on line ${line}`);
}
