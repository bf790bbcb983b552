import { expect, test } from 'vitest';
import { columnDegrees, matrixFromRows } from '../../../src/code/matrix.js';
import { compile, formatMatrix, readCode, simulateErrors } from '../../../src/index.js';
import { adviseOnArithmetic } from '../../../src/report/arithmetic-advice.js';
import { estimateGains } from '../../../src/sim/tune/estimate.js';
import { miniatureOf } from '../../../src/sim/tune/miniature.js';
import { Random } from '../../../src/support/random.js';
import { fixtureCode } from '../../helpers/codes.js';
import { cli, fixture, hasOutside, outsideFile, scratch, scratchFile } from '../../helpers/files.js';

const wifi = fixtureCode('ieee-802.11n-1944.qc');
const compiled = (code, options) => compile(code, { mapping: 'cyclic', lanes: 36, effort: 0, ...options });

/** A repeat-accumulate code of rate 1/4 with checks of degree 4, and no circulants. Its weak messages cannot spare an offset of 0.5. */
function lowRate(k = 1500) {
  const sockets = Array.from({ length: k }, (_, column) => Array(column < k / 3 ? 12 : 3).fill(column)).flat();
  const dealt = Array.from(new Random(1).permutation(sockets.length), (i) => sockets[i]);
  const rows = Array.from({ length: 3 * k }, (_, row) => [
    ...new Set([...dealt.slice(2 * row, 2 * row + 2), k + row, k + Math.max(0, row - 1)]),
  ]);
  return { name: 'low', matrix: matrixFromRows(4 * k, rows) };
}

test.each([wifi, lowRate()])(
  'a miniature of $name has the size asked for, and columns of the degrees that they stand for',
  (code) => {
    const { rowStart, columnOfEdge, originals } = miniatureOf(code, 4000, new Random(1));
    const [degrees, own] = [columnDegrees(code.matrix), columnDegrees({ n: originals.length, columnOfEdge })];
    expect([rowStart.at(-1), Math.abs(columnOfEdge.length - 4000) < 100]).toEqual([columnOfEdge.length, true]);
    expect(own.filter((degree, column) => degree !== degrees[originals[column]]).length).toBeLessThan(5);
  },
);

test('the estimate of plain min-sum is near what a simulation finds', async () => {
  const [good, poor] = [{}, { scale: 1 }].map((options) => compiled(wifi, { lanes: 27, ...options }));
  const { tuning } = estimateGains(poor.codes[0], poor.core, 0.25);
  const rate = async (program, ebn0) =>
    (await simulateErrors(program, { ebn0: [ebn0], frameErrors: 200 })).points[0].fer;
  const usual = await rate(good, 1.1);
  expect([tuning > 0.3, (await rate(poor, 0.95 + tuning)) > usual, (await rate(poor, 1.25 + tuning)) < usual]).toEqual([
    true,
    true,
    true,
  ]);
  expect(adviseOnArithmetic(good)).toEqual({});
});

test('map and ber name --tune where the default costs much, and only there', () => {
  const low = scratchFile('low.alist', formatMatrix(lowRate().matrix, 'alist'));
  const said = (...args) =>
    /^warning: .*costs about (\d\.\d) dB on low.alist; --tune/m.test(cli(...args, '--effort', 0).stderr);
  const ber = ['--ebn0', 1, '--max-frames', 16];
  expect([said('map', low, '-o', scratch()), said('ber', low, ...ber)]).toEqual([true, true]);
  expect([
    said('map', low, '--offset', 0.25, '-o', scratch()),
    said('ber', low, '--channel', 'bsc', '--probability', 0.1, '--max-frames', 16),
  ]).toEqual([false, false]);
  expect(cli('map', fixture('ieee-802.11n-1944.qc'), '--effort', 0, '-o', scratch()).stderr).toBe('');
});

test.skipIf(!hasOutside('standards'))(
  'on the standards it warns of the low rates of DVB-S2, and offers sum-product for 5G',
  () => {
    const dvb = (rate) =>
      readCode(outsideFile(`standards/dvb-s2/ldpc_table_FECFRAME_NORMAL_C${rate}.csv`), { n: 64_800 });
    const nr = readCode(outsideFile('matrices/5G_bg2.csv'), { z: 96, puncture: 'first:2z' });
    expect([dvb('1_4'), dvb('1_2'), dvb('9_10'), nr].map((code) => adviseOnArithmetic(compiled(code)))).toEqual([
      expect.objectContaining({ tuning: expect.stringMatching(/about 0\.[5-9] dB/) }),
      {},
      {},
      { sumProduct: expect.stringMatching(/--rule sum-product would gain about 0\.[34] dB.*\d\d% more logic LUTs/) },
    ]);
  },
);
