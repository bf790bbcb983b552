import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compile, mergeCurves, plotCurves, readCode, simulateErrors, tune } from '../../../src/index.js';
import { curveCsv } from '../../../src/report/curves/text.js';
import { parseCurves } from '../../../src/sim/ber/merge.js';
import { Random } from '../../../src/support/random.js';
import { codeOf, fixtureCode, randomRows } from '../../helpers/codes.js';
import { cli, fixture, scratch } from '../../helpers/files.js';

const tanner = fixtureCode('tanner-155.qc');
const small = { lanes: 3, effort: 0.02, jobs: 1 };
const pointOf = async (code, options) => (await simulateErrors(code, { jobs: 1, ...options })).points[0];

// The points are from aff3ct/error_rate_references: WiMAX (576,288), layered min-sum, scale 0.825, 100 iterations.
test.each([
  ['bsc', 0.08, 2.81e-1, 2.26e-2, 119],
  ['bsc', 0.07, 6.65e-2, 4.31e-3, 107],
  ['bec', 0.43, 3.4e-1, 4.83e-2, 310],
  ['bec', 0.4, 3.84e-2, 4.96e-3, 264],
  ['bec', 0.38, 4.75e-3, 5.84e-4, 211],
])('%s at %f has the published error rates', async (channel, probability, fer, ber, errors) => {
  const code = readCode(fixture('ieee-802.16e-2304.qc'), { z: 24, lifting: 'scaled' });
  const point = await pointOf(code, {
    channel,
    probability: [probability],
    decoder: 'layered',
    scale: 0.825,
    iterationLimit: 100,
    frameErrors: 400,
  });
  const spread = 3 * Math.sqrt(1 / 400 + 1 / errors);
  expect(Math.abs(Math.log(point.fer / fer))).toBeLessThan(spread);
  expect(Math.abs(Math.log(point.ber / ber))).toBeLessThan(1.2 * spread);
  expect([point.probability, 'ebn0' in point]).toEqual([probability, false]);
});

// One check on three bits loses a frame just when two or three are erased. A lucky tie would hide up to half of those.
test.each([
  { decoder: 'core', lanes: 1 },
  { decoder: 'core', lanes: 1, messageBits: 8, boost: 1 },
])('%j counts an erasure that is left as an error, and one that is implied as right', async (options) => {
  const run = { channel: 'bec', probability: [0.5], frameErrors: 4000, maxFrames: 4000, ...options };
  expect((await pointOf(codeOf(3, [[0, 1, 2]]), run)).fer).toBeCloseTo(0.5, 1.5);
  // A chain is lost only if all of it is erased, however soon the decoder stops.
  const chain = codeOf(
    4,
    [
      [2, 3],
      [1, 2],
      [0, 1],
    ].reverse(),
  );
  expect((await pointOf(chain, run)).fer).toBeCloseTo(1 / 16, 1.7);
});

test.each(['layered', 'flooding'])('%s guesses an erasure, and is right half the time', async (decoder) => {
  const run = { decoder, channel: 'bec', probability: [1], frameErrors: 300 };
  const { fer, ber } = await pointOf(tanner, run);
  expect([fer, Math.abs(ber - 0.5) < 0.02]).toEqual([1, true]);
});

test('the core gets a hard value of a stated size, which leaves its answers room', async () => {
  const sizes = async (options) =>
    (await simulateErrors(tanner, { ...small, maxFrames: 16, ...options })).points.map(({ hardValue }) => hardValue);
  expect(await sizes({ channel: 'bsc', probability: [0.5, 0.1, 1e-6, 0] })).toEqual([1, 9, 16, 16]);
  expect(await sizes({ channel: 'bec', probability: [0.3] })).toEqual([31]);
});

