import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  compile,
  explore,
  formatMatrix,
  parseCode,
  readCode,
  readCore,
  readProgram,
  reportOf,
} from '../../src/index.js';
import { buildRoms } from '../../src/program/build-roms.js';
import { Random } from '../../src/support/random.js';
import { replay } from '../../src/verify/replay.js';
import { build, fixtureCode, hardFrames } from '../helpers/codes.js';
import { cosimulate } from '../helpers/cosimulate.js';
import { cli, fixture, hasOutside, outsideFile, scratch } from '../helpers/files.js';

const mapping = 'compact';
const wifi = fixtureCode('ieee-802.11n-1944.qc');

/** A base matrix with empty blocks, sums of two circulants, and perhaps an empty block row or column. */
function randomQuasiCyclic(rows, columns, z, seed) {
  const random = new Random(seed);
  const block = () =>
    [-1, random.below(z), random.permutation(z).subarray(0, 2).join('&')][[0, 0, 1, 1, 1, 2][random.below(6)]];
  const lines = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => (row + column === 0 ? 1 : block())).join(' '),
  );
  return parseCode(`${columns} ${rows} ${z}\n${lines.join('\n')}\n`, 'random', { format: 'qc' });
}

test('model and Verilog agree on random base matrices, for every divisor of their Z', { tags: 'slow' }, async () => {
  const base = fc.tuple(
    fc.integer({ min: 1, max: 4 }),
    fc.integer({ min: 2, max: 7 }),
    fc.constantFrom(4, 6, 9, 10, 12),
    fc.nat(),
  );
  await fc.assert(
    fc.asyncProperty(base, fc.constantFrom('min-sum', 'sum-product'), async ([rows, columns, z, seed], rule) => {
      const code = randomQuasiCyclic(rows, columns, z, seed);
      for (let lanes = 1; lanes <= z; lanes++) {
        if (z % lanes !== 0) continue;
        const built = build(code, { mapping, lanes, rule });
        if (lanes < z) expect(built.program.codes[0].repetitions).toBeGreaterThanOrEqual(z / lanes);
        await cosimulate('icarus', built, hardFrames(code.matrix).slice(1, 8), { input: 10, output: 10 });
      }
    }),
    { numRuns: 12, endOnFailure: true },
  );
});

test('circulants are found whatever the format, loops can be declined, and a core that never loops has none of it', () => {
  const alist = parseCode(formatMatrix(wifi.matrix, 'alist'), 'wifi');
  const run = (options) => compile(alist, { mapping, effort: 0.02, lanes: 27, ...options });
  const looped = run();
  expect(reportOf(looped).codes[0]).toMatchObject({ cyclesPerIteration: 258, repetitions: 3, collisions: 0 });
  expect([looped.core.programWords, reportOf(looped).romBits / 6966 < 4.4]).toEqual([86, true]);
  for (const { core, codes } of [run({ loops: false }), run({ lanes: 32 })])
    expect([core.loops, codes[0].repetitions]).toEqual([undefined, undefined]);
  for (const options of [{ loops: true }, { reloadable: true }, { reserve: { codes: 2 } }])
    expect(run({ lanes: 32, ...options }).core.loops).toBe(true);
  expect(() => run({ mapping: 'ring', loops: true })).toThrow('needs --mapping compact');
});

test('looped and unlooped codes share a core, and a built core takes either kind', async () => {
  const codes = [randomQuasiCyclic(3, 6, 12, 1), fixtureCode('tanner-155.qc'), randomQuasiCyclic(2, 5, 8, 2)];
  const built = build(codes, { mapping, lanes: 4, reloadable: true });
  expect(readProgram(built.folder).codes.map(({ repetitions }) => repetitions)).toEqual([3, undefined, 2]);
  const framesFor = (list) =>
    [0, 1, 2].flatMap((turn) => list.map(({ matrix }, code) => ({ ...hardFrames(matrix)[turn + 1], code })));
  await cosimulate('icarus', built, framesFor(codes));
  const swapped = build(codes.toReversed(), { core: readCore(built.folder) });
  expect(readFileSync(join(swapped.folder, 'ldpc_top.v'))).toEqual(readFileSync(join(built.folder, 'ldpc_top.v')));
  await cosimulate('icarus', swapped, framesFor(codes.toReversed()));
  expect(compile(codes[0], { core: built.program.core, loops: false }).codes[0].repetitions).toBe(undefined);
  const plain = compile(codes[1], { mapping, lanes: 4, sumBits: 12, reserve: { checkDegree: 12 }, loops: false }).core;
  expect(compile(codes[2], { core: plain }).codes[0].repetitions).toBe(undefined);
});

test("the replay refuses any other first beat, wrap or choice of beat in a loop's word", () => {
  const program = compile(randomQuasiCyclic(3, 6, 12, 1), { mapping, lanes: 4 });
  const roms = buildRoms(program);
  const bits = roms.bank.width / 6;
  for (let word = 0; word < roms.bank.depth; word++) {
    const choosesFar = [0, 1, 2, 3].some((bank) => roms.bank.get(word, bank * bits, 1));
    for (const bit of [0, 3 * bits, 4 * bits, 4 * bits + 1, ...(choosesFar ? [5 * bits] : [])]) {
      roms.bank.chunks[word * roms.bank.stride] ^= 1 << bit;
      expect(replay(program, roms), `word ${word}, bit ${bit}`).toHaveLength(1);
      roms.bank.chunks[word * roms.bank.stride] ^= 1 << bit;
    }
  }
  expect(replay(program, roms)).toEqual([]);
});

test('the search leaves fewer stale edges than the order of the file', () => {
  const [given, searched] = [0, 0.2].map(
    (effort) => reportOf(compile(wifi, { mapping, lanes: 27, effort })).codes[0].staleEdges,
  );
  expect(searched).toBeLessThan(0.18 * given);
});

test('explore tries the divisors of Z, and map names one that is near', () => {
  const { compared } = explore(randomQuasiCyclic(4, 8, 35, 1), { mapping, effort: 0 });
  expect(compared.filter(({ repetitions }) => repetitions).map(({ lanes }) => lanes)).toEqual([1, 5, 7]);
  const map = (...args) =>
    cli('map', fixture('ieee-802.11n-1944.qc'), '--mapping', mapping, '--effort', 0, '-o', scratch(), ...args).stdout;
  expect(map()).toContain('With --p 27 the program would loop');
  expect(map('--p', 27)).toContain('86 words, repeated 3 times');
  expect(map('--p', 27, '--no-loops')).not.toContain('repeated');
});

test.skipIf(!hasOutside()).each([
  ['5G_bg1.csv', 3792, 1.35, 14.1],
  ['AR4JA_4096_8192.qc', 960, 1, 17.1],
])('%s takes %i cycles, under %f bits of ROM an edge and under %f in all', (file, cycles, rom, all) => {
  const { codes, romBits, ramBits } = reportOf(
    compile(readCode(outsideFile(`matrices/${file}`), { z: 384 }), { mapping, effort: 0.02 }),
  );
  expect(codes[0].cyclesPerIteration).toBe(cycles);
  expect(romBits / codes[0].edges).toBeLessThan(rom);
  expect((romBits + ramBits) / codes[0].edges).toBeLessThan(all);
});
