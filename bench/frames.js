// Cycles between frames that follow each other, counted at the ports in Icarus.
import { join } from 'node:path';
import { compile, writeFolder } from '../dist/index.js';
import { frameScript } from '../dist/sim/harness/bench-script.js';
import { Simulation } from '../dist/sim/harness/simulator.js';
import { heading, outsideCode, row, scratch } from './tools.js';

export default async function frames() {
  heading('Frames back to back, P = 32', [
    'Code',
    'Mapping',
    'Cycles reported',
    'Cycles a further iteration',
    'Cycles a frame of I iterations',
  ]);
  for (const [file, mapping] of ['N1944_R12.qc', 'MACKAY_504_1008.alist'].flatMap((name) => [
    [name, 'ring'],
    [name, 'compact'],
  ])) {
    const code = outsideCode(file);
    if (!code) continue;
    const program = compile(code, { mapping });
    const folder = join(scratch, file);
    writeFolder(program, folder);
    const simulation = await Simulation.build('icarus', folder, program);
    const llrs = new Int8Array(code.matrix.n);
    const script = [1, 2, 5, 1].flatMap((iterationLimit) =>
      frameScript({ llrs, iterationLimit, neverStopEarly: true }, program.core),
    );
    const [first, second, third] = (await simulation.run(script)).map(({ cycle }) => cycle);
    simulation.close();
    const iteration = (third - second - (second - first)) / 3;
    row([
      file,
      mapping,
      program.codes[0].cyclesPerIteration,
      iteration,
      `${iteration} I + ${second - first - 2 * iteration}`,
    ]);
  }
}
