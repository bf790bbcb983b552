// `make synth`, or `node bench/synth/run.js FAMILY...` or the numbers of some builds. docs/fpga.md holds the figures.
import { basename, join } from 'node:path';
import { compile, readCode, writeFolder } from '../../dist/index.js';
import { blockRams } from '../../dist/report/block-rams.js';
import { flagOf } from '../../dist/support/wording.js';
import { heading, isPresent, median, outsideMatrix, projectFile, row } from '../tools.js';
import { FAMILIES, placeAndRoute, synthesise } from './flows.js';

const [WIFI, TANNER] = ['ieee-802.11n-1944.qc', 'tanner-155.qc'].map((file) => projectFile(`fixtures/${file}`));
const [WIMAX, DVB, NR] = ['wimax_2304_0_83.alist', 'DVB-S2_64800x32400.alist', '5G_bg1.csv'].map(outsideMatrix);
const MOST_LEVELS = 5;
const mapping = 'compact';
const BUILDS = [
  ['xc7', WIFI, { lanes: 32 }],
  ['xc7', WIFI, { lanes: 32, mapping }],
  ['xc7', WIFI, { lanes: 32, mapping, loops: true }],
  ['xc7', WIFI, { lanes: 32, messageTable: [0, 1, 1, 3, 3, 3, 7, 7] }],
  ['xc7', WIFI, { lanes: 32, mapping, giveUp: 8 }],
  ['xc7', WIMAX, { lanes: 16, mapping }],
  ['xc7', NR, { lanes: 32, mapping }],
  ['xc7', DVB, { lanes: 32, mapping }],
  ['ice40', TANNER, { lanes: 4 }],
  ['ice40', TANNER, { lanes: 4, mapping }],
];

const flagsOf = ({ lanes: _, ...options }) =>
  Object.entries(options)
    .map(([key, value]) => `${flagOf(key)}${value === true ? '' : ` ${value}`}`)
    .join(' ');

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(FAMILIES);
heading('Area and speed', [
  'Family',
  'Code',
  'P',
  'Options',
  'Logic LUTs',
  'Per lane',
  'Memory LUTs',
  'Flip-flops',
  'Block RAMs',
  'Estimated',
  'Levels',
  'MHz',
]);
for (const [index, [family, file, options]] of BUILDS.entries()) {
  if (!(wanted.includes(family) || wanted.includes(`${index}`)) || !isPresent(file)) continue;
  const folder = join(projectFile('out/synth'), `${index}-${family}`);
  const { report } = writeFolder(compile(readCode(file, file === NR ? { z: 384 } : {}), options), folder);
  const result = await synthesise(folder, family);
  if (result.latches > 0) throw new Error(`${folder} has latches`);
  if (result.levels > MOST_LEVELS) throw new Error(`${folder} has a path of ${result.levels} LUTs`);
  if (result.memoriesInLogic.length > 0) console.error(`${folder} has memories in logic: ${result.memoriesInLogic}`);
  const clocks = [];
  if (family === 'ice40') for (const seed of [1, 2, 3]) clocks.push(await placeAndRoute(folder, seed));
  row([
    family,
    basename(file),
    options.lanes,
    flagsOf(options),
    result.luts,
    Math.round(result.luts / options.lanes),
    result.memoryLuts,
    result.flipFlops,
    result.blockRams,
    blockRams(report.core, family),
    result.levels ?? '',
    median(clocks)?.toFixed(0) ?? '',
  ]);
}
