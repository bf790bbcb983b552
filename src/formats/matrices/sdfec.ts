import { createRequire } from 'node:module';
import type { ParityCheckMatrix } from '../../code/matrix.js';
import type { Member } from '../containers/members.js';
import type { Source } from '../source.js';
import { lift } from './circulants.js';

/** A parsed document takes about a hundred times its size in memory. */
const YAML_LIMIT = 4 * 2 ** 20;

const MOST_DEPTH = 100;

type Fields = Record<string, unknown>;

/** Reads the YAML of AMD's SD-FEC core: one code, or several under their names. */
export function sdfecMembers(text: string, source: Source): Member[] {
  if (text.length > YAML_LIMIT) throw source.error(`a YAML file is limited to ${YAML_LIMIT / 2 ** 20} MB`);
  const tooDeep = (): Error => source.error(`the YAML is nested over ${MOST_DEPTH} deep`);
  if (depthOf(text) > MOST_DEPTH) throw tooDeep();
  const { parseDocument } = createRequire(import.meta.url)('yaml') as typeof import('yaml');
  const start = Math.max(0, text.search(/^ *(\{|[\w."'-]+ *:)/m));
  const document = parseDocument(text.slice(0, start).replace(/.+/g, '') + text.slice(start));
  const [problem] = document.errors;
  if (document.errors.some(({ code }) => code === 'RESOURCE_EXHAUSTION')) throw tooDeep();
  if (problem)
    throw source.error(
      `the YAML is damaged or cut short: ${problem.message.split(' at line')[0]}`,
      problem.linePos?.[0].line,
    );
  const top: Fields = source.attempt('the YAML is damaged', () => Object(document.toJS()));
  const codes = 'sm_array' in top ? [['code', top] as const] : Object.entries(top);
  return codes
    .filter((entry): entry is [string, Fields] => typeof entry[1] === 'object' && entry[1] !== null)
    .map(([name, code]) => ({
      name,
      shape: [Number(code.n) - Number(code.k) || 2, Number(code.n) || 2],
      read: () => ({ matrix: liftCode(name, code, source) }),
    }));
}

/** The parser recurses, so nesting is measured first: by brackets, and by list marks on one line. */
function depthOf(text: string): number {
  let [depth, marks, most] = [0, 0, 0];
  for (const [mark] of text.replace(/(^| )#.*/gm, '').matchAll(/[[\]{}\n]|[-?] /g)) {
    if (mark.length > 1) marks++;
    else if (mark === '\n') marks = 0;
    else depth = Math.max(0, depth + ('[{'.includes(mark) ? 1 : -1));
    most = Math.max(most, depth + marks);
  }
  return most;
}

function liftCode(name: string, code: Fields, source: Source): ParityCheckMatrix {
  const whole = (fields: unknown, key: string, place: string): number => {
    const value: unknown = Object(fields)[key];
    if (typeof value === 'number' && Number.isInteger(value) && value >= 0) return value;
    throw source.error(`${place} needs a whole number for "${key}"`);
  };
  const [n, k, z] = ['n', 'k', 'p'].map((key) => whole(code, key, name));
  if (n % z !== 0 || k % z !== 0 || k >= n)
    throw source.error(`${name}: n and k must be multiples of p, with k below n`);
  if (!Array.isArray(code.sm_array)) throw source.error(`${name} has no sm_array list`);
  const blocks = code.sm_array.flat().map((entry, index) => {
    const [row, column, shift] = ['row', 'col', 'shift'].map((key) =>
      whole(entry, key, `${name}, sm_array entry ${index + 1},`),
    );
    return { row, column, shift };
  });
  const [rows, columns] = [(n - k) / z, n / z];
  const matrix = lift({ rows, columns, z, blocks }, source);
  if (!blocks.some(({ row }) => row === rows - 1) || !blocks.some(({ column }) => column === columns - 1)) {
    throw source.error(`${name} is cut short: its last block row or column has no entry`);
  }
  return matrix;
}
