import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compile, generateCode, readCore } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { build, codeOf, fixtureCode, hardFrames, MAPPINGS, ODD_CODES, randomRows } from '../helpers/codes.js';
import { expectModel, withSimulation } from '../helpers/cosimulate.js';
import { cli, fixture, scratch, scratchFile, snapshot } from '../helpers/files.js';

const tanner = fixtureCode('tanner-155.qc');
const hailes = fixtureCode('hailes-18.qc');

test.each(MAPPINGS)(
  '%s: thirteen codes share one set of ROMs, each frame picking its code, scale and offset',
  { tags: 'slow' },
  async (mapping) => {
    const codes = [
      ...['ieee-802.11n-1944.qc', 'hayes-8.alist', 'nguyen-ly-1296.qc'].map(fixtureCode),
      tanner,
      hailes,
      generateCode({ n: 200, rate: 0.8 }),
      generateCode({ n: 97, rate: 0.25, columnDegrees: { 2: 0.5, 3: 0.3, 8: 0.2 } }),
      codeOf(300, randomRows(300, 12, 40, 64, new Random(1))),
      ...[1, 2, 3, 4, 6].map((index) => ODD_CODES[index]),
    ];
    const scale = codes.map((_, i) => (16 - i) / 16);
    const offset = codes.map((_, i) => (i % 3) / 4);
    const built = build(codes, { mapping, lanes: 6, scale, offset });
    expect(built.report.codes.map((code) => [code.scale, code.offset])).toEqual(
      scale.map((value, i) => [value, offset[i]]),
    );
    const all = codes.flatMap(({ matrix }, code) => hardFrames(matrix, code).map((frame) => ({ ...frame, code })));
    all.push({ ...all[0], code: 13 }, { ...all[0], code: 3 });
    const frames = [...new Random(2).permutation(all.length)].map((index) => all[index]);
    await withSimulation('verilator', built, async (simulation) => {
      const results = await expectModel(simulation, built.program, frames);
      expect(results.filter(({ badFrame }) => badFrame)).toHaveLength(2);
      expect(new Set(results.filter(({ codeword }) => codeword).map(({ code }) => code)).size).toBe(13);
      await expectModel(simulation, built.program, all, { input: 30, output: 70 });
    });
  },
);

test.each(MAPPINGS)(
  '%s: a core with room to spare decodes other codes once its images are swapped',
  async (mapping) => {
    const reserve = { codes: 3, n: 170, edges: 700, checkDegree: 9, columnDegree: 12 };
    const first = build(hailes, { mapping, lanes: 5, llrStep: 0.5, reserve });
    const second = build([tanner, ODD_CODES[1]], { core: readCore(first.folder) });
    const fixed = (folder) => Object.entries(snapshot(folder)).filter(([path]) => /\.(v|f|qip|tcl)$|^core/.test(path));
    expect(fixed(second.folder)).toEqual(fixed(first.folder));
    expect(second.files).toEqual(first.files);
    await withSimulation('icarus', first, async (simulation) => {
      await expectModel(simulation, first.program, hardFrames(hailes.matrix));
      cpSync(join(second.folder, 'mem'), join(first.folder, 'mem'), { recursive: true });
      const frames = [
        ...hardFrames(tanner.matrix),
        ...[1, 2].map((code) => ({ ...hardFrames(ODD_CODES[1].matrix)[0], code })),
      ];
      const results = await expectModel(simulation, second.program, frames);
      expect([results[0].codeword, results.at(-2).badFrame, results.at(-1).badFrame]).toEqual([true, false, true]);
    });
  },
);

test.each(MAPPINGS)('%s: room for several codes is room for several of the largest', (mapping) => {
  const { core } = compile(tanner, { mapping, lanes: 4, reserve: { codes: 3 } });
  expect(compile([tanner, tanner, tanner], { core }).codes).toHaveLength(3);
  const sized = compile(hailes, { mapping, lanes: 4, reserve: { codes: 2, n: 155, edges: 465, columnDegree: 3 } }).core;
  expect(compile([tanner, tanner], { core: sized }).codes).toHaveLength(2);
  expect(compile(tanner, { lanes: 4, reserve: { codes: 3, programWords: 200 } }).core.programWords).toBe(200);
});

test('a code that does not fit is told each limit, and the flags that it names are enough', () => {
  const [small, large] = [scratch(), scratch()];
  const codes = ['tanner-155.qc', 'hayes-8.alist'].map(fixture);
  cli('map', fixture('hailes-18.qc'), '--p', 4, '-o', small);
  const { status, stderr } = cli('map', ...codes, '--core', join(small, 'core.json'), '-o', scratch());
  expect(status).toBe(2);
  expect(stderr).toMatch(
    /2 codes and core.json allows 1; 156 bits in a frame and core.json allows 20; 6 edges in a check/,
  );
  cli('map', fixture('hailes-18.qc'), '--p', 4, '-o', large, ...stderr.trim().split('core with ')[1].split(' '));
  expect(cli('map', ...codes, '--core', join(large, 'core.json'), '-o', scratch()).status).toBe(0);
});

test.each(['sumBits', 'checkDegree', 'frameBeats', 'bankDepth', 'programWords', 'transferWords'])(
  'a core that is one short in %s is refused',
  (key) => {
    const { core } = compile(tanner, { lanes: 4 });
    expect(compile(tanner, { core }).core).toEqual(core);
    expect(() => compile(tanner, { core: { ...core, [key]: core[key] - 1 } })).toThrow(
      /this code needs \d+ [^;]* allows \d+\. /,
    );
  },
);

test('a built core cannot be changed, and a damaged core.json is refused', () => {
  const { folder, program } = build(hailes, { lanes: 3 });
  const { core } = program;
  expect(() => compile(hailes, { core, lanes: 4 })).toThrow('built with --p 3');
  expect(() => compile(hailes, { core, mapping: 'compact' })).toThrow('built with --mapping ring');
  expect(() => compile(hailes, { core, reloadable: true })).toThrow('built with --reloadable false');
  expect(() => compile(hailes, { core, reserve: { n: 99 } })).toThrow('already built');
  expect(() => compile(hailes, { reserve: { codes: 257 } })).toThrow('1 to 256');
  const text = readFileSync(join(folder, 'core.json'), 'utf8');
  const read = (content) => readCore(scratchFile('core.json', content));
  expect(read(Buffer.from(`\ufeff${text}`, 'utf16le'))).toEqual({ ...core, llrStep: 0.25 });
  expect(() => read(text.slice(0, -9))).toThrow('not JSON');
  expect(() => read(text.replace('"lanes": 3', '"lanes": "3"'))).toThrow('core.json: the number of lanes');
  expect(() => readCore(join(folder, 'report.json'))).toThrow('not the core.json');
});
