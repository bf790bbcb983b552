import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse, generateCode } from '../../src/index.js';

test.each([1, 2, 3, 4, 5])('a generated (3,6) code of length 1008 is regular with girth 8 (seed %i)', (seed) => {
  const info = analyse(generateCode({ n: 1008, columnDegrees: 3, rowDegree: 6, seed }));
  expect([info.girth, info.columnDegrees, info.rowDegrees]).toEqual([8, { 3: 1008 }, { 6: 504 }]);
});

test('generated codes have the degrees asked for, however dense, and repeat for a seed', () => {
  const options = { n: 500, rate: 0.5, columnDegrees: { 2: 0.5, 3: 0.3, 8: 0.2 } };
  expect(analyse(generateCode(options))).toMatchObject({
    m: 250,
    columnDegrees: { 2: 250, 3: 150, 8: 100 },
    fourCycles: 0,
  });
  expect(generateCode(options)).toEqual(generateCode(options));
  expect(generateCode({ ...options, seed: 2 })).not.toEqual(generateCode(options));
  fc.assert(
    fc.property(
      fc.integer({ min: 8, max: 30 }),
      fc.integer({ min: 1, max: 6 }),
      fc.nat(2),
      fc.nat(),
      (n, degree, spare, seed) => {
        const info = analyse(generateCode({ n, m: degree + spare, columnDegrees: degree, seed }));
        const rowDegrees = Object.keys(info.rowDegrees).map(Number);
        expect([info.columnDegrees, rowDegrees.at(-1) - rowDegrees[0] <= 1]).toEqual([{ [degree]: n }, true]);
      },
    ),
  );
});
