import { normalOf } from './normal.js';

/** A symmetric channel at one point, as the LLR of a zero that was sent. That of a one is its negative. */
export interface Channel {
  /** The LLR is normal, with this mean and standard deviation. The mean is the LLR of a received value of 1. */
  mean: number;
  spread: number;
  /** But this share of the values are one of `others` instead, half each. They rise, and are less than the mean. */
  share: number;
  others: [number, number];
}

/** Each column's noise is a rising function of one random word, so all decoders see the same frames. */
export function llrOf({ mean, spread, share, others }: Channel, word: number): number {
  if (word >>> 0 < share * 2 ** 32) return others[Number(word >>> 0 >= share * 2 ** 31)];
  return spread === 0 ? mean : mean + spread * normalOf(word);
}

/** What a core can be given. */
export type Quantisation = Record<'channelBits' | 'messageBits' | 'llrStep', number>;

/** To add a channel, write a file in this folder and list it in channels.ts. */
export interface ChannelKind {
  /** Its name in a legend. */
  title: string;
  /** The option that lists its points, and the field that each has. */
  parameter: 'ebn0' | 'probability';
  axis: string;
  /** The largest probability, where the parameter is one. */
  most?: number;
  /** It never gives a wrong bit, only an LLR that a core takes as 0. A sum that is still 0 after decoding is then an error. */
  erases?: true;
  /** Its point for a quality from -2 to 14, which is like an Eb/N0: a search for a given error rate runs over that. */
  pointOfQuality(quality: number): number;
  /** Only for a channel of hard values: their size for a core, in its units. */
  hardValue?(point: number, core: Quantisation): number;
  /** `rate` is K over the columns that are sent. For a core, `hardLlr` stands in place of the true size of a hard value. */
  at(point: number, rate: number, hardLlr?: number): Channel;
}

/** Stands for certainty. It saturates at any step. */
export const CERTAIN_LLR = 1e4;
