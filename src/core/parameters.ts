import type { MappingName } from '../mapping/mappings.js';
import type { Values } from '../support/options.js';
import type { CORE_OPTIONS } from './options.js';
import type { Pipeline } from './pipeline.js';

export const MOST_CODES = 256;
export const MOST_WORDS = 32_000_000;

type Chosen = Values<typeof CORE_OPTIONS>;

/** The choices that make a core what it is, whatever its size. */
export interface Architecture extends Omit<Chosen, keyof Pipeline>, Pipeline {
  mapping: MappingName;
  lanes: number;
  channelBits: number;
  messageBits: number;
  reloadable: boolean;
  /** Only in a core that a message table has narrowed: the width of a message in its networks and memories. */
  storedBits?: number;
}

/** How much a core can hold. A program fits if it needs no more of any of these. */
export interface Capacity {
  codes: number;
  /** Width of a variable's running sum, which never saturates. */
  sumBits: number;
  checkDegree: number;
  frameBeats: number;
  bankDepth: number;
  /** Words for the iterations of all codes together. */
  programWords: number;
  /** Words for loading and unloading, for all codes together. */
  transferWords: number;
  /** The rest are for the cyclic mapping alone. This is the most beats in a block column. */
  repetitions?: number;
  /** Lanes that a code may leave idle. */
  spareLanes?: number;
  /** Blocks in the staircase of a DVB code. */
  parityBlocks?: number;
  /** Different message tables. */
  tables?: number;
  /** Runs of equal beats among the information bits of all codes. */
  selectWords?: number;
}

/** The parameters of a core's Verilog. */
export interface CoreParameters extends Architecture, Capacity {}
