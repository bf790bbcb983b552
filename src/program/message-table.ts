import { type Correction, LLR_STEP_OPTION, largestMagnitude } from '../core/arithmetic.js';
import { largestNarrowMessage } from '../core/levels.js';
import { CORE_OPTIONS } from '../core/options.js';
import type { Architecture } from '../core/parameters.js';
import { mappingOf } from '../mapping/mappings.js';
import { InputError, wholeNumber } from '../support/errors.js';
import { bitsFor, largest } from '../support/integers.js';
import type { Asked } from './options.js';

/**
 * Message tables follow Nguyen-Ly and others, "High throughput FPGA implementation for regular non-surjective finite alphabet
 * iterative decoders".
 */

/** The step at which values of this width span as much as those of the default width do. */
export function stepFor(bits: number): number {
  return LLR_STEP_OPTION.default * 2 ** Math.max(0, CORE_OPTIONS.channelBits.default - bits);
}

/** Fills in what a table implies for a new core: widths and a step to suit its range. */
export function withTableDefaults(options: Asked): Asked {
  const { messageTable: table } = options;
  if (table === undefined) return options;
  if (table.length < 2)
    throw new InputError('a message table is a list of at least two magnitudes, such as 0,1,1,3,3,3,7,7');
  if (options.core) return options;
  const bits = Math.min(8, Math.max(3, 1 + bitsFor(Math.max(table.length, largest(table) + 1))));
  if (options.messageBits !== undefined) return { ...options, llrStep: options.llrStep ?? stepFor(bits) };
  const { channelBits = bits, llrStep = stepFor(Math.min(bits, channelBits)) } = options;
  return { ...options, messageBits: bits, channelBits, llrStep };
}

export function tableCorrection(
  { messageTable = [], scale, offset, boost = 0 }: Asked,
  architecture: Architecture,
): Correction {
  const { messageBits } = architecture;
  if (!mappingOf(architecture).narrowedBits)
    throw new InputError('--message-table needs --mapping compact: the ring mapping has no table');
  if (scale !== undefined || offset !== undefined)
    throw new InputError('--message-table stands in place of --scale and --offset');
  wholeNumber(`the length of a table for ${messageBits}-bit messages`, messageTable.length, 2, 1 << messageBits);
  const most =
    architecture.storedBits && boost === 0 ? largestNarrowMessage(messageBits) : largestMagnitude(messageBits);
  messageTable.forEach((value, i) => {
    wholeNumber(`a ${messageBits}-bit message`, value, 0, most);
    if (value < messageTable[i - 1])
      throw new InputError(`a message table may not fall, but ${value} follows ${messageTable[i - 1]}`);
  });
  return {
    scale: 16,
    offset: 0,
    boost,
    messageTable: [...messageTable],
  };
}
