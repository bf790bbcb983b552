import type { Architecture } from '../../../../core/parameters.js';
import { mappingOf } from '../../../../mapping/mappings.js';
import type { CompiledCode } from '../../../../program/program.js';
import { causeOf } from '../../../../support/errors.js';
import { answersOf, placeCore, suitsKernel } from '../core-memory.js';
import { Kernel, MOST_BYTES } from '../kernel.js';
import type { LaneDecoder } from '../lanes.js';
import { type Addon, builtAddon, loadAddon } from './build.js';

/** With vectors no wider than WebAssembly's, nothing is gained. */
const LEAST_LANES = 32;

export function suitsNative(code: CompiledCode, architecture: Architecture): boolean {
  const [, clip] = answersOf(mappingOf(architecture).quantiser(code, architecture));
  const fits = clip <= 127 && Kernel.bytesFor(code.matrix, true) <= MOST_BYTES;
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

/** The bit-true model in C. */
export function nativeDecoder(
  kernel: Kernel,
  code: CompiledCode,
  architecture: Architecture,
  { lanes, run }: Addon,
): LaneDecoder {
  const memory = placeCore(kernel, code, architecture, lanes);
  const { steps, stepsEnd, answers, scratch, keep, givingUp, sums, copies, copiesEnd, length, most } = memory;
  const [answerTable, clip, ceiling] = answersOf(mappingOf(architecture).quantiser(code, architecture));
  const table = kernel.place(
    new Uint8Array(8 * lanes).map((_, i) => answerTable[16 * Math.floor(i / lanes) + (i % 16)]),
  );
  const [dirty, list, inputs, outputs] = [1, 1, length, length].map((bytes) => kernel.allocate(bytes * lanes));
  const state = [steps, stepsEnd, answers, scratch, keep, dirty, givingUp?.counts ?? 0, sums, copies, copiesEnd];
  const core = kernel.place(Int32Array.of(...state, list, inputs, outputs, length, most, table, clip, ceiling, 0));
  return {
    ...memory,
    iterate: () => run(kernel.all, core, 0),
    isClean: (lane) => kernel.all[dirty + lane] >= 0,
    exchange(listed, write, take) {
      kernel.all.set(listed, list);
      for (let k = 0; k < listed.length; k++) write(listed[k], inputs + k * length);
      run(kernel.all, core, listed.length);
      for (let k = 0; k < listed.length; k++) take(listed[k], outputs + k * length);
    },
  };
}
