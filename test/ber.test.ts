import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  compile,
  decodeWithModel,
  Encoder,
  mergeCurves,
  quantise,
  readCode,
  simulateErrors,
  tune,
} from '../src/index.js';
import { pointOf } from '../src/sim/ber/curve.js';
import { FrameSource } from '../src/sim/ber/frame-source.js';
import { Kernel } from '../src/sim/fast/kernel.js';
import { RULES } from '../src/sim/rules/rules.js';
import { build, codeOf, fixtureCode } from './helpers/codes.js';
import { cli, fixture, hasOutside, outsideFile, program, scratch, scratchFile, tool } from './helpers/files.js';

const tanner = fixtureCode('tanner-155.qc');
const file = fixture('tanner-155.qc');
const quick = { lanes: 4, effort: 0.02, iterationLimit: 10 };

test.each(['core', 'layered', 'flooding'])(
  '%s: a repetition code has the error rate of uncoded BPSK',
  async (decoder) => {
    const options = { ebn0: [4], decoder, scale: 1, frameErrors: 1500 };
    const [{ fer, ber }] = (await simulateErrors(codeOf(2, [[0, 1]]), options)).points;
    expect(fer / 0.0125).toBeCloseTo(1, 0.7);
    expect(ber).toBe(fer);
  },
);

test('floating-point sum-product is the tanh rule, and stays exact for strong messages', () => {
  const answersTo = (...questions) => {
    const answers = new Float64Array(questions.length);
    RULES['sum-product'].floating({ scale: 1, offset: 0 })(Float64Array.from(questions), answers, 0, questions.length);
    return answers;
  };
  const questions = [1.5, -0.3, 4, -2];
  answersTo(...questions).forEach((answer, own) => {
    const product = questions.reduce((total, question, i) => (i === own ? total : total * Math.tanh(question / 2)), 1);
    expect(answer).toBeCloseTo(2 * Math.atanh(product), 10);
  });
  expect(answersTo(0, 80, -80)[0]).toBeCloseTo(Math.LN2 - 80, 10);
});

test('the interval is the Wilson interval', () => {
  const interval = (frameErrors, frames) => {
    const { ferLow, ferHigh } = pointOf({ frames, frameErrors }, 1);
    return [ferLow, ferHigh].map((end) => end.toFixed(4));
  };
  expect([interval(81, 263), interval(0, 20)]).toEqual([
    ['0.2553', '0.3662'],
    ['0.0000', '0.1611'],
  ]);
});

test('counts depend on the seed and the point alone: not on jobs, other points or shards', async () => {
  const run = (options) => simulateErrors(tanner, { ...quick, ebn0: [1, 3], ...options });
  const [one, three] = [await run({ jobs: 1 }), await run({ jobs: 3 })];
  expect(three).toEqual(one);
  expect(one.points.map(({ frameErrors }) => frameErrors)).toEqual([100, 100]);
  expect((await run({ ebn0: [3] })).points).toEqual(one.points.slice(1));
  expect((await run({ seed: 2 })).points).not.toEqual(one.points);

  const limits = { frameErrors: 1e6, maxFrames: 1000 };
  const shards = [];
  for (const index of [1, 2, 3]) shards.push(await run({ ...limits, shard: { index, count: 3 } }));
  expect(mergeCurves(shards).points).toEqual(
    (await run(limits)).points.map((point) => ({ ...point, shards: [1, 2, 3] })),
  );
  const [early, late] = shards[2].points.map((point) => ({ ...shards[2], points: [point] }));
  expect(mergeCurves([mergeCurves([early, shards[0], shards[1]]), late])).toEqual(mergeCurves(shards));
  expect(() => mergeCurves([shards[0], shards[1], shards[0]])).toThrow('both hold shard 1/3');
  expect(() => mergeCurves([shards[0], { ...shards[1], setup: { ...one.setup, scale: 0.5 } }])).toThrow('their scale');
});

