import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pruned } from '../../src/code/prune.js';
import { analyse, compile, Encoder, isCodeword, readProgram, simulateErrors } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { anyCode, build, codeOf, codewordMaker, hardFrames, MAPPINGS, rowsOf } from '../helpers/codes.js';
import { cosimulate } from '../helpers/cosimulate.js';
import { cli, fixture, scratch, scratchFile } from '../helpers/files.js';

/** As in 5G, the later parity columns have one check each. Column 7 has a second until the last check goes. */
const raptor = codeOf(10, [
  [0, 1, 2, 4],
  [1, 2, 3, 5],
  [0, 3, 4, 6],
  [0, 1, 5, 7],
  [2, 3, 8],
  [1, 4, 7, 9],
]);

test('any columns can be shortened: K is that of the words which are 0 there, and the encoder makes such words', () => {
  const check = (whole, seed) => {
    const random = new Random(seed);
    const { n } = whole.matrix;
    const shortened = [...random.permutation(n).subarray(0, random.below(n)).sort()];
    const code = { ...whole, shortened };
    const encoder = Encoder.of(code);
    const k =
      n - codewordMaker(codeOf(n, [...rowsOf(whole.matrix), ...shortened.map((column) => [column])]).matrix).rank;
    const word = encoder.encode(Array.from({ length: k }, () => random.bits() & 1));
    expect([analyse(code).k, isCodeword(whole.matrix, word), shortened.some((column) => word[column])]).toEqual([
      k,
      true,
      false,
    ]);
    expect(Encoder.of(pruned(code)).informationPositions).toEqual(encoder.informationPositions);
  };
  fc.assert(fc.property(anyCode, fc.nat(), check), { numRuns: 60 });
});

test('checks are dropped with shortening or when asked, and never that of an information bit', () => {
  const rows = (code, options) =>
    rowsOf(compile(code, { lanes: 2, ...options }).codes[0].matrix).map(({ length }) => length);
  const punctured = { ...raptor, punctured: [7, 9] };
  expect(rows(punctured)).toEqual([4, 4, 4, 4, 3, 4]);
  expect(rows(punctured, { dropChecks: true })).toEqual([4, 4, 4, 0, 3, 0]);
  expect(rows({ ...punctured, shortened: [3] })).toEqual([4, 3, 3, 0, 2, 0]);
  expect(rows({ ...punctured, shortened: [3] }, { dropChecks: false })).toEqual([4, 3, 3, 4, 2, 4]);
  expect(rows({ ...codeOf(3, [[0, 1, 2]]), punctured: [0] }, { dropChecks: true })).toEqual([3]);
});

test.each(MAPPINGS)('%s: a pruned program is stored whole, and runs in the Verilog', async (mapping) => {
  const built = build({ ...raptor, punctured: [7, 9], shortened: [3] }, { lanes: 2, mapping, output: 'bits' });
  expect(readProgram(built.folder)).toEqual(built.program);
  expect(built.report.codes[0]).toMatchObject({ k: 3, rate: 3 / 7, droppedEdges: 11, informationPositions: [0, 1, 2] });
  await cosimulate('icarus', built, hardFrames(built.program.codes[0].matrix));
});

test('Eb/N0 counts only the bits that are sent: a shortened code has the error rate of the same code written small', async () => {
  const fer = async (code) =>
    (await simulateErrors(code, { ebn0: [2], decoder: 'layered', maxFrames: 20_000, frameErrors: 1e6 })).points[0].fer;
  const [padded, small] = [
    {
      ...codeOf(6, [
        [0, 1, 2, 4],
        [1, 3, 4, 5],
      ]),
      shortened: [0, 1, 2],
    },
    codeOf(3, [[1], [0, 1, 2]]),
  ];
  expect((await fer(padded)) / (await fer(small))).toBeCloseTo(1, 0.7);
});

test('decode --information returns what encode took, through a folder', () => {
  const [folder, file, unsent] = [
    scratch(),
    fixture('tanner-155.qc'),
    ['--shorten', '0-9,150', '--puncture', 'last:3'],
  ];
  expect(cli('map', file, '--p', 4, ...unsent, '-o', folder).stdout).toContain('with 3 punctured and 11 shortened');
  const [report] = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8')).codes;
  const random = new Random(5);
  const message = report.informationPositions.map(() => random.bits() & 1).join('');
  const encoded = JSON.parse(cli('encode', folder, scratchFile('bits.txt', message), '--json').stdout);
  expect(encoded).toEqual(
    JSON.parse(cli('encode', file, scratchFile('bits.txt', message), ...unsent, '--json').stdout),
  );
  expect(encoded.informationPositions).toEqual(report.informationPositions);
  expect(JSON.parse(cli('info', folder, '--json').stdout)).toMatchObject({
    edges: 465,
    k: 53,
    shortened: 11,
    rate: 53 / 141,
  });
  const llrs = [...encoded.codewords[0]].map((bit, column) => (column === 20 ? -0.2 : 1) * (bit === '1' ? -3 : 3));
  const sent = llrs.filter((_, column) => column > 9 && column !== 150 && column < 152);
  const frames = scratchFile('llrs.txt', `${sent.join(' ')}\n${llrs.with(0, -9).join(' ')}\n`);
  expect(cli('decode', folder, frames, '--information').stdout).toBe(`${message}\n${message}\n`);
  expect(cli('decode', folder, frames).stdout).toBe(`${encoded.codewords[0]}\n`.repeat(2));
  expect(cli('info', file, '--shorten', '200').stderr).toContain("--shorten 200 is outside the code's columns");
});
