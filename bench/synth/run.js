// `make synth`, or `node bench/synth/run.js FAMILY...`. docs/fpga.md holds the figures.
import { join } from 'node:path';
import { compile, readCode, writeFolder } from '../../dist/index.js';
import { blockRams } from '../../dist/report/block-rams.js';
import { flagOf } from '../../dist/support/wording.js';
import { heading, median, projectFile, row } from '../tools.js';
import { FAMILIES, placeAndRoute, synthesise } from './flows.js';

const WIFI = 'ieee-802.11n-1944.qc';
const TANNER = 'tanner-155.qc';
const BUILDS = [
  ['xc7', WIFI, { lanes: 32 }],
  ['xc7', WIFI, { lanes: 32, networkStages: 1 }],
  ['xc7', WIFI, { lanes: 32, networkStages: 5 }],
  ['xc7', WIFI, { lanes: 32, reloadable: true }],
  ['xc7', WIFI, { lanes: 32, rule: 'sum-product' }],
  ['xc7', WIFI, { lanes: 8 }],
  ['cyclonev', WIFI, { lanes: 32 }],
  ['ice40', TANNER, { lanes: 4 }],
  ['ice40', TANNER, { lanes: 4, networkStages: 3 }],
];

const flagsOf = ({ lanes: _, ...options }) =>
  Object.entries(options)
    .map(([key, value]) => `${flagOf(key)}${value === true ? '' : ` ${value}`}`)
    .join(' ');

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(FAMILIES);
const columns = ['Family', 'Code', 'P', 'Options', 'Cycles', 'Stale', 'Logic LUTs', 'A lane', 'Flip-flops'];
heading('Area and speed', [
  ...columns,
  'LUT memory',
  'Block RAMs',
  'Estimate',
  'Memories in logic',
  'LUT levels',
  'MHz',
]);
for (const [index, [family, file, options]] of BUILDS.entries()) {
  if (!wanted.includes(family)) continue;
  const folder = join(projectFile('out/synth'), `${index}-${family}`);
  const { report } = writeFolder(compile(readCode(projectFile(`fixtures/${file}`)), options), folder);
  const result = await synthesise(folder, family);
  if (result.latches > 0) throw new Error(`${folder} has latches`);
  const clocks = [];
  if (family === 'ice40') for (const seed of [1, 2, 3]) clocks.push(await placeAndRoute(folder, seed));
  const [{ cyclesPerIteration, staleEdges, edges }] = report.codes;
  row([
    family,
    file,
    options.lanes,
    flagsOf(options),
    cyclesPerIteration,
    `${((100 * staleEdges) / edges).toFixed(1)}%`,
    result.luts,
    Math.round(result.luts / options.lanes),
    result.flipFlops,
    result.memoryLuts,
    result.blockRams,
    blockRams(report.core, family),
    result.memoriesInLogic.length,
    result.levels ?? '',
    median(clocks)?.toFixed(0) ?? '',
  ]);
}
