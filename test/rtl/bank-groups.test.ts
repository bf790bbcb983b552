// Cyclic cores whose banks share RAMs, against the model.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frameCycles } from '../../src/report/throughput.js';
import { Random } from '../../src/support/random.js';
import { anyCyclic, disguised, mixedFrames, quasiCyclic, staircase } from '../helpers/circulants.js';
import { build as buildAny } from '../helpers/codes.js';
import { cosimulate, expectModel, withSimulation } from '../helpers/cosimulate.js';
import { tool } from '../helpers/files.js';

const build = (codes, options) => buildAny(codes, { mapping: 'cyclic', ...options });

test('random codes, bank groups, streams and arithmetic decode as in the model', { tags: 'slow' }, async () => {
  const options = fc.record({
    bankGroup: fc.integer({ min: 2, max: 6 }),
    streamBytes: fc.integer({ min: 1, max: 5 }),
    output: fc.constantFrom('bits', 'information', 'llrs'),
    pipeline: fc.constantFrom('short', 'deep'),
    networkStages: fc.integer({ min: 1, max: 3 }),
  });
  const arithmetic = fc.constantFrom({}, { storedBits: 3 }, { rule: 'sum-product', giveUp: 1 });
  const pauses = fc.constantFrom({}, { input: 50 }, { input: 20, output: 85 });
  const codes = fc.array(anyCyclic, { minLength: 1, maxLength: 3 });
  let shared = 0;
  await fc.assert(
    fc.asyncProperty(codes, options, arithmetic, pauses, fc.nat(), async (codes, options, arithmetic, pauses, seed) => {
      const lanes = options.bankGroup * (1 + (seed % 5));
      fc.pre(options.output !== 'information' || codes.every(({ matrix }) => matrix.n > matrix.m));
      fc.pre(lanes > 2 || options.networkStages === 1);
      const built = build(codes, { ...options, ...arithmetic, lanes });
      shared += Number(built.program.codes.some(({ parts }) => parts));
      await cosimulate('icarus', built, mixedFrames(built.program, new Random(seed)), pauses);
    }),
    { numRuns: 50, endOnFailure: true },
  );
  expect(shared).toBeGreaterThan(20);
});

test.each([
  ['all parts, several beats and a staircase', 24, 6, 3, 3],
  ['every third part', 8, 12, 6, 2],
  ['every second part, on fewer lanes', 27, 24, 6, 3],
  ['a part for each column', 5, 5, 5, 5],
  ['a single part', 7, 14, 2, undefined],
])('a code with %s decodes as in the model, and its folder passes the lint', async (_, z, lanes, bankGroup, parts) => {
  const plain = quasiCyclic({ z, rows: 3, most: 5 });
  const codes = [quasiCyclic({ z, extra: 2 }), staircase({ z, blocks: 3 }), disguised(plain, z, 2, 1)];
  const built = build(codes, { lanes, bankGroup, streamBytes: 3 });
  expect(built.program.codes.map((code) => code.parts)).toEqual([parts, parts, parts]);
  await cosimulate('icarus', built, mixedFrames(built.program, new Random(z), 4));
  expect(tool('verilator', ['--lint-only', '-Wall', '-f', 'files.f'], { cwd: built.folder }).stderr).toBe('');
});

test.each(['bits', 'information'])('a frame of %s takes the cycles that the report gives', async (output) => {
  for (const code of [quasiCyclic({ z: 60 }), staircase({ z: 60, blocks: 5 })]) {
    const built = build(code, { lanes: 15, bankGroup: 3, streamBytes: 2, output });
    const frames = Array(8).fill({ llrs: new Int8Array(code.matrix.n), iterationLimit: 2, neverStopEarly: true });
    const cycles = (await cosimulate('icarus', built, frames)).map(({ cycle }) => cycle);
    expect((cycles[6] - cycles[2]) / 4).toBe(frameCycles(built.program.core, built.report.codes[0], 2));
  }
});

test('a core with room takes the images of codes with other numbers of parts', async () => {
  const reserve = { codes: 3, n: 300, edges: 900, checkDegree: 9, columnDegree: 8, parityBlocks: 5, transferWords: 9 };
  const first = build(quasiCyclic({ z: 8 }), { lanes: 12, bankGroup: 4, reserve });
  const others = [quasiCyclic({ z: 6, extra: 3 }), staircase({ z: 12, blocks: 5 }), quasiCyclic({ z: 3 })];
  const { program, folder } = build(others, { core: first.program.core });
  expect(program.codes.map(({ parts }) => parts)).toEqual([2, 4, undefined]);
  cpSync(join(folder, 'mem'), join(first.folder, 'mem'), { recursive: true });
  const frames = mixedFrames(program, new Random(1));
  await withSimulation('icarus', { program, folder: first.folder }, (one) => expectModel(one, program, frames));
});
