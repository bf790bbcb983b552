import { rowOfEdges } from '../../code/matrix.js';
import type { Architecture } from '../../core/parameters.js';
import { gapsOf, mappingOf } from '../../mapping/mappings.js';
import { ringsOf } from '../../mapping/schedule.js';
import type { CompiledCode } from '../../program/program.js';
import { type Groups, groupBy } from '../../support/integers.js';

/** An iteration of the core as a list of steps, with the clock taken out. It is all that the models know of a mapping. */
export interface DecodePlan {
  /** An edge's number for its update, or the complement of a row's for the check that begins in that cycle. */
  steps: Int32Array;
  nextEdge: Int32Array;
  firstEdgeOfColumn: Int32Array;
  /** 1 for an edge whose check does not see all the earlier updates of its variable. */
  stale: Uint8Array;
  /** For each edge, the edges whose next question is the variable's sum as it stands after this one's update. */
  readers: Groups;
}

/**
 * A check can be worked out whole in the cycle where it begins: whatever it sees was updated
 * a fresh gap before, and that is longer than any check.
 */
export function planDecoding(code: CompiledCode, architecture: Architecture): DecodePlan {
  const { matrix, cycleOfEdge, cyclesPerIteration } = code;
  const { nextEdge, distance, firstEdgeOfColumn } = ringsOf(matrix, code);
  const { fresh } = gapsOf(architecture, code);
  const stale = new Uint8Array(nextEdge.length);
  const rowOfEdge = rowOfEdges(matrix);
  const begun = new Uint8Array(matrix.m);
  const steps = new Int32Array(nextEdge.length + matrix.m);
  let count = 0;
  for (const edge of groupBy(cycleOfEdge, cyclesPerIteration).items) {
    if (begun[rowOfEdge[edge]] === 0) steps[count++] = ~rowOfEdge[edge];
    begun[rowOfEdge[edge]] = 1;
    steps[count++] = edge;
    if (distance[edge] < fresh) stale[edge] = 1;
  }
  const readers = groupBy(mappingOf(architecture).lastSeenEdges(code, architecture), nextEdge.length);
  return { steps: steps.subarray(0, count), nextEdge, firstEdgeOfColumn, stale, readers };
}
