// Cores that decode to a given syndrome, in the model and in the Verilog.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, decodeWithModel, readProgram, reportOf, syndromeOf, verifyFolder } from '../../src/index.js';
import { buildRoms } from '../../src/program/build-roms.js';
import { Random } from '../../src/support/random.js';
import { replay } from '../../src/verify/replay.js';
import { quasiCyclic, staircase } from '../helpers/circulants.js';
import { anyCode, build, fixtureCode, MAPPINGS, rowsOf } from '../helpers/codes.js';
import { expectModel, withSimulation } from '../helpers/cosimulate.js';
import { cli, fixture, scratch, scratchFile, tool } from '../helpers/files.js';

const tanner = fixtureCode('tanner-155.qc');
const randomWord = (n, random) => new Uint8Array(n).map(() => random.bits() & 1);
const paritiesOf = (matrix, word) =>
  rowsOf(matrix).map((row) => row.reduce((parity, column) => parity ^ word[column], 0));

/** A noisy copy of a word, a channel that is sure of another word, and one that is sure of a word but for one parity. */
function framesFor({ matrix }, random, code = 0) {
  const [word, other] = [randomWord(matrix.n, random), randomWord(matrix.n, random)];
  const syndrome = paritiesOf(matrix, word);
  const sure = (bits) => Int8Array.from(bits, (bit) => (bit ? -128 : 127));
  const noisy = Int8Array.from(word, (bit) => (bit !== Number(random.below(40) === 0) ? -12 : 12));
  return [
    { llrs: noisy, syndrome, word },
    { llrs: sure(other), syndrome },
    { llrs: sure(word), syndrome: syndrome.with(random.below(matrix.m), 1).with(0, 1 - syndrome[0]) },
  ].map((frame) => ({ ...frame, code, iterationLimit: 8 }));
}

test.each(MAPPINGS)('%s: the flag means exactly the given syndrome, whatever the channel is sure of', (mapping) => {
  const arithmetic = fc.record({
    lanes: fc.integer({ min: 1, max: 9 }),
    messageBits: fc.integer({ min: 3, max: 7 }),
    channelBits: fc.integer({ min: 3, max: 8 }),
    boost: fc.nat(2),
    rule: fc.constantFrom('min-sum', 'sum-product'),
  });
  const seen = new Set();
  fc.assert(
    fc.property(anyCode, arithmetic, fc.nat(), (code, options, seed) => {
      const program = compile(code, { mapping, syndrome: true, effort: 0.01, ...options });
      const frames = framesFor(code, new Random(seed));
      for (const [i, { bits, codeword }] of decodeWithModel(program, frames).entries()) {
        expect(bits.length).toBe(code.matrix.n);
        if (codeword) expect(paritiesOf(code.matrix, bits)).toEqual(frames[i].syndrome);
        seen.add(codeword);
      }
    }),
    { numRuns: 60 },
  );
  expect(seen.size).toBe(2);
});

test.each([
  { mapping: 'ring', lanes: 4 },
  { mapping: 'compact', lanes: 7, streamBytes: 3, pipeline: 'deep', messageBits: 7, rule: 'sum-product' },
  { mapping: 'cyclic', lanes: 31, streamBytes: 4, settingsHeader: true, reloadable: true },
])(
  '%j: keys come back from the Verilog as from the model, and only the sign of a syndrome counts',
  { tags: 'slow' },
  async (options) => {
    const codes = [tanner, quasiCyclic({ z: 5, rows: 3, columns: 7 })];
    const built = build(codes, { syndrome: true, ...options });
    const random = new Random(3);
    const frames = codes.flatMap((code, index) => framesFor(code, random, index));
    const faint = frames.map(({ llrs, syndrome, ...settings }) => ({
      ...settings,
      llrs: Int8Array.from([...llrs, ...syndrome.map((bit) => -bit)]),
    }));
    const decoded = decodeWithModel(built.program, frames);
    expect([decoded[0].bits, decoded[0].codeword]).toEqual([frames[0].word, true]);
    expect(decodeWithModel(built.program, faint)).toEqual(decoded);
    const bad = [{ llrs: frames[0].llrs }, { ...frames[0], code: 9 }];
    await withSimulation('icarus', built, (simulation) =>
      expectModel(simulation, built.program, [...faint, ...bad, frames[0]]),
    );

    expect([verifyFolder(built.folder).faults, readProgram(built.folder).core]).toEqual([[], built.program.core]);
    const bench = join(scratch(), 'bench');
    tool('iverilog', ['-o', bench, '-f', 'files.f', 'tb/ldpc_tb.v'], { cwd: built.folder });
    expect(tool('vvp', [bench], { cwd: built.folder }).stdout).toMatch(/^PASS/);
  },
);

