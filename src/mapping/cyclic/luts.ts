import { bitsFor } from '../../support/integers.js';
import { sumsLuts } from '../compact/luts.js';
import { type CyclicCore, groupOf, partLanesOf, waysOf } from './layout.js';

/** For each bank group: choosing its address, and comparing that with those that are being written. */
const ADDRESS_LUTS = 22;

export function cyclicLuts(core: CyclicCore): number {
  const { lanes, bankGroup = 1 } = core;
  const groups = partLanesOf(core);
  const shifterBit = lanes * (Math.ceil((bitsFor(groups) + bitsFor(bankGroup)) / 2) + waysOf(core) - 1);
  // The rest is the frame buffers' multiplexers, and the walks through them.
  return sumsLuts(core, shifterBit) + 16 * lanes + 30 * groupOf(core) - ADDRESS_LUTS * (lanes - groups);
}
