import fc from 'fast-check';
import { expect, test } from 'vitest';
import { balanceColours } from '../../src/banks/balance.js';
import { colourRegular } from '../../src/banks/regular-colouring.js';
import { colourEdges } from '../../src/index.js';
import { largest, tally } from '../../src/support/integers.js';
import { Random } from '../../src/support/random.js';

function isProper(left, right, colours, limit) {
  const distinct = (nodes) =>
    new Set(Array.from(nodes, (node, edge) => node * limit + colours[edge])).size === nodes.length;
  return colours.every((colour) => colour >= 0 && colour < limit) && distinct(left) && distinct(right);
}

function regularGraph(nodes, degree, random) {
  const right = random.permutation(nodes * degree).map((slot) => slot % nodes);
  return { left: right.map((_, edge) => edge / degree), right };
}

test('a regular graph of any degree from 1 to 512 takes exactly that many colours', () => {
  const random = new Random(2);
  for (let degree = 1; degree <= 512; degree++) {
    const { left, right } = regularGraph(1 + random.below(12), degree, random);
    expect(isProper(left, right, colourRegular(right, degree), degree), `degree ${degree}`).toBe(true);
  }
});

test('any bipartite multigraph takes as many colours as its largest degree', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(9), fc.nat(25)), { size: 'large', maxLength: 300 }), (edges) => {
      const [left, right] = [0, 1].map((side) => edges.map((edge) => edge[side]));
      const degree = Math.max(largest(tally(left, 10)), largest(tally(right, 26)));
      expect(isProper(left, right, colourEdges({ left, right }), degree)).toBe(true);
    }),
  );
});

test("four banks suffice for Hayes's two phases", () => {
  const checkPhase = [1, 5, 2, 3, 4, 8, 6, 9, 7, 11, 14, 12, 10, 16, 17, 15, 13, 19, 20, 18, 22, 23, 24, 21];
  const left = checkPhase.map((edge) => (edge - 1) % 6);
  const right = checkPhase.map((_, position) => position >> 2);
  expect(isProper(left, right, colourEdges({ left, right }), 4)).toBe(true);
});

test('balancing evens out the marked edges and keeps the colouring proper', () => {
  const random = new Random(3);
  const { left, right } = regularGraph(200, 15, random);
  const colours = colourRegular(right, 15);
  const marked = Uint8Array.from(colours, (colour) => (random.below(15) < colour ? 1 : 0));
  const loads = () =>
    tally(
      colours.filter((_, edge) => marked[edge]),
      15,
    );
  const goal = Math.ceil(marked.filter(Boolean).length / 15) + 1;
  expect(largest(loads())).toBeGreaterThan(goal + 50);
  balanceColours(right, 15, colours, marked, goal);
  expect(largest(loads())).toBeLessThanOrEqual(goal);
  expect(isProper(left, right, colours, 15)).toBe(true);
});
