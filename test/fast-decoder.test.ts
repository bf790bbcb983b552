import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, decodeWithModel, Encoder, isCodeword, quantise } from '../src/index.js';
import { normalOf } from '../src/sim/ber/channel.js';
import { FrameSource } from '../src/sim/ber/frame-source.js';
import { FastDecoder } from '../src/sim/fast/fast-decoder.js';
import { Kernel } from '../src/sim/fast/kernel.js';
import { anyCode, fixtureCode, hardFrames, MAPPINGS, ODD_CODES } from './helpers/codes.js';

/** Returns whether the kernel could take the program. */
function expectPlainModel(code, options, iterationLimit) {
  const program = compile(code, { effort: 0.01, ...options });
  const { core, codes, llrStep } = program;
  if (!FastDecoder.suits(codes[0], core)) return false;
  const frames = [1, 2, 3, 4].flatMap((seed) =>
    hardFrames(code.matrix, seed).map(({ llrs }) => ({ llrs, iterationLimit })),
  );
  const kernel = new Kernel();
  const decoder = new FastDecoder(kernel, codes[0], core, llrStep);
  const results = [];
  decoder.decode(frames.length, iterationLimit, {
    load: (frame) => kernel.bytes(decoder.input, code.matrix.n).set(frames[frame].llrs),
    finish(frame, _, iterations, codeword) {
      const bits = Uint8Array.from(kernel.bytes(decoder.output, code.matrix.n), (sign) => Number(sign < 0));
      results[frame] = { bits, iterations, codeword, code: 0, badFrame: false };
    },
  });
  expect(results).toEqual(decodeWithModel(program, frames));
  return true;
}

test('the WebAssembly decoder equals the plain model on random codes, widths, rules and corrections', () => {
  const options = fc.record({
    mapping: fc.constantFrom(...MAPPINGS),
    lanes: fc.integer({ min: 1, max: 24 }),
    channelBits: fc.integer({ min: 3, max: 8 }),
    messageBits: fc.integer({ min: 3, max: 8 }),
    scale: fc.integer({ min: 1, max: 16 }).map((sixteenths) => sixteenths / 16),
    offset: fc.constantFrom(0, 0.25, 0.75),
    boost: fc.constantFrom(undefined, 0, 1, 2),
    rule: fc.constantFrom('min-sum', 'sum-product'),
  });
  let compared = 0;
  fc.assert(
    fc.property(anyCode, options, fc.integer({ min: 1, max: 9 }), (code, options, limit) => {
      compared += Number(expectPlainModel(code, options, limit));
    }),
    { numRuns: 240 },
  );
  expect(compared).toBeGreaterThan(190);
});

test.each([...ODD_CODES, ...['tanner-155.qc', 'ieee-802.11n-1944.qc'].map(fixtureCode)])('and on $name', (code) => {
  for (const lanes of [1, 32])
    for (const options of [{}, { mapping: 'compact' }, { messageTable: [1, 1, 1, 1, 1, 6, 6, 6] }])
      expect(expectPlainModel(code, { lanes, ...options }, 12)).toBe(true);
});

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
