import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rankOf } from '../../src/code/rank.js';
import { analyse, toTannerGraph } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { anyCode, codeOf, codewordMaker, fixtureCode, ODD_CODES, randomRows, rowsOf } from '../helpers/codes.js';

test.each([
  [
    'tanner-155.qc',
    { rank: 91, k: 64, girth: 8, fourCycles: 0, circulantSize: 31, components: 1, diameter: 6, warnings: [] },
  ],
  ['hailes-18.qc', { rank: 9, girth: 4, circulantSize: 3 }],
  ['nguyen-ly-1296.qc', { rank: 646, fourCycles: 0, columnDegrees: { 3: 1296 }, rowDegrees: { 6: 648 } }],
  ['ieee-802.11n-1944.qc', { rank: 972, rate: 0.5, girth: 6, circulantSize: 81 }],
])('%s has its published figures', (file, figures) => {
  expect(analyse(fixtureCode(file))).toMatchObject(figures);
});

function distancesFrom(graph, root) {
  const distances = new Map([[root, 0]]);
  for (const [node, distance] of distances) {
    for (const other of graph.neighbors(node)) if (!distances.has(other)) distances.set(other, distance + 1);
  }
  return distances;
}

test('rank, girth, 4-cycles and components agree with their definitions', () => {
  const sparse = fc.nat().map((seed) => codeOf(40, randomRows(40, 18 + (seed % 12), 2, 3, new Random(seed))));
  fc.assert(
    fc.property(fc.oneof(anyCode, sparse), (code) => {
      const rows = rowsOf(code.matrix);
      const overlaps = rows.flatMap((a, i) =>
        rows.slice(0, i).map((b) => a.filter((column) => b.includes(column)).length),
      );
      const graph = toTannerGraph(code.matrix);
      const components = new Set(graph.mapNodes((node) => [...distancesFrom(graph, node).keys()].sort()[0])).size;
      const cycles = graph.edges().map((edge) => {
        const [from, to] = graph.extremities(edge);
        graph.dropEdge(edge);
        return (distancesFrom(graph, from).get(to) ?? Infinity) + 1;
      });
      expect(analyse(code)).toMatchObject({
        rank: codewordMaker(code.matrix).rank,
        fourCycles: overlaps.reduce((total, shared) => total + (shared * (shared - 1)) / 2, 0),
        girth: Math.min(...cycles) === Infinity ? null : Math.min(...cycles),
        components,
      });
    }),
    { numRuns: 80 },
  );
});

test('the rank is right where the dense part spans many words and has dependent rows', () => {
  const random = new Random(1);
  for (const [n, m] of [
    [400, 150],
    [200, 190],
    [150, 260],
  ]) {
    const rows = randomRows(n, m, 20, 40, random);
    const sums = rows
      .slice(1, 80)
      .map((a, i) => [...a, ...rows[i]].filter((column) => a.includes(column) !== rows[i].includes(column)));
    const { matrix } = codeOf(n, [...sums, ...rows]);
    expect([rankOf(matrix), rankOf(matrix, 10)]).toEqual([codewordMaker(matrix).rank, undefined]);
  }
});

test('doubtful matrices get a warning', () => {
  expect(analyse(ODD_CODES[1]).warnings).toEqual([expect.stringContaining('16 empty columns')]);
  expect(analyse(ODD_CODES[4]).warnings.join()).toMatch(/transposed/);
  const generator = randomRows(40, 40, 15, 25, new Random(1)).map((columns, row) => [
    row,
    ...columns.map((column) => column + 40),
  ]);
  expect(analyse(codeOf(80, generator)).warnings).toEqual([expect.stringContaining('looks like a generator matrix')]);
});
