import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, decodeWithModel } from '../../../src/index.js';
import { FastDecoder } from '../../../src/sim/ber/fast/fast-decoder.js';
import { Kernel } from '../../../src/sim/ber/fast/kernel.js';
import { anyCode, fixtureCode, hardFrames, MAPPINGS, ODD_CODES } from '../../helpers/codes.js';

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
  expect(compared).toBeGreaterThan(215);
});

test.each([...ODD_CODES, ...['tanner-155.qc', 'ieee-802.11n-1944.qc'].map(fixtureCode)])('and on $name', (code) => {
  for (const lanes of [1, 32])
    for (const options of [{}, { mapping: 'compact' }, { messageTable: [1, 1, 1, 1, 1, 6, 6, 6] }])
      expect(expectPlainModel(code, { lanes, ...options }, 12)).toBe(true);
});
