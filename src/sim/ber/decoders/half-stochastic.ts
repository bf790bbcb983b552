import { isCodeword } from '../../../code/matrix.js';
import type { PublishedDecoder } from './decoder.js';

const MOST_PRIOR = 7;
/** A tracker counts halves of an LLR. It reaches 3, and a message against it pulls it back to 1. */
const [MOST_TRACKED, PULLED_TO] = [6, 2];
const GENERATOR_STATES = 1023;

/**
 * The paper's threshold for a state of its ten-bit generator: a sign, and the number of ones before the first zero among seven
 * bits. Five of those are fair, and two are each the OR of two.
 */
export function thresholdOf(state: number): number {
  const bits = (state & 31) | (Number((state & 0x60) !== 0) << 5) | (Number((state & 0x180) !== 0) << 6);
  const ones = 31 - Math.clz32(~bits & (bits + 1));
  return (ones === 7 ? 1 : ones) * (state & 0x200 ? -1 : 1) || 0;
}

/** A tracker after it has received two bits, of which `ones` are 1. `step` is in halves too. */
export function tracked(halves: number, ones: number, step: number): number {
  if (ones === 1) return Math.max(-PULLED_TO, Math.min(PULLED_TO, halves));
  const towards = 1 - ones;
  return towards * (towards * halves < -PULLED_TO ? -PULLED_TO : Math.min(MOST_TRACKED, towards * halves + step)) || 0;
}

/**
 * Relaxed half-stochastic decoding: each edge sends two random bits an iteration, a check is an XOR, and a small tracker on each edge
 * turns the bits back into an LLR. F. Leduc-Primeau, A. Raymond, P. Giard, K. Cushon, C. Thibeault and W. Gross, "High-throughput
 * LDPC decoding using the RHS algorithm" (2012). Here each variable draws its own thresholds, where the paper shares them among 64.
 */
export const halfStochastic: PublishedDecoder<{ gain: number }> = {
  title: 'relaxed half-stochastic',
  parameters: {
    gain: { help: 'y times this is rounded to the prior, from -7 to 7 (10 by default)', real: [0.01, 1000] },
  },
  // The paper gives no gain. This one has the fewest errors on 10GBASE-T at 3.8 dB.
  withDefaults: ({ gain = 10 }) => ({ gain }),
  make(matrix, { gain }) {
    const { n, m, rowStart, columnOfEdge } = matrix;
    const thresholds = Int8Array.from({ length: GENERATOR_STATES }, (_, i) => thresholdOf(i + 1));
    // Both thresholds of each variable, doubled and moved by one to either side, which settles a tie fairly.
    const [priors, sums, first, second] = [0, 1, 2, 3].map(() => new Int32Array(n));
    const [trackers, sent] = [new Int8Array(columnOfEdge.length), new Uint8Array(columnOfEdge.length)];
    return ({ llrs, llrOfOne, random }, limit) => {
      const draw = (): number => 2 * thresholds[random.below(GENERATOR_STATES)] + (random.bits() & 2) - 1;
      const bits = new Uint8Array(n);
      for (let column = 0; column < n; column++)
        priors[column] =
          Math.sign(llrs[column]) * Math.min(MOST_PRIOR, Math.round((Math.abs(llrs[column]) * gain) / llrOfOne));
      sums.set(priors);
      trackers.fill(0);
      let [iterations, codeword] = [0, false];
      while (iterations < limit && !codeword) {
        for (let column = 0; column < n; column++) {
          first[column] = draw();
          second[column] = draw();
        }
        const step = iterations++ === 0 ? 2 : 1;
        for (let row = 0; row < m; row++) {
          let parities = 0;
          for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) {
            const column = columnOfEdge[edge];
            const doubled = 2 * (sums[column] - ((trackers[edge] / 2) | 0));
            sent[edge] = Number(doubled < first[column]) | (Number(doubled < second[column]) << 1);
            parities ^= sent[edge];
          }
          for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) {
            const received = parities ^ sent[edge];
            trackers[edge] = tracked(trackers[edge], (received & 1) + (received >> 1), step);
          }
        }
        sums.set(priors);
        for (let edge = 0; edge < trackers.length; edge++) sums[columnOfEdge[edge]] += (trackers[edge] / 2) | 0;
        for (let column = 0; column < n; column++) bits[column] = sums[column] >>> 31;
        codeword = isCodeword(matrix, bits);
      }
      return { bits, iterations, codeword };
    };
  },
};
