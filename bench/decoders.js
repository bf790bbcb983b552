// The published decoders beside their papers' figures, on the 10GBASE-T code. It takes about ten minutes.
import { simulateErrors } from '../dist/index.js';
import { crossing, outsideCode, table } from './tools.js';

const BIT_ERROR_RATE = 1e-4;
// Parts and threshold, and the paper's Eb/N0 and mean iterations at a bit error rate of 1e-7.
const THRESHOLDS = [
  [2, 0.2, 4.4, 3.9],
  [4, 0.23, 4.46, 4.1],
  [8, 0.24, 4.5, 4.2],
  [16, 0.24, 4.55, 4.3],
];
const MIN_SUM = { decoder: 'flooding', scale: 0.5, iterationLimit: 11 };
const [MIN_SUM_EBN0, MIN_SUM_ITERATIONS] = [4.32, 3.75];

export default async function decoders() {
  const code = outsideCode('10GBPS-ETHERNET_1723_2048.alist');
  if (!code) return;
  const point = async (ebn0, options) => (await simulateErrors(code, { ...options, ebn0: [ebn0] })).points[0];
  const needs = (first, options) =>
    crossing(BIT_ERROR_RATE, first, 0.1, async (ebn0) => (await point(ebn0, { ...options, frameErrors: 60 })).ber);
  const iterations = async (ebn0, options) => (await point(ebn0, { ...options, maxFrames: 4000 })).meanIterations;
  const row = table('Published decoders', ['Decoder', 'Figure'], ['Paper', 'Here']);
  const line = (decoder, figure, published, ours) => row([decoder, figure, published.toFixed(2), ours.toFixed(2)]);

  const minSum = await needs(3.7, MIN_SUM);
  line(
    'Min-sum, scale 0.5',
    `Mean iterations at ${MIN_SUM_EBN0} dB`,
    MIN_SUM_ITERATIONS,
    await iterations(MIN_SUM_EBN0, MIN_SUM),
  );
  for (const [parts, threshold, ebn0, published] of THRESHOLDS) {
    const [name, options] = [
      `Split-Row, ${parts} parts, threshold ${threshold}`,
      { decoder: 'split-row', parts, threshold, iterationLimit: 11 },
    ];
    line(name, `Mean iterations at ${ebn0} dB`, published, await iterations(ebn0, options));
    line(name, 'Loss against min-sum, dB', ebn0 - MIN_SUM_EBN0, (await needs(3.8, options)) - minSum);
  }
  const split = await needs(4.1, { decoder: 'split-row', parts: 4, iterationLimit: 15 });
  line(
    'Split-Row, 4 parts, no threshold',
    'Loss against min-sum, dB',
    0.55,
    split - (await needs(3.7, { ...MIN_SUM, iterationLimit: 15 })),
  );
  line(
    'Relaxed half-stochastic',
    'Mean iterations at 5.5 dB',
    2.86,
    await iterations(5.5, { decoder: 'half-stochastic' }),
  );
  const flipping = { decoder: 'bit-flipping', iterationLimit: 48 };
  const single = { ...flipping, flipThresholds: [] };
  const gain = (await needs(4.5, single)) - (await needs(4.4, { decoder: 'two-bit', iterationLimit: 48 }));
  line('Two-bit', 'Gain over flipping one bit at a time, dB', 0.7, gain);
  line(
    'Multi-threshold flipping',
    'Iterations over those of one bit at a time, at 5.5 dB',
    1 / 3,
    (await iterations(5.5, flipping)) / (await iterations(5.5, single)),
  );
}
