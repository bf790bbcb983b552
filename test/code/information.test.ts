import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parityOfBlocks, solveBlocks } from '../../src/code/block-solver.js';
import {
  compile,
  compileEncoder,
  Encoder,
  formatMatrix,
  generateCode,
  isCodeword,
  parseCode,
  readCode,
  readProgram,
  simulateErrors,
  verifyFolder,
  writeEncoder,
  writeFolder,
} from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { quasiCyclic } from '../helpers/circulants.js';
import { anyCode, build, codeOf, codewordMaker, fixtureCode, rowsOf } from '../helpers/codes.js';
import { cli, fixture, hasOutside, outsideFile, scratch, scratchFile } from '../helpers/files.js';

const range = (length, from = 0) => Array.from({ length }, (_, i) => from + i);
const rankOf = ({ matrix }, keeps = () => true) =>
  codewordMaker(
    codeOf(
      matrix.n,
      rowsOf(matrix).map((row) => row.filter(keeps)),
    ).matrix,
  ).rank;
/** Its last three block columns have full rank, and leave about Z / 4 dense rows. */
const protograph = (z, options) =>
  parseCode(
    `5 3 ${z}\n-1 -1 0 -1 0&${z - 77}\n0 0 -1 0 5&${z / 2 + 18}&${z / 4 + 1}\n0 9&${z / 8} -1 ${z / 8 + 31}&402 0`,
    'long.qc',
    options,
  );

function expectEncodes(encoder, seed = 1) {
  const random = new Random(seed);
  const bits = encoder.informationPositions.map(() => random.bits() & 1);
  const word = encoder.encode(bits);
  expect(isCodeword(encoder.matrix, word)).toBe(true);
  expect(encoder.informationPositions.every((column, i) => word[column] === bits[i])).toBe(true);
  return [...encoder.informationPositions];
}

test('the first K columns are the information whenever they can be, with redundant rows too', () => {
  let redundant = 0;
  fc.assert(
    fc.property(anyCode, fc.nat(6), (some, repeats) => {
      const rows = rowsOf(some.matrix).map((row, i) => [...row, some.matrix.n + (i >> (repeats & 1))]);
      const code = codeOf(some.matrix.n + rows.length, [...rows, ...rows.slice(0, repeats)]);
      const k = code.matrix.n - rankOf(code);
      const canBe = rankOf(code, (column) => column >= k) === code.matrix.n - k;
      expect(`${expectEncodes(Encoder.of(code))}` === `${range(k)}`).toBe(canBe);
      redundant += Number(canBe && repeats > 0);
    }),
    { numRuns: 200 },
  );
  expect(redundant).toBeGreaterThan(30);
});

test('solving in blocks gives each parity bit the last column that it can have, whatever the rank', () => {
  const [small, z] = [fc.integer({ min: 1, max: 4 }), fc.constantFrom(2, 3, 6, 7, 8, 15, 33)];
  fc.assert(
    fc.property(fc.record({ rows: small, columns: small, most: small, z, seed: fc.nat() }), (shape) => {
      const code = quasiCyclic(shape);
      const { matrix } = code;
      const blocks = solveBlocks(matrix, shape.z, range(shape.columns).reverse(), Infinity);
      const ranks = range(matrix.n + 1).map((first) => rankOf(code, (column) => column >= first));
      expect(parityOfBlocks(blocks)).toEqual(range(matrix.n).filter((column) => ranks[column] > ranks[column + 1]));
      const none = new Int32Array(0);
      const triangle = { pivotRows: none, pivotColumns: none, gapRows: none };
      expectEncodes(new Encoder(matrix, triangle, { columns: [], combinations: [] }, [], { blocks }), shape.seed);
    }),
    { numRuns: 60 },
  );
});

test('a long protograph has its information first, bit by bit or in blocks, and shortened too', () => {
  for (const [z, inBlocks, shortened] of [
    [10_240, false, 0],
    [32_768, true, 0],
    [32_768, true, 10],
  ]) {
    const code = protograph(z, { shorten: range(shortened) });
    const encoder = Encoder.of(code);
    expect([
      `${expectEncodes(encoder)}` === `${range(2 * z - shortened, shortened)}`,
      Boolean(encoder.extras.blocks),
    ]).toEqual([true, inBlocks]);
  }
  expect(Encoder.ifQuick(protograph(10_240)).informationPositions.at(-1)).toBe(20_479);
  expect(() => compileEncoder(protograph(32_768))).toThrow(/dense part of \d+ rows/);
});

test('the hardware encoder takes the longest dense part of a standard', { tags: 'slow' }, () => {
  const { report } = writeEncoder(compileEncoder(protograph(10_240)), scratch());
  expect([report.denseRows > 2048, report.informationPositions.at(-1)]).toEqual([true, 20_479]);
});

