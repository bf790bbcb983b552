import { beforeAll, expect, test } from 'vitest';
import { parseLlrFrames } from '../../../src/formats/frames/llr-frames.js';
import { Source } from '../../../src/formats/source.js';
import { Random } from '../../../src/support/random.js';
import { build, codeOf, codewordMaker, fixtureCode } from '../../helpers/codes.js';
import { cli, scratchFile } from '../../helpers/files.js';

const hex = (value) => value.toString(16).padStart(2, '0');
const FILES = {
  text: (values) => values.join(' '),
  hex: (values) => values.map((value) => hex(value & 255)).join('\n'),
  int8: (values) => Uint8Array.from(values),
};
const read = (content, format, n, bits) =>
  parseLlrFrames(Buffer.from(content), format, codeOf(n, [[0]]), 1, new Source('file'), bits).map((frame) => [
    ...frame,
  ]);

test.each([2, 3, 4, 5, 6, 7, 8])('every value of %i bits is read, bare or with its sign', (bits) => {
  const values = Array.from({ length: 1 << bits }, (_, i) => (1 << (bits - 1)) - 1 - i);
  for (const [format, fileOf] of Object.entries(FILES))
    for (const mask of [(1 << bits) - 1, 255, -1])
      expect(read(fileOf(values.map((value) => value & mask)), format, values.length, bits)).toEqual([values]);
});

test("Verilog's literals may have the width", () => {
  expect(read("6'h38, 6'h1f, 6'h3", 'hex', 3, 6)).toEqual([[-8, 31, 3]]);
});

test.each([
  ['7 2 3\n4 64 5', 'text', 'file: value 2 of frame 2 is 64 (0x40), which does not fit --llr-bits 6'],
  ['1 2 -33', 'text', 'value 3 of frame 1 is -33'],
  ['1 2.5 3', 'text', 'value 2 of frame 1 is 2.5,'],
  ['1 300 3', 'text', 'value 2 of frame 1 is 300,'],
  ['01 02 80', 'hex', 'value 3 of frame 1 is -128 (0x80)'],
  [[1, 100, 3], 'int8', 'value 2 of frame 1 is 100'],
  ['f8 f0 38', 'hex', 'value 3 of frame 1 is 56 (0x38), which does not fit --llr-bits 6 in a file where value 1'],
  ['38 30 f8', 'hex', 'value 3 of frame 1 is -8 (0xf8), which does not fit'],
])('%j does not fit six bits', (content, format, cause) => {
  expect(() => read(content, format, 3, 6)).toThrow(cause);
});

let [folder, word] = [];
beforeAll(() => {
  const tanner = fixtureCode('tanner-155.qc');
  [folder, word] = [build(tanner, { lanes: 4 }).folder, codewordMaker(tanner.matrix)(new Random(1))];
});

test.each([
  [6, 'hex', ['--llr-format', 'hex']],
  [5, 'int8', ['--llr-format', 'int8']],
  [7, 'text', ['--raw']],
  [5, 'text', []],
])('decode points out %i-bit values in %s with %j, and its advice works', (bits, format, args) => {
  const values = Array.from(word, (bit, i) => ((bit ^ (i === 9) ? -1 : 1) * (8 + (i % 7))) & ((1 << bits) - 1));
  const decode = (...more) => cli('decode', folder, scratchFile('llrs', FILES[format](values)), ...args, ...more);
  expect(decode().stderr).toContain(`give --llr-bits ${bits} to read their signs`);
  expect(decode('--llr-bits', bits)).toMatchObject({ status: 0, stdout: `${word.join('')}\n`, stderr: '' });
  for (const wrong of [bits - 1, 1, 9])
    expect(decode('--llr-bits', wrong)).toMatchObject({ status: 2, stderr: expect.stringContaining('--llr-bits') });
});

test('the all-zero word draws no warning if it has no noise, or if the width is given', () => {
  const decode = (llrAt, ...args) =>
    cli('decode', folder, scratchFile('llrs', Array.from(word, llrAt).join(' ')), '--raw', ...args).stderr;
  expect(decode(() => 12) + decode((_, i) => 8 + (i % 7), '--llr-bits', 8)).toBe('');
});

test.each([2, 3])('%i-bit values that fail in fine steps are pointed to a step that works', (bits) => {
  const values = Array.from(word, (bit, i) => ((bit ^ (i === 9) ? -1 : 1) * (bits - 1)) & ((1 << bits) - 1));
  const decode = (where) => cli('decode', where, scratchFile('llrs', values.join(' ')), '--llr-bits', bits);
  const llrStep = Number(/--llr-step (\d+)/.exec(decode(folder).stderr)[1]);
  const coarse = build(fixtureCode('tanner-155.qc'), { lanes: 4, llrStep });
  expect(decode(coarse.folder)).toMatchObject({ stdout: `${word.join('')}\n`, stderr: '' });
});
