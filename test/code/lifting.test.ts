import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { analyse, formatMatrix, generateCode, parseCode, readCode } from '../../src/index.js';
import { cli, fixture, scratch, scratchFile } from '../helpers/files.js';

test.each([
  [32, 8],
  [300, 10],
])('a (3,6) code with Z = %d reaches girth %d', (z, girth) => {
  for (const seed of [1, 2, 3]) {
    const info = analyse(generateCode({ columnDegrees: 3, rowDegree: 6, z, girth, seed }));
    expect(info).toMatchObject({ n: 6 * z, circulantSize: z, columnDegrees: { 3: 6 * z }, rowDegrees: { 6: 3 * z } });
    expect(info.girth).toBeGreaterThanOrEqual(girth);
  }
});

test('with Z = 5, the shifts 1 0 over 4 3 close five 4-cycles', () => {
  expect(analyse(parseCode('2 2 5\n1 0\n4 3\n', 'base.qc')).fourCycles).toBe(5);
});

test('a protograph may have several edges in one place, and the .qc file gives the code back', () => {
  const out = join(scratch(), 'code.qc');
  const made = cli(
    'generate',
    '--base',
    scratchFile('base.txt', '1 2 0 1\n0 1 2 1\n'),
    '--z',
    40,
    '--girth',
    8,
    '-o',
    out,
  );
  expect(made).toMatchObject({ status: 0, stderr: expect.stringMatching(/girth is 10/) });
  expect(readCode(out).matrix).toEqual(
    generateCode({
      base: [
        [1, 2, 0, 1],
        [0, 1, 2, 1],
      ],
      z: 40,
      girth: 8,
    }).matrix,
  );
  expect(analyse(readCode(out))).toMatchObject({ girth: 10, columnDegrees: { 1: 40, 2: 80, 3: 40 } });
});

test('an irregular code, and the protograph of a .qc file, keep their degrees', () => {
  const irregular = analyse(generateCode({ n: 400, z: 20, girth: 6, columnDegrees: { 2: 0.5, 3: 0.3, 6: 0.2 } }));
  expect(irregular).toMatchObject({ fourCycles: 0, circulantSize: 20, columnDegrees: { 2: 200, 3: 120, 6: 80 } });
  const { stdout } = cli('generate', '--base', fixture('ieee-802.11n-1944.qc'), '--z', 81, '--girth', 6);
  expect(analyse(parseCode(stdout, 'new.alist')).columnDegrees).toEqual(
    analyse(readCode(fixture('ieee-802.11n-1944.qc'))).columnDegrees,
  );
});

test('a girth that cannot be reached is reported, with the best code written', () => {
  const out = join(scratch(), 'code.qc');
  const result = cli('generate', '--dv', 3, '--dc', 6, '--z', 11, '--girth', 10, '-o', out);
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('reached girth 6, not 10') });
  expect([readFileSync(out, 'utf8').split('\n')[0], analyse(readCode(out)).girth]).toEqual(['6 3 11', 6]);
});

test.each([
  [{ girth: 8 }, /need --z/],
  [{ z: 7, girth: 7 }, /must be even/],
  [{ z: 32, n: 100 }, /no multiple of --z/],
  [{ z: 2, base: [[3, 1]] }, /from 0 to 2, not 3/],
  [{ z: 8, base: [[1, 1]], rate: 0.5 }, /--rate cannot be used/],
])('%j is refused', (options, message) => {
  expect(() => generateCode(options)).toThrow(message);
});

test('a matrix without circulants has no .qc form', () => {
  expect(() => formatMatrix(generateCode({ n: 30 }).matrix, 'qc')).toThrow(/not made of circulants/);
});
