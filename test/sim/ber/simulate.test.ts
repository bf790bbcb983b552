import { expect, test } from 'vitest';
import { compile, decodeWithModel, Encoder, mergeCurves, quantise, simulateErrors } from '../../../src/index.js';
import { pointOf } from '../../../src/sim/ber/curve.js';
import { Kernel } from '../../../src/sim/ber/fast/kernel.js';
import { FrameSource } from '../../../src/sim/ber/frame-source.js';
import { build, codeOf, fixtureCode } from '../../helpers/codes.js';

const tanner = fixtureCode('tanner-155.qc');
const quick = { lanes: 4, effort: 0.02, iterationLimit: 10 };

test.each(['core', 'layered', 'flooding'])(
  '%s: a repetition code has the error rate of uncoded BPSK',
  async (decoder) => {
    const options = { ebn0: [4], decoder, scale: 1, frameErrors: 1500 };
    const [{ fer, ber }] = (await simulateErrors(codeOf(2, [[0, 1]]), options)).points;
    expect(fer / 0.0125).toBeCloseTo(1, 0.7);
    expect(ber).toBe(fer);
  },
);

test('the interval is the Wilson interval', () => {
  const interval = (frameErrors, frames) => {
    const { ferLow, ferHigh } = pointOf({ frames, frameErrors }, { k: 1 });
    return [ferLow, ferHigh].map((end) => end.toFixed(4));
  };
  expect([interval(81, 263), interval(0, 20)]).toEqual([
    ['0.2553', '0.3662'],
    ['0.0000', '0.1611'],
  ]);
});

test('counts depend on the seed and the point alone: not on jobs, other points or shards', async () => {
  const run = (options) => simulateErrors(tanner, { ...quick, ebn0: [1, 3], ...options });
  const [one, three] = [await run({ jobs: 1 }), await run({ jobs: 3 })];
  expect(three).toEqual(one);
  expect(one.points.map(({ frameErrors }) => frameErrors)).toEqual([100, 100]);
  expect((await run({ ebn0: [3] })).points).toEqual(one.points.slice(1));
  expect((await run({ seed: 2 })).points).not.toEqual(one.points);

  const limits = { frameErrors: 1e6, maxFrames: 1000 };
  const shards = [];
  for (const index of [1, 2, 3]) shards.push(await run({ ...limits, shard: { index, count: 3 } }));
  expect(mergeCurves(shards).points).toEqual(
    (await run(limits)).points.map((point) => ({ ...point, shards: [1, 2, 3] })),
  );
  const [early, late] = shards[2].points.map((point) => ({ ...shards[2], points: [point] }));
  expect(mergeCurves([mergeCurves([early, shards[0], shards[1]]), late])).toEqual(mergeCurves(shards));
  expect(() => mergeCurves([shards[0], shards[1], shards[0]])).toThrow('both hold shard 1/3');
  expect(() => mergeCurves([shards[0], { ...shards[1], setup: { ...one.setup, scale: 0.5 } }])).toThrow('their scale');
});

test('settings that the kernel cannot take fall back to the plain model', async () => {
  // A boosted answer of 8 bits is 191, and the kernel keeps answers in signed bytes. The small step makes them saturate.
  const program = compile(tanner, {
    lanes: 4,
    effort: 0.02,
    messageBits: 8,
    channelBits: 8,
    llrStep: 1 / 32,
    boost: 2,
  });
  const [ebn0, maxFrames] = [3, 200];
  const source = new FrameSource(new Kernel(), Encoder.for(tanner.matrix), [], 1);
  source.tuneTo(ebn0);
  const frames = Array.from({ length: maxFrames }, (_, index) => {
    const llrs = new Float64Array(155);
    source.exact(index, llrs, new Uint8Array(155));
    return { llrs: quantise(llrs, program.llrStep) };
  });
  const iterations = decodeWithModel(program, frames).reduce((total, frame) => total + frame.iterations, 0);
  const { points } = await simulateErrors(program, { ebn0: [ebn0], maxFrames, frameErrors: maxFrames, jobs: 1 });
  expect(points[0]).toMatchObject({ frames: maxFrames, iterations });
});

test('a code without information bits has no error rate', async () => {
  await expect(simulateErrors(build(codeOf(1, [[0]]), { lanes: 1 }).program, { ebn0: [1] })).rejects.toThrow(
    'no information bits',
  );
});
