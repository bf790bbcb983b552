import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { circulantsOf } from '../../src/code/circulants.js';
import {
  compile,
  decodeWithModel,
  Encoder,
  formatMatrix,
  parseCode,
  readCore,
  readProgram,
  reportOf,
  simulateErrors,
  verifyFolder,
} from '../../src/index.js';
import { romLayouts } from '../../src/mapping/mappings.js';
import { buildRoms } from '../../src/program/build-roms.js';
import { inputPacket } from '../../src/sim/harness/packets.js';
import { Random } from '../../src/support/random.js';
import { replay } from '../../src/verify/replay.js';
import { anyCyclic, disguised, firstRows, mixedFrames, quasiCyclic, staircase } from '../helpers/circulants.js';
import { build, codeOf, fixtureCode, noisyFrame, rowsOf } from '../helpers/codes.js';
import { cli, fixture, scratch, scratchFile, snapshot, tool } from '../helpers/files.js';

const mapping = 'cyclic';
const run = (codes, options) => compile(codes, { mapping, effort: 0.02, ...options });
const [layered, turned] = [quasiCyclic({ z: 6, extra: 3, seed: 3 }), staircase({ z: 6, blocks: 5 })];
const wifi = fixtureCode('ieee-802.11n-1944.qc');
const alistOf = ({ matrix }, name = 'code.alist') => scratchFile(name, formatMatrix(matrix, 'alist'));

test("circulants, rows that can be left out and DVB's order are found from the matrix alone", () => {
  const found = (code) => circulantsOf(parseCode(formatMatrix(code.matrix, 'alist'), 'code.alist').matrix);
  expect(found(wifi)).toEqual({ size: 81, parityBlocks: 0, fewestRows: 12 });
  expect(found(layered)).toEqual({ size: 6, parityBlocks: 0, fewestRows: 2 });
  expect(found(staircase({ z: 360, blocks: 7 }))).toEqual({ size: 360, parityBlocks: 7, fewestRows: 7 });
  const rows = rowsOf(turned.matrix);
  // One edge moved or added, in either part, breaks the shape.
  for (const row of [rows[8].with(-1, 41), [...rows[8], [0, 1, 2].find((column) => !rows[8].includes(column))]])
    expect(found(codeOf(42, rows.with(8, row)))).toBeUndefined();
});

test('the rows may come in any order, and the corner of a staircase may lack its edge', () => {
  const found = (code) => circulantsOf(code.matrix);
  expect(found(disguised(wifi, 81, 0, 1))).toEqual({ size: 81, parityBlocks: 0, fewestRows: 12 });
  expect(found(disguised(turned, 6, 0, 1))).toEqual({ size: 6, parityBlocks: 5, fewestRows: 5 });
  const lacking = disguised(wifi, 81, 3, 1);
  expect(lacking.matrix.columnOfEdge.length).toBe(wifi.matrix.columnOfEdge.length - 3);
  expect(run(lacking, { lanes: 27 })).toMatchObject({
    core: { parityBlocks: 1 },
    codes: [{ cyclesPerIteration: 258 }],
  });
  // The core can rest only its highest bank, and cannot reorder columns.
  const rows = rowsOf(wifi.matrix);
  const interleaved = rows.map((row) => row.map((column) => (column % 81) * 24 + Math.floor(column / 81)));
  for (const other of [rows.with(0, rows[0].slice(1)), interleaved])
    expect(() => run(codeOf(1944, other))).toThrow(/in any order of its rows.*--mapping compact/);
});

test('no frame may be so short that it lacks information bits', () => {
  const code = parseCode('0 1 -1 -1\n-1 -1 0&1 0', 'base.txt', { z: 5 });
  const { program, report } = build(code, { mapping, lanes: 5, output: 'information' });
  expect([program.codes[0].information.at(-1) >= 15, report.codes[0].blockRows]).toEqual([true, [2, 2]]);
  const folder = build(code, { mapping, lanes: 5 }).folder;
  const decode = (...args) => cli('decode', folder, scratchFile('f.txt', '1 '.repeat(15)), '--block-rows', 1, ...args);
  expect([decode().status, decode('--information')]).toMatchObject([
    0,
    { status: 2, stderr: expect.stringContaining('lacks information') },
  ]);
});

