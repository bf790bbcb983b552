import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Encoder, generateCode, isCodeword, readCode } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { anyCode, codeOf, codewordMaker, fixtureCode, ODD_CODES } from '../helpers/codes.js';
import { cli, fixture, hasOutside, outsideFile, scratchFile } from '../helpers/files.js';

function expectEncodes({ matrix }, k = matrix.n - codewordMaker(matrix).rank) {
  const encoder = Encoder.for(matrix);
  const random = new Random(k);
  for (let frame = 0; frame < 3; frame++) {
    const bits = Array.from({ length: k }, () => random.bits() & 1);
    const word = encoder.encode(bits);
    expect(isCodeword(matrix, word)).toBe(true);
    expect([...encoder.informationPositions].map((column) => word[column]).join()).toBe(bits.join());
  }
  return [...encoder.informationPositions];
}

test('any matrix encodes systematically, with the true K', () => {
  fc.assert(
    fc.property(anyCode, (code) => void expectEncodes(code)),
    { numRuns: 200 },
  );
  for (const code of [...ODD_CODES, fixtureCode('tanner-155.qc'), generateCode({ n: 1000 })]) expectEncodes(code);
});

test('information comes first where the right-hand block allows it, and elsewhere where it is singular', () => {
  expect(expectEncodes(fixtureCode('ieee-802.11n-1944.qc')).at(-1)).toBe(971);
  expect(
    expectEncodes(
      codeOf(4, [
        [0, 2, 3],
        [1, 2, 3],
      ]),
    ),
  ).not.toEqual([0, 1]);
});

test.skipIf(!hasOutside()).each([
  ['DVB-S2_64800x32400.alist', 32400],
  ['10GBPS-ETHERNET_1723_2048.alist', 1723],
  ['MACKAY_4000_8000.alist', 4000],
])('%s encodes %i bits', (file, k) => {
  expectEncodes(readCode(outsideFile(`matrices/${file}`)), k);
});

test('encode prints codewords and positions, and refuses bad lines by number', () => {
  const code = fixture('hailes-18.qc');
  const encode = (text, ...args) => cli('encode', code, scratchFile('bits.txt', text), ...args);
  const plain = encode('\ufeffMy bits\r\n101100111\r\n\r\n1,0,1,1,0,0,1,1,1.0');
  const { codewords, informationPositions, k } = JSON.parse(encode('101100111', '--json').stdout);
  expect([plain.stdout, k]).toEqual([`${codewords[0]}\n`.repeat(2), 9]);
  expect(informationPositions.map((column) => codewords[0][column]).join('')).toBe('101100111');
  expect(plain.stderr).toContain('K is 9, and the information bits are in columns');
  expect(encode('101100111\n1011')).toMatchObject({ status: 2, stderr: expect.stringMatching(/:2: .*4 bits.* 9/) });
  expect(encode('O01100111\n101100111')).toMatchObject({ status: 2, stderr: expect.stringMatching(/:1: .*0 and 1/) });
});
