import { isCodeword } from '../../../code/matrix.js';
import type { PublishedDecoder } from './decoder.js';

/**
 * Two-bit decoding: a message is a sign and a bit of confidence, and a variable sends all its checks the same one.
 * Z. Cui, "Low-complexity high-speed VLSI design of low-density parity-check decoders" (Oregon State University, 2007), section 5.1.
 * The defaults are those for 10GBASE-T. It does poorly where columns have only two or three edges.
 */
export const twoBit: PublishedDecoder<Record<'confidence' | 'weight' | 'sumThreshold', number>> = {
  title: 'two-bit',
  parameters: {
    confidence: { help: 'a received y is confident above this magnitude (0.375 by default)', real: [0, 100] },
    weight: {
      help: 'what a confident message counts, where any other counts 1 (7 by default)',
      real: [1, 1000],
    },
    sumThreshold: {
      help: "a variable's sum is confident from this magnitude on (6 by default)",
      real: [0, 1e6],
    },
  },
  withDefaults: ({ confidence = 3 / 8, weight = 7, sumThreshold = 6 }) => ({ confidence, weight, sumThreshold }),
  make(matrix, { confidence, weight, sumThreshold }) {
    const { n, m, rowStart, columnOfEdge } = matrix;
    const [priors, sums] = [new Float64Array(n), new Float64Array(n)];
    const doubtful = new Uint8Array(n);
    return ({ llrs, llrOfOne }, limit) => {
      const bits = new Uint8Array(n);
      for (let column = 0; column < n; column++) {
        bits[column] = Number(llrs[column] < 0);
        doubtful[column] = Number(Math.abs(llrs[column]) <= confidence * llrOfOne);
        // A column that was not sent has no sign to count.
        priors[column] = Math.sign(llrs[column]) * (doubtful[column] ? 1 : weight);
      }
      let [iterations, codeword] = [0, false];
      while (iterations < limit && !codeword) {
        sums.set(priors);
        for (let row = 0; row < m; row++) {
          let [parity, doubts] = [0, 0];
          for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) {
            parity ^= bits[columnOfEdge[edge]];
            doubts += doubtful[columnOfEdge[edge]];
          }
          for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) {
            const column = columnOfEdge[edge];
            sums[column] += (0.5 - (parity ^ bits[column])) * (doubts > doubtful[column] ? 1 : weight);
          }
        }
        for (let column = 0; column < n; column++) {
          bits[column] = Number(sums[column] < 0);
          doubtful[column] = Number(Math.abs(sums[column]) < sumThreshold);
        }
        codeword = isCodeword(matrix, bits);
        iterations++;
      }
      return { bits, iterations, codeword };
    };
  },
};
