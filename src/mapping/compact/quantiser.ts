import { type Correction, plainQuantiser, type Quantiser, tableOf } from '../../core/arithmetic.js';
import type { Architecture } from '../../core/parameters.js';
import { InputError } from '../../support/errors.js';
import { bitsFor } from '../../support/integers.js';

/** With more levels than this, the multiplexers that turn a level back into its worth cost more than the narrower networks save. */
const MOST_LEVELS = 8;

/** The width that messages can be narrowed to if they take only the values of this table, or nothing if that does not pay. */
export function narrowedBits(messageTable: readonly number[], { messageBits, rule }: Architecture): number | undefined {
  const levels = new Set(messageTable).size;
  const bits = 1 + Math.max(1, bitsFor(levels));
  // Sum-product's answers are not among its questions.
  return rule === 'min-sum' && levels <= MOST_LEVELS && bits < messageBits ? bits : undefined;
}

/**
 * In a narrowed core a message is the rank of its value among those of the table. The least rank is the least value, so
 * min-sum works on ranks as it would on values (Nguyen-Ly, Savin, Le, Declercq, Ghaffari and Boncalo, 2017).
 */
export function compactQuantiser(correction: Correction, { messageBits, storedBits }: Architecture): Quantiser {
  const values = tableOf(correction, messageBits);
  const plain = plainQuantiser(messageBits, values, correction.boost);
  if (storedBits === undefined && values[values.length - 1] >= plain.worthOfLevel.length)
    throw new InputError('only a core with --stored-bits can have messages past full scale');
  if (storedBits === undefined) return plain;
  const alphabet = [...new Set(values)];
  const levels = 1 << (storedBits - 1);
  const worthOf = (message: number): number => plain.worthOfLevel[message] ?? message;
  if (alphabet.length > levels) {
    throw new InputError(
      `this core stores ${levels} levels of message, not ${alphabet.length}; give a --message-table with no more values, or --tune, in place of a scale and an offset`,
    );
  }
  return {
    bits: storedBits,
    levelOfMagnitude: values.map((value) => alphabet.indexOf(value)),
    worthOfLevel: Int32Array.from({ length: levels }, (_, level) =>
      worthOf(alphabet[Math.min(level, alphabet.length - 1)]),
    ),
  };
}
