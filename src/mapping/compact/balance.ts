import { indices, largest } from '../../support/integers.js';
import type { Problem } from './problem.js';

/** The swaps that lighten the fullest bank are looked for in this many beats at most. */
const MOST_BEATS_SEARCHED = 256;

/**
 * Permutes each beat over the banks, so that all banks have about as many edges: no iteration can be shorter than
 * the fullest. Returns a bank for each column, and for the places that pad the last beat.
 */
export function balanceBanks({ matrix, lanes, degreeOfColumn, random }: Problem): {
  bankOfColumn: Uint16Array;
  fullest: number;
} {
  const beats = Math.ceil(matrix.n / lanes);
  const degrees = new Int32Array(beats * lanes);
  degrees.set(degreeOfColumn);
  const columnAt = new Int32Array(beats * lanes);
  const loads = new Int32Array(lanes);
  const spreads = Int32Array.from({ length: beats }, (_, beat) => {
    const own = degrees.subarray(beat * lanes, (beat + 1) * lanes);
    return largest(own) - Math.min(...own);
  });
  // The most uneven beats go first, each with its heaviest columns in the lightest banks.
  const order = indices(beats).sort((a, b) => spreads[b] - spreads[a] || a - b);
  for (const beat of order) {
    const first = beat * lanes;
    const [columns, banks] = [random.permutation(lanes), indices(lanes)];
    if (spreads[beat] > 0) {
      columns.sort((a, b) => degrees[first + b] - degrees[first + a]);
      banks.sort((a, b) => loads[a] - loads[b]);
    }
    for (let i = 0; i < lanes; i++) {
      columnAt[first + banks[i]] = first + columns[i];
      loads[banks[i]] += degrees[first + columns[i]];
    }
  }

  const uneven = order.subarray(0, MOST_BEATS_SEARCHED).filter((beat) => spreads[beat] > 0);
  const lightenFullest = (): boolean => {
    const heavy = loads.indexOf(largest(loads));
    for (const beat of uneven) {
      for (let light = 0; light < lanes; light++) {
        const [a, b] = [beat * lanes + heavy, beat * lanes + light];
        const moved = degrees[columnAt[a]] - degrees[columnAt[b]];
        if (moved <= 0 || loads[light] + moved >= loads[heavy]) continue;
        [columnAt[a], columnAt[b]] = [columnAt[b], columnAt[a]];
        loads[heavy] -= moved;
        loads[light] += moved;
        return true;
      }
    }
    return false;
  };
  while (lightenFullest());

  const bankOfColumn = new Uint16Array(beats * lanes);
  for (let place = 0; place < columnAt.length; place++) bankOfColumn[columnAt[place]] = place % lanes;
  return { bankOfColumn, fullest: largest(loads) };
}