test.skipIf(!hasOutside('standards'))(
  'the longest code of AR4JA has its information first, and DTMB can name its own',
  () => {
    expect(expectEncodes(Encoder.of(readCode(outsideFile('standards/ar4ja/ar4ja_12_16384.qc')))).at(-1)).toBe(16_383);
    const dtmb = readCode(outsideFile('standards/dtmb/rate1.qc'), { informationColumns: 'last:3048' });
    expect(expectEncodes(Encoder.of(dtmb))[0]).toBe(dtmb.matrix.n - 3048);
  },
);

test('a folder of an earlier release keeps its positions, also when it is written again', () => {
  // The repeated row lets the easiest solution take a parity bit from among the first K columns.
  const code = codeOf(
    4,
    [
      [0, 1, 3],
      [0, 1, 3],
      [0, 2, 3],
    ]
      .map((row) => row.map((column) => 3 - column))
      .concat([[1, 2]]),
  );
  const [now, then] = [code, { ...code, hasEasiestParity: true }].map((one) => build(one, { lanes: 2 }).folder);
  const again = scratch();
  writeFolder(readProgram(then), again);
  const positions = (folder) => JSON.parse(cli('encode', folder, '--json').stdout).informationPositions;
  expect(positions(now)).toEqual([0, 1]);
  expect(positions(then)).not.toEqual([0, 1]);
  expect(positions(again)).toEqual(positions(then));
  expect(readProgram(fixture('format-3/rom')).codes[0].hasEasiestParity).toBe(true);
});

test('map, encoder and encode say in one short line where the information cannot be first', () => {
  const scattered = scratchFile('code.alist', formatMatrix(generateCode({ n: 1000 }).matrix, 'alist'));
  for (const args of [['map', '--effort', 0, '-o', scratch()], ['encoder', '-o', scratch()], ['encode']]) {
    const said = (file) =>
      cli(args[0], file, ...args.slice(1))
        .stderr.split('\n')
        .filter((line) => line.includes('first K'));
    expect(said(scattered).map(({ length }) => length < 300)).toEqual([true]);
    expect(said(fixture('ieee-802.11n-1944.qc'))).toEqual([]);
  }
});

test('named columns carry the information in their order, through encode, the encoder, ber and decode', async () => {
  const [file, named] = [fixture('ccsds-128.qc'), ['--information-columns', '32-63,1-31/2,0-30/2']];
  const order = [...range(32, 32), ...range(16).map((i) => 2 * i + 1), ...range(16).map((i) => 2 * i)];
  const message = range(64)
    .map((i) => Number(i % 3 === 0 || i < 7))
    .join('');
  const [bits, rom, enc] = [scratchFile('bits.txt', message), scratch(), scratch()];
  const word = cli('encode', file, bits, ...named).stdout.trim();
  expect(order.map((column) => word[column]).join('')).toBe(message);
  cli('map', file, ...named, '--p', 4, '--effort', 0, '-o', rom);
  cli('encoder', rom, '-o', enc);
  expect([rom, enc].map((folder) => [cli('encode', folder, bits).stdout.trim(), verifyFolder(folder).faults])).toEqual([
    [word, []],
    [word, []],
  ]);
  const llrs = scratchFile('llrs.txt', [...word].map((bit) => 3.5 - 7 * bit).join(' '));
  expect(cli('decode', rom, llrs, '--information').stdout.trim()).toBe(message);
  // An earlier release must refuse these files, since it would put the information elsewhere.
  expect([
    readFileSync(join(rom, 'program.pb'))[1],
    JSON.parse(readFileSync(join(enc, 'encoder.json'))).formatVersion,
  ]).toEqual([4, 2]);
  const run = (informationColumns) =>
    simulateErrors(readCode(file, { informationColumns }), { ebn0: 1, maxFrames: 99, jobs: 1, effort: 0 });
  const [first, last] = await Promise.all(['first:64', 'last:64'].map(run));
  expect(first.points[0].meanIterations).toBe(last.points[0].meanIterations);
  expect(first.points[0].bitErrors).not.toBe(last.points[0].bitErrors);
});

test.each([
  ['0-62', {}, /lists 63 columns, and this code has 64/],
  ['0-63', { shorten: '5' }, /column 5, which is shortened/],
  ['0-128/2', {}, /outside the code's columns/],
  ['0-63/0', {}, /takes columns from 0/],
  ['1-63,0', { output: 'information' }, /rising order/],
  ['0-63', { syndrome: true }, /cannot go with --syndrome/],
])('--information-columns %s with %j is refused', (informationColumns, { shorten, ...options }, cause) => {
  expect(() => compile(readCode(fixture('ccsds-128.qc'), { informationColumns, shorten }), options)).toThrow(cause);
});

test('columns that the others do not follow from are refused', () => {
  const code = fixtureCode('tanner-155.qc');
  expect(() => Encoder.of({ ...code, informationColumns: range(64) })).toThrow(/cannot carry the information/);
});