test('any such code verifies on any lanes, and takes circulants x Z / p cycles unless the pipeline is longer', () => {
  fc.assert(
    fc.property(anyCyclic, fc.integer({ min: 1, max: 70 }), (code, lanes) => {
      const program = run(code, { lanes });
      const [{ circulantSize: z, lanes: used, edges, cyclesPerIteration, freshGap, collisions }] =
        reportOf(program).codes;
      const larger = Array.from({ length: lanes - used }, (_, i) => used + 1 + i).filter((p) => z % p === 0);
      expect([z % used, larger, collisions]).toEqual([0, [], 0]);
      expect(cyclesPerIteration).toBe(Math.max(freshGap, (Math.ceil(edges / z) * z) / used));
      expect(replay(program, buildRoms(program))).toEqual([]);
    }),
    { numRuns: 150 },
  );
});

test('a code of more block rows than a frame can count still takes 0 for all, and any number up to 127', () => {
  const program = run(quasiCyclic({ z: 2, extra: 140 }), { lanes: 2 });
  expect(replay(program, buildRoms(program))).toEqual([]);
  const frames = [0, 127].map((blockRows) => ({
    blockRows,
    llrs: new Int8Array(firstRows(program.codes[0], blockRows).n),
  }));
  expect(decodeWithModel(program, frames).map(({ bits, badFrame }) => [bits.length, badFrame])).toEqual([
    [290, false],
    [260, false],
  ]);
  const offer = (shape) =>
    cli('map', alistOf(quasiCyclic(shape)), '--p', 2, '--mapping', mapping, '-o', scratch()).stdout;
  expect([reportOf(program).codes[0].blockRows, offer({ z: 2, extra: 128 })]).toEqual([
    [2, 127],
    expect.stringContaining('may use 2 to 127 block rows, or all 130'),
  ]);
  expect(offer({ z: 2, rows: 130, columns: 200, extra: 2 })).not.toContain('may use');
});

test.each([
  [{ lanes: 4, bankGroup: 1 }, []],
  // Here one flip moves the start of code 0's parity blocks, which it does not have, further past its end.
  [{ lanes: 4, bankGroup: 4 }, ['code.lastPlain']],
  [{ lanes: 3, bankGroup: 3 }, []],
])('with %j any wrong bit of a ROM is a fault, unless it changes nothing', (sharing, harmless) => {
  const program = run([layered, turned], { ...sharing, streamBytes: 2, output: 'information', scale: [1, 0.75] });
  const roms = buildRoms(program);
  const unnoticed = {};
  for (const [name, rom] of Object.entries(roms))
    for (let word = 0; word < rom.depth; word++)
      for (let bit = 0; bit < rom.width; bit++) {
        const flip = () => {
          rom.chunks[word * rom.stride + (bit >> 5)] ^= 1 << bit;
        };
        flip();
        if (replay(program, roms).length === 0) {
          const { fields } = romLayouts(program.core).find((layout) => layout.name === name);
          unnoticed[`${name}.${fields.flatMap((field) => Array(field.bits * field.count).fill(field.name))[bit]}`] =
            true;
        }
        flip();
      }
  // Code 0 has no parity blocks. Another run may say the same, a last one may be too long, and any beat may be scattered.
  expect(Object.keys(unnoticed).sort()).toEqual([
    'code.blockBeats',
    'code.firstRun',
    ...harmless,
    'code.lastTile',
    'code.tileTop',
    'select.repeats',
    'select.scattered',
  ]);
});

test('a fault that only a shorter frame would meet is named by its block rows', () => {
  const program = run(layered, { lanes: 3 });
  const roms = buildRoms(program);
  roms.size.chunks[roms.size.stride] ^= 1;
  expect(replay(program, roms)[0].message).toMatch(/^code 0, with 3 block rows, /);
});

