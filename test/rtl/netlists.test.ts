// @module-tag slow
// What synthesis makes of the Verilog decodes like the model, in every mapping and pipeline and for every family.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cellModels, FAMILIES, synthesise } from '../../bench/synth/flows.js';
import { quasiCyclic, staircase } from '../helpers/circulants.js';
import { build, hardFrames } from '../helpers/codes.js';
import { expectModel, withSimulation } from '../helpers/cosimulate.js';
import { scratchFile, tool } from '../helpers/files.js';

const code = quasiCyclic({ z: 6, rows: 2, columns: 4 });
const BUILDS = [
  { mapping: 'ring', lanes: 2, streamBytes: 1, output: 'information' },
  { mapping: 'compact', lanes: 2, streamBytes: 3, settingsHeader: true },
  { mapping: 'compact', lanes: 2, pipeline: 'deep', streamBytes: 1, statusTrailer: true, output: 'llrs' },
  { mapping: 'cyclic', lanes: 3, bankGroup: 3, streamBytes: 1, statusTrailer: true, storedBits: 4, reserveCodes: 2 },
  { mapping: 'cyclic', lanes: 2, pipeline: 'deep', streamBytes: 2, settingsHeader: true, output: 'information' },
];

describe.each(Object.keys(FAMILIES))('%s', (family) => {
  // synthesis.test.ts simulates the iCE40 netlists of a ring and of a short compact core, once it has routed them.
  test.each(BUILDS.slice(family === 'ice40' ? 2 : 0))('the netlist of %j decodes like the model', async (options) => {
    const built = build(code, options);
    expect((await synthesise(built.folder, family, { simulated: true })).latches).toBe(0);
    const netlist = ['-g2012', scratchFile('cells.v', await cellModels(family)), 'netlist.v'];
    const run = (simulation) =>
      expectModel(simulation, built.program, hardFrames(code.matrix), { input: 20, output: 30 });
    const frames = await withSimulation('icarus', built, run, netlist);
    expect(new Set(frames.map(({ codeword }) => codeword))).toEqual(new Set([true, false]));
  });
});

// For Xilinx, Yosys makes a shift register of three or more flip-flops in a row, and loses their enable. Here it looks for such rows
// among its own flip-flops, whose enable it keeps and marks with an ENPOL under 2.
test.each([
  [{ mapping: 'ring', lanes: 1, streamBytes: 1, syndrome: true, reloadable: true }, code],
  [{ mapping: 'compact', lanes: 1, streamBytes: 5, pipeline: 'deep', output: 'information' }, code],
  [{ mapping: 'cyclic', lanes: 2, streamBytes: 2, output: 'llrs' }, staircase({ blocks: 3, z: 12 })],
])('no shift register of %j has an enable', (options, input) => {
  const cwd = build(input, { settingsHeader: true, statusTrailer: true, ...options }).folder;
  const script = [
    `read_verilog ${readFileSync(join(cwd, 'files.f'), 'utf8').replaceAll('\n', ' ')}; hierarchy -top ldpc_top`,
    'proc; flatten; opt; memory -nomap -nordff; wreduce; opt -full; simplemap; opt -fast; xilinx_srl -fixed -minlen 3',
    'select -assert-any t:$__XILINX_SHREG_; select -assert-none t:$__XILINX_SHREG_ r:ENPOL<2 %i',
  ];
  expect(tool('yosys', ['-q', '-p', script.join('; ')], { cwd })).toMatchObject({ status: 0, stderr: '' });
});
