// What the core loses beside floating point on the hard channels.
import { readCode, simulateErrors } from '../dist/index.js';
import { projectFile, table } from './tools.js';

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
}
