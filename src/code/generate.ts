import { InputError, realNumber, wholeNumber } from '../support/errors.js';
import { sum } from '../support/integers.js';
import { type Given, readOptions, type Table } from '../support/options.js';
import { Random, SEED_OPTION } from '../support/random.js';
import { flagOf } from '../support/wording.js';
import { growEdges } from './edge-growth.js';
import { liftProtograph, type Protograph } from './lifting.js';
import { type Code, MATRIX_LIMIT, type ParityCheckMatrix, rowOfEdges } from './matrix.js';

const MOST_COLUMN_DEGREE = 100;
const MOST_GIRTH = 24;
/** Without a wanted girth, a lifting aims at this. No code whose protograph has two rows that share three columns can pass it. */
const USUAL_GIRTH = 12;
const [USUAL_N, USUAL_BLOCK_COLUMNS] = [1008, 24];

// biome-ignore format: an option to a paragraph
export const GENERATE_OPTIONS = {
  n: { whole: [2, MATRIX_LIMIT], usual: `${USUAL_N}, or by --z`, help: 'Columns: the length of the code' },
  columnDegrees: {
    list: 'or one', usual: '3', names: ['columnDegrees', 'dv', 'columnDegree'],
    help: 'One degree, or shares of the columns: 2:0.5,3:0.3,8:0.2',
  },
  rowDegree: { whole: [1, MATRIX_LIMIT], names: ['rowDegree', 'dc'], help: 'Sets the number of rows, as --m and --rate do' },
  m: { whole: [1, MATRIX_LIMIT], usual: 'N/2', help: 'Rows' },
  rate: { real: [0, 1], help: 'The design rate, such as 0.75 or 3/4' },
  z: { whole: [1, 100_000], help: 'Make the code quasi-cyclic, with circulants of this size' },
  girth: {
    whole: [4, MOST_GIRTH], usual: `the best that is found, up to ${USUAL_GIRTH}`,
    help: 'With --z: the shortest cycle that may remain',
  },
  base: { help: 'With --z: a protograph, as a table of how many edges join each row to each column' },
  seed: SEED_OPTION,
} as const satisfies Table;

type Degrees = number | Record<number, number>;

/** `ldpc-sched generate --help` describes them. A code falls short of its `girth` if the search fails; `analyse` tells. */
export interface GenerateOptions extends Omit<Given<typeof GENERATE_OPTIONS>, 'base' | 'dv' | `columnDegree${string}`> {
  /** With `z`, in place of the sizes and degrees: for each row of the protograph, how many edges join it to each column. */
  base?: readonly (readonly number[])[];
  /** One degree for a regular code, or the share of columns that have each, as in `{ 2: 0.5, 3: 0.3, 8: 0.2 }`. */
  columnDegrees?: Degrees;
  columnDegree?: Degrees;
  dv?: Degrees;
}

/** Makes a code by progressive edge growth, with its columns in rising order of degree, or lifts a protograph. */
export function generateCode(given: GenerateOptions): Code {
  const options = readOptions('generateCode', GENERATE_OPTIONS, given) as GenerateOptions;
  const random = new Random(options.seed ?? SEED_OPTION.default);
  if (options.z === undefined) {
    if (options.girth !== undefined || options.base)
      throw new InputError('--girth and --base need --z, the circulant size');
    const matrix = grown(options, wholeNumber('--n', options.n ?? USUAL_N, 2, 1_000_000), random);
    return { name: `peg-${matrix.n}x${matrix.m}`, matrix, punctured: [] };
  }
  const { z, girth = USUAL_GIRTH } = options;
  if (girth % 2 !== 0) throw new InputError(`--girth must be even, as every cycle of a Tanner graph is, not ${girth}`);
  const base = options.base ? givenBase(options, options.base, z) : grownBase(options, z, random);
  wholeNumber('the number of edges', base.rowOfEdge.length * z, 1, MATRIX_LIMIT);
  wholeNumber('the number of rows and columns', (base.rows + base.columns) * z, 1, MATRIX_LIMIT);
  const matrix = liftProtograph(base, z, girth, random);
  return { name: `qc-${matrix.n}x${matrix.m}`, matrix, punctured: [] };
}

