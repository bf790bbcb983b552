import { type ParityCheckMatrix, rowDegrees } from '../../../code/matrix.js';
import { largest } from '../../../support/integers.js';
import type { RuleSettings } from '../../model/rules/rule.js';
import type { ReferenceSchedule } from '../decoders/reference.js';
import { type Kernel, paddedLength } from './kernel.js';
import type { LaneDecoder } from './lanes.js';
import { type SingleFrames, wasmLanes } from './wasm-lanes.js';

const [LANES, VECTOR_BYTES] = [4, 16];

/** An ideal decoder in WebAssembly: assembly/floating.ts. Its input is in single precision. Returns nothing for a rule that it lacks. */
export function floatDecoder(
  kernel: Kernel,
  matrix: ParityCheckMatrix,
  { kind, rule, scale, offset }: { kind: ReferenceSchedule; rule: string } & RuleSettings,
  frames: SingleFrames,
): LaneDecoder | undefined {
  const isSumProduct = ['min-sum', 'sum-product'].indexOf(rule);
  if (isSumProduct < 0) return undefined;
  const { n, m, rowStart, columnOfEdge } = matrix;
  const length = paddedLength(n);
  const list = new Int32Array(m + columnOfEdge.length);
  for (let row = 0, at = 0; row < m; row++) {
    list[at++] = 4 * (rowStart[row + 1] - rowStart[row]);
    for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) list[at++] = VECTOR_BYTES * columnOfEdge[edge];
  }
  const { configureFloat, iterateFloat, exchangeFloat } = kernel.functions;
  const rows = kernel.place(list);
  const arrays = [columnOfEdge.length, 4 * largest(rowDegrees(matrix)), 3 * length].map((vectors) =>
    kernel.allocate(VECTOR_BYTES * vectors),
  );
  configureFloat(
    rows,
    rows + list.byteLength,
    ...arrays,
    length,
    Number(kind === 'flooding'),
    isSumProduct,
    scale,
    offset,
  );
  const keep = kernel.allocate(LANES);
  return wasmLanes(kernel, frames, {
    lanes: LANES,
    length,
    keep,
    iterate: () => iterateFloat(keep),
    exchange: exchangeFloat,
  });
}
