import type { StoredCore } from '../../program/core-file.js';
import type { RuleName } from '../model/rules/rules.js';
import { type ChannelName, channelOf } from './channels/channels.js';
import { binaryEntropy } from './channels/symmetric.js';
import type { DecoderSettings } from './decoders/decoder.js';
import type { DecoderName } from './decoders/decoders.js';
import type { FailureKind } from './failures.js';

/** What was counted at one point. Counts add up when shards are merged. */
export interface Tally {
  /** An Eb/N0 or a probability, as the channel has it. */
  position: number;
  frames: number;
  /** Frames with a wrong information bit, and such bits. */
  frameErrors: number;
  bitErrors: number;
  /** Frame errors that were flagged as codewords. This and the next are missing from curves that did not count them. */
  undetectedErrors?: number;
  /** The frame errors that have few wrong bits and few unsatisfied checks, by kind. */
  smallFailures?: FailureKind[];
  /** Of all frames together. */
  iterations: number;
  /** False if the run was interrupted before this point reached its limits. */
  complete: boolean;
  /** The shards whose frames these are, counted from 1. */
  shards: number[];
}

export interface Point extends Omit<Tally, 'position'> {
  /** On a hard channel this is missing, and `probability` stands in its place. */
  ebn0: number;
  probability?: number;
  /** For the core on a hard channel: the size of each value that it was given, in steps. */
  hardValue?: number;
  /** For syndromes on the binary symmetric channel: the bits disclosed, over the fewest that could do. */
  efficiency?: number;
  fer: number;
  /** The ends of the 95% Wilson interval. */
  ferLow: number;
  ferHigh: number;
  ber: number;
  meanIterations: number;
}

/** Everything that decides what happens to a frame. Only curves that agree in all of it can be merged. */
export interface Setup {
  name: string;
  n: number;
  k: number;
  /** K over the columns that are sent. */
  rate: number;
  /** Missing for Gaussian noise. */
  channel?: ChannelName;
  /** Random words were decoded to their syndromes. Then `k` counts all their bits, and the rate is 1 - M/N. */
  syndrome?: true;
  decoder: DecoderName;
  /** For a published decoder only: all that shapes it. The rule, scale and offset below then say nothing more. */
  settings?: DecoderSettings;
  /** The name of the caller's own check rule, which was used in place of the rule, scale and offset below. */
  ownRule?: string;
  rule: RuleName;
  scale: number;
  offset: number;
  iterationLimit: number;
  seed: number;
  /** For the core only: the options that change its error rates. */
  core?: Record<'lanes' | 'channelBits' | 'messageBits' | 'networkStages' | 'llrStep' | 'boost', number> &
    Partial<StoredCore> & {
      messageTable?: readonly number[];
    };
  /** A digest of the matrix, the unsent columns and the core's schedule. */
  fingerprint: string;
}

export const CURVE_FORMAT = 'ldpc-sched ber';

/** What `ber` prints as JSON. */
export interface Curve {
  format: typeof CURVE_FORMAT;
  /** 2 only for another channel than Gaussian noise, or for syndromes. */
  formatVersion: 1 | 2;
  setup: Setup;
  /** The number of shards that the frames were dealt into. */
  shardCount: number;
  points: Point[];
}

const Z_95 = 1.959964;

export function positionOf({ ebn0, probability }: Point): number {
  return probability ?? ebn0;
}

export function pointOf(tally: Tally, setup: Pick<Setup, 'k' | 'rate' | 'channel' | 'syndrome' | 'core'>): Point {
  const { position, frames, frameErrors, bitErrors, undetectedErrors, smallFailures, iterations, complete, shards } =
    tally;
  const [{ k, rate, core }, { parameter, hardValue }] = [setup, channelOf(setup)];
  const perFrame = (amount: number): number => amount / Math.max(1, frames);
  const fer = perFrame(frameErrors);
  const centre = frameErrors + Z_95 ** 2 / 2;
  const spread = Z_95 * Math.sqrt(frameErrors * (1 - fer) + Z_95 ** 2 / 4);
  return {
    ...({ [parameter]: position } as Pick<Point, 'ebn0'>),
    ...(core && hardValue && { hardValue: hardValue(position, core) }),
    ...(setup.syndrome &&
      setup.channel === 'bsc' &&
      position > 0 && { efficiency: (1 - rate) / binaryEntropy(position) }),
    frames,
    frameErrors,
    bitErrors,
    fer,
    ferLow: frameErrors === 0 ? 0 : (centre - spread) / (frames + Z_95 ** 2),
    ferHigh: frameErrors === frames ? 1 : (centre + spread) / (frames + Z_95 ** 2),
    ber: perFrame(bitErrors) / k,
    meanIterations: perFrame(iterations),
    iterations,
    complete,
    shards,
    ...(undetectedErrors !== undefined && { undetectedErrors, smallFailures }),
  };
}

export function emptyTally(position: number, shards: number[]): Tally {
  const counts = { frames: 0, frameErrors: 0, bitErrors: 0, undetectedErrors: 0, iterations: 0 };
  return { position, ...counts, smallFailures: [], complete: false, shards };
}

/** A point as a user would say it. */
export function nameOfPoint(point: Point): string {
  return point.probability === undefined ? `${point.ebn0} dB` : `probability ${point.probability}`;
}
