import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explore, simulateErrors } from '../../src/index.js';
import { quasiCyclic, staircase } from '../helpers/circulants.js';
import { build, fixtureCode } from '../helpers/codes.js';
import { cosimulate, scriptOf, withSimulation } from '../helpers/cosimulate.js';
import { cli, fixture } from '../helpers/files.js';

const tanner = fixtureCode('tanner-155.qc');
const run = (options) => explore(tanner, { effort: 0.02, ...options });

test.each([
  { lanes: 4 },
  { lanes: 12, rule: 'sum-product' },
  { lanes: 5, networkStages: 3 },
  { lanes: 4, mapping: 'compact' },
  { lanes: 12, mapping: 'compact', rule: 'sum-product', networkStages: 3 },
  { lanes: 12, mapping: 'compact', pipeline: 'deep' },
  { lanes: 1, mapping: 'compact', pipeline: 'deep' },
  { lanes: 31, mapping: 'cyclic' },
  { lanes: 31, mapping: 'cyclic', pipeline: 'deep' },
  { lanes: 31, mapping: 'cyclic', pipeline: 'deep', streamBytes: 1 },
  { lanes: 31, mapping: 'cyclic', streamBytes: 1 },
  { lanes: 31, mapping: 'cyclic', streamBytes: 1, rule: 'sum-product', networkStages: 2 },
])('the cycles of a frame, and so the Mb/s, are those of the Verilog with %j', { tags: 'slow' }, async (options) => {
  const [sizing] = run({ ...options, lanes: [options.lanes], iterations: 3, clock: 150 }).sizings;
  const frames = Array(4).fill({ llrs: new Int8Array(155), iterationLimit: 3, neverStopEarly: true });
  const [, second, third] = await cosimulate('icarus', build(tanner, options), frames);
  expect(sizing.cyclesPerFrame).toBe(third.cycle - second.cycle);
  expect(sizing.megabitsPerSecond).toBeCloseTo((64 * 150) / (third.cycle - second.cycle));
});

test('so are they with random streams, whichever side sets the pace', { tags: 'slow' }, async () => {
  const pick = fc.constantFrom;
  const ports = fc.record({
    mapping: pick('ring', 'compact', 'cyclic'),
    lanes: pick(3, 4, 6, 8, 12),
    streamBytes: pick(undefined, 1, 2, 3, 8),
    output: pick('bits', 'information', 'llrs'),
    pipeline: pick('short', 'deep'),
    rule: pick('min-sum', 'sum-product'),
    settingsHeader: fc.boolean(),
    statusTrailer: fc.boolean(),
    syndrome: pick(false, false, true),
  });
  const codes = fc.oneof(
    fc.record({ rows: pick(1, 2), columns: pick(5, 8), z: pick(12, 24), seed: fc.nat() }).map(quasiCyclic),
    fc.record({ blocks: pick(1, 3), columns: pick(4, 7), z: pick(12), most: pick(1), seed: fc.nat() }).map(staircase),
  );
  let waits = 0;
  await fc.assert(
    fc.asyncProperty(codes, ports, pick(1, 2), async (code, options, iterations) => {
      const { mapping, streamBytes, output, pipeline, syndrome } = options;
      fc.pre(mapping !== 'ring' || (output !== 'llrs' && pipeline === 'short'));
      fc.pre(!syndrome || (output !== 'llrs' && code.name.startsWith('qc')));
      const asked = { ...options, ...(!streamBytes && { settingsHeader: false, statusTrailer: false }), effort: 0.02 };
      const { best } = explore(code, { ...asked, iterations });
      const built = build(code, asked);
      const llrs = new Int8Array(built.program.codes[0].matrix.n);
      const script = scriptOf(Array(7).fill({ llrs, iterationLimit: iterations, neverStopEarly: true }), built.program);
      const cycles = (await withSimulation('icarus', built, (one) => one.run(script))).map(({ cycle }) => cycle);
      expect(
        Math.abs((cycles[5] - cycles[3]) / 2 - best.cyclesPerFrame),
        JSON.stringify([asked, cycles, best]),
      ).toBeLessThanOrEqual(3);
      waits += Number(best.cyclesPerFrame > iterations * best.cyclesPerIteration + llrs.length / options.lanes + 60);
    }),
    { numRuns: 40, endOnFailure: true },
  );
  expect(waits).toBeGreaterThan(10);
});

