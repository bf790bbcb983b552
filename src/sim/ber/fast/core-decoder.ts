import type { Quantiser } from '../../../core/arithmetic.js';
import type { Architecture } from '../../../core/parameters.js';
import { inverseIndex, phiFormat, phiTables } from '../../../core/phi-tables.js';
import { mappingOf } from '../../../mapping/mappings.js';
import type { CompiledCode } from '../../../program/program.js';
import { answersOf, placeCore } from './core-memory.js';
import type { Kernel } from './kernel.js';
import type { LaneDecoder } from './lanes.js';
import { type SingleFrames, wasmLanes } from './wasm-lanes.js';

/** An answer for each magnitude of 8-bit messages, in whole vectors. */
const TABLE_BYTES = 272;

/** The bit-true model in WebAssembly: assembly/decoder.ts. */
export function coreDecoder(
  kernel: Kernel,
  code: CompiledCode,
  architecture: Architecture,
  llrStep: number,
  frames: SingleFrames,
): LaneDecoder {
  const memory = placeCore(kernel, code, architecture, 16);
  const { steps, stepsEnd, answers, scratch, wide, keep, length, most, copies, copiesEnd } = memory;
  const { configure, countInto, iterate, exchange } = kernel.functions;
  const { messageBits, rule } = architecture;
  const sizes = [TABLE_BYTES, ...(rule === 'sum-product' ? [4 * 256, 1 << phiFormat(messageBits).bits] : [])];
  const [table, phi = 0, inverse = 0] = sizes.map((bytes) => kernel.allocate(bytes));
  const load = (quantiser: Quantiser): void => {
    const [values, clip, ceiling] = answersOf(quantiser);
    kernel.all.fill(0, table, table + TABLE_BYTES).set(values, table);
    const largestPhi = phi && writePhi(kernel, quantiser, llrStep, phi, inverse);
    configure(steps, stepsEnd, answers, scratch, table, clip, ceiling, phi, inverse, largestPhi);
  };
  load(mappingOf(architecture).quantiser(code, architecture));
  countInto(memory.givingUp?.counts ?? 0);
  return wasmLanes(kernel, frames, {
    ...memory,
    load,
    iterate: () => iterate(keep),
    exchange: (lane, input, output) => exchange(wide, 2 * lane, input, output, length, most, copies, copiesEnd),
  });
}

/** Sum-product's tables, with the levels folded into the first, and the index and the worth into the second. Returns its last index. */
function writePhi(
  kernel: Kernel,
  { bits, levelOfMagnitude: levels, worthOfLevel }: Quantiser,
  llrStep: number,
  ...addresses: [phi: number, inverse: number]
): number {
  const tables = phiTables(bits, llrStep);
  const phi = Int32Array.from(
    { length: 256 },
    (_, magnitude) => tables.phi[levels[Math.min(magnitude, levels.length - 1)]],
  );
  const answers = tables.inverse.map((level) => worthOfLevel[level]);
  const inverse = new Uint8Array(1 << tables.bits).map((_, total) => answers[inverseIndex(total, tables)]);
  kernel.allWords.set(phi, addresses[0] / 4);
  kernel.all.set(inverse, addresses[1]);
  return inverse.length - 1;
}
