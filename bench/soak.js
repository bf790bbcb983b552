// A million noisy frames through Verilator for each mapping, each compared with the model. It takes about twenty minutes.
import { join } from 'node:path';
import { compile, decodeWithModel, Encoder, quantise, readCode, writeFolder } from '../dist/index.js';
import { Kernel } from '../dist/sim/ber/fast/kernel.js';
import { FrameSource } from '../dist/sim/ber/frame-source.js';
import { frameScript } from '../dist/sim/harness/bench-script.js';
import { Simulation } from '../dist/sim/harness/simulator.js';
import { projectFile, scratch, table } from './tools.js';

const [FRAMES, BATCH, LANES] = [1_000_000, 10_000, 8];
const POINTS = [2, 3, 4, 5, 6];

async function soakOne(mapping) {
  const code = readCode(projectFile('fixtures/tanner-155.qc'));
  const program = compile(code, { mapping, lanes: LANES });
  writeFolder(program, join(scratch, mapping));
  const simulation = await Simulation.build('verilator', join(scratch, mapping), program);
  const source = new FrameSource(new Kernel(), Encoder.for(code.matrix), [], 1);
  const [llrs, word] = [new Float64Array(code.matrix.n), new Uint8Array(code.matrix.n)];
  let [different, undecoded] = [0, 0];
  for (let batch = 0; batch < FRAMES / BATCH; batch++) {
    source.tuneTo(POINTS[batch % POINTS.length]);
    const frames = Array.from({ length: BATCH }, (_, i) => {
      source.exact(batch * BATCH + i, llrs, word);
      return { llrs: quantise(llrs), iterationLimit: 1 + (i % 8) };
    });
    const observed = await simulation.run(
      frames.flatMap((frame) => frameScript(frame, program.core)),
      { input: 5, output: 5 },
    );
    decodeWithModel(program, frames).forEach(({ bits, iterations, codeword }, i) => {
      const same = observed[i]?.iterations === iterations && observed[i].codeword === codeword;
      different += Number(!same || Buffer.compare(observed[i].bits, bits) !== 0);
      undecoded += Number(!codeword);
    });
  }
  simulation.close();
  if (different > 0) process.exitCode = 1;
  return [mapping, FRAMES, undecoded, different];
}

export default async function soak() {
  const row = table(
    'Verilog against the model',
    ['Mapping'],
    ['Frames', 'Ended without a codeword', 'Different from the model'],
  );
  for (const cells of await Promise.all(['ring', 'compact'].map(soakOne))) row(cells);
}
