// Whole standards in the cyclic mapping: how fast it converges, what a frame takes at the ports, and what compiling costs.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { compile, readCode, simulateErrors, writeFolder } from '../dist/index.js';
import { frameScript } from '../dist/sim/harness/bench-script.js';
import { Simulation } from '../dist/sim/harness/simulator.js';
import { codeOfFrame } from '../dist/sim/model/frame.js';
import { isPresent, outsideFile, outsideMatrix, projectFile, scratch, standardCodes, table } from './tools.js';

const wifi = (name) => outsideFile(`standards/802.11n/${name}.qc`);
// A name, a file, how to read it, a lane count and an Eb/N0. All but the first three have a single repetition.
const CONVERGING = [
  ['802.11n 1944, rate 1/2', wifi('1944_1_2'), {}, 27, 2.2],
  ['5G base graph 2, Z = 96', outsideMatrix('5G_bg2.csv'), { z: 96 }, 32, 1.5],
  ['5G base graph 1, Z = 384', outsideMatrix('5G_bg1.csv'), { z: 384 }, 32, 1.8],
  ['802.11n 648, rate 1/2', wifi('648_1_2'), {}, 27, 2.5],
  ['802.11n 648, rate 5/6', wifi('648_5_6'), {}, 27, 4.2],
  ['802.11n 1944, rate 1/2', wifi('1944_1_2'), {}, 81, 2.2],
  ['5G base graph 2, Z = 32', outsideMatrix('5G_bg2.csv'), { z: 32 }, 32, 2],
  ['DTMB, rate 0.6', outsideFile('standards/dtmb/rate2.qc'), {}, 127, 2.5],
];

async function convergence() {
  const row = table(
    'Cyclic iterations',
    ['Code', 'Lanes', 'Eb/N0'],
    ['Repetitions', 'Ideal layered', 'Compact', 'Cyclic', 'Over compact', 'Over layered'],
  );
  for (const [name, file, reading, lanes, ebn0] of CONVERGING) {
    if (!isPresent(file)) continue;
    const code = readCode(file, reading);
    const run = {
      ebn0: [ebn0],
      iterations: 30,
      maxFrames: Math.ceil(2e7 / code.matrix.columnOfEdge.length),
      frameErrors: 1e9,
    };
    const meanOf = async (input, options) =>
      (await simulateErrors(input, { ...run, ...options })).points[0].meanIterations;
    const program = compile(code, { mapping: 'cyclic', lanes });
    const [ideal, compact, cyclic] = [
      await meanOf(code, { decoder: 'layered' }),
      await meanOf(code, { mapping: 'compact', lanes }),
      await meanOf(program),
    ];
    row([
      name,
      lanes,
      ebn0,
      program.codes[0].repetitions,
      ...[ideal, compact, cyclic, cyclic / compact, cyclic / ideal].map((value) => value.toFixed(2)),
    ]);
  }
}

// A standard, the options, a code, and the block rows of its frames.
const AT_THE_PORTS = [
  ['802.11n', { lanes: 27 }, '1944_1_2.qc', [0]],
  ['5G', { lanes: 32 }, '5G_bg1.csv@z=384', [0, 5]],
  ['DVB-S2', { lanes: 72, streamBytes: 4, output: 'information' }, 'ldpc_table_FECFRAME_NORMAL_C1_2.csv', [0]],
];

async function atThePorts() {
  const row = table(
    'Cyclic frames',
    ['Standard', 'Code', 'Lanes', 'Block rows'],
    ['Cycles per iteration', 'N / p', 'Cycles for ten iterations', 'Beyond those'],
  );
  for (const [standard, options, name, choices] of AT_THE_PORTS) {
    const codes = standardCodes(standard);
    if (!codes) continue;
    const program = compile(codes, { mapping: 'cyclic', effort: 0, ...options });
    const code = codes.findIndex((one) => one.name === name);
    writeFolder(program, join(scratch, standard));
    const simulation = await Simulation.build('verilator', join(scratch, standard), program);
    for (const blockRows of choices) {
      const [{ matrix, cyclesPerIteration }] = codeOfFrame(program, { code, blockRows });
      const frame = { code, blockRows, llrs: new Int8Array(matrix.n), iterationLimit: 10, neverStopEarly: true };
      const [first, second] = await simulation.run([0, 1, 2].flatMap(() => frameScript(frame, program.core)));
      const [cycles, beats] = [second.cycle - first.cycle, matrix.n / options.lanes];
      row([
        standard,
        name.replace('ldpc_table_FECFRAME_', ''),
        options.lanes,
        blockRows || 'all',
        cyclesPerIteration,
        beats,
        cycles,
        cycles - 10 * cyclesPerIteration - beats,
      ]);
    }
    simulation.close();
  }
}

function compiling() {
  const row = table('Compiling a standard', ['Standard', 'Lanes'], ['Seconds', 'Peak memory, MB', 'Output, MB']);
  const files = ['5G_bg1.csv', '5G_bg2.csv'].map(outsideMatrix);
  if (!isPresent(files[0])) return;
  const folder = join(scratch, 'whole');
  const peak = 'data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))';
  const args = ['map', ...files.map((file) => `${file}@z=all`), '--p', '32', '--mapping', 'cyclic', '-o', folder];
  const begun = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', peak, projectFile('dist/cli/main.js'), ...args],
    { encoding: 'utf8' },
  );
  const seconds = (performance.now() - begun) / 1000;
  if (status !== 0) throw new Error(stderr);
  const bytes = readdirSync(folder, { recursive: true }).reduce(
    (total, path) => total + statSync(join(folder, path)).size,
    0,
  );
  row([
    '5G, all 102',
    32,
    seconds.toFixed(0),
    (Number(stdout.trim().split('\n').at(-1)) / 1024).toFixed(0),
    (bytes / 1e6).toFixed(0),
  ]);
}

export default async function standards() {
  compiling();
  await convergence();
  await atThePorts();
}
