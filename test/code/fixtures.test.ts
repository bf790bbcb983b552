import { expect, test } from 'vitest';
import { decodeWithModel } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { build, codewordMaker, fixtureCode, noisyFrame, rowsOf } from '../helpers/codes.js';

test.each([
  ['hayes-8.alist', 24, 4],
  ['hailes-18.qc', 39, 9],
  ['tanner-155.qc', 465, 91],
  ['nguyen-ly-1296.qc', 3888, 646],
  ['ieee-802.11n-1944.qc', 6966, 972],
])('%s has %i edges and rank %i, and decodes', (file, edges, rank) => {
  const code = fixtureCode(file);
  const codeword = codewordMaker(code.matrix);
  expect([code.matrix.columnOfEdge.length, codeword.rank]).toEqual([edges, rank]);
  const random = new Random(1);
  const word = codeword(random);
  const [result] = decodeWithModel(build(code, { lanes: 4 }).program, [
    { llrs: noisyFrame(word, edges > 100 ? 0.7 : 0.4, random) },
  ]);
  expect(result).toMatchObject({ bits: word, codeword: true });
});

test("the first row of Hailes's code is as published", () => {
  expect(rowsOf(fixtureCode('hailes-18.qc').matrix)[0]).toEqual([4, 9, 14, 16]);
});
