import { beforeAll, expect, test } from 'vitest';
import { Encoder } from '../../../src/code/encoder.js';
import { parseBitFrames } from '../../../src/formats/frames/bit-frames.js';
import { parseLlrFrames } from '../../../src/formats/frames/llr-frames.js';
import { Source } from '../../../src/formats/source.js';
import { Random } from '../../../src/support/random.js';
import { build, codeOf, fixtureCode } from '../../helpers/codes.js';
import { cli, scratchFile } from '../../helpers/files.js';

const FRAMES = [
  [3, -2, 1, -12, 7],
  [-1, 4, -6, 2, 9],
];
const code = codeOf(5, [[0, 1, 2, 3, 4]]);
const read = (content, format = 'text', hints = {}) =>
  parseLlrFrames(Buffer.from(content), format, code, 4, new Source('file', hints)).map((frame) => [...frame]);

test.each([
  '3, -2, 1,\n-12, 7,\n\n-1, 4, -6,\n2, 9,\n',
  '3 -2\n1 -12\n7\n-1 4\n-6 2\n9',
  '3 -2 1 -12 7; -1 4 -6 2 9',
  'a = np.array([3., -2., 1.,\n -12., 7.], dtype=np.float32)\nb = [-1 4 ...\n -6 2 9];',
  '#include <x.h>\n/* 2 frames,\n 5 each */\nstatic const float llr[2 * N] PROGMEM =\n{ 3.0f, -2.f, 1e0f, -12, // a\n7, -1, 4, -6, 2, 9 };\n',
  'const int8_t llr[2][5] = {{3, -2, 1, -12, 7}, {-1, 4,\n -6, 2, 9}};',
  'std::vector<float> llr = {3, -2,\n1, -12,\n7, -1,\n4, -6,\n2, 9};',
])('%j is two frames', (text) => {
  expect(read(text)).toEqual(FRAMES);
});

test('one of several C arrays must be named, and may be in hexadecimal', () => {
  const text = 'char bits[5] = {0, 1, 0, 1, 0};\nchar llr[5] = {0x03, 0xFE, 0x01,\n0xf4, 0x07};';
  expect(() => read(text, 'hex')).toThrow('--name: bits (5), llr (5)');
  expect(read(text, 'hex', { name: 'llr' })).toEqual([FRAMES[0]]);
});

test.each([
  ['3 -2 1 -12\n7 -1 4 -6 2 9\n', 'file:1: this line has 4 LLRs'],
  ['3 -2 1\n-12 7\n-1 4 -6\n', 'not wrapped frames'],
  ['float x[] = {3, -2, 1,\n-12, 7', 'never closed'],
  ['\nfloat x[] = {X, -2, 1,\n-12, 7};', 'file:2: "X"'],
])('%j is refused', (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});

test('a line that is over the limit is refused', () => {
  expect(() => read(Buffer.alloc(33 * 2 ** 20, '1 '))).toThrow('limit of 32 MB');
});

test('encode takes a bit a line, or a C array, but no line of another length', () => {
  const bits = (text) => parseBitFrames(text, new Source('file'), 3).map((frame) => frame.join(''));
  expect(bits('bit\n1\n0\n1\n0\n1\n1\n')).toEqual(['101', '011']);
  expect(bits('int u[6] = {1, 0,\n1, 0, 1, 1};')).toEqual(['101', '011']);
  expect(() => bits('1\n0\n1\n0\n')).toThrow('no whole number of frames of 3');
  expect(() => bits('10\n1011\n')).toThrow('file:1: this line has 2 bits');
});

test("padding follows the stream's width, and a length that fits both readings is pointed out", () => {
  const checks = Array.from({ length: 14 }, (_, row) => [row, row + 14, (row + 1) % 14]);
  const { folder } = build(codeOf(28, checks), { lanes: 4, mapping: 'compact', streamBytes: 8 });
  const decode = (bytes) => cli('decode', folder, scratchFile('llrs', bytes), '--llr-format', 'int8');
  const padded = decode(Buffer.alloc(7 * 32, Buffer.alloc(32).fill(12, 0, 28)));
  expect(padded.stdout).toBe(`${'0'.repeat(28)}\n`.repeat(7));
  expect(padded.stderr).toContain('frames of 32 or of 28');
  expect(decode(Buffer.alloc(8 * 28, 12)).stdout).toBe(`${'0'.repeat(28)}\n`.repeat(8));
});

let [folder, llrs] = [];
beforeAll(() => {
  const tanner = fixtureCode('tanner-155.qc');
  const [encoder, random] = [Encoder.of(tanner), new Random(1)];
  const bits = Uint8Array.from(random.permutation(encoder.informationPositions.length), (value) => value & 1);
  llrs = Array.from(encoder.encode(bits), (bit) => (bit ? -3 : 3));
  folder = build(tanner, { lanes: 4 }).folder;
});

test.each([
  ['nothing of good frames', (frame) => frame, /^$/],
  ['nothing of values that clip and decode', (frame) => frame.map((llr) => 20 * llr), /^$/],
  ['that signs are inverted', (frame) => frame.map((llr) => -llr), /decode with inverted signs/],
  ['that the order is reversed', (frame) => frame.toReversed(), /decode in reverse order;/],
  ['both', (frame) => frame.map((llr) => -llr).reverse(), /reverse order with inverted signs/],
])('decode says %s', (_, change, hint) => {
  expect(cli('decode', folder, scratchFile('llrs.txt', change(llrs).join(' '))).stderr).toMatch(hint);
});
