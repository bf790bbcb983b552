import { expect, test } from 'vitest';
import { explore, simulateErrors } from '../../src/index.js';
import { build, fixtureCode } from '../helpers/codes.js';
import { cosimulate } from '../helpers/cosimulate.js';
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
