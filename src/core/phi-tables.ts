import { lesser } from '../support/integers.js';
import { largestMagnitude } from './arithmetic.js';

/** The widths of rtl/common/ldpc_sum_product.v. A value of phi has three whole bits. */
export interface PhiFormat {
  bits: number;
  mantissaBits: number;
  inverseWords: number;
}

/** The tables of a sum-product core. Stored programs are verified against them, so the formulas may never change. */
export interface PhiTables extends PhiFormat {
  /** Phi of each magnitude. */
  phi: Int32Array;
  /** The magnitude for each `inverseIndex` of a sum. */
  inverse: Int32Array;
}

export function phiFormat(messageBits: number): PhiFormat {
  const bits = messageBits + 9;
  const mantissaBits = Math.max(2, messageBits - 3);
  return { bits, mantissaBits, inverseWords: (bits - mantissaBits + 1) << mantissaBits };
}

/** A sum of phi values, saturated and cut to an exponent and the bits after its leading one. */
export function inverseIndex(sum: number, { bits, mantissaBits }: PhiFormat): number {
  const limited = lesser(sum, (1 << bits) - 1);
  const dropped = 31 - Math.clz32(limited | (1 << mantissaBits)) - mantissaBits;
  return (dropped << mantissaBits) + (limited >> dropped);
}

/**
 * Phi falls exponentially, so it needs twice the bits of a message: with fewer, strong messages all look
 * certain. The saturated magnitude does count as certain, or no answer could overrule a saturated channel value.
 */
export function phiTables(messageBits: number, llrStep: number): PhiTables {
  const format = phiFormat(messageBits);
  const most = largestMagnitude(messageBits);
  const unit = 2 ** (3 - format.bits);
  const phiOf = (x: number): number => -Math.log(Math.tanh(x / 2));
  const phi = Int32Array.from({ length: most + 1 }, (_, magnitude) =>
    magnitude === most ? 0 : Math.min(2 ** format.bits - 1, Math.round(phiOf(magnitude * llrStep) / unit)),
  );
  const inverse = Int32Array.from({ length: format.inverseWords }, (_, index) => {
    const dropped = Math.max(0, (index >> format.mantissaBits) - 1);
    const lowest = (index - (dropped << format.mantissaBits)) << dropped;
    const middle = Math.max(0.25, lowest + ((1 << dropped) - 1) / 2);
    return Math.min(most, Math.round(phiOf(middle * unit) / llrStep));
  });
  return { ...format, phi, inverse };
}
