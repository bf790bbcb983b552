import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readCodes } from '../../src/index.js';
import { fixture, scratchFile } from '../helpers/files.js';
import { noticesOf, read } from './reading.js';

test.each([
  ['1 1 0\n0 1 1', {}, 'it is read as dense rows of 0 and 1, so H is 2 x 3'],
  ['int Hb[2][3] = {{2, -1, 0}, {1, 4, 0}};', { z: 5 }, 'Hb is read as a base matrix of 2 x 3 shifts, so H is 10 x 15'],
  ['0 0\n0 1\n1 1\n1 2\n0 3\n1 3', {}, 'pairs of indices that count from 0'],
  ['{"rows": [0, 0, 1, 1], "cols": [0, 1, 1, 2]}', {}, 'pairs of indices from rows and cols'],
  ["H = '{3'b110, 3'b011};", {}, 'column 0 on the left'],
  ['w = [2, 2]\nH = [[1,1,0],[0,1,1]]', { format: 'dense' }, 'H is read as dense'],
])('the guess about %j is one line', (text, options, line) => {
  expect(noticesOf(text, options)).toEqual([expect.stringContaining(line)]);
});

test.each([
  [readFileSync(fixture('hayes-8.alist')), {}],
  [readFileSync(fixture('tanner-155.qc')), {}],
  ['1 1 0\n0 1 1', { format: 'dense' }],
  ['B = [2 -1 0; 1 4 0]', { format: 'base', z: 5 }],
])('nothing is said of layout %#, which is stated or named', (text, options) => {
  expect(noticesOf(text, options)).toEqual([]);
});

test('a guess that leaves no information bits is refused, and a named reading is not', () => {
  expect(() => read('1 0\n1 1\n0 1')).toThrow(/no information bits.*transposed.*row-lists/);
  expect(() => read('[[0, -1], [1, 2]]', { z: 5 })).toThrow('no information bits');
  expect(read('1 0\n1 1\n0 1', { format: 'dense' })).toHaveLength(3);
  expect(noticesOf('1 1\n1 1\n1 1')).toEqual([expect.stringContaining('more checks than bits')]);
});

test.each([
  ['{1, 2, 3, 4, 2, 1}', '{1, 2, 1, 2, 1, 2}'],
  ['{1, 2, 1, 4, 2, 1}', '{5, 2, 5, 2, 1, 2}'],
  ['{1, 2, 3, 4, 2, 1}', '{1, 2, 1, 2}'],
])('neighbour lists %s and %s are not taken for pairs', (rows, columns) => {
  expect(() => read(`int H_rows[] = ${rows};\nint H_cols[] = ${columns};`)).toThrow('--format row-lists');
});

test.each([
  ['4 0 9 0 1 0\n0 3 0 7 0 1\n6 0 2 0 1 1', '--empty 0'],
  ['0 1 3 9 2\n1 4 8 2 7\n2 5 1 6 3', '--labels left'],
  ['3,,5,0,\n,2,6,1,\n', 'last column is blank'],
  ['4 -1 11 1\n-1 3 7 1', '--shifts-from 1'],
  ['{"row": [1, 0, 1, 0], "col": [2, 0, 1, 3]}', 'neighbour lists'],
])('%j is read, with a notice of %s', (text, option) => {
  expect(noticesOf(text, { z: 11 }).join()).toContain(option);
});

test('an array code raises no doubt', () => {
  expect(noticesOf('0 0 0 0 0\n0 1 2 3 4\n0 2 4 6 8', { z: 11 })).toHaveLength(1);
});

test.each([
  ['4 99 9 0\n99 3 7 0', {}, '--empty 99', { lifting: 'modulo' }],
  ['1 3 -1 5 0\n2 -1 2 6 0\n3 4 1 -1 0', {}, '--labels left', { labels: 'none' }],
  [',0,1,2,3\n0,3,-1,5,0\n1,-1,2,6,0\n2,4,1,-1,0', {}, '--labels both', { labels: 'both' }],
  ['A 1F 5 0\nF 3 7 0', {}, '--radix 16', { radix: 16 }],
  ['4 0 9 1\n0 3 7 1', { shiftsFrom: 1 }, '--empty 0', { empty: 0 }],
])('%j is refused, and the option that it names mends it', (text, options, named, mend) => {
  expect(() => read(text, { z: 11, ...options })).toThrow(named);
  expect(read(text, { z: 11, ...options, ...mend }).length % 11).toBe(0);
});

test.each([
  ['int B[3][4] = {{1,X,X,X},{X,X,2,X},{X,X,X,0}};', 'B (3 x 4) [cannot be read: "X" is not a number'],
  ['int B[3][4] = {{P|1,Z,Z,P|2},{Z,P|3,I,Z},{I,Z,Z,I}};', 'B (3 x 4) [cannot be read'],
  ['int B[3][3] = {{1,010,2},{3,4,5},{1,1,0}};', '"010"'],
  ['int B[3][3] = {{1,0.5,2},{3,4,5},{1,1,0}};', '"0.5"'],
  ['int B[3][3] = {[0] = {1,0,2}, [1] = {3,4,5}, [2] = {1,1,0}};', 'B (3 x 3) [cannot be read'],
  ['B = [a b 1 c; d e f 0; g h i j];', 'B (3 x 4) [cannot be read'],
  ['int B[] = {1,1,0,1,0,1,1,0,0,1};', 'nothing says where its rows end'],
  ["logic [3:0] B [3] = '{4'b1100, 4'b0110, 4'b0011};", 'B (3 x 4)'],
])('a smaller array is not the only one beside %s', (text, listed) => {
  const both = `${text}\nint small[2][3] = {{1,1,0},{0,1,1}};`;
  expect(() => read(both)).toThrow(listed);
  expect(() => read(both)).toThrow('small (2 x 3)');
  expect(read(both, { name: 'small' })).toHaveLength(2);
});

test('many codes of one file share a line for the guess, and one for each doubt', () => {
  const file = scratchFile('codes.py', 'A = [[9, -1, 0], [1, 4, 0]]\nB = [[8, -1, 0], [1, 3, 0]]\n');
  const notices = [];
  readCodes(file, { name: '*', z: [5, 6, 7], onNotice: (line) => notices.push(line) });
  expect(notices).toEqual([expect.stringContaining('modulo'), expect.stringMatching(/A is read as.*5 more codes/)]);
});
