import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assign } from '../../src/banks/assignment.js';
import { compile, decodeWithModel, readCode, readProgram, reportOf, simulateErrors, tune } from '../../src/index.js';
import { BankCalendar } from '../../src/mapping/compact/bank-calendar.js';
import { gapsOf } from '../../src/mapping/mappings.js';
import { ringsOf } from '../../src/mapping/schedule.js';
import { Random } from '../../src/support/random.js';
import { build, codeOf, fixtureCode, hardFrames, ODD_CODES, randomRows } from '../helpers/codes.js';
import { cosimulate } from '../helpers/cosimulate.js';
import { cli, fixture, hasOutside, outsideFile, scratch } from '../helpers/files.js';

const mapping = 'compact';
const tanner = fixtureCode('tanner-155.qc');
const permutations = (size) =>
  size === 0
    ? [[]]
    : permutations(size - 1).flatMap((rest) =>
        Array.from({ length: size }, (_, at) => rest.toSpliced(at, 0, size - 1)),
      );

test.each([
  [1, 'min-sum'],
  [2, 'min-sum'],
  [5, 'min-sum'],
  [1, 'sum-product'],
])(
  'with %i network stages and %s, edges that follow each other at once, or just inside and outside the gap, decode as in the model',
  async (networkStages, rule) => {
    const code = codeOf(160, randomRows(160, 150, 3, 6, new Random(1)));
    const built = build(code, { mapping, lanes: 8, networkStages, rule, effort: 0 });
    const { fresh } = gapsOf(built.program.core, code);
    const { distance } = ringsOf(code.matrix, built.program.codes[0]);
    expect([1, 2, fresh - 1, fresh, fresh + 1].filter((border) => !distance.includes(border))).toEqual([]);
    await cosimulate('icarus', built, hardFrames(code.matrix));
  },
);

test("the core refuses a gap that is not its pipeline's", async () => {
  const built = build(tanner, { mapping, lanes: 4 });
  const top = join(built.folder, 'ldpc_top.v');
  writeFileSync(top, readFileSync(top, 'utf8').replace('.FRESH_MARGIN(', '.FRESH_MARGIN(1 + '));
  await expect(cosimulate('icarus', built, [])).rejects.toThrow('ldpc_error_the_program_assumes_another_pipeline');
});

test.each([
  [{ messageTable: [0, 1, 1, 3, 3, 3, 7, 7] }, 3],
  [{ messageTable: [1, 1, 1, 1, 1, 6, 6, 6] }, 2],
  [{ messageTable: [0, 0, 2, 2, 9, 9, 9, 20, 31], messageBits: 6, boost: 2 }, 4],
  [{ messageTable: [0, 1, 2, 3, 4, 5, 6, 7] }, undefined],
  [{ messageTable: [0, 1, 1, 3, 3, 3, 7, 7], rule: 'sum-product' }, undefined],
])('%j stores %s bits, and decodes as in the model', async (options, storedBits) => {
  for (const code of [tanner, ODD_CODES[2]]) {
    const built = build(code, { lanes: 5, ...options });
    expect([built.program.core.storedBits, readProgram(built.folder).core]).toEqual([storedBits, built.program.core]);
    await cosimulate('icarus', built, hardFrames(code.matrix));
  }
});

test('narrowing changes the memory and not the results', () => {
  const narrow = compile(tanner, { lanes: 4, messageTable: [1, 1, 1, 1, 1, 6, 6, 6] });
  const wide = { ...narrow, core: { ...narrow.core, storedBits: undefined } };
  const frames = hardFrames(tanner.matrix);
  expect(decodeWithModel(narrow, frames)).toEqual(decodeWithModel(wide, frames));
  expect(reportOf(narrow).ramBits).toBeLessThan(0.8 * reportOf(wide).ramBits);
});

test('a check answers with the table of its least other magnitude', () => {
  const program = compile(codeOf(3, [[0, 1, 2]]), { lanes: 1, messageTable: [1, 1, 1, 1, 1, 6, 6, 6] });
  const bits = (...llrs) => decodeWithModel(program, [{ llrs, iterationLimit: 1 }])[0].bits.join('');
  // 5 becomes 6, which overturns -5. 4 becomes 1, which overturns only 0.
  expect([bits(-5, 5, 7), bits(-2, 4, 7), bits(0, -4, 7)]).toEqual(['010', '100', '110']);
});

