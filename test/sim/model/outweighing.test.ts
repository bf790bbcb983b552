import { expect, test } from 'vitest';
import { compile, decodeWithModel, readCode, simulateErrors, syndromeOf } from '../../../src/index.js';
import { weaknessOf } from '../../../src/sim/model/outweighing.js';
import { Random } from '../../../src/support/random.js';
import { fifthGeneration, staircase } from '../../helpers/circulants.js';
import { build, codewordMaker, fixtureCode, ODD_CODES } from '../../helpers/codes.js';
import { cli, fixture, hasOutside, outsideFile, scratch, scratchFile } from '../../helpers/files.js';

const CODES = {
  tanner: fixtureCode('tanner-155.qc'),
  wifi: fixtureCode('ieee-802.11n-1944.qc'),
  staircase: staircase({ blocks: 7, columns: 3, z: 24, most: 5 }),
  '5G': fifthGeneration(2, 8),
};
const compiled = (code, options) => compile(code, { lanes: 4, effort: 0.02, ...options });

/** Whether a lone wrong bit is corrected, whichever its value, when all values have this size. */
function corrects(program, { matrix, punctured = [] }, column, size = 127) {
  const [make, random] = [codewordMaker(matrix), new Random(1)];
  const words = Array.from({ length: 16 }, () => make(random));
  return [0, 1].every((bit) => {
    const word = words.find((one) => one[column] === bit);
    const llrs = Int8Array.from(word, (one, i) => (punctured.includes(i) ? 0 : one ^ (i === column) ? -size : size));
    const syndrome = program.core.syndrome ? syndromeOf(matrix, word) : undefined;
    const [{ bits, codeword }] = decodeWithModel(program, [{ llrs, syndrome }]);
    return codeword && bits.join('') === word.join('');
  });
}

test.each([
  ['tanner', { channelBits: 8 }, 117, 4],
  ['tanner', { channelBits: 8, mapping: 'cyclic' }, 117, 4],
  ['tanner', { messageBits: 4, llrStep: 1, boost: 0 }, 21, 4],
  ['tanner', { messageBits: 6, messageTable: [0, 1, 1, 3, 3, 3, 7, 7] }, 21, 2],
  ['tanner', { rule: 'sum-product', llrStep: 1 }, 30, 3],
  ['tanner', { messageBits: 3, llrStep: 0.5 }, 15, 3],
  ['tanner', { scale: 0.125, mapping: 'compact' }, 15, 0],
  ['wifi', { channelBits: 8 }, 78, 3],
  ['wifi', { syndrome: true, boost: 0 }, 62, 2],
  ['staircase', { channelBits: 7 }, 39, 3],
  ['5G', { channelBits: 7 }, 39, 3],
  ['5G', { scale: 1 }, 31, 4],
  ['5G', { channelBits: 8, messageBits: 8 }, 127, 3],
])('%s with %j keeps a wrong bit, and each piece of advice mends it', (name, options, answers, pieces) => {
  const code = CODES[name];
  const program = compiled(code, options);
  const { warning, safeValue } = weaknessOf(program);
  const column = Number(/to column (\d+)/.exec(warning)[1]);
  expect(warning).toContain(`at most ${answers},`);
  expect(corrects(program, code, column)).toBe(false);
  const flags = [...warning.matchAll(/--([a-z]+)(-bits)? (\d)/g)];
  expect(flags.length + Number(warning.includes(`±${safeValue} `))).toBe(pieces);
  for (const [flag, key, bits, value] of flags) {
    const cured = compiled(code, { ...options, [bits ? `${key}Bits` : key]: Number(value) });
    expect([weaknessOf(cured), corrects(cured, code, column)], flag).toEqual([undefined, true]);
  }
  if (safeValue > 0) expect(corrects(program, code, column, safeValue)).toBe(true);
});

const USUAL = [{}, { mapping: 'cyclic' }, { syndrome: true }, { rule: 'sum-product' }, { scale: 0.75 }];

test.each(USUAL)('%j draws no warning', (options) => {
  expect(weaknessOf(compiled(Object.values(CODES), options))).toBeUndefined();
});

test('nor do columns that no decoder could correct', () => {
  const unsent = { ...CODES['5G'], punctured: [0, 1, 400, 415], shortened: [70, 71] };
  expect(weaknessOf(compiled([...ODD_CODES, unsent], { dropChecks: false }))).toBeUndefined();
});

test.skipIf(!hasOutside())("nor do the standards' own codes", { tags: 'slow' }, () => {
  const codes = [
    readCode(outsideFile('matrices/5G_bg1.csv'), { z: 8, puncture: 'first:2z' }),
    readCode(outsideFile('matrices/5G_bg2.csv'), { z: 8, puncture: 'first:2z' }),
    readCode(outsideFile('matrices/ldpc_table_FECFRAME_SHORT_C1_2.csv'), { n: 16200 }),
  ];
  for (const options of USUAL) expect(weaknessOf(compiled(codes, options))).toBeUndefined();
});

test('advice for several codes suits them all', () => {
  const codes = [CODES.tanner, CODES['5G']];
  expect(weaknessOf(compiled(codes, { channelBits: 8 })).warning).toMatch(/1 more code:.*--channel-bits 6.*±38 /);
});

test('map and ber warn, and decode does if a frame with such values fails', async () => {
  const warning = expect.stringMatching(/^warning: .*cannot outweigh.*--channel-bits 7/m);
  const given = [fixture('tanner-155.qc'), '--p', 2, '--effort', 0.02, '--channel-bits', 8];
  const folder = scratch();
  expect(cli('map', ...given, '-o', folder)).toMatchObject({ status: 0, stderr: warning });
  for (const source of [given, [folder]])
    expect(cli('ber', ...source, '--ebn0', 2, '--max-frames', 20, '--jobs', 1).stderr).toEqual(warning);
  const told = [];
  const run = { ebn0: [2], maxFrames: 20, jobs: 1, kernel: 'plain', onNotice: (message) => told.push(message) };
  await simulateErrors(compiled(CODES.tanner, { channelBits: 8 }), run);
  expect(told).toEqual([expect.stringContaining('cannot outweigh')]);

  const decode = (where, llrAt) =>
    cli('decode', where, scratchFile('llrs', Array.from({ length: 155 }, (_, i) => llrAt(i)).join(' ')), '--raw')
      .stderr;
  const oneFlip = (i) => (i === 5 ? -127 : 127);
  expect(decode(folder, oneFlip)).toEqual(warning);
  expect(decode(folder, () => 127) + decode(build(CODES.tanner, { lanes: 2 }).folder, oneFlip)).toBe('');
  expect(decode(folder, (i) => (i % 3 ? 9 : -9))).toMatch(/^notice: 1 of 1 frame not proven/);
});