test('settings that the kernel cannot take fall back to the plain model', async () => {
  // A boosted answer of 8 bits is 191, and the kernel keeps answers in signed bytes. The small step makes them saturate.
  const program = compile(tanner, {
    lanes: 4,
    effort: 0.02,
    messageBits: 8,
    channelBits: 8,
    llrStep: 1 / 32,
    boost: 2,
  });
  const [ebn0, maxFrames] = [3, 200];
  const source = new FrameSource(new Kernel(), Encoder.for(tanner.matrix), [], 1);
  source.tuneTo(ebn0);
  const frames = Array.from({ length: maxFrames }, (_, index) => {
    const llrs = new Float64Array(155);
    source.exact(index, llrs, new Uint8Array(155));
    return { llrs: quantise(llrs, program.llrStep) };
  });
  const iterations = decodeWithModel(program, frames).reduce((total, frame) => total + frame.iterations, 0);
  const { points } = await simulateErrors(program, { ebn0: [ebn0], maxFrames, frameErrors: maxFrames, jobs: 1 });
  expect(points[0]).toMatchObject({ frames: maxFrames, iterations });
});

test('ber with two jobs and map --tune run under a limit of 4 GB on addresses, with the same results', () => {
  const limited = (...args) =>
    tool('sh', ['-c', 'ulimit -v 4000000 && exec "$@"', 'sh', process.execPath, program, ...args]);
  const common = [fixture('tanner-155.qc'), '--p', '4', '--effort', '0.02', '--json'];
  for (const args of [
    ['ber', ...common, '--ebn0', '2', '--jobs', '2'],
    ['map', ...common, '--tune', '-o', scratch()],
  ])
    expect(limited(...args)).toMatchObject({ status: 0, stdout: cli(...args).stdout });
});

test.skipIf(!hasOutside()).each([
  ['WIMAX_288_576.alist', 'layered', 'min-sum', 100, 1.75, 'layered'],
  ['WIMAX_288_576.alist', 'layered', 'min-sum', 100, 2.5, 'core'],
  ['WIMAX_288_576.alist', 'flooding', 'sum-product', 100, 1.5, 'flooding'],
  ['WIMAX_288_576.alist', 'layered', 'sum-product', 100, 2, 'core'],
  ['10GBPS-ETHERNET_1723_2048.alist', 'flooding', 'min-sum', 30, 3.25, 'flooding'],
  ['10GBPS-ETHERNET_1723_2048.alist', 'flooding', 'min-sum', 30, 3.75, 'core'],
  ['WIFI_540_648.alist', 'layered', 'min-sum', 10, 3.8, 'layered'],
  ['CCSDS_64_128.alist', 'layered', 'sum-product', 50, 3, 'layered'],
  ['MACKAY_4000_8000.alist', 'flooding', 'sum-product', 20, 1.4, 'flooding'],
])(
  '%s, %s %s, %i iterations, %f dB: %s agrees with the published point',
  async (name, schedule, rule, iterationLimit, ebn0, decoder) => {
    const [, , , scale, , , , errors, , fer] = readFileSync(outsideFile('curves/aff3ct.tsv'), 'utf8')
      .split('\n')
      .map((line) => line.split('\t'))
      .find(
        (cells) =>
          [...cells.slice(0, 3), cells[4], +cells[5]].join() === [name, schedule, rule, iterationLimit, ebn0].join(),
      );
    const options = { ebn0: [ebn0], decoder, rule, iterationLimit, scale: Number(scale) || undefined };
    const [point] = (await simulateErrors(readCode(outsideFile(`matrices/${name}`)), options)).points;
    expect(Math.abs(Math.log(point.fer / Number(fer)))).toBeLessThan(3 * Math.sqrt(1 / 100 + 1 / Number(errors)));
  },
);

test.skipIf(!hasOutside()).each([
  ['10GBPS-ETHERNET_1723_2048.alist', 0.5],
  ['WIMAX_288_576.alist', 0.8],
])('tuning %s finds a scale of about %f', (name, scale) => {
  const [code] = tune(compile(readCode(outsideFile(`matrices/${name}`)))).codes;
  expect([Math.abs(code.scale / 16 - scale) < 0.07, code.offset]).toEqual([true, 0]);
});

