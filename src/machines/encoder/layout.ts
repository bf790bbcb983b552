import { fieldForEach, type RomLayout } from '../../core/layout.js';
import { bitsFor } from '../../support/integers.js';

/** What rtl/encoder/ldpc_encoder.v is. */

/** A lane for each bit of a byte, so that neither stream needs a shuffle. */
export const ENCODER_LANES = 8;
/** A sum that one word stores can be read this many words later. */
export const STORE_LATENCY = 2;
/** All but `IDLE` add a bit first. `STORE` and `EMIT` then end the sum. */
export const [IDLE, ADD, STORE, EMIT] = [0, 1, 2, 3];

export interface EncoderSize {
  words: number;
  bankDepth: number;
}

export function encoderLayout({ words, bankDepth }: EncoderSize): RomLayout {
  const fields = [
    fieldForEach('bank', ENCODER_LANES, 'address', bitsFor(bankDepth), 'the bit that it reads'),
    fieldForEach('lane', ENCODER_LANES, 'bank', bitsFor(ENCODER_LANES), 'whose bit it adds'),
    fieldForEach('lane', ENCODER_LANES, 'operation', 2, 'nothing, add, add and store, or add and send'),
  ];
  return { name: 'encoder', depth: words, fields };
}

/** From one frame to the next at a byte a cycle. The last frame leaves while the next comes in, and then the program runs. */
export function cyclesPerFrame(n: number, { words }: EncoderSize): number {
  return Math.ceil(n / ENCODER_LANES) + words + 5;
}
