// @module-tag slow
import { expect, test } from 'vitest';
import { readCode } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { build, codewordMaker, fixtureCode, hardFrames, noisyFrame, rowsOf } from '../helpers/codes.js';
import { cosimulate, expectModel, withSimulation } from '../helpers/cosimulate.js';
import { hasOutside, outsideFile } from '../helpers/files.js';

test('in Verilator the 802.11n code corrects noisy frames, and keeps its cycle counts', async () => {
  const code = fixtureCode('ieee-802.11n-1944.qc');
  const built = build(code, { lanes: 32, effort: 1 });
  const { cyclesPerIteration, staleEdges, romBitsPerEdge } = built.report.codes[0];
  expect(cyclesPerIteration).toBe(218);
  expect(staleEdges / 6966).toBeLessThan(0.107);
  expect(romBitsPerEdge).toBeLessThan(27.6);

  const random = new Random(7);
  const codeword = codewordMaker(code.matrix);
  const words = Array.from({ length: 12 }, () => codeword(random));
  const frames = words.map((word) => ({ llrs: noisyFrame(word, 0.78, random) }));
  await withSimulation('verilator', built, async (simulation) => {
    const results = await expectModel(simulation, built.program, frames);
    expect(results.map(({ bits }) => bits)).toEqual(words);
    await expectModel(simulation, built.program, hardFrames(code.matrix), { input: 40, output: 60 });

    const limits = [1, 1, 2, 7, 255, 1];
    const timed = await expectModel(
      simulation,
      built.program,
      limits.map((iterationLimit) => ({ ...frames[0], iterationLimit, neverStopEarly: true })),
    );
    const overheads = timed
      .slice(1)
      .map(({ cycle, iterations }, i) => cycle - timed[i].cycle - iterations * cyclesPerIteration);
    expect(new Set(overheads).size).toBe(1);
    expect(overheads[0]).toBeLessThanOrEqual(128);
  });
});

test.skipIf(!hasOutside())('DVB-S2 64800 compiles, verifies and decodes a frame in Verilator', async () => {
  const code = readCode(outsideFile('matrices/DVB-S2_64800x32400.alist'));
  const random = new Random(8);
  const word = Uint8Array.from({ length: 64800 }, () => random.bits() & 1);
  // Each row ends in a new parity bit.
  for (const columns of rowsOf(code.matrix))
    word[columns.at(-1)] = columns.slice(0, -1).reduce((parity, column) => parity ^ word[column], 0);
  const [result] = await cosimulate('verilator', build(code, { lanes: 32 }), [{ llrs: noisyFrame(word, 0.8, random) }]);
  expect(result.codeword).toBe(true);
  expect(Buffer.compare(result.bits, word)).toBe(0);
});
