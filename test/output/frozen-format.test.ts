// Each fixtures/format-N was written once, and is never written again: every version must open it as it is.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { phiTables } from '../../src/core/phi-tables.js';
import { decodeFolder, readCore, readProgram, verifyFolder } from '../../src/index.js';
import { signatureOf } from '../../src/program/core-file.js';
import { digestOf } from '../../src/rom/digest.js';
import { build, fixtureCode, hardFrames } from '../helpers/codes.js';
import { cosimulate } from '../helpers/cosimulate.js';
import { cli, fixture, scratch } from '../helpers/files.js';

const VERSIONS = ['format-1', 'format-2', 'format-3', 'format-4', 'format-5'];

function copyOf(frozen) {
  const copy = scratch();
  cpSync(frozen, copy, { recursive: true });
  return copy;
}

test.each([
  'format-1/rom',
  'format-1/interleaver',
  'format-2/rom',
  'format-2/encoder',
  'format-3/rom',
  'format-3/syndrome',
  'format-4/rom',
  'format-4/encoder',
  'format-5/rom',
])('%s verifies', (folder) => {
  expect(verifyFolder(fixture(folder)).faults).toEqual([]);
});

test.each(VERSIONS.flatMap((version) => ['model', 'icarus'].map((engine) => [version, engine])))(
  '%s decodes as it did, with %s',
  async (version, engine) => {
    const stored = JSON.parse(readFileSync(fixture(`${version}/frames.json`), 'utf8'));
    const frames = stored.map(({ code, llrs }) => ({ code, llrs: Int8Array.from(llrs.split(' ')), iterationLimit: 6 }));
    const results = await decodeFolder(fixture(`${version}/rom`), frames, engine);
    expect(results.map(({ bits, iterations, codeword }) => [bits.join(''), iterations, codeword])).toEqual(
      stored.map(({ bits, iterations, codeword }) => [bits, iterations, codeword]),
    );
  },
);

test.each(VERSIONS)(
  'new images for the core.json of %s run on its Verilog, and carry its signature',
  async (version) => {
    const frozen = fixture(`${version}/rom`);
    const code = fixtureCode('hailes-18.qc');
    const { program, folder } = build(code, { core: readCore(frozen), seed: 7 });
    const old = copyOf(frozen);
    cpSync(join(folder, 'mem'), join(old, 'mem'), { recursive: true });
    await cosimulate('icarus', { program, folder: old }, hardFrames(code.matrix));
    expect(readFileSync(join(frozen, 'ldpc_top.v'), 'utf8')).toContain(`32'h${signatureOf(program.core).toString(16)}`);
  },
);

test('format-4 keeps its information columns, its tables past full scale and its working points', () => {
  const [first] = readProgram(fixture('format-4/rom')).codes;
  expect([first.messageTable.at(-1) > 31, first.workingPoint.iterationLimit]).toEqual([true, 50]);
  for (const folder of ['rom', 'encoder'])
    expect(JSON.parse(cli('encode', fixture(`format-4/${folder}`), '--json').stdout).informationPositions).toEqual([
      8, 7, 6, 5, 4, 3, 2, 1, 0,
    ]);
});

test('the sum-product tables are those that stored folders hold', () => {
  const tables = [3, 4, 5, 6, 7, 8].flatMap((bits) => [0.125, 0.25, 1].map((step) => phiTables(bits, step)));
  expect(digestOf(tables.map(({ phi, inverse }) => `${phi};${inverse}`).join())).toBe(
    'c85747684d6ec78685efaf33aac925f9b5418ed00ddbb9137f89c02dfee70d02',
  );
});

test('a newer format version is refused by name', () => {
  const folder = copyOf(fixture('format-1/rom'));
  const change = (file, edit) => writeFileSync(join(folder, file), edit(readFileSync(join(folder, file))));
  change('program.pb', (bytes) => bytes.with(1, 99));
  change('core.json', (bytes) => String(bytes).replace('"formatVersion": 1', '"formatVersion": 99'));
  const refusal = /format version is 99.*install a newer one/;
  expect(() => readProgram(folder)).toThrow(refusal);
  expect(() => readCore(folder)).toThrow(refusal);
  expect(cli('verify', folder)).toMatchObject({ status: 2, stderr: expect.stringMatching(refusal) });
});
