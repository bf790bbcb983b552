import { CERTAIN_ZERO, quantise } from '../../core/arithmetic.js';
import { InputError } from '../../support/errors.js';
import { bitsFor, largest } from '../../support/integers.js';
import { count } from '../../support/wording.js';
import type { Frame } from './frame.js';

/** All the bytes of a frame. */
export function inputBytes({ llrs, syndrome }: Frame): Int8Array {
  if (syndrome === undefined) return frameBytes(llrs);
  const bytes = new Int8Array(llrs.length + syndrome.length);
  bytes.set(frameBytes(llrs));
  for (let row = 0; row < syndrome.length; row++)
    bytes[llrs.length + row] = syndrome[row] ? -CERTAIN_ZERO : CERTAIN_ZERO;
  return bytes;
}

/** A frame's `llrs` as the core's bytes. Refuses real LLRs, which would otherwise be cut to whole numbers unseen. */
export function frameBytes(llrs: ArrayLike<number>): Int8Array {
  if (llrs instanceof Int8Array) return llrs;
  if (llrs instanceof Uint8Array) return new Int8Array(llrs);
  const advice = "pass the Int8Array that quantise(llrs, program.llrStep) returns as a frame's llrs";
  if (typeof llrs?.length !== 'number') throw new InputError(`a frame is an object such as { llrs }; ${advice}`);
  for (let i = 0; i < llrs.length; i++) {
    if (!Number.isInteger(llrs[i])) throw new InputError(`LLR ${i} is ${llrs[i]}, but the core takes bytes; ${advice}`);
  }
  return quantise(llrs, 1);
}

/** A file's values in the core's steps, not yet rounded or saturated. Without a `step` they are bytes, signed or not: 244 is -12. */
export function inSteps(values: Float64Array, step?: number): Float64Array {
  return values.map((value) => (step ? value / step : value >= 128 && value <= 255 ? value - 256 : value));
}

/**
 * Says what makes these values unlikely to be LLRs. Such input tends to decode to all zeros, which is a codeword,
 * so nothing else would tell. `step` is the LLR of one unit, and is missing if the values are bytes already.
 * `bits` is their width, if the user gave it.
 */
export function doubtsAbout(frames: Float64Array[], step?: number, bits?: number): string[] {
  const all = (holds: (value: number) => boolean): boolean => frames.every((frame) => frame.every(holds));
  const isByte = (value: number): boolean => Number.isInteger(value) && value >= -128 && value <= 255;
  const meaning = 'an LLR is positive for bit 0 and negative for bit 1';
  if (all((value) => value === 0)) return ['every value is 0, so the frames say nothing and decode to all zeros'];
  if (all((value) => value === 0 || value === 1))
    return [`every value is 0 or 1, so these look like hard bits; ${meaning}: try 4 for 0 and -4 for 1`];
  if (all((value) => value >= 0 && value <= 1))
    return [`every value is from 0 to 1, so these look like probabilities; ${meaning}: it is ln(P(0) / P(1))`];
  const top = largest(frames.map(largest));
  // A single size is more likely the all-zero word without noise.
  if (
    !bits &&
    top < 128 &&
    all((value) => isByte(value) && value >= 0) &&
    !all((value) => value === 0 || value === top)
  ) {
    const width = bitsFor(top + 1);
    return [
      `no value is negative and the largest is ${top}, so they all say bit 0; if they are ${width}-bit two's complement, give --llr-bits ${width} to read their signs`,
    ];
  }
  if (step === undefined) {
    if (!all(isByte)) return ['not every value is a byte, so they are rounded and saturated; real LLRs need no --raw'];
    const mixed = !all((value) => value >= 0) && !all((value) => value < 128);
    return mixed ? ['there are negative values beside values over 127, which are read as negative bytes too'] : [];
  }
  if (all((value) => isByte(value) && value >= 0) && !all((value) => value < 128))
    return ['every value is a whole number from 0 to 255; if they are bytes, give --raw'];
  const faint = frames.filter((frame) => {
    const lost = frame.filter((value) => value !== 0 && Math.abs(value) < step / 2).length;
    return 2 * lost >= frame.filter((value) => value !== 0).length;
  });
  if (faint.length === 0) return [];
  const which = `${faint.length} of ${count(frames.length, 'frame')}`;
  return [`in ${which} most LLRs round to 0 in steps of ${step}; scale them up, or map with a smaller --llr-step`];
}
