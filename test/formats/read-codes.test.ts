import { expect, test } from 'vitest';
import { readCode, readCodes } from '../../src/index.js';
import { cli, fixture, scratch, scratchFile } from '../helpers/files.js';

const source = scratchFile(
  'codes.c',
  ['H_b', 'G_a', 'H_a'].map((name, i) => `int ${name}[2][4] = {{0, -1, ${i}, 2}, {1, 2, -1, 0}};\n`).join(''),
);
/** A table of the 3GPP's shape: a header of the eight sets, and then a row, a column and eight shifts. */
const table = scratchFile(
  'graph.csv',
  `0,1,2,3,4,5,6,7\n${['0,1', '0,2', '0,3', '1,0', '1,1', '1,3'].map((place, i) => `${place},${i + 2},3,5,7,1,4,6,${i}\n`).join('')}`,
);

test("a pattern takes the matrices that fit in the file's order, and a list takes the sizes in its own", () => {
  const codes = readCodes(source, { name: 'H_?', z: [5, 3] });
  expect(codes.map(({ name }) => name)).toEqual(['H_b@z=5', 'H_b@z=3', 'H_a@z=5', 'H_a@z=3']);
  expect(codes[3].matrix).toEqual(readCode(source, { name: 'H_a', z: 3 }).matrix);
  expect(() => readCodes(source, { name: 'X*', z: 3 })).toThrow('no matrix fits X*; it holds H_b, G_a, H_a');
});

test('all is the 51 sizes of a 3GPP table, and first:2z follows each', () => {
  const codes = readCodes(table, { z: 'all', puncture: 'first:2z' });
  const sizes = codes.map(({ matrix }) => matrix.n / 4);
  expect([sizes.length, sizes.slice(0, 3), sizes.slice(-2)]).toEqual([51, [2, 3, 4], [352, 384]]);
  expect(codes.map(({ punctured }) => punctured.length)).toEqual(sizes.map((z) => 2 * z));
  expect(() => readCodes(source, { name: 'H_a', z: 'all' })).toThrow('51 sizes of a 3GPP table');
  expect(() => readCodes(fixture('tanner-155.qc'), { z: [3, 4] })).toThrow('a size of its own');
});

test('circulants are counted by the size that the matrix has, and refused where it has none', () => {
  expect(readCode(fixture('tanner-155.qc'), { shorten: 'last:z' }).shortened.length).toBe(31);
  expect(() => readCode(fixture('hayes-8.alist'), { puncture: 'first:1z' })).toThrow('counts in circulants');
});

test('map takes them after a file name, and a command for one code refuses several', () => {
  const { stdout } = cli('map', `${source}@name=H_*@z=3:5`, `${table}@z=2,4`, '--p', 3, '--json', '-o', scratch());
  expect(JSON.parse(stdout).codes.map(({ n }) => n / 4)).toEqual([3, 4, 5, 3, 4, 5, 2, 4]);
  expect(cli('info', `${table}@z=2,4`)).toMatchObject({ status: 2, stderr: expect.stringContaining('names 2 codes') });
});
