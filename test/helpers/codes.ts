import fc from 'fast-check';
import { compile, matrixFromRows, quantise, readCode, writeFolder } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { fixture, scratch } from './files.js';

export const MAPPINGS = ['ring', 'compact'];

export const fixtureCode = (name) => readCode(fixture(name));
export const codeOf = (n, rows, name = 'test') => ({ name, matrix: matrixFromRows(n, rows) });

export function rowsOf({ m, rowStart, columnOfEdge }) {
  return Array.from({ length: m }, (_, row) => [...columnOfEdge.subarray(rowStart[row], rowStart[row + 1])]);
}

export function randomRows(n, m, least, most, random) {
  return Array.from({ length: m }, () => [
    ...random.permutation(n).subarray(0, least + random.below(most - least + 1)),
  ]);
}

export const anyCode = fc
  .record({ n: fc.integer({ min: 1, max: 90 }), m: fc.integer({ min: 1, max: 50 }), most: fc.nat(12), seed: fc.nat() })
  .map(({ n, m, most, seed }) => codeOf(n, randomRows(n, m, 0, most, new Random(seed))));

// biome-ignore format: a matrix to a line
export const ODD_CODES = [
  codeOf(6, [[0, 1, 3], [1, 2, 4], [0, 2, 5]], 'degree-1 columns'),
  codeOf(21, [[1, 2, 4], [2, 4, 7], [1, 7, 9]], 'empty columns'),
  codeOf(5, [[0], [0, 1, 2], [3], [2, 3, 4]], 'degree-1 rows'),
  codeOf(6, [[], [0, 1, 2], [0, 1, 2], [], [2, 3, 4, 5], [2, 3, 4, 5], []], 'empty and repeated rows'),
  codeOf(4, [[0, 1], [1, 2], [0, 2], [2, 3], [0, 3], [1, 3], [0, 1, 2, 3]], 'more rows than columns'),
  codeOf(9, [[0, 1, 2, 3, 4, 5, 6, 7, 8]], 'one row'),
  codeOf(1, [[0]], 'one edge'),
  codeOf(3, [[], []], 'no edge'),
];

/** Compiles with little effort and writes a verified folder. */
export function build(codes, options) {
  const program = compile(codes, { effort: 0.02, ...options });
  const folder = scratch();
  return { program, folder, ...writeFolder(program, folder) };
}

/** Makes random codewords by plain elimination, which owes nothing to the product's own. */
export function codewordMaker(matrix) {
  const pivots = new Map();
  for (const columns of rowsOf(matrix)) {
    let row = columns.reduce((bits, column) => bits | (1n << BigInt(column)), 0n);
    const lowest = () => (row & -row).toString(2).length - 1;
    while (row !== 0n && pivots.has(lowest())) row ^= pivots.get(lowest());
    if (row !== 0n) pivots.set(lowest(), row);
  }
  const make = (random) => {
    let word = 0n;
    for (let column = matrix.n - 1; column >= 0; column--) {
      const ones = pivots.has(column)
        ? (pivots.get(column) & word).toString(2).replaceAll('0', '').length
        : random.bits();
      if (ones & 1) word |= 1n << BigInt(column);
    }
    return Uint8Array.from([...word.toString(2).padStart(matrix.n, '0')].reverse());
  };
  return Object.assign(make, { rank: pivots.size });
}

export function noisyLlrs(word, sigma, random) {
  return Float64Array.from(word, (bit) => {
    const noise = Math.sqrt(-2 * Math.log(random.fraction())) * Math.cos(2 * Math.PI * random.fraction());
    return (2 * (1 - 2 * bit + sigma * noise)) / sigma ** 2;
  });
}

export const noisyFrame = (word, sigma, random) => quantise(noisyLlrs(word, sigma, random));

/** Frames that decode, frames that fail, and the corners of the input range. */
export function hardFrames(matrix, seed = 1) {
  const random = new Random(seed);
  const codeword = codewordMaker(matrix);
  const each = (value) => Int8Array.from({ length: matrix.n }, value);
  const word = codeword(random);
  return [
    ...[0.55, 0.7, 0.8].map((sigma) => ({ llrs: noisyFrame(codeword(random), sigma, random), iterationLimit: 8 })),
    { llrs: noisyFrame(word, 1.5, random), iterationLimit: 4 },
    { llrs: noisyFrame(word, 0.9, random), iterationLimit: 1 },
    { llrs: noisyFrame(word, 0.5, random), iterationLimit: 5, neverStopEarly: true },
    { llrs: each((_, i) => (word[i] ? -128 : 127)), iterationLimit: 3 },
    { llrs: each(() => (random.bits() & 1 ? -128 : 127)), iterationLimit: 4 },
    { llrs: each(() => random.below(256) - 128), iterationLimit: 3 },
    { llrs: each(() => 0), iterationLimit: 3 },
  ];
}
