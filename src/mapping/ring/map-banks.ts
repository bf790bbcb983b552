import { balanceColours } from '../../banks/balance.js';
import { colourRegular } from '../../banks/regular-colouring.js';
import type { ParityCheckMatrix } from '../../code/matrix.js';
import type { Gaps } from '../../core/pipeline.js';
import { largest } from '../../support/integers.js';
import { ringsOf, type Schedule } from '../schedule.js';
import { loadedEdges } from './transfer.js';

/**
 * Gives each edge a bank, so that the edges read in one cycle differ, and so do those written in one.
 * That is an edge colouring of the graph in which each edge joins its own cycle to the cycle of the
 * edge before it in its ring. An idle slot counts as a ring of one, which makes the graph regular.
 */
export function mapBanks(matrix: ParityCheckMatrix, schedule: Schedule, lanes: number, gaps: Gaps): Uint16Array {
  const { cyclesPerIteration, laneOfEdge, cycleOfEdge } = schedule;
  const rings = ringsOf(matrix, schedule);
  const slotOf = (edge: number): number => cycleOfEdge[edge] * lanes + laneOfEdge[edge];
  const writeCycleOfSlot = new Int32Array(cyclesPerIteration * lanes);
  for (let slot = 0; slot < writeCycleOfSlot.length; slot++) writeCycleOfSlot[slot] = slot / lanes;
  for (let edge = 0; edge < cycleOfEdge.length; edge++) {
    writeCycleOfSlot[slotOf(rings.nextEdge[edge])] = cycleOfEdge[edge];
  }
  const bankOfSlot = colourRegular(writeCycleOfSlot, lanes);

  // A frame loads in as many cycles as the busiest input lane or bank has values to move.
  const loaded = new Uint8Array(bankOfSlot.length);
  const loadsOfLane = new Int32Array(lanes);
  for (const edge of loadedEdges(matrix, rings, gaps)) {
    loaded[slotOf(edge)] = 1;
    loadsOfLane[matrix.columnOfEdge[edge] % lanes]++;
  }
  balanceColours(writeCycleOfSlot, lanes, bankOfSlot, loaded, largest(loadsOfLane));

  const bankOfEdge = new Uint16Array(cycleOfEdge.length);
  for (let edge = 0; edge < bankOfEdge.length; edge++) bankOfEdge[edge] = bankOfSlot[slotOf(edge)];
  return bankOfEdge;
}
