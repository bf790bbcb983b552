import { type Correction, checkLlrStep, largestMagnitude, MOST_BOOST } from '../core/arithmetic.js';
import type { Architecture } from '../core/parameters.js';
import { mappingOf } from '../mapping/mappings.js';
import { InputError, wholeNumber } from '../support/errors.js';
import { bitsFor, largest } from '../support/integers.js';

/**
 * Message tables follow Nguyen-Ly and others, "High throughput FPGA implementation for regular non-surjective finite alphabet
 * iterative decoders".
 */

export const DEFAULT_BITS = 6;

/** The options of `compile` that bear on a message table. */
interface TableOptions extends Partial<Pick<Architecture, 'mapping' | 'messageBits' | 'channelBits'>> {
  messageTable?: readonly number[];
  llrStep?: number;
  boost?: number;
  scale?: unknown;
  offset?: unknown;
  core?: unknown;
}

/** Fills in what a table implies for a new core: the mapping that has tables, and widths and a step to suit its length. */
export function withTableDefaults<Options extends TableOptions>(options: Options): Options {
  const { messageTable: table, mapping = 'compact' } = options;
  if (table === undefined) return options;
  if (!Array.isArray(table) || table.length < 2)
    throw new InputError('a message table is a list of at least two magnitudes, such as 0,1,1,3,3,3,7,7');
  for (const value of table) wholeNumber('an entry of the message table', value, 0, largestMagnitude(8));
  if (options.core) return options;
  if (options.messageBits !== undefined) return { ...options, mapping };
  const messageBits = Math.min(8, Math.max(3, 1 + bitsFor(Math.max(table.length, largest(table) + 1))));
  const llrStep =
    options.llrStep ?? checkLlrStep() * 2 ** Math.max(0, DEFAULT_BITS - (options.channelBits ?? messageBits));
  return { ...options, mapping, messageBits, channelBits: options.channelBits ?? messageBits, llrStep };
}

export function tableCorrection(
  { messageTable = [], scale, offset, boost = 0 }: TableOptions,
  architecture: Architecture,
): Correction {
  const { messageBits } = architecture;
  if (!mappingOf(architecture).narrowedBits)
    throw new InputError('--message-table needs --mapping compact: the ring mapping has no table');
  if (scale !== undefined || offset !== undefined)
    throw new InputError('--message-table stands in place of --scale and --offset');
  wholeNumber(`the length of a table for ${messageBits}-bit messages`, messageTable.length, 2, 1 << messageBits);
  messageTable.forEach((value, i) => {
    wholeNumber(`a ${messageBits}-bit message`, value, 0, largestMagnitude(messageBits));
    if (value < messageTable[i - 1])
      throw new InputError(`a message table may not fall, but ${value} follows ${messageTable[i - 1]}`);
  });
  return {
    scale: 16,
    offset: 0,
    boost: wholeNumber('the boost', boost, 0, MOST_BOOST),
    messageTable: [...messageTable],
  };
}
