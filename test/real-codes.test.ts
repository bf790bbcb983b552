import { expect, test } from 'vitest';
import { compile, decodeWithModel, readCode, reportOf } from '../src/index.js';
import { Random } from '../src/support/random.js';
import { build, codewordMaker, fixtureCode, hardFrames, noisyFrame, rowsOf } from './helpers/codes.js';
import { cosimulate, expectModel, withSimulation } from './helpers/cosimulate.js';
import { hasOutside, outsideFile } from './helpers/files.js';

test.each([
  ['hayes-8.alist', 24, 4],
  ['hailes-18.qc', 39, 9],
  ['tanner-155.qc', 465, 91],
  ['nguyen-ly-1296.qc', 3888, 646],
  ['ieee-802.11n-1944.qc', 6966, 972],
])('%s has %i edges and rank %i, and decodes', (file, edges, rank) => {
  const code = fixtureCode(file);
  const codeword = codewordMaker(code.matrix);
  expect([code.matrix.columnOfEdge.length, codeword.rank]).toEqual([edges, rank]);
  const random = new Random(1);
  const word = codeword(random);
  const [result] = decodeWithModel(build(code, { lanes: 4 }).program, [
    { llrs: noisyFrame(word, edges > 100 ? 0.7 : 0.4, random) },
  ]);
  expect(result).toMatchObject({ bits: word, codeword: true });
});

test("the first row of Hailes's code is as published", () => {
  expect(rowsOf(fixtureCode('hailes-18.qc').matrix)[0]).toEqual([4, 9, 14, 16]);
});

test('in Verilator the 802.11n code corrects noisy frames, and keeps its cycle counts', async () => {
  const code = fixtureCode('ieee-802.11n-1944.qc');
  const built = build(code, { lanes: 32, effort: 1 });
  const { cyclesPerIteration, staleEdges, romBitsPerEdge } = built.report.codes[0];
  expect(cyclesPerIteration).toBe(218);
  expect(staleEdges / 6966).toBeLessThan(0.14);
  expect(romBitsPerEdge).toBeLessThan(28);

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
    expect(overheads[0]).toBeLessThanOrEqual(0.75 * cyclesPerIteration + 60);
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

test.skipIf(!hasOutside()).each([
  ['wimax_2304_0_83.alist', 32, 240, 0.06],
  ['MACKAY_504_1008.alist', 32, 96, 0.04],
  ['10GBPS-ETHERNET_1723_2048.alist', 32, 384, 0.21],
  ['4376.282.4.9598.alist', 32, 559, 0.13],
  ['DVB-S2_64800x32400.alist', 32, 7091, 0.005],
  ['5G_bg1.csv', 32, 3830, 0.02],
  ['5G_H_2704_416_BG2_Z52.txt', 32, 322, 0.24],
  ['N1944_R12.qc', 64, 125, 0.35],
])('%s on %i lanes takes at most %i cycles, with a stale share under %f', (file, lanes, cycles, share) => {
  const [report] = reportOf(compile(readCode(outsideFile(`matrices/${file}`), { z: 384 }), { lanes })).codes;
  expect(report.cyclesPerIteration).toBeLessThanOrEqual(cycles);
  expect(report.staleEdges / report.edges).toBeLessThan(share);
});
