import type { CoreParameters } from '../core/parameters.js';
import { deepOf } from '../core/pipeline.js';
import { mappingOf } from '../mapping/mappings.js';
import { bitsFor } from '../support/integers.js';
import { blockRamLuts } from './block-rams.js';

/** No build in the area table of docs/measurements.md is further off than this share. The numbers here are fitted to those. */
export const LUT_ERROR = 0.1;

const [CONTROL, DEEP_LANE, SUM_PRODUCT_LANE] = [250, 20, 95];

/** An estimate of the logic LUTs that Yosys gives a core on Xilinx 7. */
export function logicLuts(core: CoreParameters): number {
  const lane = DEEP_LANE * deepOf(core) + (core.rule === 'sum-product' ? SUM_PRODUCT_LANE : 0);
  return Math.round(CONTROL + core.lanes * lane + mappingOf(core).luts(core) + adapterLuts(core) + blockRamLuts(core));
}

/** Unless both its sides are alike, the input adapter rotates a beat, and has a queue with an enable for each place where one can begin. */
function adapterLuts(core: CoreParameters): number {
  const [{ streamBytes: bytes }, { beatValues }] = [core, mappingOf(core).verilog(core)];
  if (bytes === undefined) return 0;
  if (bytes === beatValues) return 30 * bytes;
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  const step = divisor(bytes, beatValues);
  return bytes * (40 + 4 * bitsFor(bytes / step)) + beatValues * (6 + 12 / step);
}
