import type { CoreParameters } from '../../core/parameters.js';

/** The logic LUTs of rtl/compact/ldpc_sums.v, given those that one bit takes in one of its three networks. */
export function sumsLuts(core: CoreParameters, networkBit: number): number {
  const { lanes, channelBits, messageBits, storedBits = messageBits, sumBits } = core;
  const networkBits = storedBits + Math.max(storedBits, channelBits) + 1;
  return lanes * (5 * storedBits + 15 * messageBits + 2 * sumBits) + networkBits * networkBit;
}
