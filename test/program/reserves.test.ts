// Room that is reserved with a code's own four figures holds that code.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnDegrees, rowDegrees } from '../../src/code/matrix.js';
import { compile } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { quasiCyclic } from '../helpers/circulants.js';
import { codeOf, fixtureCode, MAPPINGS } from '../helpers/codes.js';

function expectRoomFor(code, options, first = codeOf(1, [[0]])) {
  const { matrix } = code;
  const reserve = {
    n: matrix.n,
    edges: matrix.columnOfEdge.length,
    checkDegree: Math.max(...rowDegrees(matrix)),
    columnDegree: Math.max(...columnDegrees(matrix)),
  };
  const { core } = compile(first, { ...options, reserve });
  expect(compile(code, { core, effort: 0.02 }).core).toEqual(core);
}

const between = (min, max) => fc.integer({ min, max });
const anyCode = fc
  .record({ n: between(8, 400), percent: between(15, 85), light: between(1, 4), more: between(0, 9), seed: fc.nat() })
  .map(({ n, percent, light, more, seed }) => {
    const random = new Random(seed);
    const rows = Array.from({ length: Math.max(3, Math.floor((n * percent) / 100)) }, () => []);
    for (let column = 0; column < n; column++)
      for (const row of random.permutation(rows.length).subarray(0, light + (random.below(4) ? 0 : more)))
        rows[row].push(column);
    return codeOf(n, rows);
  });

test.each(MAPPINGS)('%s: random codes without an empty column, on any number of lanes', (mapping) => {
  fc.assert(
    fc.property(anyCode, between(1, 64), (code, lanes) => expectRoomFor(code, { mapping, lanes })),
    { numRuns: 60 },
  );
});

test.each(MAPPINGS)('%s: published codes, from roomy to crowded', (mapping) => {
  for (const file of ['ieee-802.11n-1944.qc', 'tanner-155.qc', 'ccsds-128.qc'])
    for (const lanes of [4, 27, 32, 81]) expectRoomFor(fixtureCode(file), { mapping, lanes });
});

test('cyclic: random codes whose circulant size is a multiple of the lanes', () => {
  const shape = fc.record({ rows: between(1, 6), columns: between(6, 12), most: between(1, 8), seed: fc.nat() });
  fc.assert(
    fc.property(shape, between(2, 9), between(1, 4), (base, lanes, times) =>
      expectRoomFor(
        quasiCyclic({ ...base, z: lanes * times }),
        { mapping: 'cyclic', lanes },
        quasiCyclic({ rows: 1, columns: 2, most: 0, z: lanes }),
      ),
    ),
    { numRuns: 40 },
  );
});
