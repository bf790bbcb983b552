import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromTannerGraph, toTannerGraph } from '../../src/index.js';
import { anyCode, ODD_CODES, rowsOf } from '../helpers/codes.js';

test('a matrix survives the trip through a graphology graph', () => {
  fc.assert(
    fc.property(anyCode, ({ matrix }) => {
      const graph = toTannerGraph(matrix);
      expect([graph.order, graph.size]).toEqual([matrix.n + matrix.m, matrix.columnOfEdge.length]);
      expect(rowsOf(fromTannerGraph(graph))).toEqual(rowsOf(matrix));
    }),
    { numRuns: 20 },
  );
  const graph = toTannerGraph(ODD_CODES[0].matrix);
  graph.addEdge('v0', 'v1');
  expect(() => fromTannerGraph(graph)).toThrow('joins two variables');
});