test('equal message tables and sizes are stored once, and only the shifters that the codes need are built', () => {
  const many = Array.from({ length: 9 }, () => layered);
  const { core } = run(many, { lanes: 6, scale: many.map((_, i) => 1 - (i % 3) / 4) });
  expect(core).toMatchObject({ tables: 3, transferWords: 4, spareLanes: 0, parityBlocks: 0, streamBytes: 8 });
  expect(() => run([quasiCyclic({ z: 4, most: 2 }), staircase({ z: 6, blocks: 2 })], { core })).toThrow(
    /2 idle lanes.*2 parity blocks.*--reserve-spare-lanes 2 --reserve-parity-blocks 2/,
  );
  expect(run(layered, { lanes: 6, reloadable: true }).core.spareLanes).toBe(5);
});

test('a folder gives back the whole program, and the same seed the same bytes', () => {
  const make = (seed) => build([layered, turned, wifi], { mapping, lanes: 9, seed, settingsHeader: true });
  const { program, folder } = make(1);
  expect([readProgram(folder), readCore(folder)]).toEqual([program, { ...program.core, llrStep: 0.25 }]);
  expect(JSON.parse(readFileSync(join(folder, 'core.json'), 'utf8')).formatVersion).toBe(3);
  expect(snapshot(make(1).folder)).toEqual(snapshot(folder));
  expect(make(2).program).not.toEqual(program);
  const image = join(folder, 'mem/ldpc_circulant_000.mem');
  writeFileSync(image, readFileSync(image, 'utf8').replace(/^(.*\n)(.*\n)/, '$2$1'));
  expect(verifyFolder(folder).faults[0].message).toMatch(/^code 0, cycle 0, bank \d+: lane \d+ needs column/);
});

test('shortened and punctured columns keep the circulants, and a shortened one is a certain 0', async () => {
  const range = (from, length) => Array.from({ length }, (_, i) => from + i);
  const code = { ...wifi, shortened: range(500, 400), punctured: range(1900, 44) };
  const program = run(code, { lanes: 27, output: 'information' });
  expect([program.codes[0].matrix, program.codes[0].information.length]).toEqual([wifi.matrix, 572]);
  const [cyclic, compact] = await Promise.all(
    ['cyclic', 'compact'].map((one) =>
      simulateErrors(code, { mapping: one, p: 27, effort: 0.05, ebn0: [2.5], maxFrames: 300, jobs: 1 }),
    ),
  );
  expect([cyclic.points[0].frameErrors, cyclic.setup.rate]).toEqual([0, compact.setup.rate]);
  expect(cyclic.points[0].meanIterations / compact.points[0].meanIterations).toBeLessThan(1.15);
});

test.each([
  [fixtureCode('hayes-8.alist'), {}, /hayes-8.alist is not made of circulants.*--mapping compact/],
  [wifi, { dropChecks: true }, /--drop-checks cannot be used/],
  [wifi, { maxStale: 0.1 }, /--max-stale cannot be used/],
  [wifi, { loops: true }, /--loops needs --mapping compact/],
])('refusal %# names its cause', (code, options, cause) => {
  expect(() => run(code, options)).toThrow(cause);
});

test('map names a better lane count, prints a table for many codes, and other mappings say what cyclic would save', () => {
  const map = (...args) => cli('map', ...args, '--effort', 0.02, '-o', scratch()).stdout;
  expect(map(fixture('tanner-155.qc'), '--p', 24, '--mapping', mapping)).toMatch(
    /only 1 of the 24 lanes[\s\S]*With --p 31 /,
  );
  const files = ['ieee-802.11n-1944.qc', 'nguyen-ly-1296.qc', 'hailes-18.qc'].map(fixture);
  const [table, compact] = [mapping, 'compact'].map((one) => map(...files, '--p', 27, '--mapping', one));
  expect(table).toMatch(/\n +0 +ieee-802.11n-1944.qc +1944 +972 +27 +258 +[\d.]+% +72.1\n[\s\S]*assumed 200 MHz/);
  expect(compact).toContain(`and take about ${/about (\d+) RAMB18/.exec(table)[1]} RAMB18.`);
  expect(map(fixture('hayes-8.alist'), '--p', 2)).not.toContain('cyclic');
});

