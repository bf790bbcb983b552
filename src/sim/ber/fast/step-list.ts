import { rowOfEdges } from '../../../code/matrix.js';
import type { CompiledCode } from '../../../program/program.js';
import { IntList } from '../../../support/integers.js';
import type { DecodePlan } from '../../model/decode-plan.js';

/** Each edge brings the sum of one this many later into the cache. It speeds a long code by half. */
const LOOK_AHEAD = 14;

/** How far a stale edge has come in the iteration. */
const [ANSWERED, UPDATED] = [1, 2];

/** Where the kernel keeps a sum for each column, a record for each stale edge, and a parity for each row. */
export type Addresses = Record<'sum' | 'stale' | 'parity', (index: number) => number>;

export interface StepList {
  steps: Int32Array;
  /** In the order of their records. */
  staleEdges: Int32Array;
}

/**
 * Orders an iteration so that the kernel can do most of it check by check, as a layered decoder does,
 * and still get the core's results. A fresh edge finds its variable's earlier updates done, so its check
 * updates it at once. A stale edge keeps its next Q in a record, which is written after the last update that it
 * will see. Its own update waits for the one before it in the ring. Each check is a run of words:
 *
 *   bytes of fresh, of stale and of update entries; the check's parity record
 *   per fresh edge:  its sum; -1 if a change of sign there spoils the iteration; a sum to bring into the cache
 *   per stale edge:  its record
 *   per update:      sum; record; parity record; -1 as above; -1 if this completes the parity
 *   per copy:        sum; a stale edge's record; 0; -1 if that edge has had its update in this iteration; 0
 *
 * Copies stand among the updates. An update writes its own edge's record too, which is all that the ring mapping needs.
 */
export function listSteps({ matrix }: CompiledCode, plan: DecodePlan, addresses: Addresses): StepList {
  const { rowStart, columnOfEdge } = matrix;
  const { nextEdge, firstEdgeOfColumn, readers } = plan;
  const rowOfEdge = rowOfEdges(matrix);
  const [steps, staleEdges, entries] = [new IntList(), new IntList(), new IntList()];
  const recordOfEdge = new Int32Array(nextEdge.length);
  for (const step of plan.steps) {
    if (step < 0 || plan.stale[step] === 0) continue;
    recordOfEdge[step] = addresses.stale(staleEdges.length);
    staleEdges.push(step);
  }
  const progress = new Uint8Array(nextEdge.length);
  const waitingInRow = new Int32Array(matrix.m);
  const dueEdgeOfColumn = firstEdgeOfColumn.slice();
  const sumOf = (edge: number): number => addresses.sum(columnOfEdge[edge]);
  const parityOf = addresses.parity;
  const isFirst = (edge: number): boolean => firstEdgeOfColumn[columnOfEdge[edge]] === edge;
  const pass = (edge: number, updates: number[]): void => {
    progress[edge] = UPDATED;
    for (const reader of readers.items.subarray(readers.start[edge], readers.start[edge + 1])) {
      if (reader !== edge && plan.stale[reader] === 1)
        updates.push(sumOf(edge), recordOfEdge[reader], 0, progress[reader] === UPDATED ? -1 : 0, 0);
    }
    dueEdgeOfColumn[columnOfEdge[edge]] = isFirst(nextEdge[edge]) ? -1 : nextEdge[edge];
  };

  for (const step of plan.steps) {
    if (step >= 0) continue;
    const row = ~step;
    const fresh: number[] = [];
    const stale: number[] = [];
    const updates: number[] = [];
    for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) {
      if (plan.stale[edge] === 0) {
        fresh.push(sumOf(edge), isFirst(edge) ? 0 : -1, sumOf(edge));
        pass(edge, updates);
      } else {
        progress[edge] = ANSWERED;
        stale.push(recordOfEdge[edge]);
        waitingInRow[row]++;
      }
    }
    for (const column of columnOfEdge.subarray(rowStart[row], rowStart[row + 1])) {
      for (let due = dueEdgeOfColumn[column]; progress[due] === ANSWERED; due = dueEdgeOfColumn[column]) {
        const completes = --waitingInRow[rowOfEdge[due]] === 0;
        updates.push(
          sumOf(due),
          recordOfEdge[due],
          parityOf(rowOfEdge[due]),
          isFirst(due) ? 0 : -1,
          completes ? -1 : 0,
        );
        pass(due, updates);
      }
    }
    const header = [4 * fresh.length, 4 * stale.length, 4 * updates.length, parityOf(row)];
    for (let i = 0; i < fresh.length; i += 3) entries.push(steps.length + header.length + i);
    for (const words of [header, fresh, stale, updates]) for (const word of words) steps.push(word);
  }
  const [list, places] = [steps.view(), entries.view()];
  for (let i = 0; i + LOOK_AHEAD < places.length; i++) list[places[i] + 2] = list[places[i + LOOK_AHEAD]];
  return { steps: list, staleEdges: staleEdges.view() };
}
