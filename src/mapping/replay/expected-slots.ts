import type { CompiledCode } from '../mapping.js';
import { ReplayFault } from './fault.js';

/** In place of an edge or a column. */
export const NOTHING = -1;

export const named = (column: number): string => (column === NOTHING ? 'nothing' : `column ${column}`);

/** Where program.pb says that each edge is, checked here to be a schedule of the whole matrix. */
export function expectedSlots(
  code: CompiledCode,
  lanes: number,
  laneDelay: number,
): { edgeOfSlot: Int32Array; endsCheck: Uint8Array } {
  const { matrix, laneOfEdge, cycleOfEdge, cyclesPerIteration } = code;
  const edgeOfSlot = new Int32Array(cyclesPerIteration * lanes).fill(NOTHING);
  const endsCheck = new Uint8Array(edgeOfSlot.length).fill(1);
  for (let row = 0; row < matrix.m; row++) {
    const from = matrix.rowStart[row];
    const degree = matrix.rowStart[row + 1] - from;
    if (degree > laneDelay) throw new ReplayFault(`check ${row} is longer than the lane delay of ${laneDelay}`);
    let last = 0;
    for (let edge = from; edge < from + degree; edge++) last = Math.max(last, cycleOfEdge[edge]);
    for (let edge = from; edge < from + degree; edge++) {
      const lane = laneOfEdge[edge];
      const slot = cycleOfEdge[edge] * lanes + lane;
      if (
        lane >= lanes ||
        lane !== laneOfEdge[from] ||
        last - cycleOfEdge[edge] >= degree ||
        edgeOfSlot[slot] !== NOTHING
      ) {
        throw new ReplayFault(`check ${row} does not have consecutive cycles of one lane to itself`);
      }
      edgeOfSlot[slot] = edge;
      endsCheck[slot] = cycleOfEdge[edge] === last ? 1 : 0;
    }
  }
  return { edgeOfSlot, endsCheck };
}
