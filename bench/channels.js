// What the core loses beside floating point on the hard channels, and what a long key costs to simulate.
import { compile, readCode, simulateErrors } from '../dist/index.js';
import { gallagerMatrix, projectFile, table } from './tools.js';

const code = readCode(projectFile('fixtures/ieee-802.16e-2304.qc'), { z: 24, lifting: 'scaled' });
const RUN = { frameErrors: 200, iterationLimit: 100 };
// A channel, its points, and the options of both decoders.
const CASES = [
  ['bsc', [0.07, 0.06], { scale: 0.8125 }],
  ['bsc', [0.07, 0.06], { rule: 'sum-product' }],
  ['bec', [0.4, 0.38], { offset: 0.5 }],
  ['bec', [0.4, 0.38], { offset: 0 }],
];

export default async function channels() {
  const row = table(
    'Hard channels',
    ['Channel', 'Arithmetic', 'Probability'],
    ['Hard value', 'Core', 'Floating point', 'Ratio'],
  );
  for (const [channel, probability, options] of CASES) {
    const [core, ideal] = [
      await simulateErrors(code, { ...RUN, ...options, channel, probability, mapping: 'cyclic', lanes: 8 }),
      await simulateErrors(code, { ...RUN, ...options, channel, probability, decoder: 'layered' }),
    ];
    for (const [i, { fer, hardValue }] of core.points.entries()) {
      const rates = [fer, ideal.points[i].fer];
      const arithmetic = Object.entries(options)[0].join(' ');
      row([
        channel,
        arithmetic,
        probability[i],
        hardValue,
        ...rates.map((rate) => rate.toExponential(1)),
        (rates[0] / rates[1]).toFixed(2),
      ]);
    }
  }

  const keyRow = table(
    'A long key',
    ['Columns', 'Probability'],
    ['Efficiency', 'Frames', 'Errors', 'Compiling, s', 'Simulating, s', 'Peak, MB'],
  );
  const matrix = gallagerMatrix(3_000_000);
  const times = [performance.now()];
  const program = compile({ name: 'key', matrix }, { syndrome: true, mapping: 'compact' });
  times.push(performance.now());
  const [point] = (await simulateErrors(program, { channel: 'bsc', probability: [0.07], maxFrames: 32, jobs: 1 }))
    .points;
  times.push(performance.now());
  const seconds = [1, 2].map((i) => ((times[i] - times[i - 1]) / 1000).toFixed(0));
  const peak = Math.round(process.resourceUsage().maxRSS / 1024);
  keyRow([matrix.n, 0.07, point.efficiency.toFixed(2), point.frames, point.frameErrors, ...seconds, peak]);
}
