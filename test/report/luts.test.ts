import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compile } from '../../src/index.js';
import { LUT_ERROR, logicLuts } from '../../src/report/luts.js';
import { fixtureCode } from '../helpers/codes.js';
import { root } from '../helpers/files.js';

const rows = [
  ...readFileSync(join(root, 'docs/measurements.md'), 'utf8').matchAll(
    /^\| xc7 *\| (.*?) *\| (\d+) *\| (--.*?) *\| (\d+) \((\d+)\)/gm,
  ),
].map(([, code, lanes, flags, luts, estimate]) => ({
  code,
  lanes: Number(lanes),
  flags,
  luts: Number(luts),
  estimate: Number(estimate),
}));

test('every estimate on the page of measurements is within the stated error of its synthesis', () => {
  expect(rows.length).toBeGreaterThan(8);
  expect(rows.filter(({ luts, estimate }) => Math.abs(estimate / luts - 1) > LUT_ERROR)).toEqual([]);
});

test.each([
  ['--mapping ring', 8, { mapping: 'ring' }],
  ['--mapping compact', 32, { mapping: 'compact' }],
  ['--mapping compact --rule sum-product', 8, { mapping: 'compact', rule: 'sum-product' }],
  ['--mapping compact --stream-bytes 8 --pipeline deep', 27, { mapping: 'compact', streamBytes: 8, pipeline: 'deep' }],
])('and the formula still gives it for %s on %i lanes', (flags, lanes, options) => {
  const { core } = compile(fixtureCode('ieee-802.11n-1944.qc'), { lanes, effort: 0.01, ...options });
  const row = rows.find((one) => one.code.startsWith('802.11n 1944') && one.flags === flags && one.lanes === lanes);
  expect(logicLuts(core)).toBe(row.estimate);
});
