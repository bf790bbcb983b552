// @module-tag slow
import { expect, test } from 'vitest';
import { compile, readCode, reportOf } from '../../src/index.js';
import { hasOutside, outsideFile } from '../helpers/files.js';

// A schedule is the same on every machine, so each limit is just above what is measured.
test.skipIf(!hasOutside()).each([
  ['wimax_2304_0_83.alist', 32, 240, 0.006],
  ['MACKAY_504_1008.alist', 32, 96, 0.019],
  ['10GBPS-ETHERNET_1723_2048.alist', 32, 384, 0.02],
  ['4376.282.4.9598.alist', 32, 558, 0.122],
  ['DVB-S2_64800x32400.alist', 32, 7091, 0.001],
  ['5G_bg1.csv', 32, 3792, 0.001],
  ['5G_H_2704_416_BG2_Z52.txt', 32, 321, 0.215],
  ['N1944_R12.qc', 64, 112, 0.33],
])('%s on %i lanes takes at most %i cycles, with a stale share under %f', (file, lanes, cycles, share) => {
  const [report] = reportOf(compile(readCode(outsideFile(`matrices/${file}`), { z: 384 }), { lanes })).codes;
  expect(report.cyclesPerIteration).toBeLessThanOrEqual(cycles);
  expect(report.staleEdges / report.edges).toBeLessThan(share);
});
