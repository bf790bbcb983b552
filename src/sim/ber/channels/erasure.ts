import { largestMagnitude } from '../../../core/arithmetic.js';
import { CERTAIN_LLR, type ChannelKind } from './channel.js';

/** An erasure is a faint guess, right half the time, so that no tie favours 0. The published curves are made this way too. */
const GUESS = 1e-5;

/** The binary erasure channel loses each bit with some probability, and gives the others with certainty. */
export const erasure: ChannelKind = {
  title: 'binary erasure channel',
  parameter: 'probability',
  axis: 'Erasure probability',
  most: 1,
  erases: true,
  pointOfQuality: (quality) => 10 ** (-(quality + 2) / 8),
  hardValue: (_, { channelBits }) => largestMagnitude(channelBits),
  at: (probability, _, size = CERTAIN_LLR) => ({ mean: size, spread: 0, share: probability, others: [-GUESS, GUESS] }),
};
