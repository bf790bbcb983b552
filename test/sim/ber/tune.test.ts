// @module-tag slow
import { expect, test } from 'vitest';
import { compile, readCode, tune } from '../../../src/index.js';
import { cli, fixture, hasOutside, outsideFile, scratch } from '../../helpers/files.js';

const file = fixture('tanner-155.qc');
test.skipIf(!hasOutside()).each([
  ['10GBPS-ETHERNET_1723_2048.alist', 0.5],
  ['WIMAX_288_576.alist', 0.8],
])('tuning %s finds a scale of about %f', (name, scale) => {
  const [code] = tune(compile(readCode(outsideFile(`matrices/${name}`)))).codes;
  expect([Math.abs(code.scale / 16 - scale) < 0.07, code.offset]).toEqual([true, 0]);
});

test('map --tune stores what it found, and ber takes the folder', () => {
  const folder = scratch();
  const [code] = JSON.parse(cli('map', file, '--p', 4, '--tune', '-o', folder, '--json').stdout).codes;
  const { setup, points } = JSON.parse(cli('ber', folder, '--ebn0', 3, '--json').stdout);
  const plain = JSON.parse(cli('ber', file, '--p', 4, '--scale', 1, '--ebn0', 3, '--json').stdout);
  expect(setup).toMatchObject({ scale: code.scale, offset: code.offset });
  expect(points[0].fer).toBeLessThan(0.75 * plain.points[0].fer);
  for (const flag of ['--p', '--puncture']) {
    expect(cli('ber', folder, '--ebn0', 3, flag, 8)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${flag} cannot be used`),
    });
  }
});
