import { columnDegrees, rowDegrees } from '../../../code/matrix.js';
import { largestMagnitude, type Quantiser, sumBitsFor } from '../../../core/arithmetic.js';
import type { Architecture } from '../../../core/parameters.js';
import { mappingOf } from '../../../mapping/mappings.js';
import type { CompiledCode } from '../../../program/program.js';
import { largest, sum } from '../../../support/integers.js';
import { planDecoding } from '../../model/decode-plan.js';
import { type Kernel, paddedLength } from './kernel.js';
import type { LaneDecoder } from './lanes.js';
import { listSteps } from './step-list.js';

/** The kernel has 8-bit answers and 16-bit sums, adds phi in 31 bits and cuts magnitudes at 255, which is exact for all but extreme settings. */
export function suitsKernel(code: CompiledCode, architecture: Architecture): boolean {
  const { levelOfMagnitude: levels, worthOfLevel } = mappingOf(architecture).quantiser(code, architecture);
  const cutIsExact = levels.length <= 256 || levels[255] === levels[256];
  return (
    cutIsExact &&
    (!architecture.giveUp || code.matrix.m < 1 << 16) &&
    largest(worthOfLevel) < 128 &&
    sumBitsFor(architecture, largest(columnDegrees(code.matrix))) <= 16 &&
    largest(rowDegrees(code.matrix)) < 1 << 13
  );
}

/** The addresses of a core's state in a kernel's memory, with `length` columns whose values are at most `most`. */
export interface CoreMemory
  extends Pick<LaneDecoder, 'lanes' | 'keep' | 'givingUp'>,
    Record<'steps' | 'stepsEnd' | 'answers' | 'scratch' | 'copiesEnd' | 'length' | 'most', number> {
  sumOfColumn: Int32Array;
  /** The sums from here on have two bytes in each lane, and those before it one. */
  wide: number;
  /** A list of pairs: a stale edge's record, and the column whose channel value it begins with. */
  copies: number;
}

/** Given the largest answer, it keeps in one byte each sum that cannot outgrow that. */
export function placeCore(
  kernel: Kernel,
  code: CompiledCode,
  architecture: Architecture,
  lanes: number,
  largestAnswer?: number,
): CoreMemory {
  const { n, m, columnOfEdge } = code.matrix;
  const [length, most] = [paddedLength(n), largestMagnitude(architecture.channelBits)];
  const plan = planDecoding(code, architecture);
  const staleCount = sum(plan.stale);
  const records = (count: number, bytesInLane: number): ((index: number) => number) => {
    const first = kernel.allocate(count * lanes * bytesInLane);
    return (index) => first + index * lanes * bytesInLane;
  };
  const degrees = columnDegrees(code.matrix);
  const isWide = new Uint8Array(length).map((_, column) =>
    Number(largestAnswer === undefined || most + largestAnswer * (degrees[column] ?? 0) > 127),
  );
  const wideCount = sum(isWide);
  const nextSums = [kernel.allocate((length - wideCount) * lanes), kernel.allocate(2 * wideCount * lanes)];
  const wide = nextSums[1];
  const sumOfColumn = new Int32Array(length);
  for (let column = 0; column < length; column++) {
    sumOfColumn[column] = nextSums[isWide[column]];
    nextSums[isWide[column]] += lanes << isWide[column];
  }
  const addresses = {
    sum: (column: number) => sumOfColumn[column],
    stale: records(staleCount, 4),
    parity: records(m, 1),
  };
  const { steps, staleEdges } = listSteps(code, plan, addresses);
  const pairs = Int32Array.from({ length: 2 * staleCount }, (_, i) =>
    i % 2 === 0 ? addresses.stale(i >> 1) : columnOfEdge[staleEdges[i >> 1]],
  );
  const [firstStep, copies] = [kernel.place(steps), kernel.place(pairs)];
  const patience = architecture.giveUp;
  return {
    ...{ lanes, keep: kernel.allocate(lanes) },
    givingUp: patience ? { patience, counts: kernel.allocate(2 * lanes) } : undefined,
    ...{ steps: firstStep, stepsEnd: firstStep + steps.byteLength, copies, copiesEnd: copies + pairs.byteLength },
    answers: records(columnOfEdge.length - staleCount, 1)(0),
    scratch: records(1 + largest(rowDegrees(code.matrix)), 5)(0),
    ...{ sumOfColumn, wide, length, most },
  };
}

/** Min-sum's answer for each magnitude up to where it levels off, that magnitude, and the answer of a check of one edge. */
export function answersOf({
  levelOfMagnitude: levels,
  worthOfLevel,
}: Quantiser): [table: Uint8Array, clip: number, ceiling: number] {
  const clip = levels.indexOf(levels[levels.length - 1]);
  return [
    Uint8Array.from(levels.subarray(0, clip + 1), (level) => worthOfLevel[level]),
    clip,
    worthOfLevel[worthOfLevel.length - 1],
  ];
}
