import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { parseLlrFrames } from '../../../src/formats/frames/llr-frames.js';
import { Source } from '../../../src/formats/source.js';
import { decodeFolder, InputError, readCore } from '../../../src/index.js';
import { build, codeOf, fixtureCode, hardFrames } from '../../helpers/codes.js';
import { cli, hasOutside, outsideFile, scratch, scratchFile } from '../../helpers/files.js';
import { binarySamples } from '../../helpers/samples.js';

const FRAMES = [
  [3, -2, 1, -12, 7],
  [-1, 4, -6, 2, 9],
];
const code = codeOf(5, [
  [0, 1, 2],
  [2, 3, 4],
]);
const read = (content, format = 'text', given = code, hints = {}) =>
  parseLlrFrames(Buffer.from(content), format, given, 4, new Source('file', hints)).map((frame) => [...frame]);
const binary = binarySamples();
const bytes = Buffer.from(Int8Array.from(FRAMES.flat()).buffer);

test.each([
  ['a frame a line', FRAMES.join('\n')],
  ['a value a line', `llr\n${FRAMES.flat().join('\n')}\n`],
  ['a frame a column', FRAMES[0].map((value, i) => `${value} ${FRAMES[1][i]}\n`).join('')],
  ['a header of words', `b0,b1,b2,b3,b4\n${FRAMES.join('\n')}`],
  ['a header of numbers', `0,1,2,3,4\n${FRAMES.join('\n')}`],
  ['labels on both sides', `,0,1,2,3,4\n0,${FRAMES[0]}\n1,${FRAMES[1]}\n`],
  [
    'a numbered column',
    `,0\n${FRAMES.flat()
      .map((value, i) => `${i},${value}\n`)
      .join('')}`,
  ],
  ['float32', Buffer.from(Float32Array.from(FRAMES.flat()).buffer), 'float32'],
  ['int8', bytes, 'int8'],
  ['int8 in whole beats', Buffer.from(Int8Array.from(FRAMES.flatMap((frame) => [...frame, 0, 0, 0])).buffer), 'int8'],
  ['hex', bytes.toString('hex').replace(/../g, '0x$&, '), 'hex'],
  ['hex run together', bytes.toString('hex').replace(/.{6}/g, '$&\n'), 'hex'],
  ...['llrs.npy', 'llrs-flat.npy', 'llrs-columns.npy', 'llrs.mat', 'llrs.npz'].map((name) => [name, binary[name]]),
])('%s', (_, content, format = 'text') => {
  expect(read(content, format)).toEqual(FRAMES);
});

test('a frame may leave out its punctured columns', () => {
  expect(read('1\n-2\n3\n', 'text', { ...code, punctured: [0, 3] })).toEqual([[0, 1, -2, 0, 3]]);
});

test.each([
  ['1\n2\n3\n4\n5\n6\n', 'text', '6 LLRs, which is no whole number of frames of 5'],
  ['1 2 3 4 5\n1 2 3\n', 'text', 'file:2: this line has 3 LLRs'],
  ['0c f4 f4 0c fd\n', 'text', '--llr-format hex'],
  [Buffer.from(Float32Array.from(FRAMES[0]).buffer), 'text', '--llr-format float32'],
  [Buffer.from(Float32Array.of(1, 2, Number.NaN, 4, 5).buffer), 'float32', 'value 3 of frame 1 is not a number'],
  [bytes, 'float32', 'no whole number of float32'],
  ['0c f4 f4 0c fdd\n', 'hex', '"fdd"'],
  ['', 'int8', 'no frame'],
])('bad frames %# are refused: $2', (content, format, cause) => {
  expect(() => read(content, format)).toThrow(cause);
});

let built;
beforeAll(() => {
  built = build(code, { lanes: 2 });
});
const decode = (text, ...args) => cli('decode', built.folder, scratchFile('llrs.txt', text), ...args);

test('with --raw, 244 is the byte -12', () => {
  expect(decode('244 12 244 12 244\n', '--raw')).toMatchObject({ stdout: '10101\n', stderr: '' });
});

test.each([
  ['1 0 1 0 1', 'hard bits'],
  ['0.9 0.1 0.8 0.3 0.99', 'probabilities'],
  ['-0.01 0.02 -0.1 0.03 -0.05', 'round to 0'],
  ['244 12 244 12 244', '--raw'],
  ['0 0 0 0 0', 'every value is 0'],
])('decode says what looks wrong with %s', (text, doubt) => {
  expect(decode(text).stderr).toContain(doubt);
});

test.each(['model', 'icarus'])(
  'with %s the library refuses real LLRs, and takes bytes in any array',
  async (engine) => {
    const run = (llrs) => decodeFolder(built.folder, [{ llrs }], engine);
    await expect(run(Float64Array.of(-2.5, 2.5, -2.5, 2.5, -2.5))).rejects.toThrow(InputError);
    await expect(run([-0.5, 1, 1, 1, 1])).rejects.toThrow('quantise(');
    for (const llrs of [[-12, 12, -300, 12, -12], Uint8Array.of(244, 12, 244, 12, 244)])
      expect((await run(llrs))[0].bits.join('')).toBe('10101');
  },
);

test("swapped images are noticed, and the manual's recipe of copying the whole folder works", {
  tags: 'slow',
}, async () => {
  const hailes = fixtureCode('hailes-18.qc');
  const old = build(hailes, { lanes: 3 });
  const fresh = build(hailes, { core: readCore(old.folder), scale: 0.25 });
  const file = scratchFile(
    'llrs.txt',
    hardFrames(hailes.matrix)
      .map(({ llrs }) => llrs.join(' '))
      .join('\n'),
  );
  const run = (folder, ...args) => cli('decode', folder, file, '--raw', '--json', ...args);
  const expected = run(fresh.folder).stdout;
  expect(run(old.folder).stdout).not.toBe(expected);
  cpSync(join(fresh.folder, 'mem'), join(old.folder, 'mem'), { recursive: true });
  const noticed = expect.stringContaining('is not the image that program.pb describes');
  expect(run(old.folder)).toMatchObject({ status: 2, stderr: noticed });
  expect(cli('ber', old.folder, '--ebn0', 3)).toMatchObject({ status: 2, stderr: noticed });
  expect(run(old.folder, '--engine', 'icarus')).toMatchObject({ stdout: expected, stderr: noticed });
  cpSync(fresh.folder, old.folder, { recursive: true });
  expect([cli('verify', old.folder).status, run(old.folder).stdout]).toEqual([0, expected]);
});

test.skipIf(!hasOutside('inputs/index.json'))(
  'every file of LLRs that was once misread comes out as its index says',
  { tags: 'slow' },
  () => {
    const folder = scratch();
    cli('map', outsideFile('inputs/llr-code.alist'), '--p', 4, '-o', folder);
    for (const { file, command, args, bits, mentions } of JSON.parse(
      readFileSync(outsideFile('inputs/index.json'), 'utf8'),
    )) {
      if (command !== 'decode') continue;
      const { stdout, stderr } = cli('decode', folder, outsideFile(`inputs/${file}`), ...args);
      expect(bits ? stdout : stderr, file).toContain(bits ?? mentions);
    }
  },
);
