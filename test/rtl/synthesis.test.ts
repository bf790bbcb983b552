import { expect, test } from 'vitest';
import { cellModels, placeAndRoute, synthesise } from '../../bench/synth/flows.js';
import { logicDepth, WITH_DELAYS } from '../../bench/synth/logic-depth.js';
import { explore } from '../../src/index.js';
import { quasiCyclic, staircase } from '../helpers/circulants.js';
import { build, fixtureCode, hardFrames } from '../helpers/codes.js';
import { expectModel, withSimulation } from '../helpers/cosimulate.js';
import { scratchFile } from '../helpers/files.js';

const tanner = fixtureCode('tanner-155.qc');

/** Synthesises a build, and holds what `explore` says of its memory against Yosys. */
async function synthesised(code, family, options) {
  const built = build(code, options);
  const result = await synthesise(built.folder, family);
  const [sizing] = explore(code, { ...options, effort: 0.02, lanes: [options.lanes], family }).sizings;
  expect(sizing.ramBits + sizing.romBits).toBe(result.memoryBits);
  expect(Math.abs(sizing.blockRams - result.blockRams)).toBeLessThanOrEqual(1);
  expect(result.latches).toBe(0);
  return { ...built, ...result };
}

test.each([
  ['ring', 115],
  ['compact', 107],
])(
  '%s: on an iCE40 HX8K four lanes reach %i MHz, and the netlist decodes like the model',
  { tags: 'slow' },
  async (mapping, megahertz) => {
    const built = await synthesised(tanner, 'ice40', { mapping, lanes: 4 });
    expect(built.memoriesInLogic).toEqual([]);
    expect(await placeAndRoute(built.folder, 1)).toBeGreaterThan(megahertz);
    const netlist = ['-g2012', scratchFile('cells.v', await cellModels('ice40')), 'netlist.v'];
    const frames = hardFrames(tanner.matrix).slice(1, 7);
    await withSimulation('icarus', built, (simulation) => expectModel(simulation, built.program, frames), netlist);
  },
);

test('on Xilinx 7 every memory of a reloadable core is RAM, and no path is over five LUTs deep', {
  tags: 'slow',
}, async () => {
  const result = await synthesised(fixtureCode('ieee-802.11n-1944.qc'), 'xc7', { lanes: 4, reloadable: true });
  expect(result.memoriesInLogic).toEqual([]);
  expect(result.levels).toBeLessThanOrEqual(5);
});

test('in a deep cyclic core, no path is over six levels with block RAMs and carry chains counted', {
  tags: 'slow',
}, async () => {
  const code = quasiCyclic({ z: 600, rows: 3, columns: 6 });
  const [short, deep] = [
    await synthesised(code, 'xc7', { mapping: 'cyclic', lanes: 3, streamBytes: 2 }),
    await synthesised(code, 'xc7', { mapping: 'cyclic', lanes: 3, streamBytes: 2, pipeline: 'deep' }),
  ];
  expect([short.levels <= 5, short.depth > 6, deep.depth <= 6]).toEqual([true, true, true]);
});

test('nor is one where banks share RAMs and codes use some of their parts', { tags: 'slow' }, async () => {
  const codes = [staircase({ z: 120, blocks: 5, columns: 9 }), quasiCyclic({ z: 14 })];
  const options = { mapping: 'cyclic', lanes: 12, bankGroup: 6, streamBytes: 2, pipeline: 'deep' };
  expect((await synthesise(build(codes, options).folder, 'xc7')).depth).toBeLessThanOrEqual(6);
});

test('a deep compact core with stream adapters and a trailer is no deeper than six levels either', {
  tags: 'slow',
}, async () => {
  const options = { mapping: 'compact', lanes: 3, streamBytes: 2, statusTrailer: true, pipeline: 'deep' };
  const { depth } = await synthesise(build(fixtureCode('ieee-802.11n-1944.qc'), options).folder, 'xc7');
  expect(depth).toBeLessThanOrEqual(6);
});

test('on Cyclone V every memory is a RAM', {
  tags: 'slow',
}, async () => {
  const result = await synthesised(fixtureCode('nguyen-ly-1296.qc'), 'cyclonev', { lanes: 6 });
  expect(result.memoriesInLogic).toEqual([]);
});

test('the depth of logic counts LUTs and RAM reads, passes carry chains, and stops at registers', () => {
  const cell = (type, from, to, input = 'I0', output = 'O') => ({
    type,
    connections: { [input]: [from], [output]: [to] },
    port_directions: { [input]: 'input', [output]: 'output' },
  });
  const path = [cell('LUT6', 1, 2), cell('CARRY4', 2, 3), cell('RAM64M', 3, 4, 'ADDRB', 'DOB'), cell('LUT2', 4, 5)];
  expect(logicDepth([...path, cell('FDRE', 5, 6), cell('LUT1', 6, 7)])).toBe(3);
  expect(logicDepth([cell('RAMB18E1', 0, 1), ...path], WITH_DELAYS)).toBe(4 + 3 + 0.25);
});
