import type { FieldValues } from '../../core/layout.js';
import type { Architecture } from '../../core/parameters.js';
import { deepOf, ruleDelay } from '../../core/pipeline.js';
import { sum } from '../../support/integers.js';
import { groupOf } from './layout.js';
import { type CyclicCode, lanesOf } from './sizes.js';

/** How a code's frames pass rtl/cyclic/ldpc_walk.v and ldpc_select.v. */

/** The last beat of the frame that leaves. */
export function lastSentBeat(code: CyclicCode): number {
  const { matrix, information, circulants } = code;
  const last = information?.at(-1) ?? matrix.n - 1;
  return Math.floor((circulants.parityBlocks > 0 && last >= matrix.n - matrix.m ? matrix.n - 1 : last) / lanesOf(code));
}

/** The fields of the code ROM that steer the walk. */
export function shapeOf(code: CyclicCode, architecture: Architecture): FieldValues {
  const { matrix, circulants, repetitions } = code;
  const [group, lanes, blocks] = [groupOf(architecture), lanesOf(code), circulants.parityBlocks];
  return {
    lastGroup: Math.floor((lanes - 1) / group),
    groupTop: (lanes - 1) % group,
    lastPlain: matrix.n / lanes - blocks * repetitions - 1,
    blockBeats: blocks && repetitions,
    lastTile: blocks && Math.floor((blocks - 1) / group),
    tileTop: blocks && (blocks - 1) % group,
  };
}

/** The words of the select ROM: runs of stream beats that keep the same lanes. */
export function selectRuns(
  code: CyclicCode,
  architecture: Architecture,
): (FieldValues & Record<'repeats' | 'scattered', number>)[] {
  if (!code.information) return [];
  const group = groupOf(architecture);
  const kept = new Uint8Array(group * Math.ceil(((lastSentBeat(code) + 1) * lanesOf(code)) / group));
  for (const column of code.information) kept[column] = 1;
  const runs: ReturnType<typeof selectRuns> = [];
  for (let at = 0; at < kept.length; at += group) {
    const mask = [...kept.subarray(at, at + group)];
    if (at > 0 && mask.every((bit, lane) => bit === kept[at - group + lane])) runs[runs.length - 1].repeats++;
    else runs.push({ mask, count: sum(mask), scattered: Number(mask.includes(1, sum(mask))), repeats: 0 });
  }
  return runs;
}

/** Between two frames a stream also waits for the transfer's three shifters, and this long for its other stages and the look-up. */
const IDLE_CYCLES = 28;

/** The cycles that a frame takes on the slower stream. */
export function streamCycles(code: CyclicCode, architecture: Architecture): number {
  const { matrix, circulants } = code;
  const [group, lanes, blocks] = [groupOf(architecture), lanesOf(code), circulants.parityBlocks];
  const walk = (matrix.n / lanes) * Math.ceil(lanes / group) + circulants.size * Math.ceil(blocks / group);
  const selection = sum(
    selectRuns(code, architecture).map(({ repeats, scattered }) => (repeats + 1) * (scattered ? group : 1)),
  );
  return (
    Math.max(walk, selection) +
    IDLE_CYCLES +
    3 * architecture.networkStages +
    ruleDelay(architecture) +
    4 * deepOf(architecture)
  );
}