function grown(options: GenerateOptions, n: number, random: Random, unit = ''): ParityCheckMatrix {
  const degrees = degreeOfEachColumn(n, options.columnDegrees ?? 3);
  const edges = wholeNumber('the number of edges', sum(degrees), 1, MATRIX_LIMIT);
  const m = rowCount({ ...options, n }, edges);
  if (m < degrees[n - 1])
    throw new InputError(`a column of degree ${degrees[n - 1]} needs as many ${unit}rows, and there are ${m}`);
  return growEdges(degrees, m, random);
}

function grownBase(options: GenerateOptions, z: number, random: Random): Protograph {
  const [n, m] = (['n', 'm'] as const).map((key) => {
    const size = options[key];
    if (size !== undefined && size % z !== 0) throw new InputError(`--${key} ${size} is no multiple of --z ${z}`);
    return size && size / z;
  });
  const isRegular = Object.keys(Object(options.columnDegrees)).length <= 1;
  const columns = wholeNumber(
    'the number of block columns',
    n ?? (isRegular ? options.rowDegree : undefined) ?? USUAL_BLOCK_COLUMNS,
    2,
    1_000_000,
  );
  const matrix = grown({ ...options, m }, columns, random, 'block ');
  return { rows: matrix.m, columns, rowOfEdge: rowOfEdges(matrix), columnOfEdge: matrix.columnOfEdge };
}

function givenBase(options: GenerateOptions, counts: readonly (readonly number[])[], z: number): Protograph {
  const other = (['m', 'rate', 'rowDegree', 'columnDegrees'] as const).find((key) => options[key] !== undefined);
  if (other) throw new InputError(`${flagOf(other)} cannot be used: the protograph settles it`);
  const columns = counts[0]?.length ?? 0;
  if (counts.some((row) => row.length !== columns)) throw new InputError('the rows of the protograph differ in length');
  if (options.n !== undefined && options.n !== columns * z)
    throw new InputError(`the protograph and --z give ${columns * z} columns, not --n ${options.n}`);
  const places = counts
    .flat()
    .flatMap((count, place) => new Array(wholeNumber('the edges between a row and a column', count, 0, z)).fill(place));
  const edges = Int32Array.from(places);
  return {
    rows: counts.length,
    columns,
    rowOfEdge: edges.map((place) => place / columns),
    columnOfEdge: edges.map((place) => place % columns),
  };
}

function rowCount({ n, m, rate, rowDegree }: GenerateOptions & { n: number }, edges: number): number {
  const counts = new Set<number>();
  if (m !== undefined) counts.add(m);
  if (rate !== undefined) counts.add(Math.round(n * (1 - rate)));
  if (rowDegree !== undefined) {
    if (edges % wholeNumber('--row-degree', rowDegree, 1, n) !== 0) {
      throw new InputError(
        `${edges} edges do not divide into rows of degree ${rowDegree}; change --n, or give --m instead`,
      );
    }
    counts.add(edges / rowDegree);
  }
  if (counts.size > 1)
    throw new InputError(`--m, --rate and --row-degree disagree: they give ${[...counts].join(' and ')} rows`);
  return wholeNumber('the number of rows', [...counts][0] ?? n >> 1, 1, edges);
}

function degreeOfEachColumn(n: number, given: number | Record<number, number>): Int32Array {
  const shares = Object.entries(typeof given === 'number' ? { [given]: 1 } : given);
  const total = sum(shares.map(([, share]) => realNumber('a share of columns', share, 0, n)));
  if (Math.abs(total - 1) > 0.01 && total !== n) {
    throw new InputError(`the shares of the column degrees add up to ${total}, not to 1 or to the ${n} columns`);
  }
  const degrees = new Int32Array(n);
  let before = 0;
  for (const [degree, share] of shares) {
    degrees.fill(
      wholeNumber('a column degree', Number(degree), 1, MOST_COLUMN_DEGREE),
      Math.round((n * before) / total),
    );
    before += share;
  }
  return degrees;
}