test('it recommends the smallest that is fast enough, the fastest in a budget, or none', () => {
  const options = { lanes: [8, 1, 2, 4], family: 'ice40' };
  const { sizings, recommended } = run(options);
  const [, two, four] = sizings;
  expect([recommended, sizings.map(({ lanes }) => lanes)]).toEqual([undefined, [1, 2, 4, 8]]);
  expect(run({ ...options, throughput: two.megabitsPerSecond + 0.01 }).recommended).toBe(4);
  expect(run({ ...options, blockRams: four.blockRams }).recommended).toBe(4);
  expect(run({ ...options, blockRams: four.blockRams - 1, throughput: four.megabitsPerSecond }).recommended).toBe(null);
});

test('it compares every mapping that takes the code unless told, and recommends one', () => {
  const { compared, best, sizings } = run({ lanes: [2, 4], family: 'ice40' });
  expect(compared.map(({ mapping, lanes }) => `${mapping} ${lanes}`)).toEqual([
    'ring 2',
    'compact 2',
    'cyclic 2',
    'ring 4',
    'compact 4',
    'cyclic 4',
  ]);
  expect([sizings, best]).toEqual([[compared[0], compared[3]], compared[4]]);
  expect(explore(fixtureCode('hayes-8.alist'), { lanes: 2 }).compared.map(({ mapping }) => mapping)).toEqual([
    'ring',
    'compact',
  ]);
  expect(run({ lanes: [2], mapping: 'compact' }).compared).toMatchObject([{ mapping: 'compact' }]);
});

test('a set is as fast as its slowest code, and --ebn0 simulates the iterations of each lane count', async () => {
  const codes = ['ieee-802.11n-1944.qc', 'nguyen-ly-1296.qc'].map(fixtureCode);
  const options = { mapping: 'cyclic', lanes: [3, 27], effort: 0.02, ebn0: [2.2, 3] };
  const { compared } = explore(codes, options);
  for (const sizing of compared) {
    const alone = codes.map(
      (code, i) => explore(code, { ...options, lanes: sizing.lanes, ebn0: options.ebn0[i] }).best,
    );
    const [slowest] = alone.sort((a, b) => a.megabitsPerSecond - b.megabitsPerSecond);
    expect([sizing.slowest, sizing.megabitsPerSecond]).toEqual([slowest.slowest, slowest.megabitsPerSecond]);
  }
  const { points } = await simulateErrors(codes[0], { ...options, lanes: 27, ebn0: [2.2], maxFrames: 1000, jobs: 1 });
  expect(compared[1].iterations / points[0].meanIterations).toBeCloseTo(1, 1);
  const notices = [];
  explore(codes, { ...options, lanes: 27, ebn0: 0, iterations: 5, onNotice: (notice) => notices.push(notice) });
  expect(notices).toEqual([expect.stringContaining('2 of 2 codes')]);
});

test('the command prints a table and its verdict, and refuses bad ranges', () => {
  const command = (...args) => cli('explore', fixture('tanner-155.qc'), '--effort', 0.02, ...args);
  expect(command('--throughput', 10).stdout).toMatch(
    /RAMB18 +Mb\/s[\s\S]*\n +ring +4 +120 +96.9%[\s\S]*Recommended: --p 4,/,
  );
  expect(command('--p', '2:4', '--throughput', 1000).stdout).toContain('None fits');
  for (const lanes of ['0,4', '8:2', '2.5']) expect(command('--p', lanes).status).toBe(2);
});
