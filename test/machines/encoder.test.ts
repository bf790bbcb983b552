import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { synthesise } from '../../bench/synth/flows.js';
import { gallagerMatrix } from '../../bench/tools.js';
import { compileEncoder, Encoder, generateCode, verifyFolder, writeEncoder } from '../../src/index.js';
import { bitLines, encoderBench } from '../../src/machines/encoder/bench.js';
import { BenchRun } from '../../src/sim/harness/bench-run.js';
import { resetScript } from '../../src/sim/harness/bench-script.js';
import { packBits, unpackBits } from '../../src/sim/harness/packets.js';
import { Random } from '../../src/support/random.js';
import { anyCode, build, codeOf, fixtureCode, noisyFrame, ODD_CODES, randomRows } from '../helpers/codes.js';
import { cosimulate } from '../helpers/cosimulate.js';
import { cli, fixture, scratch, scratchFile, snapshot, tool } from '../helpers/files.js';

const [tanner, wifi] = ['tanner-155.qc', 'ieee-802.11n-1944.qc'].map((name) => fixtureCode(name));
const hasInformation = (code) => Encoder.of(code).informationPositions.length > 0;
const randomBits = (length, random) => new Uint8Array(length).map(() => random.bits() & 1);

function buildEncoder(code, options) {
  const [encoder, folder] = [compileEncoder(code, options), scratch()];
  return { encoder, folder, k: encoder.informationPositions.length, ...writeEncoder(encoder, folder) };
}

async function withBench(simulator, { encoder, folder }, use) {
  const bench = await BenchRun.build(simulator, folder, encoderBench(encoder));
  try {
    return await use((parts, pauses) =>
      bench.run(
        parts.flatMap((part) => (typeof part === 'string' ? part : bitLines(part, encoder))),
        pauses,
      ),
    );
  } finally {
    bench.close();
  }
}

test('any matrix with an information bit compiles to images that are proven', () => {
  fc.assert(
    fc.property(anyCode.filter(hasInformation), (code) => {
      expect(verifyFolder(buildEncoder(code).folder).faults).toEqual([]);
    }),
    { numRuns: 40 },
  );
});

test.each([
  ...ODD_CODES.filter(hasInformation).map((code, i) => [code.name, code, { streamBytes: 1 + (i % 3) }]),
  ['redundant rows', tanner, { streamBytes: 4, module: 'tx' }],
  ['shortened columns', { ...tanner, shortened: [0, 7, 150] }, { streamBytes: 128 }],
  ['an empty right-hand block', codeOf(90, randomRows(60, 40, 3, 7, new Random(2))), {}],
  ['no triangle', generateCode({ n: 300, columnDegrees: 6 }), { streamBytes: 3 }],
])(
  'with %s the Verilog gives the codewords of encode, through pauses, wrong lengths and resets',
  async (_, code, options) => {
    const built = buildEncoder(code, options);
    const { k } = built;
    const random = new Random(k);
    const [a, b, c] = [randomBits(k, random), new Uint8Array(k).fill(1), randomBits(k, random)];
    const expected = (messages) =>
      messages.map((bits) => [
        ...packBits(bits.length === k ? Encoder.of(code).encode(bits) : new Uint8Array(code.matrix.n)),
      ]);
    const bytesOf = (packets) => packets.map(({ bytes }) => [...bytes]);
    await withBench('icarus', built, async (run) => {
      const mixed = [
        a,
        randomBits(k + 8, random),
        b,
        randomBits(Math.max(0, k - 8), random),
        c,
        randomBits(40 * k + 99, random),
        a,
      ];
      for (const pauses of [{}, { input: 30, output: 80 }])
        expect(bytesOf(await run(mixed, pauses))).toEqual(expected(mixed));
      const half = bitLines(randomBits(2048, random), built.encoder)[0];
      for (const wait of [0, 3, 7, built.encoder.words >> 1, built.encoder.words + 6])
        expect(bytesOf(await run([b, resetScript(wait), half, resetScript(0), c])).at(-1)).toEqual(expected([c])[0]);
    });
  },
);

test('802.11n 1944 sustains a frame in the cycles reported, which are at most 1,760', async () => {
  const built = buildEncoder(wifi);
  const messages = [1, 2, 3].map((seed) => randomBits(built.k, new Random(seed)));
  const cycles = await withBench('icarus', built, async (run) => (await run(messages)).map(({ cycle }) => cycle));
  expect(cycles[2] - cycles[1]).toBe(built.report.cyclesPerFrame);
  expect(built.report.cyclesPerFrame).toBeLessThanOrEqual(1760);
});

