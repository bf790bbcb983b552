import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { generateCode, isCodeword, simulateErrors } from '../../../src/index.js';
import { PUBLISHED } from '../../../src/sim/ber/decoders/decoders.js';
import { thresholdOf, tracked } from '../../../src/sim/ber/decoders/half-stochastic.js';
import { splitRule } from '../../../src/sim/ber/decoders/split-row.js';
import { Random } from '../../../src/support/random.js';
import { anyCode, codeOf, codewordMaker, fixtureCode, noisyLlrs, ODD_CODES } from '../../helpers/codes.js';
import { cli, fixture, scratch } from '../../helpers/files.js';

const tanner = fixtureCode('tanner-155.qc');
const decoderOf = (name, { matrix }, given = {}) => PUBLISHED[name].make(matrix, PUBLISHED[name].withDefaults(given));
/** The LLRs are four times y, so that a threshold on the wrong one of the two shows. */
const received = (ys) => ({ llrs: Float64Array.from(ys, (y) => 4 * y), llrOfOne: 4, random: new Random(1) });
const run = async (options, code = tanner) =>
  (await simulateErrors(code, { ebn0: [3], maxFrames: 300, jobs: 1, ...options })).points;

test.each([
  [1, 0, [0.1, 0.2, 0.1, 0.1, 0.1, 0.1]],
  [2, 0, [0.1, 0.2, 0.1, 0.3, 3, 0.3]],
  [2, 0.4, [0.1, 0.2, 0.1, 0.3, 0.4, 0.3]],
  [2, 0.15, [0.1, 0.2, 0.1, 0.15, 0.15, 0.15]],
  [6, 0, [0.1, 0.2, 0.1, 0.1, 0.1, 0.1]],
])("Split-Row with %d parts and threshold %d answers the paper's row", (parts, threshold, magnitudes) => {
  const answers = new Float64Array(6);
  const rule = splitRule(codeOf(6, [[0, 1, 2, 3, 4, 5]]).matrix, { parts, threshold, scale: 1, offset: 0 });
  rule(Float64Array.of(-0.2, 0.1, 2, 3, 0.3, 5), answers, 0, 6);
  expect([...answers]).toEqual(magnitudes.map((magnitude, edge) => (edge === 0 ? magnitude : -magnitude)));
});

test.each([{}, { scale: 0.75 }])('Split-Row in one part is flooding min-sum, with %j', async (options) => {
  expect(await run({ decoder: 'split-row', parts: 1, threshold: 0.3, ...options })).toEqual(
    await run({ decoder: 'flooding', kernel: 'plain', ...options }),
  );
});

test("the half-stochastic thresholds and trackers are the paper's", () => {
  const thresholds = Array.from({ length: 1023 }, (_, i) => thresholdOf(i + 1));
  const counts = Array.from({ length: 13 }, (_, i) => thresholds.filter((threshold) => threshold === i - 6).length);
  expect(counts).toEqual([3, 4, 16, 32, 64, 137, 511, 137, 64, 32, 16, 4, 3]);
  const halves = [-6, -3, -2, 0, 5, 6];
  expect(halves.map((one) => tracked(one, 0, 1))).toEqual([-2, -2, -1, 1, 6, 6]);
  expect(halves.map((one) => tracked(one, 1, 1))).toEqual([-2, -2, -2, 0, 2, 2]);
  expect(halves.map((one) => tracked(one, 2, 2))).toEqual([-6, -5, -4, -2, 2, 2]);
});

test('in two-bit decoding a confident check outweighs a doubtful bit, and it takes three to outweigh a confident one', () => {
  const star = (checks) =>
    codeOf(
      checks + 1,
      Array.from({ length: checks }, (_, i) => [0, i + 1]),
    );
  const first = (ys) => decoderOf('two-bit', star(ys.length - 1))(received(ys), 1).bits[0];
  expect([first([-0.375, 0.38]), first([-0.375, 0.375]), first([-0.38, 1]), first([-0.38, 1, 1, 1])]).toEqual([
    0, 1, 1, 0,
  ]);
});

