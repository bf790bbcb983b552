// The eleven normal rates of DVB-S2 in the cyclic mapping, beside what the standard expects of a receiver.
import { compile, readCode, simulateErrors } from '../dist/index.js';
import { isPresent, outsideFile, table } from './tools.js';

/**
 * EN 302 307-1, Table 13: the Es/N0 in dB of QPSK for error-free reception, with normal frames and 50 iterations.
 * A scale and an offset that suit each rate follow.
 */
// biome-ignore format: a list
const TABLE_13 = [
  ['1/4', -2.35, 0.9375, 0], ['1/3', -1.24, 1, 0.25], ['2/5', -0.3, 1, 0.25], ['1/2', 1, 0.9375, 0.25],
  ['3/5', 2.23, 0.9375, 0.5], ['2/3', 3.1, 0.875, 0], ['3/4', 4.03, 0.8125, 0], ['4/5', 4.68, 0.8125, 0],
  ['5/6', 5.18, 0.8125, 0], ['8/9', 6.2, 0.8125, 0], ['9/10', 6.42, 0.8125, 0],
];
const [FRAMES, STEP, LANES] = [96, 0.1, 36];

/** The fewest steps from `ebn0`, up or down, at which no frame is lost. */
async function margin(program, ebn0) {
  const isClean = async (steps) =>
    (await simulateErrors(program, { ebn0: [ebn0 + steps * STEP], maxFrames: FRAMES, frameErrors: 1, jobs: 1 }))
      .points[0].frameErrors === 0;
  let steps = 0;
  if (await isClean(0)) while (await isClean(steps - 1)) steps--;
  else
    do steps++;
    while (!(await isClean(steps)));
  return (steps * STEP).toFixed(1);
}

export default async function dvb() {
  const row = table(
    'DVB-S2 against the standard',
    ['Rate'],
    ['Es/N0 of Table 13', 'Scale', 'Offset', 'Min-sum', 'Sum-product'],
  );
  for (const [rate, esn0, scale, offset] of TABLE_13) {
    const file = outsideFile(`standards/dvb-s2/ldpc_table_FECFRAME_NORMAL_C${rate.replace('/', '_')}.csv`);
    if (!isPresent(file)) continue;
    const code = readCode(file, { n: 64_800 });
    const ebn0 = esn0 - 10 * Math.log10(2 * (1 - code.matrix.m / code.matrix.n));
    const [minSum, sumProduct] = [{ scale, offset }, { rule: 'sum-product' }].map((options) =>
      compile(code, { mapping: 'cyclic', lanes: LANES, ...options }),
    );
    row([rate, esn0.toFixed(2), scale, offset, await margin(minSum, ebn0), await margin(sumProduct, ebn0)]);
  }
}
