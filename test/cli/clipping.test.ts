import { beforeAll, expect, test } from 'vitest';
import { decodeWithModel, quantise, syndromeOf } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { build, codewordMaker, fixtureCode, noisyLlrs } from '../helpers/codes.js';
import { cli, scratchFile } from '../helpers/files.js';

const tanner = fixtureCode('tanner-155.qc');
const codeword = codewordMaker(tanner.matrix);
let built;
beforeAll(() => {
  built = build(tanner, { lanes: 4 });
});

const fileOf = (frames) => scratchFile('llrs.txt', frames.map((frame) => frame.join(' ')).join('\n'));
const decode = (frames, ...args) => cli('decode', built.folder, fileOf(frames), ...args);
const times = (frames, gain) => frames.map((frame) => frame.map((llr) => llr * gain));
const decodes = (llrs) => decodeWithModel(built.program, [{ llrs: quantise(llrs) }])[0].codeword;

function noisy(length, sigma) {
  const random = new Random(1);
  return Array.from({ length }, () => noisyLlrs(codeword(random), sigma, random));
}

/** The first of these frames that fail only because they are this many times too large. */
const lostAt = (gain, frames) =>
  times(frames.filter(decodes), gain)
    .filter((frame) => !decodes(frame))
    .slice(0, 6);

test('true LLRs that clip and decode draw no warning', () => {
  const frames = noisy(10, 0.35);
  expect(frames.every((frame) => frame.filter((llr) => Math.abs(llr) > 7.75).length > 120)).toBe(true);
  expect(decode(frames).stderr).toBe('');
});

test('nor do frames that fail at any scale, or that would pass only by rounding to zeros', () => {
  const swamped = noisy(4, 2).map((frame) => frame.map((llr, i) => (i % 3 ? llr : 1000)));
  for (const frames of [times(noisy(4, 2), 40), swamped])
    expect(decode(frames).stderr).toMatch(/^notice: 4 of 4 .*\n$/);
});

test.each([10, 100, 4000])('LLRs that are %i times too large get a divisor that mends them', (gain) => {
  const frames = lostAt(gain, noisy(200, 0.75));
  const [, mended, divisor] = /of 4 failed frames tried again, (\d) would decode if .* divided by (\d+);.*clip/.exec(
    decode(frames).stderr,
  );
  expect([
    Number(mended),
    times(frames, 1 / divisor)
      .slice(0, 4)
      .every(decodes),
  ]).toEqual([4, true]);
});

test('fixed-point bytes are pointed to --raw, which mends them without a word', () => {
  const frames = lostAt(
    4,
    noisy(400, 0.75).map((frame) => Float64Array.from(quantise(frame), (byte) => byte / 4)),
  ).slice(0, 4);
  expect(decode(frames).stderr).toMatch(/would decode as fixed-point bytes, with --raw;.*clip/);
  expect(decode(frames, '--raw').stderr).toBe('');
});

test('a scale that would lose the frames that decoded is not advised', () => {
  const lost = lostAt(100, noisy(200, 0.75)).slice(0, 1);
  expect(decode(lost).stderr).toContain('clip');
  expect(decode([...lost, ...noisy(20, 0.7).filter(decodes)]).stderr).toMatch(/^notice: 1 of .*\n$/);
});

test('a syndrome keeps its size when the values are tried smaller', () => {
  const { folder } = build(tanner, { lanes: 4, syndrome: true });
  const random = new Random(1);
  const words = Array.from({ length: 60 }, () => Uint8Array.from({ length: 155 }, () => random.bits() & 1));
  const frames = words.map((word) => noisyLlrs(word, 0.7, random));
  const syndromes = fileOf(words.map((word) => syndromeOf(tanner.matrix, word)));
  const run = (gain) => cli('decode', folder, fileOf(times(frames, gain)), '--syndromes', syndromes).stderr;
  expect(run(100 / /divided by (\d+)/.exec(run(100))[1])).toBe('');
});
