// The manual's recipe, against a sender that follows the steps of TS 38.212.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, decodeWithModel, Encoder, quantise, readCode } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { fifthGeneration } from '../helpers/circulants.js';
import { noisyLlrs } from '../helpers/codes.js';
import { hasOutside, outsideFile, root } from '../helpers/files.js';

const [, recipe] = /```js\nimport \{ quantise \} from 'ldpc-sched';\n([\s\S]*?)```/.exec(
  readFileSync(join(root, 'docs/standards.md'), 'utf8'),
);
const { addTransmission, frameOf } = new Function('quantise', `${recipe}; return { addTransmission, frameOf };`)(
  quantise,
);

const sizesOf = (graph, z) => (graph === 1 ? { K: 22 * z, N: 66 * z } : { K: 10 * z, N: 50 * z });

/** What is sent of a whole codeword, which may hold anything in place of bits. */
function rateMatch(word, E, { graph, z, kPrime, ncb, rv, qm }) {
  // 5.2.2 and 5.3.2: the fillers are NULL, and the first 2Z bits are left out.
  const d = [...word].fill(null, kPrime, sizesOf(graph, z).K).slice(2 * z);
  // Table 5.4.2.1-2.
  const k0 = [
    [0, 0],
    [Math.floor((17 * ncb) / (66 * z)) * z, Math.floor((13 * ncb) / (50 * z)) * z],
    [Math.floor((33 * ncb) / (66 * z)) * z, Math.floor((25 * ncb) / (50 * z)) * z],
    [Math.floor((56 * ncb) / (66 * z)) * z, Math.floor((43 * ncb) / (50 * z)) * z],
  ][rv][graph - 1];
  // 5.4.2.1: bit selection.
  const e = [];
  for (let j = 0; e.length < E; j++) if (d[(k0 + j) % ncb] !== null) e.push(d[(k0 + j) % ncb]);
  // 5.4.2.2: bit interleaving.
  const f = [];
  for (let j = 0; j < E / qm; j++) for (let i = 0; i < qm; i++) f[i + j * qm] = e[(i * E) / qm + j];
  return f;
}

test('every LLR is added to the column that it came from, and the frame holds them all', () => {
  const transmission = fc.record({
    rv: fc.nat(3),
    qm: fc.constantFrom(1, 2, 4, 6, 8),
    symbols: fc.integer({ min: 1, max: 400 }),
  });
  const block = fc.record({
    graph: fc.constantFrom(1, 2),
    z: fc.integer({ min: 2, max: 15 }),
    fillers: fc.nat(15),
    cut: fc.oneof(fc.constant(0), fc.nat(70)),
    transmissions: fc.array(transmission, { minLength: 1, maxLength: 3 }),
  });
  const holds = ({ graph, z, fillers, cut, transmissions }) => {
    const { K, N } = sizesOf(graph, z);
    const [settings, random] = [{ graph, z, kPrime: K - fillers, ncb: N - cut }, new Random(z)];
    const [sums, expected] = [new Float64Array(N + 2 * z), new Float64Array(N + 2 * z)];
    for (const { symbols, ...own } of transmissions) {
      const columns = rateMatch(sums.keys(), symbols * own.qm, { ...settings, ...own });
      const llrs = columns.map(() => 1 + random.below(20));
      for (const [i, column] of columns.entries()) expected[column] += llrs[i];
      addTransmission(sums, llrs, { ...settings, ...own });
    }
    expect(sums).toEqual(expected);
    const { llrs, blockRows } = frameOf(sums, settings, 0.5);
    const bytes = [...expected].map((sum, column) =>
      column >= K - fillers && column < K ? 127 : Math.min(127, 2 * sum),
    );
    expect([...llrs]).toEqual(bytes.slice(0, K + blockRows * z));
    expect([bytes.slice(llrs.length).some(Boolean), blockRows === 4 || llrs.slice(-z).some(Boolean)]).toEqual([
      false,
      true,
    ]);
  };
  fc.assert(fc.property(block, holds), { seed: 1, numRuns: 300 });
});

const Z = 16;

function expectDecoded(code, graph) {
  const program = compile(code, { lanes: 4, mapping: 'cyclic', effort: 0.02 });
  const { K, N } = sizesOf(graph, Z);
  const [encoder, random] = [Encoder.of(code), new Random(1)];
  const lost = (sigma, ncb, E, versions) => {
    const settings = { graph, z: Z, kPrime: K - 24, ncb, qm: 2 };
    return Array.from({ length: 10 }).filter(() => {
      const word = encoder.encode(Uint8Array.from({ length: K }, (_, i) => (i < K - 24 ? random.bits() & 1 : 0)));
      const sums = new Float64Array(word.length);
      for (const rv of versions)
        addTransmission(sums, noisyLlrs(rateMatch(word, E, { ...settings, rv }), sigma, random), { ...settings, rv });
      const [{ bits, badFrame }] = decodeWithModel(program, [frameOf(sums, settings, program.llrStep)]);
      return badFrame || bits.subarray(0, K).join('') !== word.subarray(0, K).join('');
    }).length;
  };
  // A high rate; then four rounds of the buffer, and four versions of a limited one, each in noise that defeats a single one.
  expect(lost(0.3, N, K + 2 * Z - 24, [0])).toBe(0);
  expect([lost(1.9, N, N, [0]) > 7, lost(1.9, N, 4 * N, [0])]).toEqual([true, 0]);
  expect([lost(0.9, N - 100, K + 4 * Z, [0]) > 7, lost(0.9, N - 100, K + 4 * Z, [0, 2, 3, 1])]).toEqual([true, 0]);
}

test.each([1, 2])('a core decodes the frames of a code like base graph %i', (graph) => {
  expectDecoded(fifthGeneration(graph, Z), graph);
});

test.skipIf(!hasOutside()).each([1, 2])('and those of base graph %i itself', (graph) => {
  expectDecoded(readCode(outsideFile(`matrices/5G_bg${graph}.csv`), { z: Z, puncture: 'first:2z' }), graph);
});
