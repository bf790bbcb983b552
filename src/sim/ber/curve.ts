import type { StoredCore } from '../../program/core-file.js';
import type { RuleName } from '../model/rules/rules.js';
import type { DecoderSettings } from './decoders/decoder.js';
import type { DecoderName } from './decoders/decoders.js';

/** What was counted at one Eb/N0. Counts add up when shards are merged. */
export interface Tally {
  ebn0: number;
  frames: number;
  /** Frames with a wrong information bit, and such bits. */
  frameErrors: number;
  bitErrors: number;
  /** Of all frames together. */
  iterations: number;
  /** False if the run was interrupted before this point reached its limits. */
  complete: boolean;
  /** The shards whose frames these are, counted from 1. */
  shards: number[];
}

export interface Point extends Tally {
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
  formatVersion: 1;
  setup: Setup;
  /** The number of shards that the frames were dealt into. */
  shardCount: number;
  points: Point[];
}

const Z_95 = 1.959964;

export function pointOf(tally: Tally, k: number): Point {
  const { ebn0, frames, frameErrors, bitErrors, iterations, complete, shards } = tally;
  const perFrame = (amount: number): number => amount / Math.max(1, frames);
  const fer = perFrame(frameErrors);
  const centre = frameErrors + Z_95 ** 2 / 2;
  const spread = Z_95 * Math.sqrt(frameErrors * (1 - fer) + Z_95 ** 2 / 4);
  return {
    ebn0,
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
  };
}

export function emptyTally(ebn0: number, shards: number[]): Tally {
  return { ebn0, frames: 0, frameErrors: 0, bitErrors: 0, iterations: 0, complete: false, shards };
}
