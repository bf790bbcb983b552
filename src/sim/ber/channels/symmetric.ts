import { largestMagnitude } from '../../../core/arithmetic.js';
import { CERTAIN_LLR, type ChannelKind } from './channel.js';

const trueLlr = (probability: number): number => Math.min(CERTAIN_LLR, Math.log((1 - probability) / probability));

/** The binary symmetric channel flips each bit with some probability. */
export const symmetric: ChannelKind = {
  title: 'binary symmetric channel',
  parameter: 'probability',
  axis: 'Crossover probability',
  most: 0.5,
  pointOfQuality: (quality) => 0.5 * 10 ** (-(quality + 2) / 5),
  // The true LLR, but no more than half the range, so that answers can outgrow a wrong bit.
  hardValue: (probability, { channelBits, messageBits, llrStep }) =>
    Math.max(
      1,
      Math.min(
        Math.round(trueLlr(probability) / llrStep),
        (largestMagnitude(Math.min(channelBits, messageBits)) + 1) / 2,
      ),
    ),
  at: (probability, _, size = trueLlr(probability)) => ({
    mean: size,
    spread: 0,
    share: probability,
    others: [-size, -size],
  }),
};

/** In bits. */
export function binaryEntropy(probability: number): number {
  return -(probability * Math.log2(probability) + (1 - probability) * Math.log2(1 - probability));
}