test('the encoder of 802.11n 1944 keeps to its area and depth on Xilinx 7', { tags: 'slow' }, async () => {
  const { luts, memoryLuts, blockRams, levels } = await synthesise(buildEncoder(wifi).folder, 'xc7');
  expect(luts + memoryLuts).toBeLessThanOrEqual(730);
  expect(blockRams).toBeLessThanOrEqual(9);
  expect(levels).toBeLessThanOrEqual(4);
});

test('a message comes back through the Verilog encoder, noise and the Verilog decoder', { tags: 'slow' }, async () => {
  const [sender, receiver] = [
    buildEncoder(tanner, { streamBytes: 2 }),
    build(tanner, { lanes: 5, mapping: 'compact' }),
  ];
  const random = new Random(7);
  const messages = Array.from({ length: 6 }, () => randomBits(sender.k, random));
  expect(tool('verilator', ['--lint-only', '-Wall', '-f', 'files.f'], { cwd: sender.folder }).stderr).toBe('');
  const words = await withBench('verilator', sender, async (run) =>
    (await run(messages, { output: 30 })).map(({ bytes }) => unpackBits(bytes, 155)),
  );
  const frames = words.map((word) => ({ llrs: noisyFrame(word, 0.6, random) }));
  expect(frames.every(({ llrs }, i) => llrs.some((llr, column) => llr < 0 !== Boolean(words[i][column])))).toBe(true);
  const decoded = await cosimulate('icarus', receiver, frames);
  expect(
    decoded.map(({ bits }) => Uint8Array.from(sender.encoder.informationPositions, (column) => bits[column])),
  ).toEqual(messages);
});

test('the proof refuses any change to the program that changes an output', () => {
  const encoder = compileEncoder(fixtureCode('hailes-18.qc'));
  const causes = new Set();
  // Turning the lowest bit of an operation drops a term, adds one, or exchanges storing and sending.
  const [first, stride] = [
    8 * (Math.ceil(Math.log2(encoder.bankDepth)) + 3),
    (encoder.chunks.length - 1) / encoder.words,
  ];
  for (let word = 0; word < encoder.words; word += 2) {
    for (const bit of [first, first + 6, first + 14]) {
      const at = word * stride + (bit >> 5);
      const changed = { ...encoder, chunks: encoder.chunks.with(at, encoder.chunks[at] ^ (1 << bit)) };
      const folder = scratch();
      try {
        writeEncoder(changed, folder);
      } catch ({ message }) {
        causes.add(/not stored yet|too many|too few|is full|does not carry|fails check/.exec(message)[0]);
        continue;
      }
      tool('iverilog', ['-o', 'bench', '-f', 'files.f', 'tb/ldpc_tb.v'], { cwd: folder });
      expect(tool('vvp', ['bench'], { cwd: folder }).stdout).toMatch(/^PASS/);
    }
  }
  expect([...causes]).toEqual(expect.arrayContaining(['fails check', 'not stored yet']));
});

test('the command writes a folder that checks itself, opens as a code, is the same each time, and shows damage', () => {
  const [folder, again] = [scratch(), scratch()];
  for (const out of [folder, folder, again])
    expect(cli('encoder', fixture('tanner-155.qc'), '--shorten', 'first:4', '-o', out).status).toBe(0);
  expect(snapshot(folder)).toEqual(snapshot(again));
  expect(cli('verify', folder).stdout).toContain('every output is a codeword that carries its input');
  expect(JSON.parse(cli('info', folder, '--json').stdout).k).toBe(60);
  tool('iverilog', ['-o', 'bench', '-f', 'files.f', 'tb/ldpc_tb.v'], { cwd: folder });
  expect(tool('vvp', ['bench'], { cwd: folder }).stdout).toMatch(/^PASS: 3 frames/);
  const image = join(folder, 'mem/ldpc_encoder_000.mem');
  writeFileSync(image, readFileSync(image, 'latin1').replace(/^(.*\n)(.*\n)/, '$2$2'));
  expect(cli('verify', folder)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/cycle \d+, bank \d.*word 0/s),
  });
  expect(tool('vvp', ['bench'], { cwd: folder }).stdout).toMatch(/^FAIL/);
  expect(cli('encoder', fixture('tanner-155.qc'), '-o', build(tanner, { lanes: 2 }).folder).stderr).toContain(
    'is in the way',
  );
});

test('a dense part that is too large is refused with its size, and so is a code without information', () => {
  expect(() => compileEncoder({ name: 'large', matrix: gallagerMatrix(600_000) })).toThrow(
    /dense part of \d{4} rows, which could take \d+ Mbit/,
  );
  const out = join(scratch(), 'enc');
  expect(cli('encoder', scratchFile('h.txt', '1 0\n0 1\n'), '-o', out)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no information bits'),
  });
  expect(existsSync(out)).toBe(false);
});
