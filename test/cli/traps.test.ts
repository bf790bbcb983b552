// Settings that would otherwise give a poor decoder or a wrong figure without a word.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compile, compileEncoder, mapInterleaver, simulateErrors } from '../../src/index.js';
import { explained } from '../../src/sim/harness/serial/line.js';
import { build, codeOf, fixtureCode } from '../helpers/codes.js';
import { cli, fixture, scratch, scratchFile } from '../helpers/files.js';

const [hailes, tanner] = ['hailes-18.qc', 'tanner-155.qc'].map(fixture);
const map = (...args) => cli('map', ...args, '--p', 2, '--effort', 0.02, '-o', scratch());
const ber = (...args) => cli('ber', ...args, '--ebn0', 2, '--max-frames', 200, '--jobs', 1);
const curveOf = (...args) => JSON.parse(ber(...args, '--json').stdout);

test.each([{}, { channelBits: 6 }, { messageBits: 4 }, { messageBits: 6, channelBits: 8 }])(
  "a table's range sets the step, with %j",
  async (widths) => {
    const options = { messageTable: [0, 1, 1, 3, 3, 3, 7, 7], lanes: 9, effort: 0.02, ...widths };
    const program = compile(fixtureCode('ieee-802.11n-1944.qc'), options);
    const { points } = await simulateErrors(program, { ebn0: [3], maxFrames: 100, jobs: 1 });
    expect([program.llrStep, points[0].frameErrors]).toEqual([1, 0]);
    expect(compile(fixtureCode('hailes-18.qc'), { ...options, llrStep: 0.5 }).llrStep).toBe(0.5);
  },
);

test('narrow values keep the step, with a warning, and the headers and the help tell the truth', () => {
  const narrow = ['--message-bits', 4, '--channel-bits', 4];
  for (const { stdout, stderr } of [map(hailes, ...narrow), ber(tanner, '--p', 2, ...narrow)]) {
    expect(stderr).toContain('try --llr-step 1');
    expect(stdout).toMatch(/LLR steps? (of )?0.25/);
    expect(stdout).toContain('scale 0.75, offset 0');
  }
  expect(map(hailes, ...narrow, '--llr-step', 0.25).stderr + map(hailes).stderr).not.toContain('--llr-step');
  expect(cli('map', '--help').stdout.replace(/\s+/g, ' ')).toContain('0.75 if messages end below');
});

test("ber takes a built core's default limit, from its folder and from --core", () => {
  const { folder } = build(fixtureCode('tanner-155.qc'), { lanes: 3, mapping: 'compact', defaultIterations: 2 });
  const asked = curveOf(folder, '--iterations', 2);
  expect(curveOf(folder)).toEqual(asked);
  expect(curveOf(tanner, '--core', join(folder, 'core.json'), '--effort', 0.02)).toEqual(asked);
  expect(curveOf(folder, '--iterations', 50).points[0].frameErrors).toBeLessThan(asked.points[0].frameErrors);
});

test('ber takes lists in step, and draws them on one figure', () => {
  const out = join(scratch(), 'widths');
  const common = [tanner, '--p', 3, '--effort', 0.02];
  const { curves } = curveOf(
    ...common,
    '--message-bits',
    '6,4',
    '--llr-step',
    '0.25,1',
    '--decoder',
    'core,layered',
    '-o',
    out,
  );
  expect(curves.map(({ setup }) => [setup.decoder, setup.core?.messageBits, setup.core?.llrStep])).toEqual([
    ['core', 6, 0.25],
    ['core', 4, 1],
    ['layered', undefined, undefined],
  ]);
  expect(curves[1]).toEqual(curveOf(...common, '--message-bits', 4, '--llr-step', 1));
  expect(['core-message-bits-4-llr-step-1.csv', 'layered.json'].every((end) => existsSync(`${out}-${end}`))).toBe(true);
  expect(readFileSync(`${out}.svg`, 'utf8')).toMatch(/4-bit core on 3 lanes, LLR step 1/);
  expect(ber(tanner, '--message-bits', '6,5,4', '--channel-bits', '6,5')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--channel-bits has 2 values and --message-bits has 3'),
  });
});

test('map says when it drops checks', () => {
  const file = scratchFile('code.txt', '1 1 1 1 0 0\n0 1 1 0 1 0\n1 0 1 0 0 1\n');
  const options = [file, '--shorten', 'first:1', '--puncture', 'last:1'];
  expect(map(...options).stderr).toMatch(/dropped 1 check .* may fail H/);
  expect(map(...options, '--no-drop-checks')).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('dropped'),
  });
});

test('a folder of several codes says which one is taken', () => {
  const { folder } = build(['hailes-18.qc', 'tanner-155.qc'].map(fixtureCode), { lanes: 2 });
  for (const run of [
    (...more) => cli('encoder', folder, '-o', scratch(), ...more),
    (...more) => ber(folder, ...more),
  ]) {
    expect(run()).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('has 2 codes; taking code 0, hailes-18.qc'),
    });
    expect(run('--code', 0).stderr).not.toContain('taking');
  }
});

test.each(['rx_', 'r__x'])('--module %s is refused for a new build, and a stored core may have it', (module) => {
  const code = codeOf(3, [[0, 1, 2]]);
  for (const make of [compile, compileEncoder, (_, options) => mapInterleaver([1, 0], options)])
    expect(() => make(code, { module })).toThrow('two underscores');
  expect(compile(code, { core: { ...compile(code).core, module } }).core.module).toBe(module);
});

test.each([{ output: 'llrs' }, { loops: true }, { pipeline: 'deep' }])('%j implies the compact mapping', (options) => {
  const code = fixtureCode('hailes-18.qc');
  expect(compile(code, { lanes: 2, ...options }).core.mapping).toBe('compact');
  expect(() => compile(code, { lanes: 2, mapping: 'ring', ...options })).toThrow('needs --mapping compact');
});

test("an interleaver's tdata that is no whole number of bytes gets a notice", () => {
  const run = (width) =>
    cli('interleave', scratchFile('p.txt', '2 0 1 3'), '--p', 2, '--width', width, '-o', scratch());
  expect(run(5)).toMatchObject({ status: 0, stderr: expect.stringContaining('tdata is 10 bits wide') });
  expect(run(4).stderr).not.toContain('tdata');
});

test.each([
  ['Permission denied, cannot open /dev/ttyUSB1', 'dialout'],
  ['Resource temporarily unavailable Cannot lock port', 'another program'],
  ['Device or resource busy, cannot open /dev/ttyUSB1', 'another program'],
  ['No such file or directory, cannot open /dev/ttyUSB1', 'plugged in'],
])('a serial port that says "%s" gets its own advice', (cause, advice) => {
  expect(explained(cause)).toContain(advice);
  expect(explained(cause).includes('plugged in')).toBe(advice === 'plugged in');
});
