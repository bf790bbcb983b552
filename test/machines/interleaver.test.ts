import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Source } from '../../src/formats/source.js';
import { mapInterleaver, verifyFolder, writeInterleaver } from '../../src/index.js';
import { parsePermutation } from '../../src/machines/interleaver/permutation.js';

import { Random } from '../../src/support/random.js';
import { cli, fixture, scratch, snapshot, tool } from '../helpers/files.js';

const LTE = Array.from({ length: 6144 }, (_, i) => (263 * i + 480 * i * i) % 6144);
const read = (text) => [...parsePermutation(text, new Source('p.txt'))];

function written(permutation, options) {
  const folder = scratch();
  writeInterleaver(mapInterleaver(permutation, options), folder);
  return folder;
}

/** The folder's own bench, which tries both directions with and without pauses. */
function simulate(folder) {
  const bench = join(scratch(), 'bench');
  expect(
    tool('iverilog', ['-g2005', '-o', bench, '-f', 'files.f', 'tb/ldpc_interleaver_tb.v'], { cwd: folder }).stderr,
  ).toBe('');
  return tool('vvp', [bench], { cwd: folder }).stdout;
}

/** What the bench expects, as the input position for each lane of each output beat. */
function expectedBeats(folder, lanes, positionOf) {
  const slots = readFileSync(join(folder, 'tb/sources.txt'), 'utf8')
    .trim()
    .split('\n')
    .map((hex) => Number.parseInt(hex, 16));
  const positions = slots.map((slot) => positionOf(Math.floor(slot / lanes), slot % lanes));
  return Array.from({ length: slots.length / lanes }, (_, beat) => positions.slice(beat * lanes, (beat + 1) * lanes));
}

test("Hayes's example comes out in his check-phase groups, on four banks", () => {
  const folder = scratch();
  const { banks } = JSON.parse(cli('interleave', fixture('hayes-24.perm'), '--p', 4, '-o', folder, '--json').stdout);
  const groups = [
    [1, 5, 2, 3],
    [4, 8, 6, 9],
    [7, 11, 14, 12],
    [10, 16, 17, 15],
    [13, 19, 20, 18],
    [22, 23, 24, 21],
  ];
  expect(expectedBeats(folder, 4, (beat, lane) => 6 * lane + beat + 1)).toEqual(groups);
  const checkPhase = groups.map((group) => group.map((edge) => banks[(edge - 1) % 6][Math.floor((edge - 1) / 6)]));
  for (const group of [...banks, ...checkPhase]) expect(group.toSorted()).toEqual([0, 1, 2, 3]);
  expect(simulate(folder)).toMatch(/^PASS/);
  expect(cli('verify', folder).status).toBe(0);
  expect(Object.keys(snapshot(folder)).filter((path) => path.includes('permuted'))).toHaveLength(4);
  expect(tool('verilator', ['--lint-only', '-Wall', '-f', 'files.f'], { cwd: folder }).stderr).toBe('');
});

test("LTE's longest permutation runs on 8 lanes", () => {
  const folder = written(LTE, { lanes: 8, width: 13 });
  expect(expectedBeats(folder, 8, (beat, lane) => 768 * lane + beat)[5]).toEqual(LTE.filter((_, i) => i % 768 === 5));
  expect(simulate(folder)).toMatch(/^PASS/);
});

test('a length that P does not divide leaves its spare slots in place', () => {
  const permutation = [...new Random(1).permutation(100)];
  const folder = written(permutation, { lanes: 7, order: 'beats' });
  expect(expectedBeats(folder, 7, (beat, lane) => 7 * beat + lane).flat()).toEqual([
    ...permutation,
    100,
    101,
    102,
    103,
    104,
  ]);
  expect(simulate(folder)).toMatch(/^PASS/);
});

test('any permutation runs on any lane count', { tags: 'slow' }, () => {
  const options = fc.record({
    lanes: fc.integer({ min: 1, max: 20 }),
    width: fc.integer({ min: 1, max: 40 }),
    order: fc.constantFrom('windows', 'beats'),
  });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 120 }), options, (length, options) => {
      expect(simulate(written(new Random(length).permutation(length), options))).toMatch(/^PASS/);
    }),
    {
      numRuns: 30,
      examples: [
        [1, { lanes: 1 }],
        [3, { lanes: 8 }],
      ],
    },
  );
});

test('a wrong image fails the bench, and verify names its cycle and bank', () => {
  const folder = written(LTE, { lanes: 4 });
  const image = join(folder, 'mem/ldpc_permuted_000.mem');
  writeFileSync(image, readFileSync(image, 'utf8').replace(/^(.*\n)(.*\n)(.*\n)/, '$1$3$2'));
  expect(verifyFolder(folder).faults[0].message).toMatch(/^cycle 1, bank \d: lane 0/);
  expect(simulate(folder)).toMatch(/^FAIL/);
});

test('a permutation is read from 0 or 1 in any layout, and a false one is refused by line', () => {
  for (const text of ['2 0 1', '# QPP\n3\n1\n\n2', 'position\n2,0,1,,', 'pi = [3; 1; 2];', '(3.0e0, 1, 2)'])
    expect(read(text)).toEqual([2, 0, 1]);
  expect(() => read('1 2\n3 2')).toThrow('p.txt:2: 2 occurs twice, first on line 1');
  expect(() => read('0 1\n3')).toThrow('p.txt:2: 3 is out of range: 3 positions run from 0 to 2');
  expect(() => read('1 2.5')).toThrow('p.txt:1: "2.5" is not a position');
  expect(() => read('1 2\nx')).toThrow('p.txt:2: "x" is not a number');
  expect(() => read('NaN\n1\n2')).toThrow('p.txt:1: "NaN" is not a number');
  expect(() => read('\n')).toThrow('no permutation');
});
