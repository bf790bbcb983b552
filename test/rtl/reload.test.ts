import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { decodeWithModel, verifyFolder } from '../../src/index.js';
import { signatureOf } from '../../src/program/core-file.js';
import { resetScript } from '../../src/sim/harness/bench-script.js';
import { build, fixtureCode, hardFrames } from '../helpers/codes.js';
import { scriptOf, untimed, withSimulation } from '../helpers/cosimulate.js';
import { root, scratch, scratchFile, tool } from '../helpers/files.js';

const [RUNNING, READY, REFUSED] = [1, 2, 4];
const statusIs = (value) => `5 c ${value}`;
const refused = (line) => line.replace(/^3/, '4');
const imageOf = ({ folder }) => join(folder, 'load/ldpc_program.bin');

let a;
let b;
let other;
let recorder;
beforeAll(() => {
  const options = {
    lanes: 7,
    rule: 'sum-product',
    reloadable: true,
    reserve: { n: 160, edges: 500, codes: 2, checkDegree: 6 },
  };
  const prepared = (file, settings) => {
    const built = build(fixtureCode(file), settings);
    const frames = hardFrames(built.program.codes[0].matrix).slice(0, 4);
    return {
      ...built,
      frames,
      script: scriptOf(frames, built.program),
      decoded: decodeWithModel(built.program, frames),
    };
  };
  a = prepared('hailes-18.qc', options);
  b = prepared('tanner-155.qc', { core: a.program.core, scale: 0.75, llrStep: 0.2 });
  other = prepared('hailes-18.qc', { ...options, rule: 'min-sum' });
  recorder = join(scratch(), 'record-load');
  const source = join(root, 'test/helpers/record-load.cpp');
  expect(tool('g++', ['-Wall', '-Wextra', '-I', join(a.folder, 'load'), source, '-o', recorder]).stderr).toBe('');
});

/** What the C header does with an image, and what it returns. */
function load(image) {
  const { status, stdout } = tool(recorder, [image, String(signatureOf(a.program.core))]);
  return { status, lines: stdout.split('\n').slice(0, -1) };
}

/** Plays a script on A's core. `order` is the build whose four frames come out, in turn. */
function expectFrames(script, order, pauses = {}) {
  return withSimulation('icarus', a, async (simulation) => {
    const observed = await simulation.run(script, pauses, (frame) => order[frame >> 2].program);
    expect(untimed(observed)).toEqual(order.flatMap(({ decoded }) => decoded));
  });
}

test.each([{}, { input: 50, output: 80 }])(
  'decode A, load B, decode B, and back, with pauses of %j',
  { tags: 'slow' },
  async (pauses) => {
    const [loadA, loadB] = [a, b].map((built) => load(imageOf(built)));
    expect([loadA.status, loadB.status, b.decoded[0].codeword]).toEqual([0, 0, true]);
    const script = ['5 8 20007', ...a.script, ...loadB.lines, ...b.script, ...loadA.lines, ...a.script];
    await expectFrames(script, [a, b, a], pauses);
  },
);

test.each([
  {},
  { output: 'information', streamBytes: 3 },
  { mapping: 'cyclic', output: 'information', reserve: { n: 1085, cycles: 465, checkDegree: 6, selectWords: 6 } },
])(
  'a core of sums with %j takes a new program, and a new message table under the same number',
  { tags: 'slow' },
  async (ports) => {
    const reserve = { n: 160, edges: 500, checkDegree: 6 };
    const first = build(fixtureCode('hailes-18.qc'), {
      lanes: 7,
      reloadable: true,
      reserve,
      ...ports,
      messageTable: [0, 1, 1, 3, 3, 3, 7, 7],
    });
    const second = build(fixtureCode('tanner-155.qc'), { core: first.program.core, messageTable: [1, 1, 2, 2, 5] });
    const { stdout } = tool(recorder, [imageOf(second), String(signatureOf(first.program.core))]);
    const [before, after] = [first, second].map(({ program }) => hardFrames(program.codes[0].matrix).slice(0, 4));
    const script = [
      ...scriptOf(before, first.program),
      ...stdout.trim().split('\n'),
      ...scriptOf(after, second.program),
    ];
    const observed = await withSimulation('icarus', first, (simulation) =>
      simulation.run(script, {}, (frame) => (frame < 4 ? first : second).program),
    );
    expect(untimed(observed)).toEqual([
      ...decodeWithModel(first.program, before),
      ...decodeWithModel(second.program, after),
    ]);
  },
);

test('a frame that has begun ends under the old program, and data must wait for it', async () => {
  const [, , begin, ready, ...rest] = load(imageOf(b)).lines;
  const early = [begin, statusIs(0), refused(rest[0]), statusIs(REFUSED), begin];
  await expectFrames([...a.script.slice(0, -1), ...early, a.script.at(-1), ready, ...rest, ...b.script], [a, b]);
});

test('a program for another core is refused by the header and by the core, which goes on decoding', async () => {
  const { status, lines } = load(imageOf(other));
  expect([status, lines.filter((line) => line.startsWith('3'))]).toEqual([3, []]);
  const begin = `4 10 ${signatureOf(other.program.core).toString(16)}`;
  await expectFrames([begin, '4 14 0', '4 18 0', '4 0 0', statusIs(RUNNING | REFUSED), ...a.script], [a]);
});

test('after a damaged, short, long or interrupted load the core takes no frame until one succeeds', {
  tags: 'slow',
}, async () => {
  const { lines } = load(imageOf(b));
  const [start, data, end] = [lines.slice(0, 4), lines.slice(4, -2), lines.at(-2)];
  const failed = [refused(end), statusIs(READY | REFUSED)];
  const broken = [
    [...start, ...data.with(9, '3 14 12345'), ...failed],
    [...start, ...data.slice(0, -1), ...failed],
    [...start, ...data, refused(data[0]), ...failed],
    [...start, ...data.slice(0, 20), resetScript(2), statusIs(0), refused(data[20])],
  ];
  await expectFrames([...broken.flat(), ...lines, resetScript(0), statusIs(RUNNING), ...b.script], [b]);
  await expect(expectFrames([...broken[0], ...b.script], [b])).rejects.toThrow('the core has stopped');
});

test('a damaged image is caught by the header before it touches the core, and by verify', () => {
  const image = readFileSync(imageOf(other));
  const changed = (at) => image.map((byte, i) => byte ^ Number(i === at));
  for (const bytes of [changed(0), changed(100), image.subarray(0, -4), Buffer.alloc(0)]) {
    expect(load(scratchFile('image.bin', bytes))).toEqual({ status: 1, lines: [] });
  }
  for (const [at, cause] of [
    [5, 'signature'],
    [13, 'checksum'],
    [16, 'word 0 of the code ROM'],
    [image.length - 1, 'beat ROM'],
  ]) {
    writeFileSync(imageOf(other), changed(at));
    expect(verifyFolder(other.folder).faults).toMatchObject([{ message: expect.stringContaining(cause) }]);
  }
  writeFileSync(imageOf(other), image);
});

test('the header is plain C, and the folder passes the Verilator lint', () => {
  const flags = ['-std=c99', '-pedantic', '-Wall', '-Wextra', '-fsyntax-only', '-xc', 'load/ldpc_load.h'];
  expect(tool('gcc', flags, { cwd: a.folder }).stderr).toBe('');
  expect(tool('verilator', ['--lint-only', '-Wall', '-f', 'files.f'], { cwd: a.folder }).stderr).toBe('');
});
