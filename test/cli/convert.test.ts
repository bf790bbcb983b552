import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readCode, readProgram } from '../../src/index.js';
import { cli, fixture, scratch } from '../helpers/files.js';

test('generate, convert, info and map work together, and puncturing reaches the report and the bundle', () => {
  const [alist, mtx, folder] = ['a.alist', 'b.mtx', 'rom'].map((name) => join(scratch(), name));
  expect(cli('generate', '--n', 96, '--dv', 3, '--dc', 6, '-o', alist).status).toBe(0);
  expect(cli('convert', alist, mtx).status).toBe(0);
  expect(readCode(mtx).matrix).toEqual(readCode(alist).matrix);
  expect(JSON.parse(cli('info', mtx, '--json', '--puncture', 'first:16').stdout)).toMatchObject({
    n: 96,
    m: 48,
    edges: 288,
    k: 48,
    rate: 0.6,
  });
  expect(
    cli('map', `${mtx}@puncture=0-15`, fixture('hayes-8.alist'), '--p', 2, '--effort', 0, '-o', folder).stdout,
  ).toContain('rate 0.600 with 16 punctured');
  expect(JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8')).codes).toMatchObject([
    { rate: 0.6, puncturedColumns: '0-15' },
    { punctured: 0 },
  ]);
  expect(readProgram(folder).codes[0].punctured).toHaveLength(16);
  expect(cli('convert', alist, 'out.pdf')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('.alist, .mtx'),
  });
  expect(cli('generate', '--n', 100, '--dc', 7)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('do not divide'),
  });
});
