import { CORE_OPTIONS } from '../core/options.js';
import type { Architecture } from '../core/parameters.js';
import { InputError } from '../support/errors.js';
import type { Asked } from './options.js';

/**
 * A core for syndromes decodes [H | I], and sends that code's information bits, which are the N bits of H. Its channel values
 * are wider than its messages, so a syndrome's bit at full scale outweighs the one answer that it gets.
 */
export function withSyndromeDefaults(options: Asked): Asked {
  if (!(options.syndrome ?? options.core?.syndrome)) return options;
  if (options.dropChecks) throw new InputError('--drop-checks cannot go with --syndrome: every row has a bit to meet');
  const output = options.output === 'llrs' ? options.output : 'information';
  if (options.core) return { ...options, output };
  const { messageBits = CORE_OPTIONS.messageBits.default, channelBits = 0 } = options;
  return { ...options, output, channelBits: Math.max(channelBits, Math.min(8, messageBits + 1)) };
}

export function checkSyndrome({ syndrome, output, channelBits, messageBits }: Architecture): void {
  if (syndrome && output !== 'information')
    throw new InputError('--syndrome sends N bits, so it cannot go with --output llrs');
  if (syndrome && channelBits <= messageBits)
    throw new InputError('--syndrome needs --message-bits 7 or fewer, so that no message can overrule the syndrome');
}