test('map --tune stores what it found, and ber takes the folder', () => {
  const folder = scratch();
  const [code] = JSON.parse(cli('map', file, '--p', 4, '--tune', '-o', folder, '--json').stdout).codes;
  const { setup, points } = JSON.parse(cli('ber', folder, '--ebn0', 3, '--json').stdout);
  const plain = JSON.parse(cli('ber', file, '--p', 4, '--scale', 1, '--ebn0', 3, '--json').stdout);
  expect(setup).toMatchObject({ scale: code.scale, offset: code.offset });
  expect(points[0].fer).toBeLessThan(plain.points[0].fer);
  for (const flag of ['--p', '--puncture']) {
    expect(cli('ber', folder, '--ebn0', 3, flag, 8)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${flag} cannot be used`),
    });
  }
});

test('ber prints a table and writes three files in which the name stays text, and merge adds them up', () => {
  const name = '=1+<b>&"a",b.qc';
  const code = scratchFile(name, readFileSync(file));
  const folder = scratch();
  const shard = (i) =>
    cli(
      'ber',
      code,
      '--p',
      4,
      '--ebn0',
      '-1:1:2,9',
      '--max-frames',
      200,
      '--shard',
      `${i}/2`,
      '-o',
      join(folder, `s${i}`),
    );
  expect(shard(0).stdout).toMatch(
    /Eb\/N0 +frames +errors +FER +95% interval +BER +iterations\n +-1.00 .*\n +1.00 .*\n +9.00 +96 +0 /,
  );
  shard(1);
  expect(cli('merge', join(folder, 's0.json'), join(folder, 's1.json'), '-o', folder)).toMatchObject({
    status: 0,
    stderr: '',
  });
  const read = (extension) => readFileSync(join(folder, `ber.${extension}`), 'utf8');
  expect(JSON.parse(read('json')).points[2]).toMatchObject({ ebn0: 9, frames: 200, complete: true });
  expect(read('csv').split('\n')[3]).toMatch(/^9,200,0,0,0,0,.*,"'=1\+<b>&""a"",b.qc"$/);
  const text = tool(
    'python3',
    ['-c', 'import sys, xml.etree.ElementTree as x; print(*x.parse(sys.stdin).getroot().itertext())'],
    { input: read('svg') },
  );
  expect(text.stdout).toContain(name);
  expect(cli('merge', join(folder, 'ber.csv'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('ber.csv: not JSON'),
  });
});

test('a curve replaces an earlier curve, and nothing else', () => {
  const table = scratchFile('code.csv', '1,1,0\n0,1,1\n');
  const ber = (out) => cli('ber', table, '--p', 1, '--ebn0', 0, '-o', out);
  expect(ber(table.replace('.csv', ''))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('code.csv is in the way'),
  });
  expect(readFileSync(table, 'utf8')).toBe('1,1,0\n0,1,1\n');
  expect([ber(`${table}-curve`).status, ber(`${table}-curve`).status]).toEqual([0, 0]);
});

test('Ctrl-C keeps the points so far', async () => {
  const out = join(scratch(), 'curve');
  const child = spawn(process.execPath, [
    program,
    'ber',
    file,
    '--p',
    '4',
    '--ebn0',
    '1,12',
    '--max-frames',
    '1e12',
    '-o',
    out,
  ]);
  child.stdout.on('data', (text) => String(text).includes(' 1.00 ') && child.kill('SIGINT'));
  expect(await once(child, 'close')).toEqual([130, null]);
  const { points } = JSON.parse(readFileSync(`${out}.json`, 'utf8'));
  expect(points.filter(({ complete }) => complete)).toMatchObject([{ ebn0: 1, frameErrors: 100 }]);
});

test.each([
  ['--ebn0 3:1:0.5', 'runs backwards'],
  ['--ebn0 1:3:0', 'must be positive'],
  ['--ebn0 1:2:3', 'first:last:step'],
  ['--ebn0 1:3:1e-9', 'over the limit'],
  ['--ebn0 one', 'write a number'],
  ['--ebn0 1,200', 'Eb/N0 must be'],
  ['--ebn0 1 --iterations 256', '1 to 255'],
  ['--ebn0 1 --jobs 0', 'jobs'],
  ['--ebn0 1 --frame-errors 0', 'frame errors'],
  ['--ebn0 1 --shard 5/4', 'the shard'],
  ['--ebn0 1 --decoder layered --message-bits 5', 'floating point'],
  [`--ebn0 1 -o ${file}/curve`, 'cannot write'],
])('ber %s is refused before it simulates', (args, cause) => {
  expect(cli('ber', file, ...args.split(' '))).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

test('a code without information bits has no error rate', async () => {
  await expect(simulateErrors(build(codeOf(1, [[0]]), { lanes: 1 }).program, { ebn0: [1] })).rejects.toThrow(
    'no information bits',
  );
});
