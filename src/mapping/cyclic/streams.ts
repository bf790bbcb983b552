import type { FieldValues } from '../../core/layout.js';
import type { Architecture } from '../../core/parameters.js';
import { deepOf } from '../../core/pipeline.js';
import { sum } from '../../support/integers.js';
import { selectionCycles, type Traffic, trafficOf } from '../traffic.js';
import { groupOf } from './layout.js';
import { type CyclicCode, lanesInPart, lanesOf } from './sizes.js';

/** How a code's frames pass rtl/cyclic/ldpc_walk.v and ldpc_select.v. */

/** The last beat of the frame that leaves. The walk ends at that beat of a block column's last part. */
export function lastSentBeat(code: CyclicCode): number {
  const { matrix, information, circulants, repetitions } = code;
  const last = information?.at(-1) ?? matrix.n - 1;
  const column = circulants.parityBlocks > 0 && last >= matrix.n - matrix.m ? matrix.n - 1 : last;
  const block = Math.floor(column / circulants.size);
  const stepsLeft = Math.floor(((block + 1) * circulants.size - 1 - column) / lanesInPart(code));
  return block * repetitions + Math.max(0, repetitions - 1 - stepsLeft);
}

/** The values of the frame that leaves. */
function sentValues(code: CyclicCode): number {
  const { circulants, repetitions } = code;
  const beat = lastSentBeat(code);
  const stepsLeft = repetitions - 1 - (beat % repetitions);
  return (Math.floor(beat / repetitions) + 1) * circulants.size - stepsLeft * lanesInPart(code);
}

/** The fields of the code ROM that steer the walk. */
export function shapeOf(code: CyclicCode, architecture: Architecture): FieldValues {
  const { matrix, circulants, repetitions } = code;
  const [group, lanes, blocks] = [groupOf(architecture), lanesInPart(code), circulants.parityBlocks];
  return {
    lastGroup: Math.floor((lanes - 1) / group),
    groupTop: (lanes - 1) % group,
    lastPlain: matrix.n / lanesOf(code) - blocks * repetitions - 1,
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
  const kept = new Uint8Array(group * Math.ceil(sentValues(code) / group));
  for (const column of code.information) kept[column] = 1;
  const runs: ReturnType<typeof selectRuns> = [];
  for (let at = 0; at < kept.length; at += group) {
    const mask = [...kept.subarray(at, at + group)];
    if (at > 0 && mask.every((bit, lane) => bit === kept[at - group + lane])) runs[runs.length - 1].repeats++;
    else runs.push({ mask, count: sum(mask), scattered: Number(mask.includes(1, sum(mask))), repeats: 0 });
  }
  return runs;
}

export function cyclicTraffic(code: CyclicCode, architecture: Architecture): Traffic {
  const { matrix, circulants } = code;
  const [group, lanes, blocks] = [groupOf(architecture), lanesInPart(code), circulants.parityBlocks];
  const turning = circulants.size * Math.ceil(blocks / group);
  const walk = (values: number): number =>
    (values / lanes) * Math.ceil(lanes / group) + (values === matrix.n ? turning : 0);
  const selection = selectRuns(code, architecture).flatMap(({ mask, repeats }) =>
    Array.from({ length: repeats + 1 }, (_, beat) => selectionCycles(mask as number[], beat === 0, architecture)),
  );
  return trafficOf(
    {
      ...{ values: matrix.n, beatValues: group, selection },
      steps: [walk(matrix.n), walk(sentValues(code))],
      delays: { lookUp: 8 + 2 * deepOf(architecture), judging: 4, leaving: 7 },
    },
    architecture,
  );
}
