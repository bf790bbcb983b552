import type { ParityCheckMatrix } from '../../../code/matrix.js';
import type { Option } from '../../../support/options.js';
import type { Random } from '../../../support/random.js';
import type { Outcome } from '../../model/frame.js';

/** A frame as a simulated decoder gets it. */
export interface Received {
  llrs: Float64Array;
  /** The LLR of a received value y of 1, which is 2 over the noise's variance. Several papers set thresholds on y. */
  llrOfOne: number;
  /** Seeded for this frame alone, so that no result depends on which thread decodes it. */
  random: Random;
}

/** Only a decoder that gives its sums can tell an erased bit from a 0. */
export type Decode = (frame: Received, iterationLimit: number) => Outcome & { sums?: ArrayLike<number> };

export type DecoderSettings = Record<string, number | readonly number[]>;

/**
 * A published decoder that only `ber` runs: the Verilog has none of them. To add one, write a file in this folder and list
 * it in decoders.ts.
 */
export interface PublishedDecoder<Own extends DecoderSettings = DecoderSettings> {
  /** Its name in a legend. */
  title: string;
  /** They become options of `ber`, and only this decoder checks them. */
  parameters: { [Name in keyof Own]: Option };
  /** Fills in what the user left out. */
  withDefaults(given: Partial<Own>): Own;
  make(matrix: ParityCheckMatrix, settings: Own): Decode;
}
