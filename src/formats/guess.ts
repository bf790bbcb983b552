import { rankOf } from '../code/rank.js';
import type { Reading, Source } from './source.js';

/** Past this many rows of dense elimination the rank would take seconds, and the guess goes untested. */
const MOST_DENSE_ROWS = 1200;

const OTHER_WAYS =
  'Its rows and columns may be transposed, or it may hold something else; to say what, give --format dense, base, dvb, ' +
  'coo, row-lists or column-lists';

/** Refuses a guess that gives no code. Returns the line that tells the user of any other. */
export function checkGuess({ matrix, guess }: Reading, source: Source): string | undefined {
  if (!guess) return undefined;
  const { n, m, columnOfEdge } = matrix;
  const { array = 'it', layout, isCertain, otherWays = OTHER_WAYS } = guess;
  const read = `${array} is read as ${layout}`;
  const taken = `${read}, so H is ${m} x ${n}`;
  const mayBeFull = !isCertain && Math.min(m, columnOfEdge.length) >= n;
  if (mayBeFull && rankOf(matrix, MOST_DENSE_ROWS) === n)
    throw source.error(`if ${read}, H is ${m} x ${n} and leaves no information bits. ${otherWays}`);
  return m > n && !isCertain ? `${taken}, with more checks than bits. ${otherWays}` : taken;
}
