import type { Quantiser } from '../../../../core/arithmetic.js';
import type { Architecture } from '../../../../core/parameters.js';
import { mappingOf } from '../../../../mapping/mappings.js';
import type { CompiledCode } from '../../../../program/program.js';
import { causeOf } from '../../../../support/errors.js';
import { answersOf, placeCore, suitsKernel } from '../core-memory.js';
import { Kernel } from '../kernel.js';
import type { LaneDecoder } from '../lanes.js';
import { type Addon, builtAddon, loadAddon } from './build.js';
import { type BatchFrames, batchExchange } from './exchange.js';

/** With vectors no wider than WebAssembly's, little is gained. */
const LEAST_LANES = 32;
/** Each job would take this much for a code of a million edges. Longer ones stay with WebAssembly's 16 lanes. */
const MOST_BYTES = 2 ** 29;

/** It cuts a sum to a byte before it takes an answer off, and holds the difference of two answers in a byte. */
export function suitsNative(code: CompiledCode, architecture: Architecture): boolean {
  const [, clip, ceiling] = answersOf(mappingOf(architecture).quantiser(code, architecture));
  const fits = Math.max(clip, ceiling + 1) + ceiling <= 127 && Kernel.bytesFor(code.matrix, true) <= MOST_BYTES;
  return process.arch === 'x64' && architecture.rule === 'min-sum' && fits && suitsKernel(code, architecture);
}

/** The path of the add-on, if it can be had and is worth having. */
export function nativeAddon(onNotice?: (message: string) => void): string | undefined {
  try {
    const path = builtAddon();
    return loadAddon(path).lanes >= LEAST_LANES ? path : undefined;
  } catch (error) {
    onNotice?.(
      `using WebAssembly, which gives the same counts more slowly; there is no native kernel: ${causeOf(error)}`,
    );
    return undefined;
  }
}

/** The bit-true model in C: kernel.c, whose structures give the order of the arguments. */
export function nativeDecoder(
  kernel: Kernel,
  code: CompiledCode,
  architecture: Architecture,
  addon: Addon,
  frames: BatchFrames,
): LaneDecoder {
  const { lanes } = addon;
  const first = mappingOf(architecture).quantiser(code, architecture);
  const memory = placeCore(kernel, code, architecture, lanes, answersOf(first)[2]);
  const { steps, stepsEnd, answers, scratch, keep, givingUp, wide } = memory;
  const dirty = kernel.allocate(lanes);
  const state = [steps, stepsEnd, answers, scratch, keep, dirty, givingUp?.counts ?? 0, wide];
  const [table, core] = [128, 4 * (state.length + 3)].map((bytes) => kernel.allocate(bytes));
  const load = (quantiser: Quantiser): void => {
    const [values, clip, ceiling] = answersOf(quantiser);
    kernel.all.fill(0, table, table + 128).set(values, table);
    kernel.allWords.set([...state, table, clip, ceiling], core / 4);
  };
  load(first);
  const exchange = batchExchange(kernel, addon, memory, frames);
  const size = kernel.place(Int32Array.of(kernel.all.length));
  addon.prepare(kernel.all, size);
  return {
    ...memory,
    iterate: () => addon.iterate(kernel.all, core),
    dirty,
    load,
    exchange,
  };
}
