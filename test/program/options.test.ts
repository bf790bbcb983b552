import { isDeepStrictEqual } from 'node:util';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import {
  analyse,
  compile,
  compileEncoder,
  decodeFolder,
  decodeWithModel,
  explore,
  generateCode,
  mapInterleaver,
  parseCode,
  plotCurves,
  readCore,
  simulateErrors,
  tune,
  writeFolder,
} from '../../src/index.js';
import { COMPILE_OPTIONS } from '../../src/program/options.js';
import { publishedOptions } from '../../src/sim/ber/options.js';
import { flagFor } from '../../src/support/options.js';
import { quasiCyclic } from '../helpers/circulants.js';
import { build, fixtureCode, hardFrames } from '../helpers/codes.js';
import { cli, fixture, scratch } from '../helpers/files.js';

const code = fixtureCode('hailes-18.qc');
const run = { ebn0: [0], maxFrames: 40, jobs: 1 };
const warnings = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
const warned = () => warnings.mock.calls.map(([message]) => message);
afterEach(() => warnings.mockClear());
afterAll(() => warnings.mockRestore());

test("the library takes the command line's names beside its own", async () => {
  const curve = await simulateErrors(code, { ...run, ebn0: 0, iterations: 3, shard: '1/2', 'frame-errors': 1000 });
  expect([curve.setup.iterationLimit, curve.shardCount, curve.points[0].frames]).toEqual([3, 2, 32]);
  expect(analyse(generateCode({ n: 120, dv: 4, dc: 12 }))).toMatchObject({ m: 40, columnDegrees: { 4: 120 } });
  expect(compile(code, { p: 4, reserveN: 4096 })).toEqual(compile(code, { lanes: 4, reserve: { n: 4096 } }));
  expect(compile(code, { p: 4, reserveN: 4096 }).core.frameBeats).toBe(1024);
  expect(plotCurves([curve], { label: 'mine' })).toContain('mine');
  const frames = [{ llrs: hardFrames(code.matrix)[0].llrs }];
  const [{ iterations }] = await decodeFolder(build(code).folder, frames, 'model', { iterations: 7, earlyStop: false });
  expect([iterations, warned()]).toEqual([7, []]);
});

test.each([
  ['lanse', 'lanes', () => compile(code, { lanse: 2 })],
  ['reserveCode', 'reserveCodes', () => compile(code, { reserve: { code: 2 } })],
  ['clok', 'clock', () => explore(code, { p: 2, clok: 1 })],
  ['iteration', 'iterations', () => simulateErrors(code, { ...run, iteration: 1 })],
  ['sede', 'seed', () => generateCode({ n: 12, sede: 1 })],
  ['boots', 'boost', () => tune(compile(code, { p: 2 }), { boots: 1, tuneEffort: 0 })],
  ['punctured', 'puncture', () => parseCode('1 1 0\n0 1 1\n', 'h.txt', { punctured: '0' })],
  ['streamByte', 'streamBytes', () => compileEncoder(code, { streamByte: 2 })],
  ['widht', 'width', () => mapInterleaver([1, 0], { widht: 2 })],
  ['forced', 'force', () => writeFolder(compile(code, { p: 2 }), scratch(), { forced: true })],
])('the key %s runs, with one warning that names %s', async (wrong, right, call) => {
  await call();
  expect(warned()).toEqual([expect.stringMatching(`no option "${wrong}".*nearest is "${right}"`)]);
});

test('where a released name and a new one disagree, the released one holds', async () => {
  const { setup } = await simulateErrors(code, { ...run, iterations: 3, iterationLimit: 5 });
  expect([setup.iterationLimit, warned()]).toEqual([5, [expect.stringContaining('5 is taken')]]);
});

test('every option of compile is a flag of map, and a value past its range is refused by that flag', () => {
  const { stdout } = cli('map', '--help');
  for (const [key, option] of Object.entries(COMPILE_OPTIONS)) {
    expect(stdout).toContain(flagFor(key, option));
    const range = option.whole ?? option.real;
    if (range) expect(() => compile(code, { [key]: range[1] + 1 })).toThrow(flagFor(key, option));
  }
});

// A value for each option that is not its default, and any other option that it needs.
// biome-ignore format: a table
const OTHER_VALUES = {
  lanes: 3, channelBits: 5, messageBits: 5, loops: true, bankGroup: 8, networkStages: 2, pipeline: 'deep', rule: 'sum-product', syndrome: true,
  reloadable: true, giveUp: 4, streamBytes: 3, defaultIterations: 9, statusTrailer: true, settingsHeader: true, output: 'llrs',
  module: 'rx', scale: 0.5, offset: 1, messageTable: [0, 1, 1, 3], storedBits: 4, boost: 2, sumBits: 20, llrStep: 0.5, dropChecks: true,
  effort: 0, maxStale: 0, seed: 2, reserveCodes: 5, reserveN: 9000, reserveEdges: 9000, reserveCheckDegree: 40,
  reserveColumnDegree: 40, reserveCycles: 9000, reserveProgramWords: 9000, reserveTransferWords: 9000, reserveRepetitions: 9,
  reserveSpareLanes: 1, reserveParityBlocks: 2, reserveTables: 9, reserveSelectWords: 9,
};

test.each(['ring', 'compact', 'cyclic'])(
  'in the %s mapping every option changes the program or is refused',
  (mapping) => {
    const layered = { ...quasiCyclic({ rows: 3, columns: 6, z: 8, extra: 2, seed: 5 }), punctured: [56, 57] };
    const run = (options) => compile(layered, { mapping, lanes: 8, streamBytes: 2, effort: 0.02, ...options });
    const usual = run();
    const ignored = Object.entries(OTHER_VALUES).filter(([key, value]) => {
      try {
        return isDeepStrictEqual(run({ [key]: value }), usual);
      } catch (error) {
        expect(error.message).toContain(flagFor(key, COMPILE_OPTIONS[key]));
        return false;
      }
    });
    expect(ignored).toEqual([]);
    expect(['mapping', ...Object.keys(OTHER_VALUES)]).toEqual(Object.keys(COMPILE_OPTIONS));
  },
);

test('two published decoders keep their own parameters of one name', async () => {
  const parameters = (help, real) => ({ parameters: { threshold: { help, real } } });
  const table = publishedOptions({ old: parameters('small', [0, 1]), 'new-one': parameters('large', [5, 9]) });
  expect(Object.keys(table).sort()).toEqual(['newOneThreshold', 'oldThreshold', 'threshold']);
  expect(table.threshold.help).toMatch(/For old: small.*For new-one: large/);
  const options = { ...run, decoder: 'split-row' };
  const { setup } = await simulateErrors(code, { ...options, threshold: 0.1, splitRowThreshold: 0.3 });
  expect(setup.settings.threshold).toBe(0.3);
  await expect(simulateErrors(code, { ...options, threshold: 101 })).rejects.toThrow('--threshold must be');
});

test('the ring is named inside, and a core as a file holds it still works', () => {
  const { mapping, ...unnamed } = readCore(fixture('format-1/rom'));
  const program = compile(code, { core: unnamed });
  expect([mapping, program.core.mapping]).toEqual(['ring', 'ring']);
  const frames = hardFrames(code.matrix);
  expect(decodeWithModel({ ...program, core: unnamed }, frames)).toEqual(decodeWithModel(program, frames));
});