test('shards of a hard channel merge, are stored and are drawn with their own axis', async () => {
  const run = { ...small, channel: 'bsc', probability: [0.05, 0.08], maxFrames: 640, frameErrors: 1000 };
  const whole = await simulateErrors(tanner, run);
  const parts = await Promise.all(['1/2', '2/2'].map((shard) => simulateErrors(tanner, { ...run, shard })));
  const counts = ({ points }) => points.map(({ shards: _, ...point }) => point);
  expect(counts(mergeCurves(parts.flatMap((part) => parseCurves(JSON.stringify(part), 'part'))))).toEqual(
    counts(whole),
  );
  expect([whole.formatVersion, whole.points[1].frameErrors > 20]).toEqual([2, true]);
  expect(curveCsv(whole)).toMatch(/^probability,.*\n0.05,/);
  expect(plotCurves([whole])).toContain('Crossover probability');
  const gaussian = await simulateErrors(tanner, { ...small, ebn0: [2], maxFrames: 16 });
  expect(() => plotCurves([whole, gaussian])).toThrow('a figure each');
  expect(() => mergeCurves([whole, gaussian])).toThrow('not of one run');
});

test.each([
  [{ channel: 'bsc', ebn0: [2] }, '--ebn0 needs --channel awgn'],
  [{ probability: [0.1] }, '--probability needs --channel bsc or bec'],
  [{ channel: 'bsc', probability: [0.6] }, '0 to 0.5'],
  [{ channel: 'bec' }, 'at least one point'],
  [{ channel: 'bec', probability: [0.1], decoder: 'two-bit' }, 'erased'],
  [{ ebn0: [2], syndrome: true, decoder: 'bit-flipping' }, '--syndrome cannot be used'],
])('%j is refused', async (options, cause) => {
  await expect(simulateErrors(tanner, options)).rejects.toThrow(cause);
});

test('tuning for the symmetric channel beats a poor setting there', async () => {
  const poor = compile(tanner, { lanes: 3, effort: 0.02, scale: 0.25 });
  const run = { channel: 'bsc', probability: [0.06], maxFrames: 500, frameErrors: 500 };
  const [before, after] = [
    await pointOf(poor, run),
    await pointOf(tune(poor, { channel: 'bsc', tuneEffort: 0.1 }), run),
  ];
  expect(after.frameErrors).toBeLessThan(before.frameErrors / 3);
});

test.each(['core', 'layered'])('%s: syndromes do as well as codewords, and have an efficiency', async (decoder) => {
  const run = { lanes: 3, effort: 0.02, decoder, channel: 'bsc', probability: [0.08], frameErrors: 300 };
  const { setup, points } = await simulateErrors(tanner, { ...run, syndrome: true, jobs: 1 });
  expect(setup).toMatchObject({ n: 155, k: 155, syndrome: true });
  expect(points[0].efficiency).toBeCloseTo(93 / (155 * 0.402179), 4);
  expect(Math.abs(Math.log(points[0].fer / (await pointOf(tanner, run)).fer))).toBeLessThan(0.35);
});

test('syndromes need no encoder', { tags: 'slow' }, async () => {
  const code = codeOf(90_000, randomRows(90_000, 60_000, 30, 30, new Random(1)));
  const run = { decoder: 'layered', channel: 'bsc', probability: [0.001], maxFrames: 2 };
  await expect(pointOf(code, run)).rejects.toThrow('too large to encode');
  expect(await pointOf(code, { ...run, syndrome: true })).toMatchObject({ frames: 2, frameErrors: 0 });
});

test.each([[], ['--syndrome']])(
  '--failures saves just the frames that decode then fails on too: %s',
  { tags: 'slow' },
  (...more) => {
    const [folder, file] = [scratch(), join(scratch(), 'failed.txt')];
    cli('map', fixture('tanner-155.qc'), '--p', 3, '--effort', 0.02, ...more, '-o', folder);
    const run = [
      'ber',
      folder,
      ...more,
      '--channel',
      'bsc',
      '--probability',
      0.07,
      '--frame-errors',
      12,
      '--failures',
      file,
      '--json',
    ];
    const [point] = JSON.parse(cli(...run).stdout).points;
    const { frames } = JSON.parse(cli('decode', folder, file, '--json').stdout);
    expect([frames.length, frames.filter(({ codeword }) => codeword).length]).toEqual([12, point.undetectedErrors]);
    const saved = readFileSync(file, 'utf8');
    expect([cli(...run, '--jobs', 1).status, readFileSync(file, 'utf8')]).toEqual([0, saved]);
    expect(cli(...run.with(-2, join(folder, 'core.json'))).stderr).toContain('is in the way');
  },
);
