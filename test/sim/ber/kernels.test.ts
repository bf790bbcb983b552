import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { compile, Encoder, simulateErrors } from '../../../src/index.js';
import { ReferenceDecoder } from '../../../src/sim/ber/decoders/reference.js';
import { suitsKernel } from '../../../src/sim/ber/fast/core-memory.js';
import { floatDecoder } from '../../../src/sim/ber/fast/float-decoder.js';
import { Kernel, paddedLength } from '../../../src/sim/ber/fast/kernel.js';
import { decodeInLanes } from '../../../src/sim/ber/fast/lanes.js';
import { builtAddon } from '../../../src/sim/ber/fast/native/build.js';
import { suitsNative } from '../../../src/sim/ber/fast/native/decoder.js';
import { FrameSource } from '../../../src/sim/ber/frame-source.js';
import { frameIndex } from '../../../src/sim/ber/shard.js';
import { makeTrial } from '../../../src/sim/ber/trial.js';
import { RULES } from '../../../src/sim/model/rules/rules.js';
import { indices } from '../../../src/support/integers.js';
import { Random } from '../../../src/support/random.js';
import { anyCode, codeOf, fixtureCode, MAPPINGS, noisyLlrs, ODD_CODES } from '../../helpers/codes.js';

const tanner = fixtureCode('tanner-155.qc');

/** The native kernel, built without some of this processor's instructions. */
function addonWith(flag) {
  vi.stubEnv('CC', `${process.env.CC ?? 'cc'} -Wall -Wextra -Werror ${flag}`);
  const addon = builtAddon();
  vi.unstubAllEnvs();
  return addon;
}

const FLAGS = process.arch === 'x64' ? ['', '-mno-avx512vbmi', '-mno-avx512f', '-mno-avx2'] : [];
const POINTS = { awgn: [-3, 3, 9], bsc: [0.3, 0.04], bec: [0.8, 0.3] };

describe.each([
  ['WebAssembly', suitsKernel, () => undefined, 190],
  ...FLAGS.map((flag) => [`C ${flag}`, suitsNative, () => addonWith(flag), 50]),
])('the core in %s', (_, suits, addonOf, leastCompared) => {
  /** Returns whether the kernel could take the program. */
  function expectPlainModel(given, options, { channel, iterationLimit, first = 0, count = 80 }) {
    const { core: architecture, codes, llrStep } = compile(given, { effort: 0.01, ...options });
    const [code, encoder] = [codes[0], Encoder.of(codes[0])];
    if (!suits(code, architecture) || encoder.informationPositions.length === 0) return false;
    const spec = { decoder: { kind: 'core', code, architecture, llrStep }, channel, iterationLimit, seed: 5 };
    const [fast, plain] = [{ addon: addonOf() }, { plain: true }].map((kernel) =>
      makeTrial({ ...spec, ...kernel }, encoder),
    );
    // There are more frames than lanes, and a shard's do not all follow each other.
    const indexOf = (frame) => frameIndex({ index: 2, count: 3 }, first + frame);
    for (const point of POINTS[channel]) expect(fast(point, count, indexOf)).toEqual(plain(point, count, indexOf));
    return true;
  }

  test('equals the plain model on random codes, widths, rules, corrections and channels', { tags: 'slow' }, () => {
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
    const run = fc.record({
      channel: fc.constantFrom(...Object.keys(POINTS)),
      iterationLimit: fc.integer({ min: 1, max: 9 }),
      first: fc.oneof(fc.nat(40), fc.constant(2 ** 40 - 7)),
      count: fc.integer({ min: 1, max: 150 }),
    });
    let compared = 0;
    fc.assert(
      fc.property(anyCode, options, run, (...given) => {
        compared += Number(expectPlainModel(...given));
      }),
      { numRuns: 260 },
    );
    expect(compared).toBeGreaterThan(leastCompared);
  });

  test.each([
    [{ mapping: 'compact' }, { punctured: [3, 4], shortened: [0, 17] }],
    [{ mapping: 'cyclic' }, { shortened: [5] }],
    [{ mapping: 'compact', syndrome: true }, { punctured: [9] }],
  ])('and with %j and %j', (options, columns) => {
    for (const channel of Object.keys(POINTS))
      expect(
        expectPlainModel({ ...tanner, ...columns }, { lanes: 8, ...options }, { channel, iterationLimit: 8 }),
      ).toBe(true);
  });

  test.each([...ODD_CODES, fixtureCode('ieee-802.11n-1944.qc')])('and on $name', { tags: 'slow' }, (code) => {
    const hasInformation = Encoder.of(code).informationPositions.length > 0;
    for (const lanes of [1, 32])
      for (const options of [{}, { mapping: 'compact' }, { messageTable: [1, 1, 1, 1, 1, 6, 6, 6] }])
        expect(expectPlainModel(code, { lanes, ...options }, { channel: 'awgn', iterationLimit: 8, count: 70 })).toBe(
          hasInformation,
        );
  });
});

test("the core's counts are the same for every kernel and number of jobs", async () => {
  const program = compile(tanner, { lanes: 5, mapping: 'compact', effort: 0.02, giveUp: 4 });
  for (const points of [{ ebn0: [2] }, { channel: 'bec', probability: [0.45] }]) {
    const run = (kernel, jobs) => simulateErrors(program, { ...points, kernel, jobs, frameErrors: 60 });
    const plain = await run('plain', 1);
    expect([await run('wasm', 2), await run('native', 1), await run('native', 3)]).toEqual([plain, plain, plain]);
  }
});

test.each([
  ['layered', 'min-sum', 0.75, 0.25],
  ['flooding', 'min-sum', 1, 0.5],
  ['layered', 'sum-product', 1, 0],
  ['flooding', 'sum-product', 0.9, 0.1],
])('single precision follows the %s decoder with %s', (kind, rule, scale, offset) => {
  const random = new Random(1);
  for (const { matrix } of [tanner, ...ODD_CODES, codeOf(200, [[...indices(200)]])]) {
    const frames = Array.from({ length: 60 }, (_, i) =>
      noisyLlrs(new Uint8Array(matrix.n), i % 6 === 0 ? 0.2 : 0.85, random),
    );
    const reference = new ReferenceDecoder(matrix, kind, RULES[rule].floating({ scale, offset }));
    const kernel = new Kernel();
    const counted = kernel.place(new Int8Array(paddedLength(matrix.n)).fill(-1, 0, matrix.n));
    const write = (frame, input) => kernel.floats(input, matrix.n).set(frames[frame]);
    const decoder = floatDecoder(kernel, matrix, { kind, rule, scale, offset }, { counted, ties: 0, write });
    const outcomes = frames.map(() => ({ bits: new Uint8Array(matrix.n) }));
    decodeInLanes(kernel, decoder, frames.length, 5, {
      indexOf: (frame) => frame,
      finish: (frame, iterations, codeword) => Object.assign(outcomes[frame], { iterations, codeword }),
      suspect(frame, decisions) {
        outcomes[frame].bits = Uint8Array.from(decisions()[0].subarray(0, matrix.n), (sign) => Number(sign < 0));
      },
    });
    expect(outcomes).toEqual(frames.map((llrs) => reference.decode(llrs, 5)));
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
