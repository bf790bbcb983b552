import { bitsFor, indices } from '../support/integers.js';
import type { Architecture } from './parameters.js';

export const LLR_STEP_OPTION = {
  real: [1 / 256, 16],
  default: 0.25,
  help: 'The LLR that one unit of a channel value or message stands for',
} as const;

/** How a code's messages are weakened: magnitude * scale / 16 - offset. */
export interface Correction {
  /** In sixteenths, 1 to 16. */
  scale: number;
  /** In units of a message. */
  offset: number;
  /** A saturated answer counts as 1 + boost/4 times full scale. 0 to 2. */
  boost: number;
  /** The message for each magnitude, in place of scale and offset. The last stands for all larger magnitudes. */
  messageTable?: readonly number[];
}

export const MOST_BOOST = 2;

/** The same with another correction, and nothing else of that. */
export function corrected<T extends Correction>(code: T, { scale, offset, boost, messageTable }: Correction): T {
  const { messageTable: _, ...rest } = code;
  return { ...rest, scale, offset, boost, ...(messageTable && { messageTable }) } as T;
}

/** Equal for equal corrections. */
export function keyOf({ scale, offset, boost, messageTable }: Correction): string {
  return `${scale} ${offset} ${boost} ${messageTable}`;
}

/** A table without the repeats at its end, which it implies. */
export function tabled(table: ArrayLike<number>, boost: number): Correction {
  const values = Array.from(table);
  return {
    scale: 16,
    offset: 0,
    boost,
    messageTable: values.slice(0, Math.max(2, 1 + values.indexOf(values[values.length - 1]))),
  };
}

/** The same with this boost. A table is cut at full scale, where the boost takes over. */
export function withBoost(correction: Correction, messageBits: number, boost: number): Correction {
  return cutAt(largestMagnitude(messageBits), { ...correction, boost });
}

/** The same with no answer stronger than this boost would give. */
export function withinBoost(correction: Correction, messageBits: number, boost: number): Correction {
  return cutAt(ceilingOf(messageBits, boost), { ...correction, boost: Math.min(boost, correction.boost) });
}

function cutAt(most: number, { scale, offset, boost, messageTable }: Correction): Correction {
  const cut = messageTable?.map((value) => Math.min(most, value));
  return cut ? tabled(cut, boost) : { scale, offset, boost };
}

/** The message for each magnitude up to 2^messageBits - 1, which stands for all larger ones too. */
export function tableOf(correction: Correction, messageBits: number): Uint8Array {
  const given = correction.messageTable ?? scaleTable(messageBits, correction);
  return new Uint8Array(1 << messageBits).map((_, magnitude) => given[Math.min(magnitude, given.length - 1)]);
}

/** What a saturated answer adds to a sum (rtl/common/ldpc_boost.v). */
export function ceilingOf(messageBits: number, boost: number): number {
  return largestMagnitude(messageBits) + (boost << (messageBits - 3));
}

/**
 * Saturated answers that count only as full scale leave an error floor, since the right bits can never
 * outgrow a few wrong ones. Counting them higher removes it, but slows a decoder that is already too sure of
 * itself. So the more a code's messages are weakened, the more boost. Eight bits have range enough.
 */
export function usualBoost({ messageBits, rule }: Architecture, scale: number, offset: number): number {
  if (messageBits === 8) return 0;
  if (scale <= 13) return 2;
  return rule === 'min-sum' && scale === 16 && offset === 0 ? 0 : 1;
}

/** Ranges are symmetric, so that neither bit value is favoured. */
export function largestMagnitude(bits: number): number {
  return (1 << (bits - 1)) - 1;
}

/** Wide enough that a running sum never saturates: saturating and then subtracting causes error floors. */
export function sumBitsFor({ channelBits, messageBits }: Architecture, columnDegree: number): number {
  const most = largestMagnitude(channelBits) + columnDegree * ceilingOf(messageBits, MOST_BOOST);
  return Math.max(bitsFor(most + 1), channelBits, messageBits) + 1;
}

/** The magnitude that a check reads, for each magnitude of Q up to 2^messageBits, where it levels off (rtl/ring/ldpc_scale.v). */
export function scaleTable(messageBits: number, { scale, offset }: Correction): Uint8Array {
  return Uint8Array.from({ length: (1 << messageBits) + 1 }, (_, magnitude) =>
    Math.min(largestMagnitude(messageBits), Math.max(0, ((magnitude * scale + 8) >> 4) - offset)),
  );
}

/** What becomes of values on their way to a check and back. A message is a sign and a level. */
export interface Quantiser {
  /** Width of a message in the networks and lanes, with its sign. */
  bits: number;
  /** The level for each magnitude of Q. The last stands for all larger ones too. */
  levelOfMagnitude: Uint8Array;
  /** The magnitude that an answer of each level adds to a sum. */
  worthOfLevel: Int32Array;
}

/** The quantiser in which a level is its own magnitude, except that the highest is boosted. */
export function plainQuantiser(messageBits: number, levelOfMagnitude: Uint8Array, boost: number): Quantiser {
  const worthOfLevel = indices(1 << (messageBits - 1));
  worthOfLevel[largestMagnitude(messageBits)] = ceilingOf(messageBits, boost);
  return { bits: messageBits, levelOfMagnitude, worthOfLevel };
}

/** The byte for a shortened column. */
export const CERTAIN_ZERO = 127;

/** Turns real LLRs into the bytes of `s_axis_tdata`. Halves round away from zero. */
export function quantise(llrs: ArrayLike<number>, step: number = LLR_STEP_OPTION.default): Int8Array {
  const bytes = new Int8Array(llrs.length);
  for (let i = 0; i < llrs.length; i++)
    bytes[i] = Math.sign(llrs[i]) * Math.min(127, Math.round(Math.abs(llrs[i]) / step));
  return bytes;
}
