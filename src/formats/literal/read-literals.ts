import { type Member, numbersFrom } from '../containers/members.js';
import type { Source } from '../source.js';
import { NumberTable } from '../text/number-table.js';
import { parseBrackets } from './brackets.js';
import { type Findings, findLiterals, type Literal } from './find-literals.js';
import { flatValues } from './rows.js';
import { Shaper } from './shape.js';

const BRACKET_IN_CODE = /^[^#%\n[{(]*[[{(]|^#define .*\{/m;

/**
 * The arrays and constants of a source file or of JSON, found by their brackets. Nothing is ever evaluated.
 * Returns nothing for a text whose numbers are not in brackets.
 */
export function literalMembers(text: string, source: Source): Member[] | undefined {
  const tree = BRACKET_IN_CODE.test(text) ? parseBrackets(text, source) : undefined;
  if (!tree) return undefined;
  const { literals, constants, changes } = findLiterals(tree, /\.m$/.test(source.file));
  if (!literals.some(({ rows }) => rows.length > 1 || rows[0]?.values.length > 2)) return undefined;
  const bare = tree.bareRuns.find(({ from, to }) => to - from > 1);
  if (bare) throw source.error('these numbers stand outside the brackets that hold the others', bare.line);

  const shaper = new Shaper(tree, constants, source);
  const arrays = literals.map((literal): Member => {
    const name = literal.name || 'matrix';
    const table = (): NumberTable => {
      const rows = shaper.rowsOf(literal);
      checkUnchanged(literal, changes, source);
      return NumberTable.ofRows(rows, source);
    };
    const width = literal.rows.reduce((most, { values }) => Math.max(most, values.length), 0);
    const fractional = literal.flaw?.cause.includes('whole number');
    if (!literal.flat) return { name, shape: [literal.rows.length, width], table, fractional };
    const values = flatValues(literal);
    if (shaper.hasRows(literal)) return { name, shape: shapeOf(table, values.length), table, fractional };
    const numbers = (): ReturnType<typeof numbersFrom> => {
      shaper.rowsOf(literal);
      return numbersFrom(values);
    };
    return { name, shape: [values.length], numbers, table, fractional };
  });
  const scalars = constants.map(
    ({ name, value }): Member =>
      typeof value === 'string'
        ? { name, shape: [], text: () => value }
        : { name, shape: [], numbers: () => numbersFrom([value]) },
  );
  return [...arrays, ...scalars];
}

/** A flat list that cannot be cut into rows stays a candidate, so that choosing it says why. */
function shapeOf(table: () => NumberTable, length: number): number[] {
  try {
    const cut = table();
    return [cut.rows, cut.width(0)];
  } catch {
    return [2, Math.ceil(length / 2)];
  }
}

function checkUnchanged({ name, line }: Literal, changes: Findings['changes'], source: Source): void {
  const change = changes.find((one) => one.name === name && one.line >= line);
  if (!change) return;
  const cause = `line ${change.line} changes ${name}, and code is never run`;
  if (source.hints.name === undefined)
    throw source.error(`${cause}; --name ${name} reads the literal as it stands`, line);
  source.notice(`${cause}; it is read as it stands on line ${line}`);
}
