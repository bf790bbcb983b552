import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  compile,
  decodeWithModel,
  explore,
  readCode,
  readCore,
  readProgram,
  simulateErrors,
  tune,
  writeFolder,
} from '../../../src/index.js';
import { familiesOf } from '../../../src/sim/tune/families.js';
import { Random } from '../../../src/support/random.js';
import { mixedFrames, quasiCyclic } from '../../helpers/circulants.js';
import { fixtureCode, hardFrames, ODD_CODES } from '../../helpers/codes.js';
import { cosimulate, scriptOf, untimed, withSimulation } from '../../helpers/cosimulate.js';
import { cli, fixture, hasOutside, program as main, outsideFile, scratch, tool } from '../../helpers/files.js';

const [file, tanner] = [fixture('tanner-155.qc'), fixtureCode('tanner-155.qc')];
const wimax = (z) => readCode(fixture('ieee-802.16e-2304.qc'), { z, lifting: 'scaled' });
const compiled = (codes, options) => compile(codes, { effort: 0.02, lanes: 4, ...options });
const quick = { tuneEffort: 0.05 };
const QUICK = ['--tune', '--tune-effort', 0.03, '--effort', 0.02, '--p', 4];

/** On frames that no search has seen. */
async function lost(program, ebn0, maxFrames, options = {}) {
  const run = { ebn0: [ebn0], maxFrames, frameErrors: maxFrames, seed: 99, ...options };
  return (await simulateErrors(program, run)).points[0].frameErrors;
}

test.each([
  [{ mapping: 'ring' }, false],
  [{ mapping: 'compact' }, true],
  [{ mapping: 'compact', messageBits: 8, channelBits: 8, llrStep: 0.125 }, true],
  [{ mapping: 'compact', rule: 'sum-product' }, false],
])('with %j, tuning mends a poor setting and keeps the core and the schedule', async (options, hasTable) => {
  const usual = compiled(tanner, options);
  const poor = compiled(tanner, { ...options, scale: 0.3 });
  const tuned = tune(poor, { tuneEffort: 0.1 });
  const [before, after, byDefault] = [
    await lost(poor, 3.5, 50_000),
    await lost(tuned, 3.5, 50_000),
    await lost(usual, 3.5, 50_000),
  ];
  expect([after < before / 3, after < 1.15 * byDefault]).toEqual([true, true]);
  expect([tuned.core, tuned.codes[0].cycleOfEdge]).toEqual([poor.core, poor.codes[0].cycleOfEdge]);
  expect(hasTable || tuned.codes[0].messageTable === undefined).toBe(true);
});

test('the result depends on the seed, and on neither the threads nor the kernel', () => {
  const program = compiled(tanner, { mapping: 'compact' });
  const [one, three, other] = [{ jobs: 1 }, { jobs: 3 }, { seed: 2 }].map((options) =>
    tune(program, { ...quick, storedBits: 4, ...options }),
  );
  expect(three).toEqual(one);
  expect(other).not.toEqual(one);
  const mapped = (env) =>
    tool(process.execPath, [main, 'map', file, ...QUICK, '--stored-bits', 4, '-o', scratch(), '--json'].map(String), {
      env: { ...process.env, ...env },
    });
  const [native, wasm] = [mapped({}), mapped({ CC: 'false', XDG_CACHE_HOME: scratch() })];
  expect([wasm.status, wasm.stdout, wasm.stderr.match(/using WebAssembly/g)?.length]).toEqual([
    0,
    native.stdout,
    process.arch === 'x64' ? 1 : undefined,
  ]);
});

test('each stored bit fewer loses more, and four lose little', { tags: 'slow' }, async () => {
  const program = compiled(wimax(24), { mapping: 'cyclic', lanes: 8 });
  const counts = [];
  for (const storedBits of [undefined, 4, 3, 2]) {
    const tuned = tune(program, { tuneEffort: 0.2, storedBits });
    expect([tuned.core.storedBits, new Set(tuned.codes[0].messageTable).size <= 2 ** ((storedBits ?? 6) - 1)]).toEqual([
      storedBits,
      true,
    ]);
    counts.push(await lost(tuned, 2.4, 200_000));
  }
  // At this slope, 0.05 dB is a factor of 1.4.
  expect([counts[1] < 1.4 * counts[0], counts[1] < counts[2], counts[2] < counts[3]]).toEqual([true, true, true]);
});

