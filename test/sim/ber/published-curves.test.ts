// The points are from aff3ct/error_rate_references: floating point, BPSK over white Gaussian noise.
import { expect, test } from 'vitest';
import { readCode, simulateErrors } from '../../../src/index.js';
import { fixture, hasOutside, outsideFile } from '../../helpers/files.js';

const FIXTURES = {
  'WiMAX (576,288)': () => readCode(fixture('ieee-802.16e-2304.qc'), { z: 24, lifting: 'scaled' }),
  'CCSDS (128,64)': () => readCode(fixture('ccsds-128.qc')),
};

/** Both counts of frame errors are Poisson, and ours is 100. Three standard errors apart is a failure. */
async function expectPoint(name, decoder, rule, scale, iterationLimit, ebn0, fer, errors) {
  const code = FIXTURES[name]?.() ?? readCode(outsideFile(`matrices/${name}`));
  const [point] = (await simulateErrors(code, { ebn0: [ebn0], decoder, rule, iterationLimit, scale })).points;
  expect(Math.abs(Math.log(point.fer / fer))).toBeLessThan(3 * Math.sqrt(1 / 100 + 1 / errors));
}

const TITLE = '%s: the %s decoder with %s, scale %s and %i iterations has the published error rate at %f dB';

test.each([
  ['WiMAX (576,288)', 'layered', 'min-sum', 0.825, 100, 1.75, 4.74e-2, 101],
  ['WiMAX (576,288)', 'core', 'min-sum', 0.825, 100, 2.5, 6.36e-4, 100],
  ['WiMAX (576,288)', 'flooding', 'sum-product', 1, 100, 1.5, 1.16e-1, 127],
  ['WiMAX (576,288)', 'core', 'sum-product', 1, 100, 2, 1.16e-2, 101],
  ['CCSDS (128,64)', 'layered', 'sum-product', 1, 50, 3, 4.96e-2, 106],
])(TITLE, { tags: 'slow' }, expectPoint);

test.skipIf(!hasOutside()).each([
  ['10GBPS-ETHERNET_1723_2048.alist', 'flooding', 'min-sum', 0.5, 30, 3.25, 3.31e-1, 128],
  ['10GBPS-ETHERNET_1723_2048.alist', 'core', 'min-sum', 0.5, 30, 3.75, 4.47e-3, 100],
  ['WIFI_540_648.alist', 'layered', 'min-sum', 1, 10, 3.8, 7.68e-2, 105],
  ['MACKAY_4000_8000.alist', 'flooding', 'sum-product', 1, 20, 1.4, 4.98e-1, 138],
])(TITLE, { tags: 'slow' }, expectPoint);
