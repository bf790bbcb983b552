// Cycles between frames that follow each other, counted at the ports in Icarus.
import { join } from 'node:path';
import { compile, writeFolder } from '../dist/index.js';
import { frameScript } from '../dist/sim/harness/bench-script.js';
import { Simulation } from '../dist/sim/harness/simulator.js';
import { nameOf, outsideCode, scratch, table } from './tools.js';

export default async function frames() {
  const row = table(
    'Frames',
    ['Code', 'Mapping'],
    ['Cycles per iteration, reported', 'Cycles per iteration, counted', 'Cycles for I iterations'],
  );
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
      nameOf(file),
      mapping,
      program.codes[0].cyclesPerIteration,
      iteration,
      `${iteration} I + ${second - first - 2 * iteration}`,
    ]);
  }
}
