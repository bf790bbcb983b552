// `make synth`, or `node bench/synth/run.js FAMILY...` or the numbers of some builds. It writes docs/measurements.md.
import { join } from 'node:path';
import { compile, readCode, tune, writeFolder } from '../../dist/index.js';
import { blockRams, FAMILIES } from '../../dist/report/block-rams.js';
import { logicLuts } from '../../dist/report/luts.js';
import { flagOf } from '../../dist/support/wording.js';
import { STANDARDS } from '../../test/helpers/standards.js';
import { isPresent, median, nameOf, outsideMatrix, projectFile, record, skip, standardCodes, table } from '../tools.js';
import { canRoute, placeAndRoute, synthesise } from './flows.js';

const [WIFI, TANNER] = ['ieee-802.11n-1944.qc', 'tanner-155.qc'].map((file) => projectFile(`fixtures/${file}`));
const [WIMAX, DVB, NR] = ['wimax_2304_0_83.alist', 'DVB-S2_64800x32400.alist', '5G_bg1.csv'].map(outsideMatrix);
const MOST_LEVELS = 5;
const [mapping, pipeline] = ['compact', 'deep'];
/** A family, a matrix or a standard, and the options of `compile`. Each gives a row of the area table. */
const BUILDS = [
  ['xc7', WIFI, { lanes: 32, mapping: 'ring' }],
  ['xc7', WIFI, { lanes: 32, mapping }],
  ['xc7', WIFI, { lanes: 32, mapping, loops: true }],
  ['xc7', WIFI, { lanes: 32, messageTable: [0, 1, 1, 3, 3, 3, 7, 7] }],
  ['xc7', WIFI, { lanes: 32, mapping, giveUp: 8 }],
  ['xc7', WIMAX, { lanes: 16, mapping }],
  ['xc7', NR, { lanes: 32, mapping }],
  ['xc7', DVB, { lanes: 32, mapping }],
  ['ice40', TANNER, { lanes: 4, mapping: 'ring' }],
  ['ice40', TANNER, { lanes: 4, mapping }],
  ['xc7', '802.11n', { lanes: 27, mapping: 'cyclic' }],
  ['xc7', '5G', { lanes: 32, mapping: 'cyclic', bankGroup: 1 }],
  ['xc7', 'DVB-S2', { lanes: 36, mapping: 'cyclic', streamBytes: 4, bankGroup: 1 }],
  ['xc7', 'DVB-S2', { lanes: 72, mapping: 'cyclic', streamBytes: 4, bankGroup: 1 }],
  ['xc7', WIMAX, { lanes: 16, mapping, pipeline }],
  ['xc7', WIFI, { lanes: 27, mapping, streamBytes: 8 }],
  ['xc7', WIFI, { lanes: 27, mapping, streamBytes: 8, pipeline }],
  ['xc7', '802.11n', { lanes: 27, mapping: 'cyclic', pipeline }],
  ['ice40', TANNER, { lanes: 4, mapping, pipeline }],
  ['ecp5', WIMAX, { lanes: 16, mapping }],
  ['ecp5', WIMAX, { lanes: 16, mapping, pipeline }],
  ['ecp5', WIFI, { lanes: 9, mapping, streamBytes: 8 }],
  ['ecp5', WIFI, { lanes: 9, mapping, streamBytes: 8, pipeline }],
  ['xc7', WIFI, { lanes: 8, mapping: 'ring' }],
  ['xc7', WIFI, { lanes: 8, mapping, rule: 'sum-product' }],
  ['ecp5', WIFI, { lanes: 27, mapping, streamBytes: 8 }],
  ['ecp5', WIFI, { lanes: 27, mapping, streamBytes: 8, pipeline }],
  ['xc7', '802.11n', { lanes: 27, mapping: 'cyclic', tune: true, storedBits: 4 }],
  ['xc7', 'DVB-S2', { lanes: 36, mapping: 'cyclic', streamBytes: 4, tuneEffort: 0, storedBits: 4 }],
  ['xc7', 'DVB-S2', { lanes: 180, mapping: 'cyclic', streamBytes: 4, tuneEffort: 0, storedBits: 4 }],
  ['xc7', '5G', { lanes: 96, mapping: 'cyclic', streamBytes: 4 }],
  ['xc7', '5G', { lanes: 128, mapping: 'cyclic', streamBytes: 4 }],
  ['xc7', '5G', { lanes: 384, mapping: 'cyclic', streamBytes: 4 }],
  ['ecp5', WIFI, { lanes: 9, mapping: 'cyclic', streamBytes: 1 }],
  ['ecp5', WIFI, { lanes: 9, mapping: 'cyclic', streamBytes: 1, pipeline }],
  ['xc7', '5G', { lanes: 96, mapping: 'cyclic', streamBytes: 4, bankGroup: 1 }],
  ['xc7', 'DVB-S2', { lanes: 72, mapping: 'cyclic', streamBytes: 4 }],
];