test('the working point is where the code loses about one frame in a thousand, and a folder keeps it', async () => {
  const tuned = tune(compiled(tanner), { tuneEffort: 0.5, iterations: 20 });
  const { ebn0, meanIterations, iterationLimit } = tuned.codes[0].workingPoint;
  const [point] = (await simulateErrors(tuned, { ebn0: [ebn0], iterationLimit, seed: 99 })).points;
  expect([iterationLimit, point.fer > 4e-4, point.fer < 2.5e-3]).toEqual([20, true, true]);
  expect(meanIterations / point.meanIterations).toBeCloseTo(1, 1);
  const folder = scratch();
  expect(writeFolder(tuned, folder).report.codes[0].workingPoint).toEqual(tuned.codes[0].workingPoint);
  expect(readProgram(folder)).toEqual(tuned);
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain(`${ebn0.toFixed(2)} dB`);
});

test('sizes of one base matrix share a search, unless they are far apart', () => {
  const { codes } = compiled([wimax(24), tanner, wimax(32), wimax(96), wimax(48), wimax(8)], {
    mapping: 'cyclic',
    effort: 0,
  });
  const sorted = (families) => families.map((family) => family.toSorted()).sort();
  expect(sorted(familiesOf(codes))).toEqual([[0, 5], [1], [2, 3, 4]]);
  expect(familiesOf(codes, { most: 2 }).map(({ length }) => length)).toEqual([3, 3]);
});

const small = [1, 2, 3, 4, 5].map((seed) =>
  quasiCyclic({ z: 12, rows: 1 + seed, columns: 7, most: 5, extra: seed === 3 ? 4 : 0, seed }),
);

test('a new cyclic core gets a table for each code, a built one shares what it has, and both run in the Verilog', async () => {
  const program = compiled(small, { mapping: 'cyclic', storedBits: 4 });
  const notices = [];
  const [grown, kept] = [false, true].map((keepCore) =>
    tune(program, { tuneEffort: 0.2, keepCore, onNotice: (one) => notices.push(one) }),
  );
  expect([program.core.tables, grown.core.tables > 2, kept.core]).toEqual([2, true, program.core]);
  expect(notices).toEqual([expect.stringContaining('room for 2 message tables')]);
  for (const tuned of [grown, kept]) {
    const folder = scratch();
    writeFolder(tuned, folder);
    const frames = mixedFrames(tuned, new Random(1));
    const observed = await withSimulation('icarus', { folder, program: tuned }, (one) =>
      one.run(scriptOf(frames, tuned)),
    );
    expect(untimed(observed)).toEqual(decodeWithModel(tuned, frames));
  }
});

test.each([
  { storedBits: 4, mapping: 'compact', lanes: 8 },
  { storedBits: 3, mapping: 'compact', lanes: 2, pipeline: 'deep' },
  { storedBits: 2, mapping: 'compact', lanes: 3, messageBits: 4 },
])('with %j the worths follow each change of code, however short its frames', async (options) => {
  const program = compiled([fixtureCode('hayes-8.alist'), ODD_CODES[0]], options);
  // Both have the same levels, so that only their worths differ.
  const [first] = program.codes;
  const codes = program.codes.with(1, {
    ...program.codes[1],
    boost: 0,
    messageTable: first.messageTable.map((value) => Math.max(0, value - 1)),
  });
  const [changed, folder] = [{ ...program, codes }, scratch()];
  writeFolder(changed, folder);
  const frames = codes.map(({ matrix }, code) => hardFrames(matrix).map((frame) => ({ ...frame, code })));
  await cosimulate(
    'icarus',
    { program: changed, folder },
    frames[0].flatMap((frame, i) => [frame, frames[1][i]]),
  );
});

