import { cpSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeWithModel } from '../../src/index.js';
import { frameCycles } from '../../src/report/throughput.js';
import { beatLines, resetScript } from '../../src/sim/harness/bench-script.js';
import { inputPacket } from '../../src/sim/harness/packets.js';
import { Random } from '../../src/support/random.js';
import { anyCyclic, mixedFrames, quasiCyclic, staircase } from '../helpers/circulants.js';
import { build as buildAny, fixtureCode, hardFrames } from '../helpers/codes.js';
import { cosimulate as cosimulateIn, scriptOf, untimed, withSimulation } from '../helpers/cosimulate.js';
import { tool } from '../helpers/files.js';

const build = (codes, options) => buildAny(codes, { mapping: 'cyclic', ...options });
const [layered, turned] = [quasiCyclic({ z: 6, extra: 3, seed: 3 }), staircase({ z: 6, blocks: 5 })];

const cosimulate = (...run) => cosimulateIn('icarus', ...run);

test('random sets of codes, lanes, streams and arithmetic decode as in the model, in any order and at any block rows', {
  tags: 'slow',
}, async () => {
  const arithmetic = fc.oneof(
    fc.constant({}),
    fc.constant({ messageTable: [0, 1, 1, 3, 3, 3, 7, 7] }),
    fc.record({
      channelBits: fc.integer({ min: 3, max: 8 }),
      messageBits: fc.integer({ min: 3, max: 8 }),
      rule: fc.constantFrom('min-sum', 'sum-product'),
      giveUp: fc.constantFrom(undefined, 1),
    }),
  );
  const ports = fc.record({
    lanes: fc.integer({ min: 1, max: 13 }),
    streamBytes: fc.integer({ min: 1, max: 9 }),
    output: fc.constantFrom('bits', 'information', 'llrs'),
    statusTrailer: fc.boolean(),
    settingsHeader: fc.boolean(),
    pipeline: fc.constantFrom('short', 'deep'),
  });
  const pauses = fc.constantFrom({}, { input: 50 }, { input: 20, output: 85 });
  const codes = fc.array(anyCyclic, { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(codes, arithmetic, ports, pauses, fc.nat(), async (codes, arithmetic, ports, pauses, seed) => {
      fc.pre(ports.output !== 'information' || codes.every(({ matrix }) => matrix.n > matrix.m));
      const scale = arithmetic.messageTable ? undefined : codes.map((_, i) => 1 - ((seed >> i) & 1) / 4);
      const networkStages = ports.lanes < 3 ? 1 : 1 + (seed % 3);
      const built = build(codes, { ...arithmetic, ...ports, scale, networkStages });
      await cosimulate(built, mixedFrames(built.program, new Random(seed)), pauses);
    }),
    { numRuns: 60, endOnFailure: true },
  );
});

test.each([
  ['a prime size on its own lanes', 31, 31],
  ['a prime size on fewer lanes', 31, 8],
  ['a size far under the lanes', 3, 40],
  ['a size far over the lanes', 96, 4],
  ['a size that fills a barrel shifter', 16, 16],
])('%s decodes as in the model, and its folder passes the lint', async (_, z, lanes) => {
  const built = build([quasiCyclic({ z, extra: 1, columns: 3 }), staircase({ z, blocks: 2, columns: 1 })], { lanes });
  await cosimulate(built, mixedFrames(built.program, new Random(z), 1));
  expect(tool('verilator', ['--lint-only', '-Wall', '-f', 'files.f'], { cwd: built.folder }).stderr).toBe('');
});

test.each([{ streamBytes: 4 }, { streamBytes: 8, output: 'information', defaultIterations: 2 }, { streamBytes: 1 }])(
  'with %j each bad frame yields one marked frame, and the next decodes normally',
  { tags: 'slow' },
  async (ports) => {
    const built = build([layered, turned], { lanes: 6, reserveCodes: 3, ...ports });
    const [good, other] = [layered, turned].map(({ matrix }, code) => ({ ...hardFrames(matrix)[1], code }));
    const [n, fewest] = [layered.matrix.n, built.program.codes[0].circulants.fewestRows];
    const ofLength = (length, frame = good) => ({ ...frame, llrs: new Int8Array(length).fill(-9) });
    const bad = [
      ...[0, 1, n - 4, n - 1, n + 1, n + 4, 5 * n].map((length) => ofLength(length)),
      ...[13, 41, 43].map((length) => ofLength(length, other)),
      { ...good, blockRows: 4 },
      { ...ofLength(n - 6 * (6 - fewest)), blockRows: fewest - 1 || 9 },
      { ...good, blockRows: 6 },
      { ...other, blockRows: 4 },
      ...[2, 3, 255].map((code) => ({ ...good, code, blockRows: 4 })),
      ...(ports.defaultIterations ? [] : [{ ...good, iterationLimit: 0 }]),
    ];
    const frames = [...bad.flatMap((frame, i) => [frame, i % 2 ? good : other]), ...bad, good];
    for (const pauses of [{}, { input: 50, output: 90 }]) {
      const results = await cosimulate(built, frames, pauses);
      expect(results.map(({ badFrame }) => badFrame)).toEqual(frames.map((frame) => bad.includes(frame)));
    }
  },
);

test('a null last beat is fine, a gap in tkeep is not, and tuser counts on the first beat alone', async () => {
  const built = build(layered, { lanes: 6, streamBytes: 4 });
  const [frame] = hardFrames(layered.matrix);
  const beats = beatLines(inputPacket(frame, built.program.core), 4, true);
  const endsInNull = [...beats.map((line) => line.replace(/^1/, '0')), '1 0 0ffffffff'];
  const holed = beats.with(2, beats[2].replace(/ f(\w{8})$/, ' b$1'));
  const changing = beats.map((line, beat) => (beat === 0 ? line : line.replace(/ \w+ /, ' ff00ff ')));
  const observed = await withSimulation('icarus', built, (one) => one.run([...endsInNull, ...holed, ...changing]));
  const [expected] = decodeWithModel(built.program, [frame]);
  expect(untimed(observed)).toEqual([expected, expect.objectContaining({ badFrame: true }), expected]);
});

test('a one-cycle reset at any moment of a frame leaves no trace', { tags: 'slow' }, async () => {
  const built = build([layered, turned], { lanes: 3, streamBytes: 2, output: 'information', scale: [1, 0.75] });
  const lost = scriptOf([{ ...hardFrames(turned.matrix)[7], code: 1, iterationLimit: 1 }], built.program);
  const after = mixedFrames(built.program, new Random(1), 1).slice(0, 2);
  const moments = [
    ...lost.map((_, beats) => [...lost.slice(0, beats), resetScript(beats % 3)]),
    ...Array.from({ length: 70 }, (_, i) => [...lost, ...lost.slice(0, 3), resetScript(5 * i)]),
  ];
  await withSimulation('icarus', built, async (simulation) => {
    for (const moment of moments) {
      const observed = await simulation.run([...moment, ...scriptOf(after, built.program)]);
      expect(untimed(observed.slice(-2))).toEqual(decodeWithModel(built.program, after));
    }
  });
});

test.each([
  ['ieee-802.11n-1944.qc', 27, 258],
  ['nguyen-ly-1296.qc', 20, 216],
])('%s on %i lanes takes the cycles that the report gives', { tags: 'slow' }, async (file, lanes, cycles) => {
  const code = fixtureCode(file);
  const built = build([code, code], { lanes });
  const [report] = built.report.codes;
  const llrs = new Int8Array(code.matrix.n);
  const frames = [2, 2, 3, 2].map((iterationLimit, i) => ({ llrs, code: i % 2, iterationLimit, neverStopEarly: true }));
  const [a, b, c] = (await cosimulate(built, frames)).map(({ cycle }) => cycle);
  expect([report.cyclesPerIteration, b - a, c - b]).toEqual([
    cycles,
    ...[2, 3].map((i) => frameCycles(built.program.core, report, i)),
  ]);
  expect(b - a - 2 * cycles).toBeLessThanOrEqual(code.matrix.n / report.lanes + 100);
});

test('a core with room takes the images of other codes, with other lanes, block rows and tables', async () => {
  const reserve = {
    codes: 3,
    n: 100,
    edges: 400,
    checkDegree: 9,
    columnDegree: 8,
    parityBlocks: 5,
    transferWords: 9,
    selectWords: 12,
  };
  const first = build(fixtureCode('hailes-18.qc'), { lanes: 3, reserve, output: 'information', module: 'rx' });
  const others = [layered, turned, quasiCyclic({ z: 4 })];
  const { program, folder } = build(others, { core: first.program.core, scale: [1, 0.75, 0.5] });
  cpSync(join(folder, 'mem'), join(first.folder, 'mem'), { recursive: true });
  await cosimulate({ program, folder: first.folder }, mixedFrames(program, new Random(1)));
});