test('the verifier sees a wrong N in the syndrome ROM, and a row without its own column', () => {
  const program = compile(tanner, { syndrome: true, lanes: 4, effort: 0.02 });
  const roms = buildRoms(program);
  const [code] = program.codes;
  const columnOfEdge = code.matrix.columnOfEdge.with(code.matrix.rowStart[1] - 1, 156);
  expect(
    replay({ ...program, codes: [{ ...code, matrix: { ...code.matrix, columnOfEdge } }] }, roms)[0].message,
  ).toContain('lacks its bit');
  roms.syndrome.put(0, 0, 1);
  expect(replay(program, roms)[0].message).toContain('another N');
});

test('an iteration has just M more edges, and what cannot work is refused', () => {
  const [code] = reportOf(compile(tanner, { syndrome: true, lanes: 31, mapping: 'cyclic' })).codes;
  expect(code).toMatchObject({ n: 155, m: 93, syndromeBits: 93, edges: 465 + 93, rate: 0.4 });
  for (const [options, cause] of [
    [{ messageBits: 8 }, 'overrule'],
    [{ output: 'llrs' }, '--output llrs'],
    [{ dropChecks: true }, '--drop-checks'],
  ])
    expect(() => compile(tanner, { syndrome: true, ...options })).toThrow(cause);
  expect(() => compile(staircase({ blocks: 3, z: 6 }), { syndrome: true, mapping: 'cyclic' })).toThrow(
    'cannot reorder',
  );
});

test('encode, map and decode reconcile a key', () => {
  const [folder, key] = [scratch(), randomWord(155, new Random(1))];
  const keys = scratchFile('keys.txt', `${key.join('')}\n`);
  expect(cli('map', fixture('tanner-155.qc'), '--syndrome', '--p', 4, '--effort', 0.02, '-o', folder).stderr).toContain(
    '7 bits',
  );
  const { stdout } = cli('encode', fixture('tanner-155.qc'), keys, '--syndrome');
  expect([stdout, cli('encode', folder, keys, '--syndrome').stdout]).toEqual(
    Array(2).fill(`${paritiesOf(tanner.matrix, key).join('')}\n`),
  );
  expect(syndromeOf(tanner.matrix, key).join('')).toBe(stdout.trim());
  const llrs = scratchFile(
    'llrs.txt',
    `${Array.from(key, (bit, i) => (bit !== Number(i % 40 === 0) ? -3 : 3)).join(' ')}\n`,
  );
  const syndromes = scratchFile('syndromes.txt', stdout);
  expect(cli('decode', folder, llrs, '--syndromes', syndromes)).toMatchObject({
    stdout: readFileSync(keys, 'utf8'),
    stderr: '',
  });
  writeFileSync(syndromes, stdout + stdout);
  expect(cli('decode', folder, llrs, '--syndromes', syndromes).stderr).toContain('2 syndromes');
  expect(cli('decode', folder, llrs)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('without --syndromes'),
  });
  expect(cli('decode', build(tanner, { lanes: 4 }).folder, llrs, '--syndromes', syndromes).stderr).toContain(
    'not mapped with --syndrome',
  );
});