test('the search finds a step for narrow channel values, and narrows them as far as it is allowed', {
  tags: 'slow',
}, async () => {
  const narrow = compiled(wimax(24), { mapping: 'cyclic', lanes: 8, channelBits: 4 });
  const [fixed, free] = [false, true].map((tuneStep) => tune(narrow, { tuneEffort: 0.2, tuneStep }));
  expect([fixed.llrStep, free.llrStep > 0.25]).toEqual([0.25, true]);
  expect(await lost(free, 2.4, 50_000)).toBeLessThan((await lost(fixed, 2.4, 50_000)) / 3);
  const wide = compiled(wimax(24), { mapping: 'cyclic', lanes: 8 });
  const [strict, loose] = [0.05, 0.6].map((channelLoss) => tune(wide, { tuneEffort: 0.2, channelLoss }));
  expect([strict.core.channelBits >= 4, strict.core.channelBits <= 5, loose.core.channelBits]).toEqual([true, true, 3]);
  expect(await lost(strict, 2.4, 200_000)).toBeLessThan(1.6 * (await lost(wide, 2.4, 200_000)));
});

test('tuning ends on any odd matrix, and keeps a boost that is given', () => {
  for (const code of ODD_CODES.filter(({ name }) => !/more rows|one edge/.test(name))) {
    const tuned = tune(compiled(code, { mapping: 'compact' }), { tuneEffort: 0, boost: 1, jobs: 1 });
    expect(tuned.codes[0].boost).toBe(1);
    expect(() => writeFolder(tuned, scratch())).not.toThrow();
  }
});

test('map stores what it found, ber and explore find the same, and a built core takes new tables', () => {
  const [folder, narrow] = [scratch(), [...QUICK, '--stored-bits', 4]];
  const report = JSON.parse(cli('map', file, ...narrow, '-o', folder, '--json').stdout);
  expect([report.mapping, report.core.storedBits]).toEqual(['compact', 4]);
  const ber = (...args) => JSON.parse(cli('ber', ...args, '--ebn0', 3, '--max-frames', 2000, '--json').stdout);
  const stored = ber(folder);
  expect([stored.setup.core.messageTable, ber(file, ...narrow)]).toEqual([report.codes[0].messageTable, stored]);
  const [wide, sized] = [{}, { tune: true, storedBits: 4, ...quick }].map((options) =>
    explore(tanner, { lanes: 4, effort: 0.02, ebn0: 3, ...options }).compared.filter(
      ({ mapping }) => mapping !== 'cyclic',
    ),
  );
  expect([sized.length, sized[0].ramBits < wide[1].ramBits]).toEqual([1, true]);
  const again = scratch();
  const { stdout } = cli('map', file, ...QUICK, '--core', join(folder, 'core.json'), '--seed', 5, '-o', again);
  expect([readCore(again), stdout]).toEqual([
    readCore(folder),
    expect.stringMatching(/works at +\d\.\d\d dB, with an FER of/),
  ]);
  for (const flag of [['--p', 8], ['--puncture', 8], ['--tune']])
    expect(cli('ber', folder, '--ebn0', 3, ...flag)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${flag[0]} cannot be used`),
    });
});

test.each([
  [['--tune', '--scale', 0.5], /cannot go with --scale/],
  [['--tune-step'], /--tune-step needs --tune/],
  [['--channel', 'bsc'], /--channel needs --tune/],
  [['--tune', '--stored-bits', 4, '--mapping', 'ring'], /--stored-bits needs .*--mapping compact/],
  [['--stored-bits', 4, '--rule', 'sum-product'], /--stored-bits needs min-sum/],
  [['--stored-bits', 4, '--message-bits', 4], /--stored-bits.* 2 to 3/],
  [['--stored-bits', 3, '--scale', 0.75], /stores 4 levels.*--tune/],
  [['--tune', '--block-rows', 2], /--block-rows needs --mapping cyclic/],
])('map %j is refused', (args, cause) => {
  expect(cli('map', file, '--effort', 0, '-o', scratch(), ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(cause),
  });
});

test.skipIf(!hasOutside('standards'))(
  'a code of very low rate decodes once it is tuned',
  { tags: 'slow' },
  async () => {
    const code = readCode(outsideFile('standards/dvb-s2x/C8_32400.txt'), { n: 32_400 });
    const program = compile(code, { mapping: 'cyclic', lanes: 36 });
    expect([await lost(program, 0.55, 64), await lost(tune(program, { tuneEffort: 0.3 }), 0.55, 64)]).toEqual([64, 0]);
  },
);
