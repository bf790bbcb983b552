import { expect, test } from 'vitest';
import { readCode } from '../../src/index.js';
import { rowsOf } from '../helpers/codes.js';
import { cli, scratch, scratchFile } from '../helpers/files.js';
import { noticesOf, read } from './reading.js';

const BASE = read('-1 3 5 -1\n2 -1 6 1', { z: 7 });

/** The base matrix with a mark for its empty blocks, in each notation. */
const tables = (x) => [
  `${x} 3 5 ${x}\n2 ${x} 6 1\n`,
  `${x},3,5,${x}\r\n2,${x},6,1\r\n`,
  `"${x}";"3";"5";"${x}"\n2;${x};6,0;1\n`,
  `${x} 3 5 ${x}; 2 ${x} 6 1`,
  `4 2 7\n${x} 3 5 ${x}\n2 ${x} 6 1\n`,
  `# name: B\n# type: matrix\n# rows: 2\n# columns: 4\n ${x} 3 5 ${x}\n 2 ${x} 6 1\n`,
  `B = [${x} 3 5 ${x} ...\n; 2 ${x} 6 1];`,
  `B = np.array([[${x}, 3., 5., ${x}], [2., ${x}, 6., 1.]])`,
  `{"B": [["${x}", 3, 5, ${x}], [2, ${x}, 6, 1]]}`,
  `int B[2][4] = {${x}, 3, 5, ${x}, 2, ${x}, 6, 1};`,
  `B = [[[${x}], [3], [5, ${x}], [${x}]], [[2], [${x}], [6], [1]]]`,
  `constant B : t := ((${x}, 3, 5, ${x}), (2, ${x}, x"06", 1));`,
  `\\begin{bmatrix} \\text{${x}} & 3 & 5 & ${x} \\\\ 2 & ${x} & 6 & 1 \\end{bmatrix}`,
];

test.each(['NaN', 'nan', 'NAN', '-nan', 'np.nan', 'f64::NAN'])('%s is an empty block', (mark) => {
  for (const text of tables(mark)) expect(read(text, { z: 7 }), text).toEqual(BASE);
});

test.each(['NONE', 'x', 'None', 'Inf', 'NaN'])('--empty %s is an empty block', (empty) => {
  for (const text of tables(empty)) expect(read(text, { z: 7, empty }), text).toEqual(BASE);
});

test('a mark may be called for, qualified, or defined as something else', () => {
  expect(read(`B = [[float('nan'), 3, 5, math.nan], [2, float("NaN"), 6, 1]]`, { z: 7 })).toEqual(BASE);
  const table = 'int B[2][4] = {{NO, 3, 5, Shift::NO}, {2, NO, NO6, 1}};\nconst int NO6 = 6;';
  for (const head of ['', '#define NO 255\n', 'enum { NO = ~0 };\n'])
    expect(read(head + table, { z: 7, empty: 'NO' })).toEqual(BASE);
});

test('the command line takes a name, NaN or a number', () => {
  for (const mark of ['NONE', 'NaN', '255', '-2']) {
    const out = `${scratch()}/h.alist`;
    cli('convert', scratchFile('b.txt', tables(mark)[0]), out, '--z', 7, '--empty', mark);
    expect(rowsOf(readCode(out).matrix), mark).toEqual(BASE);
  }
  expect(read(tables('NaN')[0], { z: 7, empty: Number.NaN })).toEqual(BASE);
});

test.each([
  ['int B[2][3] = {{1, NONE, 2}, {0, 1, 1}};', {}, '--empty NONE'],
  ['int B[2][3] = {{1, -NONE, 2}, {0, 1, 1}};', { empty: 'NONE' }, 'nothing is evaluated'],
  ['B = [1 NaN(1, 2); 0 1 1];', {}, 'nothing is evaluated'],
  ['1 0 NaN 1\n0 1 1 0', { format: 'dense' }, 'file:1: row 1, column 3 holds -1 or NaN'],
  ['1 ff 2\n0 1 FF', { radix: 16, empty: 'FF' }, '--empty'],
  ['1 9 2\n0 1 9', { empty: 9.5 }, '--empty'],
  ['1 9 2\n0 1 9', { empty: '' }, '--empty'],
])('%j is refused with %j', (text, options, cause) => {
  expect(() => read(text, { z: 7, ...options })).toThrow(cause);
});

test('negative numbers beside NaN may be shifts, and a notice says so', () => {
  expect(noticesOf('NaN 3 -2 0\n2 NaN 6 1', { z: 7 }).join()).toContain('every negative number');
  expect(noticesOf(tables('NaN')[1], { z: 7, format: 'base' })).toEqual([]);
});
