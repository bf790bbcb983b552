// The speed of `ber`: the WebAssembly decoder against the plain model, the share of noise and encoding, and threads.
import { compile, Encoder, simulateErrors } from '../dist/index.js';
import { Kernel } from '../dist/sim/ber/fast/kernel.js';
import { FrameSource } from '../dist/sim/ber/frame-source.js';
import { makeTrial } from '../dist/sim/ber/trial.js';
import { CoreModel } from '../dist/sim/model/model.js';
import { nameOf, outsideCode, table, time } from './tools.js';

const iterationLimit = 50;
const CASES = [
  ['DVB-S2_64800x32400.alist', 1.2, 'min-sum'],
  ['10GBPS-ETHERNET_1723_2048.alist', 4, 'min-sum'],
  ['N1944_R12.qc', 2, 'min-sum'],
  ['N1944_R12.qc', 2, 'min-sum', 'compact'],
  ['N1944_R12.qc', 2, 'sum-product'],
];

function oneThread(program, ebn0) {
  const { core, codes, llrStep } = program;
  const [code] = codes;
  const edges = code.matrix.columnOfEdge.length;
  const frames = Math.ceil(2e8 / edges);
  const encoder = Encoder.for(code.matrix);
  const trial = makeTrial(
    { decoder: { kind: 'core', code, architecture: core, llrStep }, iterationLimit, seed: 1 },
    encoder,
  );
  let iterations = 0;
  const whole = time(3, () => {
    iterations = trial(ebn0, frames, (frame) => frame).iterations.reduce((total, count) => total + count);
  });

  const kernel = new Kernel();
  const source = new FrameSource(kernel, encoder, [], 1);
  const [llrs, truth] = [0, 1].map(() => kernel.allocate(source.length));
  source.tuneTo(ebn0);
  const making = time(3, () => {
    for (let frame = 0; frame < frames; frame++) source.quantised(frame, llrStep, llrs, truth);
  });

  const model = new CoreModel(code, core, llrStep);
  const rounds = Math.min(255, Math.ceil(1e7 / edges));
  const plain = time(5, () => model.decode(kernel.bytes(llrs, code.matrix.n), rounds, true));
  return {
    fast: (iterations * edges) / whole / 1e6,
    plain: (rounds * edges) / plain / 1e6,
    share: making / whole,
    frames,
  };
}

async function seconds(program, options) {
  const begun = performance.now();
  await simulateErrors(program, { ...options, iterationLimit, frameErrors: 1e9 });
  return (performance.now() - begun) / 1000;
}

export default async function simulation() {
  const row = table(
    'Simulation speed',
    ['Code', 'Mapping', 'Rule', 'Eb/N0'],
    ['WebAssembly', 'Plain model', 'Ratio', 'Share of noise and encoding', 'Speed of two workers'],
  );
  for (const [file, ebn0, rule, mapping = 'ring'] of CASES) {
    const code = outsideCode(file);
    if (!code) continue;
    const program = compile(code, { rule, mapping });
    const { fast, plain, share, frames } = oneThread(program, ebn0);
    const run = (jobs) => seconds(program, { ebn0: [ebn0], maxFrames: 8 * frames, jobs });
    const speedUp = (await run(1)) / (await run(2));
    row([
      nameOf(file),
      mapping,
      rule,
      ebn0,
      fast.toFixed(2),
      plain.toFixed(3),
      (fast / plain).toFixed(0),
      `${(100 * share).toFixed(0)}%`,
      speedUp.toFixed(2),
    ]);
  }
}
