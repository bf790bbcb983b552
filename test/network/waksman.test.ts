import fc from 'fast-check';
import { expect, test } from 'vitest';
import { switchBits } from '../../src/core/layout.js';
import { WordArray } from '../../src/core/word-array.js';
import { routePermutation, switchColumns, switchCount } from '../../src/index.js';
import { LabelNetwork } from '../../src/mapping/replay/switch-network.js';
import { Random } from '../../src/support/random.js';

/** Sends labels through the verifier's network, which shares no code with the router. */
function routes(network, permutation) {
  const word = new WordArray(switchBits(permutation.length), 1);
  word.putAll(0, 0, 1, routePermutation(permutation));
  const inputOfOutput = new Int32Array(permutation.length);
  network.trace(word, 0, inputOfOutput);
  return permutation.every((output, input) => inputOfOutput[output] === input);
}

function permutations(size) {
  if (size === 0) return [[]];
  return permutations(size - 1).flatMap((rest) =>
    Array.from({ length: size }, (_, at) => rest.toSpliced(at, 0, size - 1)),
  );
}

test.each([1, 2, 3, 4, 5, 6, 7])('every permutation of %i ports routes', (ports) => {
  const network = new LabelNetwork(ports);
  expect(permutations(ports).filter((permutation) => !routes(network, permutation))).toEqual([]);
});

test('random permutations route at every size up to 512', () => {
  const random = new Random(1);
  for (let ports = 8; ports <= 512; ports++) {
    const network = new LabelNetwork(ports);
    for (let i = 0; i < 4; i++) expect(routes(network, random.permutation(ports)), `${ports} ports`).toBe(true);
  }
});

test('a network has the sum of ceil(log2 i) switches', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 512 }), (ports) => {
      let expected = 0;
      for (let i = 1; i <= ports; i++) expected += Math.ceil(Math.log2(i));
      expect(switchCount(ports)).toBe(expected);
      expect(switchColumns(ports).reduce((total, { count }) => total + count, 0)).toBe(expected);
    }),
  );
});

test("Hayes's example routes with 17 switches", () => {
  const permutation = [5, 4, 7, 1, 2, 8, 6, 3].map((output) => output - 1);
  expect(routePermutation(permutation)).toHaveLength(17);
  expect(routes(new LabelNetwork(8), permutation)).toBe(true);
});

test('what is not a permutation is refused', () => {
  expect(() => routePermutation([0, 0, 1])).toThrow('0 occurs twice');
  expect(() => routePermutation([0, 3, 1])).toThrow('3 is not one of 0 to 2');
});
