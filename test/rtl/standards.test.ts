// @module-tag slow
// Whole standards in one cyclic core each, in Verilator, on the codewords of other people's encoders.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decodeWithModel, Encoder, isCodeword, readCodes } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { build, noisyFrame } from '../helpers/codes.js';
import { scriptOf, untimed, withSimulation } from '../helpers/cosimulate.js';
import { hasOutside, outsideFile } from '../helpers/files.js';
import { STANDARDS } from '../helpers/standards.js';

const withData = test.skipIf(!hasOutside('standards'));
const codesOf = (name) => STANDARDS[name].flatMap((source) => readCodes(...source));
const listed = (path) => JSON.parse(readFileSync(outsideFile(`standards/${path}`), 'utf8'));
const bitsOf = ({ codeword, n }) =>
  Uint8Array.from({ length: n }, (_, i) => (Number.parseInt(codeword[i >> 2], 16) >> (3 - (i & 3))) & 1);
const digits = (bits) => bits.join('');

/** Sends each word through noise, in random order, and expects it back from the Verilog just as from the model. */
async function expectBack(codes, options, sent) {
  const built = build(codes, { mapping: 'cyclic', effort: 0.05, ...options });
  const random = new Random(1);
  const order = [...random.permutation(sent.length)].map((i) => sent[i]);
  const frames = order.map(({ code, word, blockRows, sigma }) => {
    const llrs = noisyFrame(word, sigma, random);
    for (const column of codes[code].punctured) llrs[column] = 0;
    return { code, blockRows, llrs };
  });
  const observed = await withSimulation('verilator', built, (one) =>
    one.run(scriptOf(frames, built.program), { input: 5, output: 5 }),
  );
  expect(observed.map(({ bits, codeword }) => [digits(bits), codeword])).toEqual(
    order.map(({ word }) => [digits(word), true]),
  );
  const text = (decoded) => decoded.map((frame) => ({ ...frame, bits: digits(frame.bits) }));
  expect(text(untimed(observed))).toEqual(text(decodeWithModel(built.program, frames)));
  // The noise must have given the decoder something to do.
  const spoilt = frames.filter(({ llrs }, i) =>
    llrs.some((llr, column) => llr !== 0 && llr < 0 !== (order[i].word[column] === 1)),
  );
  expect(spoilt.length).toBeGreaterThan(0.8 * frames.length);
}

withData.each([32, 128])(
  'all 102 codewords of 5G come back on %i lanes, with all block rows and with fewer',
  async (lanes) => {
    const codes = codesOf('5G');
    const sent = listed('5g-codewords.json').flatMap((entry, i) => {
      const code = codes.findIndex(({ name }) => name === `5G_bg${entry.bg}.csv@z=${entry.z}`);
      const [word, all] = [bitsOf(entry), codes[code].matrix.m / entry.z];
      const blockRows = 4 + ((7 * i) % (all - 4));
      const shorter = word.subarray(0, entry.n - (all - blockRows) * entry.z);
      // The smallest sizes with few rows cannot correct even one wrong bit beside their erasures.
      return [
        { code, word, sigma: 0.8 },
        { code, word: shorter, blockRows, sigma: entry.z < 4 ? 0.2 : blockRows < 10 || entry.z < 8 ? 0.34 : 0.5 },
      ];
    });
    expect([codes.length, sent.length]).toEqual([102, 204]);
    await expectBack(codes, { lanes }, sent);
  },
);

withData.each([
  ['802.11n', 12, 27],
  ['DTMB', 3, 127],
])('every code of %s, %i in all, comes back on %i lanes', async (name, count, lanes) => {
  const [codes, random] = [codesOf(name), new Random(2)];
  const sent = [...codes, ...codes].map(({ matrix }, i) => {
    const encoder = Encoder.for(matrix);
    const word = encoder.encode(encoder.informationPositions.map(() => random.bits() & 1));
    expect(isCodeword(matrix, word)).toBe(true);
    return { code: i % count, word, sigma: 0.45 };
  });
  expect(codes.length).toBe(count);
  await expectBack(codes, { lanes }, sent);
});

withData("all 21 codewords of DVB-S2 come back in the standard's order", async () => {
  const codes = codesOf('DVB-S2');
  const sent = listed('dvb-s2/codewords.json').map((entry) => ({
    code: codes.findIndex(({ name }) => name === entry.table),
    word: bitsOf(entry),
    sigma: entry.k / entry.n > 0.7 ? 0.42 : 0.6,
  }));
  expect([codes.length, sent.length]).toEqual([21, 21]);
  await expectBack(codes, { lanes: 36, streamBytes: 4 }, sent);
});

withData('all 24 codes of ATSC 3.0 share a core, and their codewords come back', async () => {
  const codes = codesOf('ATSC 3.0');
  const random = new Random(3);
  const sent = listed('atsc3/codewords.json').flatMap((entry) => {
    const code = codes.findIndex(({ name }) => name === entry.table);
    // The long codes have no codeword there, and only those of type A are worth the simulator's time.
    if (!entry.codeword && !entry.staircase) return [];
    const encoder = Encoder.of(codes[code]);
    const word = entry.codeword
      ? bitsOf(entry)
      : encoder.encode(encoder.informationPositions.map(() => random.bits() & 1));
    expect(digits(encoder.encode(word.subarray(0, entry.k)))).toBe(digits(word));
    return { code, word, sigma: entry.k / entry.n > 0.7 ? 0.42 : 0.6 };
  });
  expect([codes.length, sent.length]).toEqual([24, 17]);
  await expectBack(codes, { lanes: 36, streamBytes: 4 }, sent);
});