test.each([
  [{ messageTable: [0, 3, 1] }, 'may not fall'],
  [{ messageTable: [0, 1.5] }, 'whole number'],
  [{ messageTable: [0, 12], messageBits: 4 }, 'from 0 to 11'],
  [{ messageTable: [0, 1], mapping: 'ring' }, 'needs --mapping compact'],
  [{ messageTable: [0, 1], scale: 0.5 }, 'in place of'],
  [{ core: compile(tanner, { lanes: 4, messageTable: [1, 1, 6, 6] }).core, scale: 1 }, 'stores 2 levels'],
])('bad table %# is refused: $1', (options, cause) => {
  expect(() => compile(tanner, options)).toThrow(cause);
});

test('only a narrowed core takes messages past full scale, as far as a boost would go, and its folder has version 4', () => {
  const withTop = (top, options) =>
    build(tanner, { messageTable: [0, 1, 3, 9, top], messageBits: 5, lanes: 4, ...options });
  const versionOf = ({ folder }) => readFileSync(join(folder, 'program.pb'))[1];
  expect([15, 23].map((top) => versionOf(withTop(top)))).toEqual([2, 4]);
  expect(() => withTop(24)).toThrow('from 0 to 23');
  for (const options of [{ boost: 1 }, { rule: 'sum-product' }])
    expect(() => withTop(16, options)).toThrow('from 0 to 15');
});

test('ber and tuning work on a compact core, and its curves say so', async () => {
  const program = tune(compile(tanner, { mapping, lanes: 4 }), { tuneEffort: 0.3 });
  const { setup, points } = await simulateErrors(program, { ebn0: [3], maxFrames: 20_000, frameErrors: 2000 });
  expect([setup.core.mapping, points[0].fer > 0.008, points[0].fer < 0.012]).toEqual([mapping, true, true]);
});

test('a ring map says what compact would save, and is about right', () => {
  const map = (...args) =>
    cli('map', fixture('ieee-802.11n-1944.qc'), '--effort', 0.02, '-o', scratch(), ...args).stdout;
  const promised = /--mapping compact would save about \d\d% of those bits, and take about (\d+) RAMB18/.exec(map())[1];
  const { romBits, ramBits, ...report } = JSON.parse(map('--mapping', mapping, '--json'));
  expect(map('--mapping', mapping)).toContain(
    `${romBits} bits of ROM and ${ramBits} of RAM, in about ${promised} RAMB18`,
  );
  expect([report.mapping, romBits / 6966 < 13.1]).toEqual([mapping, true]);
});

test('the assignment is the cheapest there is, or is known not to exist', () => {
  const price = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.constant(Infinity));
  fc.assert(
    fc.property(fc.array(price, { minLength: 25, maxLength: 25 }), (prices) => {
      const total = (rights) => rights.reduce((all, right, left) => all + prices[5 * left + right], 0);
      const found = assign(Float32Array.from(prices), 5);
      expect(found ? total([...found]) : Infinity).toBe(Math.min(...permutations(5).map(total)));
    }),
  );
});

test('a check is fitted into the calendar whenever some order of its edges fits', () => {
  const five = (item) => fc.array(item, { minLength: 5, maxLength: 5 });
  fc.assert(
    fc.property(five(fc.nat(4)), five(five(fc.boolean())), (banks, taken) => {
      const calendar = new BankCalendar(5, 5);
      for (const [ahead, row] of taken.entries())
        for (const bank of row.keys()) if (row[bank]) calendar.take(bank, ahead);
      const fits = (order) => new Set(order).size === 5 && order.every((edge, ahead) => !taken[ahead][banks[edge]]);
      const found = calendar.fit(Int32Array.from(banks), 5);
      expect([found, !found || fits([...calendar.edgeAt.subarray(0, 5)])]).toEqual([permutations(5).some(fits), true]);
    }),
    { numRuns: 400 },
  );
});

test.skipIf(!hasOutside()).each([
  ['N1944_R12.qc', 224, 0.121],
  ['wimax_2304_0_83.alist', 240, 0.039],
  ['10GBPS-ETHERNET_1723_2048.alist', 384, 0.028],
  ['5G_H_2704_416_BG2_Z52.txt', 324, 0.227],
  ['DVB-S2_64800x32400.alist', 7093, 0.001],
])('%s takes at most %i cycles, with a stale share under %f', (file, cycles, share) => {
  const [report] = reportOf(compile(readCode(outsideFile(`matrices/${file}`)), { mapping })).codes;
  expect(report.cyclesPerIteration).toBeLessThanOrEqual(cycles);
  expect(report.staleEdges / report.edges).toBeLessThan(share);
});
