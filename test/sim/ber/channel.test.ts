import { expect, test } from 'vitest';
import { Encoder, isCodeword, quantise } from '../../../src/index.js';
import { normalOf } from '../../../src/sim/ber/channels/normal.js';
import { Kernel } from '../../../src/sim/ber/fast/kernel.js';
import { FrameSource } from '../../../src/sim/ber/frame-source.js';
import { fixtureCode } from '../../helpers/codes.js';

test('the noise is normal, far into its tails', () => {
  const quantiles = [
    [0.5, 0],
    [0.8413447, 1],
    [0.0227501, -2],
    [1.349898e-3, -3],
    [1 - 2.866516e-7, 5],
  ];
  for (const [probability, z] of quantiles) expect(normalOf(Math.floor(probability * 2 ** 32))).toBeCloseTo(z, 3);
  expect([normalOf(0), normalOf(-1)].map((z) => z.toFixed(1))).toEqual(['-6.3', '6.3']);
});

test('frames are random codewords with the right noise, and the core gets the same ones as the references', () => {
  const { matrix } = fixtureCode('tanner-155.qc');
  const kernel = new Kernel();
  const source = new FrameSource(kernel, Encoder.for(matrix), [0, 1, 2, 3, 4], 9);
  const [bytes, truth] = [0, 1].map(() => kernel.allocate(source.length));
  const [llrs, word] = [new Float64Array(155), new Uint8Array(155)];
  const words = new Set();
  const values = [];
  source.tuneTo(3);
  for (const index of [...Array(600).keys(), 2 ** 32, 2 ** 40]) {
    source.exact(index, llrs, word);
    source.quantised(index, 0.125, bytes, truth);
    expect(kernel.bytes(bytes, 155).join()).toBe(quantise(llrs, 0.125).join());
    expect(kernel.bytes(truth, 155).map(Math.abs).join()).toBe(word.join());
    expect([isCodeword(matrix, word), llrs.subarray(0, 5).some(Boolean)]).toEqual([true, false]);
    words.add(word.join(''));
    values.push(...llrs.map((llr, column) => (word[column] ? -llr : llr)).subarray(5));
  }
  const mean = (list) => list.reduce((total, value) => total + value) / list.length;
  const expected = 4 * (64 / 150) * 10 ** 0.3;
  const centred = values.map((value) => (value - expected) / Math.sqrt(2 * expected));
  expect(words.size).toBe(602);
  expect(mean(centred.map((z) => z * z))).toBeCloseTo(1, 1.5);
  for (const lag of [1, 4, 150])
    expect(Math.abs(mean(centred.slice(lag).map((z, i) => z * centred[i])))).toBeLessThan(0.012);
  expect(Math.abs(mean(centred))).toBeLessThan(0.012);
});
