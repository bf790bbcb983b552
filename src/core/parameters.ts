import { InputError, oneOf, wholeNumber } from '../support/errors.js';
import { CORE_RULES, mostNetworkStages, type Pipeline } from './pipeline.js';
import { checkStreams, type Streams } from './streams.js';

export const MOST_LANES = 512;
export const MOST_CODES = 256;
export const MOST_WORDS = 32_000_000;

/** The ways in which the core can keep its state. */
export const MAPPING_NAMES = ['ring', 'compact'] as const;
export type MappingName = (typeof MAPPING_NAMES)[number];

/** The choices that make a core what it is, whatever its size. */
export interface Architecture extends Pipeline, Streams {
  /** `ring` where it is missing. */
  mapping?: MappingName;
  lanes: number;
  channelBits: number;
  messageBits: number;
  /** Only in a core that a message table has narrowed: the width of a message in its networks and memories. */
  storedBits?: number;
  /** Only in a compact core: it can run programs that loop. */
  loops?: boolean;
  /** Only in a core that gives up early: it stops a frame after this many iterations in a row without progress. */
  giveUp?: number;
  /** Whether it has the AXI4-Lite port through which a processor replaces the program. */
  reloadable: boolean;
}

/** How much a core can hold. A program fits if it needs no more of any of these. */
export interface Capacity {
  codes: number;
  /** Width of a variable's running sum, which never saturates. */
  sumBits: number;
  checkDegree: number;
  frameBeats: number;
  bankDepth: number;
  /** Iteration cycles of all codes together. */
  programWords: number;
  /** Load cycles of all codes together. */
  transferWords: number;
}

/** The parameters of rtl/ldpc_core.v. */
export interface CoreParameters extends Architecture, Capacity {}

/** What core.json holds. The step is no part of the hardware, but whatever feeds the core was built for it. */
export interface BuiltCore extends CoreParameters {
  llrStep?: number;
}

export function checkArchitecture(values: Partial<Record<keyof Architecture, unknown>>): Architecture {
  const lanes = wholeNumber('the number of lanes', values.lanes, 1, MOST_LANES);
  const { reloadable = false } = values;
  if (typeof reloadable !== 'boolean') throw new InputError('reloadable must be true or false');
  const mapping = oneOf('the mapping', values.mapping ?? 'ring', MAPPING_NAMES);
  const messageBits = wholeNumber('message bits', values.messageBits, 3, 8);
  const { storedBits, loops = false } = values;
  if (typeof loops !== 'boolean') throw new InputError('loops must be true or false');
  if (loops && mapping === 'ring') throw new InputError('--loops needs --mapping compact');
  if (values.output === 'llrs' && mapping === 'ring')
    throw new InputError('--output llrs needs --mapping compact: the ring keeps no sum for a variable');
  if (storedBits !== undefined && (mapping === 'ring' || values.rule === 'sum-product'))
    throw new InputError('only a compact min-sum core can store narrower messages');
  return {
    // What version 1 of the formats lacks is left out unless it is used, so that older releases can read a ring.
    ...(mapping !== 'ring' && { mapping }),
    lanes,
    channelBits: wholeNumber('channel bits', values.channelBits, 3, 8),
    messageBits,
    ...(storedBits !== undefined && { storedBits: wholeNumber('stored bits', storedBits, 2, messageBits - 1) }),
    ...(loops && { loops }),
    networkStages: wholeNumber(`network stages for ${lanes} lanes`, values.networkStages, 1, mostNetworkStages(lanes)),
    rule: oneOf("the core's rule", values.rule ?? 'min-sum', CORE_RULES),
    reloadable,
    ...(values.giveUp !== undefined && { giveUp: wholeNumber('--give-up', values.giveUp, 1, 254) }),
    ...checkStreams(values),
  };
}

/** Returns just the parameters, in a fixed order, or refuses those that the Verilog would refuse. */
export function checkCore(values: Partial<Record<keyof CoreParameters, unknown>>): CoreParameters {
  const architecture = checkArchitecture(values);
  const leastSumBits = Math.max(architecture.channelBits, architecture.messageBits) + 1;
  const core = {
    ...architecture,
    sumBits: wholeNumber('sum bits', values.sumBits, leastSumBits, 32),
    codes: wholeNumber('the number of codes', values.codes, 1, MOST_CODES),
    checkDegree: wholeNumber('the check degree', values.checkDegree, 1, MOST_WORDS),
    frameBeats: wholeNumber('frame beats', values.frameBeats, 2, MOST_WORDS),
    bankDepth: wholeNumber('the bank depth', values.bankDepth, 2, MOST_WORDS),
    programWords: wholeNumber('program words', values.programWords, 2, MOST_WORDS),
    transferWords: wholeNumber('transfer words', values.transferWords, 2, MOST_WORDS),
  };
  const words = core.programWords + core.transferWords;
  if (core.bankDepth > words && !core.loops)
    throw new InputError('the bank depth exceeds program and transfer words together');
  if (Math.max(words, core.bankDepth) * core.lanes > 4 * MOST_WORDS) {
    throw new InputError(
      `${Math.max(words, core.bankDepth)} words of ${core.lanes} lanes are over the limit of ${4 * MOST_WORDS} slots`,
    );
  }
  return core;
}

/** The lane count of some options, in which `p` is another name for `lanes`, as on the command line. */
export function lanesOf<T>({ lanes, p }: { lanes?: T; p?: T }): T | undefined {
  if (lanes === undefined || p === undefined || `${lanes}` === `${p}`) return lanes ?? p;
  throw new InputError(`p and lanes are one option, and cannot be both ${p} and ${lanes}`);
}