test('bit flipping turns every bit over the threshold at once, and without thresholds the highest', () => {
  const triangles = codeOf(6, [
    [0, 1],
    [1, 2],
    [0, 2],
    [3, 4],
    [4, 5],
    [3, 5],
  ]);
  // The scores of bits 0 and 3 are 2 - 0.5 * 0.2 = 1.9 and 2 - 0.5 * 0.4 = 1.8.
  const flip = (flipThresholds, limit) =>
    decoderOf('bit-flipping', triangles, { flipThresholds })(received([-0.2, 1, 1, -0.4, 1, 1]), limit);
  expect([1.79, 1.81].map((threshold) => flip([threshold], 9).iterations)).toEqual([1, 2]);
  expect(flip([], 1)).toEqual({ bits: Uint8Array.of(0, 0, 0, 1, 0, 0), iterations: 1, codeword: false });
});

describe.each(Object.keys(PUBLISHED))('%s', (decoder) => {
  test('takes any matrix, and its flag is true', () => {
    const check = (code) => {
      const random = new Random(3);
      const llrs = noisyLlrs(codewordMaker(code.matrix)(random), 0.6, random);
      const { bits, codeword } = decoderOf(decoder, code)({ llrs, llrOfOne: 2 / 0.36, random }, 6);
      expect(codeword).toBe(isCodeword(code.matrix, bits));
    };
    ODD_CODES.forEach(check);
    fc.assert(fc.property(anyCode, check), { numRuns: 40 });
  });

  test('corrects errors, alike on any number of threads', async () => {
    const code = generateCode({ n: 300, columnDegrees: 5, rowDegree: 15 });
    const options = { decoder, ebn0: [3, 5.5], frameErrors: 1000 };
    const points = await run(options, code);
    expect(await run({ ...options, jobs: 3 }, code)).toEqual(points);
    // The channel alone leaves a bit error rate of 1.5e-2 at 5.5 dB.
    expect([points[0].frameErrors > 0, points[1].ber < 5e-5]).toEqual([true, true]);
  });
});

test("a caller's own check rule runs, and can be told from the built-in one", async () => {
  function halfMinimum(questions, answers, from, to) {
    for (let edge = from; edge < to; edge++) {
      const others = [...questions.subarray(from, edge), ...questions.subarray(edge + 1, to)];
      answers[edge] = others.reduce((sign, one) => (one < 0 ? -sign : sign), 0.5) * Math.min(...others.map(Math.abs));
    }
  }
  const own = await simulateErrors(tanner, { ebn0: [3], maxFrames: 300, decoder: 'layered', rule: halfMinimum });
  expect([own.setup.ownRule, own.points]).toEqual(['halfMinimum', await run({ decoder: 'layered', scale: 0.5 })]);
  await expect(run({ rule: halfMinimum })).rejects.toThrow(/needs the layered or the flooding/);
});

test('ber runs several decoders on the same frames, and gives each its own options', { tags: 'slow' }, () => {
  const out = join(scratch(), 'both');
  const ber = (...args) => cli('ber', fixture('tanner-155.qc'), '--ebn0', 2, '--max-frames', 200, '--json', ...args);
  const { curves } = JSON.parse(
    ber('--decoder', 'core,split-row', '--message-bits', 5, '--parts', 1, '-o', out).stdout,
  );
  expect(curves).toEqual(
    [ber('--message-bits', 5), ber('--decoder', 'split-row', '--parts', 1)].map(({ stdout }) => JSON.parse(stdout)),
  );
  expect(JSON.parse(readFileSync(`${out}-split-row.json`, 'utf8'))).toEqual(curves[1]);
  expect(readFileSync(`${out}.svg`, 'utf8')).toMatch(/5-bit core.*Split-Row, parts 1/s);
  expect(ber('--decoder', 'two-bit').stderr).toContain('simulation only');
  expect(ber('--decoder', 'core,layered', '--parts', 2)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--parts cannot be used'),
  });
  expect(ber('--decoder', 'core,split-row', '--parts', 0)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: --parts must be/),
  });
});