const flagsOf = ({ lanes: _, tuneEffort: _effort, ...options }) =>
  Object.entries(options)
    .map(([key, value]) => `${flagOf(key)}${value === true ? '' : ` ${value}`}`)
    .join(' ');

const codesOf = (file) =>
  file in STANDARDS ? standardCodes(file) : isPresent(file) && [readCode(file, file === NR ? { z: 384 } : {})];

const namesOf = ([family], index) => [family, `${index}`];
const known = BUILDS.flatMap(namesOf);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = wanted.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(
    `error: there is no build "${unknown}"; give the family of a build, or a number from 0 to ${BUILDS.length - 1}`,
  );
  process.exit(2);
}

await record('node bench/synth/run.js', async () => {
  const areaRow = table(
    'Area',
    ['Family', 'Code', 'Lanes', 'Options'],
    ['Logic LUTs', 'Per lane', 'Memory LUTs', 'Flip-flops', 'Block RAMs', 'LUT levels', 'Depth', 'Bank group'],
  );
  const clockRow = table('Clock', ['Family', 'Code', 'Lanes', 'Options'], ['MHz']);
  for (const [index, build] of BUILDS.entries()) {
    const [family, file, options] = build;
    const codes = namesOf(build, index).some((name) => wanted.includes(name)) && codesOf(file);
    if (!codes) {
      skip();
      continue;
    }
    const folder = join(projectFile('out/synth'), `${index}-${family}`);
    const { tune: isTuned, tuneEffort, ...fixed } = options;
    const program = compile(codes, fixed);
    const { report } = writeFolder(
      isTuned || tuneEffort !== undefined ? tune(program, { tuneEffort }) : program,
      folder,
    );
    const result = await synthesise(folder, family, { isWide: file === '5G' && options.lanes >= 96 });
    if (result.latches > 0) throw new Error(`${folder} has latches`);
    if (result.levels > MOST_LEVELS) console.error(`${folder} has a path of ${result.levels} LUTs`);
    if (result.memoriesInLogic.length > 0) console.error(`${folder} has memories in logic: ${result.memoriesInLogic}`);
    const settings = [
      family,
      codes.length > 1 ? `${file}, all ${codes.length}` : nameOf(file),
      options.lanes,
      flagsOf(options),
    ];
    areaRow([
      ...settings,
      family === 'xc7' ? `${result.luts} (${logicLuts(report.core)})` : result.luts,
      Math.round(result.luts / options.lanes),
      family === 'xc7' ? `${result.memoryLuts} (${report.memoryLuts})` : result.memoryLuts,
      result.flipFlops,
      family in FAMILIES ? `${result.blockRams} (${blockRams(report.core, family)})` : result.blockRams,
      result.levels ?? '',
      result.depth ?? '',
      report.core.bankGroup ?? '',
    ]);
    if (!canRoute(family)) continue;
    const clocks = [];
    for (const seed of [1, 2, 3]) clocks.push(await placeAndRoute(folder, seed, family));
    clockRow([...settings, median(clocks).toFixed(0)]);
  }
});
