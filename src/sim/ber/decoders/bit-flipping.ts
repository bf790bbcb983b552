import { rowOfEdges } from '../../../code/matrix.js';
import { groupBy } from '../../../support/integers.js';
import { minSum } from '../../model/rules/min-sum.js';
import type { PublishedDecoder } from './decoder.js';

/** The first threshold holds before iteration 4, counted from 1, the second before iteration 8, and so on. */
const ITERATIONS_PER_THRESHOLD = 4;

/**
 * Multi-threshold weighted bit flipping. A bit's score is the weight of its unsatisfied checks, less that of its satisfied ones and
 * alpha times its own |y|, where a check weighs as much as the least |y| of its other bits. At first every bit over a threshold flips,
 * and later only the highest. Z. Cui, "Low-complexity high-speed VLSI design of low-density parity-check decoders" (Oregon State
 * University, 2007), sections 2.5 and 6.3. The default thresholds are those for 10GBASE-T.
 */
export const bitFlipping: PublishedDecoder<{ flipThresholds: readonly number[]; alpha: number }> = {
  title: 'weighted bit flipping',
  parameters: {
    flipThresholds: {
      help: 'on the scale of y, each for four iterations; none flips one bit at a time (0.8,0.55,0.35 by default)',
      real: [-1000, 1000],
      list: 'always',
    },
    alpha: { help: "the weight of a bit's own |y| against its checks (0.5 by default)", real: [0, 100] },
  },
  // The thesis gives no alpha. This one has the fewest errors on 10GBASE-T at 5 dB.
  withDefaults: ({ flipThresholds = [0.8, 0.55, 0.35], alpha = 0.5 }) => ({ flipThresholds, alpha }),
  make(matrix, { flipThresholds, alpha }) {
    const { n, m, rowStart, columnOfEdge } = matrix;
    const [rowOfEdge, edgesOfColumn] = [rowOfEdges(matrix), groupBy(columnOfEdge, n)];
    const [strengths, weights] = [new Float64Array(rowOfEdge.length), new Float64Array(rowOfEdge.length)];
    const scores = new Float64Array(n);
    const odd = new Uint8Array(m);
    const leastOfOthers = minSum.floating({ scale: 1, offset: 0 });
    return ({ llrs, llrOfOne }, limit) => {
      const bits = new Uint8Array(n);
      let unsatisfied = 0;
      const toggle = (row: number): void => {
        odd[row] ^= 1;
        const change = 2 * odd[row] - 1;
        unsatisfied += change;
        for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++)
          scores[columnOfEdge[edge]] += 2 * change * weights[edge];
      };
      for (let column = 0; column < n; column++) {
        bits[column] = Number(llrs[column] < 0);
        scores[column] = (-alpha * Math.abs(llrs[column])) / llrOfOne;
      }
      odd.fill(0);
      for (let row = 0; row < m; row++) {
        let parity = 0;
        for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) {
          strengths[edge] = Math.abs(llrs[columnOfEdge[edge]]) / llrOfOne;
          parity ^= bits[columnOfEdge[edge]];
        }
        leastOfOthers(strengths, weights, rowStart[row], rowStart[row + 1]);
        for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) scores[columnOfEdge[edge]] -= weights[edge];
        if (parity) toggle(row);
      }
      let iterations = 0;
      while (iterations < limit && unsatisfied > 0) {
        const threshold = flipThresholds[Math.floor(++iterations / ITERATIONS_PER_THRESHOLD)];
        for (const column of chosen(scores, edgesOfColumn.start, threshold)) {
          bits[column] ^= 1;
          for (let at = edgesOfColumn.start[column]; at < edgesOfColumn.start[column + 1]; at++)
            toggle(rowOfEdge[edgesOfColumn.items[at]]);
        }
      }
      return { bits, iterations, codeword: unsatisfied === 0 };
    };
  },
};

/** The columns over the threshold. Where there is none, or no threshold, it is the highest one that is in any check. */
function chosen(scores: Float64Array, firstEdges: Int32Array, threshold = Infinity): number[] {
  const over: number[] = [];
  let highest = -1;
  for (let column = 0; column < scores.length; column++) {
    if (firstEdges[column] === firstEdges[column + 1]) continue;
    if (scores[column] > threshold) over.push(column);
    if (highest < 0 || scores[column] > scores[highest]) highest = column;
  }
  return over.length > 0 ? over : [highest];
}
