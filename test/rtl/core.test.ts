import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeWithModel, isCodeword } from '../../src/index.js';
import { resetScript } from '../../src/sim/harness/bench-script.js';
import { Random } from '../../src/support/random.js';
import {
  anyCode,
  build as buildAny,
  codeOf,
  fixtureCode,
  hardFrames,
  MAPPINGS,
  ODD_CODES,
  randomRows,
} from '../helpers/codes.js';
import { cosimulate, expectModel, scriptOf, untimed, withSimulation } from '../helpers/cosimulate.js';
import { tool } from '../helpers/files.js';

const tanner = fixtureCode('tanner-155.qc');

const RULES = ['min-sum', 'sum-product'];

const CORES = [...MAPPINGS.map((mapping) => [mapping, 'short']), ['compact', 'deep']];

describe.each(CORES)('the %s mapping with a %s pipeline', (mapping, pipeline) => {
  const build = (code, options) => buildAny(code, { mapping, pipeline, ...options });

  describe.each([1, 3, 32])('on %i lanes', (lanes) => {
    const tags = lanes > 3 ? ['slow'] : [];

    test.each(RULES)(
      'with %s the Verilog equals the model, with and without pauses on both streams',
      { tags: 'slow' },
      async (rule) => {
        const built = build(tanner, { lanes, rule });
        await withSimulation('icarus', built, async (simulation) => {
          const results = await expectModel(simulation, built.program, hardFrames(tanner.matrix));
          expect(results[0]).toMatchObject({ codeword: true, bits: expect.toSatisfy((bits) => bits.includes(1)) });
          expect(results[3]).toMatchObject({ codeword: false, iterations: 4 });
          expect(results[5]).toMatchObject({ codeword: true, iterations: 5 });
          await expectModel(simulation, built.program, hardFrames(tanner.matrix, 2).slice(3), {
            input: 70,
            output: 85,
          });
        });
      },
    );

    test.each([-1, 0, 1])('with M = 2P + %i, one unsatisfied check keeps the flag low', { tags }, async (extra) => {
      const m = 2 * lanes + extra;
      const rows = randomRows(3 * m, m, 2, 3, new Random(m)).map((columns, row) => [...columns, 3 * m + row]);
      // The weakest scale cannot overturn these values, so the word stays as it came.
      const built = build(codeOf(4 * m, rows), { lanes, scale: 1 / 16 });
      const { cycleOfEdge, matrix } = built.program.codes[0];
      const lastInTime = matrix.rowStart.findLastIndex(
        (start) => start <= cycleOfEdge.indexOf(Math.max(...cycleOfEdge)),
      );
      const frames = [m - 1, lastInTime, 0, undefined].map((row) => ({
        llrs: Int8Array.from({ length: 4 * m }, (_, column) => (column === 3 * m + row ? -31 : 31)),
        iterationLimit: 2,
      }));
      const results = await cosimulate('icarus', built, frames);
      expect(results.map(({ codeword, iterations }) => [codeword, iterations])).toEqual([
        [false, 2],
        [false, 2],
        [false, 2],
        [true, 1],
      ]);
    });

    test.each(RULES)('with %s the folder passes the Verilator lint', { tags }, (rule) => {
      const { folder } = build(tanner, { lanes, rule });
      const { status, stderr } = tool('verilator', ['--lint-only', '-Wall', '-f', 'files.f'], { cwd: folder });
      expect([status, stderr]).toEqual([0, '']);
    });
  });

  test.each(ODD_CODES)('$name decode as in the model', { tags: 'slow' }, async (code) => {
    for (const options of [{ lanes: 1 }, { lanes: 5 }, { lanes: 2, rule: 'sum-product' }])
      await cosimulate('icarus', build(code, options), hardFrames(code.matrix), { output: 30 });
  });

  test('random codes, widths, corrections and pipeline depths decode as in the model', { tags: 'slow' }, async () => {
    const options = fc.record({
      lanes: fc.integer({ min: 3, max: 11 }),
      channelBits: fc.integer({ min: 3, max: 8 }),
      messageBits: fc.integer({ min: 3, max: 8 }),
      networkStages: fc.integer({ min: 1, max: 3 }),
      scale: fc.integer({ min: 1, max: 16 }).map((sixteenths) => sixteenths / 16),
      offset: fc.constantFrom(0, 0.25, 0.75),
      boost: fc.nat(2),
      rule: fc.constantFrom('min-sum', 'sum-product'),
    });
    await fc.assert(
      fc.asyncProperty(anyCode, options, async (code, options) => {
        await cosimulate('icarus', build(code, options), hardFrames(code.matrix).slice(2, 9), {
          input: 20,
          output: 20,
        });
      }),
      { numRuns: 24, endOnFailure: true },
    );
  });

  test('each bad frame yields one marked frame, and the next decodes normally', async () => {
    const built = build(tanner, { lanes: 8 });
    const [good] = hardFrames(tanner.matrix);
    const lengths = [1, 152, 161, 700].map((length) => ({ llrs: new Int8Array(length).fill(-9) }));
    const bad = [...lengths, { ...good, code: 1 }, { ...good, code: 255 }, { ...good, iterationLimit: 0 }];
    const frames = [...bad.flatMap((frame) => [frame, good]), ...bad, good];
    await withSimulation('icarus', built, async (simulation) => {
      for (const pauses of [{}, { input: 50, output: 90 }]) {
        const results = await expectModel(simulation, built.program, frames, pauses);
        expect(results.map((frame) => frame.badFrame)).toEqual(frames.map((frame) => frame !== good));
      }
    });
  });

  test('bytes past N are ignored, and tuser counts on the first beat alone', async () => {
    const built = build(tanner, { lanes: 8 });
    const [frame] = hardFrames(tanner.matrix);
    const padded = { ...frame, llrs: Int8Array.of(...frame.llrs, -128, 5, -77, 127, -1) };
    const script = scriptOf([padded], built.program).map((line, beat) =>
      beat === 0 ? line : line.replace(/ \w+ /, ' ff00ff '),
    );
    const observed = await withSimulation('icarus', built, (simulation) => simulation.run(script));
    expect(untimed(observed)).toEqual(decodeWithModel(built.program, [frame]));
  });

  test.each(RULES)(
    'with %s a one-cycle reset at any moment of a frame leaves no trace',
    { tags: 'slow' },
    async (rule) => {
      const code = fixtureCode('hailes-18.qc');
      const built = build(code, { lanes: 3, rule });
      const frames = hardFrames(code.matrix);
      const lost = scriptOf([{ ...frames[7], iterationLimit: 2 }], built.program);
      const after = [{ ...frames[2], iterationLimit: 3 }];
      const moments = [
        ...lost.map((_, beats) => [...lost.slice(0, beats), resetScript(0)]),
        ...Array.from({ length: 65 }, (_, cycles) => [
          ...lost,
          ...lost.slice(0, 3),
          resetScript(mapping === 'ring' ? 2 * cycles + (cycles & 1) : 4 * cycles + (cycles & 3)),
        ]),
      ];
      await withSimulation('icarus', built, async (simulation) => {
        for (const moment of moments) {
          const observed = await simulation.run([...moment, ...scriptOf(after, built.program)]);
          expect(untimed(observed.slice(-1))).toEqual(decodeWithModel(built.program, after));
          expect(observed.length).toBeLessThanOrEqual(2);
        }
      });
    },
  );

  test('the codeword flag is never false, even on codes where wrong words abound', { tags: 'slow' }, () => {
    let flagged = 0;
    fc.assert(
      fc.property(anyCode, fc.integer({ min: 1, max: 16 }), fc.nat(), (code, lanes, seed) => {
        const { program } = build(code, { lanes, effort: 0 });
        for (const { codeword, bits } of decodeWithModel(program, hardFrames(code.matrix, seed))) {
          if (codeword) flagged++;
          expect(!codeword || isCodeword(code.matrix, bits)).toBe(true);
        }
      }),
      { numRuns: 60 },
    );
    expect(flagged).toBeGreaterThan(200);
  });
});
