import { expect, test } from 'vitest';
import { compile, decodeWithModel, Encoder, quantise, readProgram, simulateErrors } from '../../../src/index.js';
import { Kernel } from '../../../src/sim/ber/fast/kernel.js';
import { FrameSource } from '../../../src/sim/ber/frame-source.js';
import { GiveUp } from '../../../src/sim/model/give-up.js';
import { sum } from '../../../src/support/integers.js';
import { build, fixtureCode, hardFrames, MAPPINGS } from '../../helpers/codes.js';
import { cosimulate } from '../../helpers/cosimulate.js';

const tanner = fixtureCode('tanner-155.qc');

test.each([
  [[40, 30, 30, 31, 0, 0], 5],
  [[40, 30, 30, 29, 29, 35, 0], 7],
  [[40, 10, 19, 19, 19, 19, 19], 0],
])('with a patience of 2, the counts %j stop after iteration %d', (counts, iteration) => {
  const giveUp = new GiveUp(2);
  expect(counts.findIndex((count) => giveUp.after(count)) + 1).toBe(iteration);
});

test.each([
  { lanes: 3, giveUp: 1 },
  { lanes: 16, giveUp: 3, mapping: 'compact' },
  { lanes: 7, giveUp: 2, mapping: 'compact', rule: 'sum-product' },
])('the Verilog gives up when the model does, with %j', { tags: 'slow' }, async (options) => {
  const built = build(tanner, options);
  const frames = hardFrames(tanner.matrix).map((frame) => ({ ...frame, iterationLimit: 16 }));
  const observed = await cosimulate('icarus', built, [...frames, { ...frames[8], neverStopEarly: true }]);
  expect(observed.filter(({ codeword, iterations }) => !codeword && iterations < 16).length).toBeGreaterThan(1);
  expect([observed.at(-1).iterations, readProgram(built.folder).core.giveUp]).toEqual([16, options.giveUp]);
});

test.each(MAPPINGS)('%s: ber counts the iterations of the model, and fewer than without', async (mapping) => {
  const program = compile(tanner, { mapping, lanes: 12, giveUp: 3, effort: 0.02 });
  const source = new FrameSource(new Kernel(), Encoder.for(tanner.matrix), [], 1);
  source.tuneTo(1);
  const frames = Array.from({ length: 200 }, (_, i) => ({
    llrs: quantise(source.exact(i, new Float64Array(155), new Uint8Array(155)).llrs),
  }));
  const total = async (core) =>
    (await simulateErrors({ ...program, core }, { ebn0: [1], maxFrames: 200, frameErrors: 200 })).points[0].iterations;
  expect(await total(program.core)).toBe(sum(decodeWithModel(program, frames).map(({ iterations }) => iterations)));
  expect(await total(program.core)).toBeLessThan(0.3 * (await total({ ...program.core, giveUp: undefined })));
});
