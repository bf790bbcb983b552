// The two message tables of Nguyen-Ly et al. (2017) against 4-bit min-sum, at a bit error rate of 1e-5. It takes a few minutes.
import { compile, readCode, simulateErrors } from '../dist/index.js';
import { crossing, projectFile, table } from './tools.js';

// A table, the paper's gain on the received value, and its gap to min-sum in dB.
const TABLES = [
  [[0, 1, 2, 3, 4, 5, 6, 7], 5.6, 0],
  [[0, 1, 1, 3, 3, 3, 7, 7], 3.8, -0.19],
  [[1, 1, 1, 1, 1, 6, 6, 6], 6.4, 0.21],
];

export default async function tables() {
  const code = readCode(projectFile('fixtures/nguyen-ly-1296.qc'));
  const row = table(
    'Message tables',
    ['Table'],
    ['Stored bits', 'Gain', 'Eb/N0 at BER 1e-5', 'Loss against the first, dB', 'In the paper'],
  );
  let baseline;
  for (const [messageTable, gain, published] of TABLES) {
    const program = compile(code, { lanes: 8, messageTable });
    const ebn0 = await crossing(1e-5, 2.2, 0.1, async (point) => {
      // An LLR is 2y / variance, and at rate 1/2 the variance is N0 / Eb. The paper rounds gain times y.
      const llrStep = (2 * 10 ** (point / 10)) / gain;
      const curve = await simulateErrors(
        { ...program, llrStep },
        { ebn0: [point], iterationLimit: 20, frameErrors: 300, maxFrames: 1e8 },
      );
      return curve.points[0].ber;
    });
    baseline ??= ebn0;
    row([
      messageTable.join(','),
      program.core.storedBits ?? 4,
      gain,
      ebn0.toFixed(2),
      (ebn0 - baseline).toFixed(2),
      published,
    ]);
  }
}
