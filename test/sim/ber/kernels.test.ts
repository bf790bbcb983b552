import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, decodeWithModel, Encoder, simulateErrors } from '../../../src/index.js';
import { ReferenceDecoder } from '../../../src/sim/ber/decoders/reference.js';
import { coreDecoder } from '../../../src/sim/ber/fast/core-decoder.js';
import { suitsKernel } from '../../../src/sim/ber/fast/core-memory.js';
import { floatDecoder } from '../../../src/sim/ber/fast/float-decoder.js';
import { Kernel } from '../../../src/sim/ber/fast/kernel.js';
import { decodeInLanes } from '../../../src/sim/ber/fast/lanes.js';
import { FrameSource } from '../../../src/sim/ber/frame-source.js';
import { RULES } from '../../../src/sim/model/rules/rules.js';
import { Random } from '../../../src/support/random.js';
import { anyCode, fixtureCode, hardFrames, MAPPINGS, noisyLlrs, ODD_CODES } from '../../helpers/codes.js';

const tanner = fixtureCode('tanner-155.qc');

function outcomesOf(kernel, decoder, frames, iterationLimit, view) {
  const outcomes = [];
  decodeInLanes(kernel, decoder, frames.length, iterationLimit, {
    load: (frame, _, input) => kernel[view](input, frames[frame].length).set(frames[frame]),
    finish(frame, _, output, iterations, codeword) {
      const bits = Uint8Array.from(kernel.bytes(output, frames[frame].length), (sign) => Number(sign < 0));
      outcomes[frame] = { bits, iterations, codeword };
    },
  });
  return outcomes;
}

describe('the core in WebAssembly', () => {
  /** Returns whether the kernel could take the program. */
  function expectPlainModel(code, options, iterationLimit) {
    const program = compile(code, { effort: 0.01, ...options });
    const { core, codes, llrStep } = program;
    if (!suitsKernel(codes[0], core)) return false;
    const kernel = new Kernel();
    const decoder = coreDecoder(kernel, codes[0], core, llrStep);
    // More frames than lanes, so that lanes are used again.
    const frames = Array.from({ length: 1 + decoder.lanes / 8 }, (_, seed) => hardFrames(code.matrix, seed + 1))
      .flat()
      .map(({ llrs }) => ({ llrs, iterationLimit }));
    expect(
      outcomesOf(
        kernel,
        decoder,
        frames.map(({ llrs }) => llrs),
        iterationLimit,
        'bytes',
      ),
    ).toEqual(
      decodeWithModel(program, frames).map(({ bits, iterations, codeword }) => ({ bits, iterations, codeword })),
    );
    return true;
  }

  test('equals the plain model on random codes, widths, rules and corrections', { tags: 'slow' }, () => {
    const options = fc.record({
      mapping: fc.constantFrom(...MAPPINGS),
      lanes: fc.integer({ min: 1, max: 24 }),
      channelBits: fc.integer({ min: 3, max: 8 }),
      messageBits: fc.integer({ min: 3, max: 8 }),
      scale: fc.integer({ min: 1, max: 16 }).map((sixteenths) => sixteenths / 16),
      offset: fc.constantFrom(0, 0.25, 0.75),
      boost: fc.constantFrom(undefined, 0, 1, 2),
      giveUp: fc.constantFrom(undefined, 2),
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

  test.each([...ODD_CODES, ...['tanner-155.qc', 'ieee-802.11n-1944.qc'].map(fixtureCode)])(
    'and on $name',
    { tags: 'slow' },
    (code) => {
      for (const lanes of [1, 32])
        for (const options of [{}, { mapping: 'compact' }, { messageTable: [1, 1, 1, 1, 1, 6, 6, 6] }])
          expect(expectPlainModel(code, { lanes, ...options }, 12)).toBe(true);
    },
  );
});

test("the core's counts are the same for every kernel and number of jobs", async () => {
  const program = compile(tanner, { lanes: 5, mapping: 'compact', effort: 0.02, giveUp: 4 });
  for (const points of [{ ebn0: [2] }, { channel: 'bec', probability: [0.45] }]) {
    const run = (kernel, jobs) => simulateErrors(program, { ...points, kernel, jobs, frameErrors: 60 });
    const plain = await run('plain', 1);
    expect([await run('wasm', 2), await run('wasm', 1), await run('wasm', 3)]).toEqual([plain, plain, plain]);
  }
});

test.each([
  ['layered', 'min-sum', 0.75, 0.25],
  ['flooding', 'min-sum', 1, 0.5],
  ['layered', 'sum-product', 1, 0],
  ['flooding', 'sum-product', 0.9, 0.1],
])('single precision follows the %s decoder with %s', (kind, rule, scale, offset) => {
  const random = new Random(1);
  for (const { matrix } of [tanner, ...ODD_CODES]) {
    const frames = Array.from({ length: 60 }, (_, i) =>
      noisyLlrs(new Uint8Array(matrix.n), i % 6 === 0 ? 0.2 : 0.85, random),
    );
    const reference = new ReferenceDecoder(matrix, kind, RULES[rule].floating({ scale, offset }));
    const kernel = new Kernel();
    const decoder = floatDecoder(kernel, matrix, { kind, rule, scale, offset });
    expect(outcomesOf(kernel, decoder, frames, 5, 'floats')).toEqual(frames.map((llrs) => reference.decode(llrs, 5)));
  }
});

test.each([
  ['awgn', 2],
  ['bsc', 0.1],
  ['bec', 0],
  ['bec', 1],
])('frames of %s at %f are the same in single precision', (channel, position) => {
  const kernel = new Kernel();
  const source = new FrameSource(kernel, Encoder.for(tanner.matrix), [3], 1, { channel });
  const [llrs, truth] = [4, 1].map((bytes) => kernel.allocate(bytes * source.length));
  const word = new Uint8Array(155);
  source.tuneTo(position);
  for (let index = 0; index < 300; index++) {
    const exact = source.exact(index, new Float64Array(155), word).llrs;
    source.single(index, llrs, truth);
    expect(Math.max(...kernel.floats(llrs, 155).map((llr, i) => Math.abs(llr - exact[i])))).toBeLessThan(2e-4);
    expect(kernel.bytes(truth, 155).map(Math.abs).join()).toBe(word.join());
  }
});