test('decode and ber take --block-rows, and refuse a number that the code does not allow', () => {
  const [file, folder, other] = [alistOf(layered), scratch(), scratch()];
  expect(cli('map', file, '--p', 3, '--mapping', mapping, '-o', folder).status).toBe(0);
  const encoder = Encoder.for(layered.matrix);
  const message = encoder.informationPositions.map((_, i) => i % 2);
  const word = encoder.encode(message).subarray(0, 36);
  const llrs = scratchFile('frame.txt', noisyFrame(word, 0.4, new Random(1)).join(' '));
  const decode = (...args) => cli('decode', folder, llrs, '--raw', ...args);
  expect(decode('--block-rows', 3, '--engine', 'icarus', '--compare').stdout).toBe(`${word.join('')}\n`);
  expect(decode('--block-rows', 3, '--information').stdout).toBe(`${message.join('')}\n`);
  expect(decode('--block-rows', 1)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('from 2 to 5 block rows'),
  });
  const ber = (...args) =>
    JSON.parse(cli('ber', ...args, '--block-rows', 3, '--ebn0', 3, '--max-frames', 200, '--jobs', 1, '--json').stdout);
  const [stored, fresh, ideal] = [
    ber(folder),
    ber(file, '--mapping', mapping, '--p', 3),
    ber(file, '--decoder', 'layered'),
  ];
  expect([stored, stored.setup.n, ideal.setup.n]).toEqual([fresh, 36, 36]);
  cli('map', file, '--p', 3, '-o', other);
  expect(cli('decode', other, llrs, '--block-rows', 3).stderr).toContain('--block-rows needs --mapping cyclic');
});

test("the codes' numbers and lengths compile as C and as Verilog, whatever their names", () => {
  const codes = ['648_1_2.qc', 'bg1.csv@z=2', '*/ #error\n', '648_1_2.alist'].map((name, i) => ({
    ...[layered, turned][i % 2],
    name,
  }));
  const { folder, program } = build(codes, {
    mapping,
    lanes: 3,
    module: 'rx',
    output: 'information',
    statusTrailer: true,
  });
  const [frame] = mixedFrames(program, new Random(1)).filter(({ code, blockRows }) => code === 2 && blockRows === 3);
  const names = 'RX_CODES, RX_CODE_BG1_Z2, RX_N_BG1_Z2, RX_K_BG1_Z2, RX_CODE_648_1_2_3';
  writeFileSync(
    join(folder, 'use.c'),
    `#include <stdio.h>\n#include "include/rx_codes.h"\nint main(void) { printf("%d %d %d %d %d %u %u %u", ${names},
     rx_codes[1].out_bytes, rx_codes[2].fewest_rows, RX_SETTINGS(2, ${frame.iterationLimit}, ${Number(!!frame.neverStopEarly)}, 3)); }`,
  );
  writeFileSync(
    join(folder, 'use.v'),
    `module m;\n\`include "include/rx_codes.vh"\ninitial $display("%0d %0d %0d %0d %0d", ${names});\nendmodule`,
  );
  const script = 'gcc -std=c99 -pedantic -Wall -Werror use.c -o use && ./use && echo && iverilog -o v use.v && vvp v';
  const { user } = inputPacket(frame, program.core);
  expect(tool('sh', ['-c', script], { cwd: folder }).stdout).toBe(`4 1 42 12 3 6 2 ${user}\n4 1 42 12 3\n`);
});

test('the header says what a block row takes off a frame, with a syndrome and without', () => {
  const header = (syndrome) =>
    readFileSync(join(build(layered, { mapping, lanes: 3, syndrome }).folder, 'include/ldpc_codes.h'), 'utf8');
  expect(header(false)).toContain('takes z off n.');
  expect(header(true)).toContain('takes z off syndrome_bits, and n stays.');
  const program = run(layered, { lanes: 3, syndrome: true });
  const [{ bits, badFrame }] = decodeWithModel(program, [{ blockRows: 4, llrs: new Int8Array(48 + 24) }]);
  expect([bits.length, badFrame]).toEqual([48, false]);
});
