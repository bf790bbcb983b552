import type { ChannelKind } from './channel.js';
import { erasure } from './erasure.js';
import { gaussian } from './gaussian.js';
import { symmetric } from './symmetric.js';

/** By the names that `--channel` takes. */
const CHANNELS = { awgn: gaussian, bsc: symmetric, bec: erasure };

export type ChannelName = keyof typeof CHANNELS;

export const CHANNEL_OPTION = {
  choices: Object.keys(CHANNELS) as ChannelName[],
  default: 'awgn',
  help: 'Gaussian noise, the binary symmetric channel or the binary erasure channel',
} as const;

export function channelOf({ channel = CHANNEL_OPTION.default }: { channel?: ChannelName }): ChannelKind {
  return CHANNELS[channel];
}
