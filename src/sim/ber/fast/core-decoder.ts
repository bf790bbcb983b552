import type { Quantiser } from '../../../core/arithmetic.js';
import type { Architecture } from '../../../core/parameters.js';
import { inverseIndex, phiTables } from '../../../core/phi-tables.js';
import { mappingOf } from '../../../mapping/mappings.js';
import type { CompiledCode } from '../../../program/program.js';
import { answersOf, placeCore } from './core-memory.js';
import type { Kernel } from './kernel.js';
import type { LaneDecoder } from './lanes.js';
import { type SingleFrames, wasmLanes } from './wasm-lanes.js';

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
  const quantiser = mappingOf(architecture).quantiser(code, architecture);
  const [table, ...limits] = answersOf(quantiser);
  const phi = architecture.rule === 'sum-product' ? placePhi(kernel, quantiser, llrStep) : [0, 0, 0];
  configure(steps, stepsEnd, answers, scratch, kernel.place(table), ...limits, ...phi);
  countInto(memory.givingUp?.counts ?? 0);
  return wasmLanes(kernel, frames, {
    ...memory,
    iterate: () => iterate(keep),
    exchange: (lane, input, output) => exchange(wide, 2 * lane, input, output, length, most, copies, copiesEnd),
  });
}

/** Sum-product's tables, with the levels folded into the first, and the index and the worth into the second. */
function placePhi(
  kernel: Kernel,
  { bits, levelOfMagnitude: levels, worthOfLevel }: Quantiser,
  llrStep: number,
): number[] {
  const tables = phiTables(bits, llrStep);
  const phi = Int32Array.from(
    { length: 256 },
    (_, magnitude) => tables.phi[levels[Math.min(magnitude, levels.length - 1)]],
  );
  const answers = tables.inverse.map((level) => worthOfLevel[level]);
  const inverse = new Uint8Array(1 << tables.bits).map((_, total) => answers[inverseIndex(total, tables)]);
  return [kernel.place(phi), kernel.place(inverse), inverse.length - 1];
}
