import { bitsFor, switchCount } from '../support/integers.js';
import type { CoreParameters } from './parameters.js';
import { phiFormat } from './phi-tables.js';
import type { WordArray } from './word-array.js';

/** A run of equal fields in a ROM word. */
export interface Field {
  name: string;
  /** Bits in each. */
  bits: number;
  count: number;
  meaning: string;
  /** What each of several belongs to, such as a lane or a bank. */
  each?: string;
  /** For switches: where their network leads. */
  network?: string;
}

/** A ROM as the Verilog declares it. Fields are listed from the lowest bit. */
export interface RomLayout {
  name: string;
  depth: number;
  fields: Field[];
  /** It has this many words for each code. */
  wordsPerCode?: number;
  /** It has words for these passes: first all codes' iterations, and then all their transfers. */
  passes?: Pass[];
  /** Every lane has a copy, which is made of LUTs. */
  perLane?: boolean;
  /** It is so small that it is made of LUTs too. */
  small?: boolean;
}

/** A transfer moves a frame between the stream buffers and the banks. */
export type Pass = 'iteration' | 'transfer';

/** The contents of a core's ROMs by name, in the order in which they are loaded. */
export type Roms = Record<string, WordArray>;

/** What every word of the code ROM begins with. A mapping's own settings follow. */
export interface CodeEntry {
  known: number;
  lastBeat: number;
  lastLanes: number;
  programBase: number;
  lastCycle: number;
  transferBase: number;
  lastTransfer: number;
  laneDelay: number;
}

/** Values by the names of their fields. */
export type FieldValues = Record<string, number | number[]>;

export function field(name: string, bits: number, meaning: string): Field {
  return { name, bits, count: 1, meaning };
}

export function fieldForEach(each: string, count: number, name: string, bits: number, meaning: string): Field {
  return { name, bits, count, meaning: `for each ${each}: ${meaning}`, each };
}

/** One bit for each switch of a network. A single lane has no switch, and keeps one unused bit. */
export function switchBits(lanes: number): number {
  return Math.max(1, switchCount(lanes));
}

export function switchField(lanes: number, network: string): Field {
  return {
    ...fieldForEach('switch', switchBits(lanes), 'crossing', 1, `it is crossed, in the network ${network}`),
    network,
  };
}

/** The ROM of rtl/common/ldpc_sequencer.v. `countBits` is the width of a word's address, and of a cycle's number. */
export function codeLayout(core: CoreParameters, countBits: number, settings: Field[]): RomLayout {
  const entry: [keyof CodeEntry, number, string][] = [
    ['known', 1, 'this code exists'],
    ['lastBeat', bitsFor(core.frameBeats), 'beats in a frame, less one'],
    ['lastLanes', bitsFor(core.lanes + 1), 'lanes in use on the last beat'],
    ['programBase', countBits, 'first word of the iteration'],
    ['lastCycle', countBits, 'cycles in an iteration, less one'],
    ['transferBase', countBits, 'first word of the transfer'],
    ['lastTransfer', countBits, 'cycles in a transfer, less one'],
    ['laneDelay', bitsFor(core.checkDegree + 1), 'largest check degree'],
  ];
  const fields = [...entry.map((parts) => field(...parts)), ...settings];
  return { name: 'code', depth: Math.max(2, core.codes), wordsPerCode: 1, fields };
}

export const BOOST_FIELD = field('boost', 2, 'quarters of full scale added to a saturated answer');

/** The ROM that steers the lanes, in iterations and in transfers. */
export function laneLayout({ lanes, programWords, transferWords }: CoreParameters, flag: string): RomLayout {
  return {
    name: 'lane',
    depth: programWords + transferWords,
    passes: ['iteration', 'transfer'],
    fields: [switchField(lanes, 'from banks to lanes'), fieldForEach('lane', lanes, 'flag', 1, flag)],
  };
}

/** The ROM of rtl/stream/ldpc_select.v, if the core has it. */
export function selectLayouts({ output, lanes, codes, frameBeats }: CoreParameters): RomLayout[] {
  if (output !== 'information') return [];
  const wordsPerCode = 2 ** bitsFor(frameBeats);
  return [{ name: 'select', depth: Math.max(2, codes) * wordsPerCode, wordsPerCode, fields: selectFields(lanes) }];
}

/** The ROM of rtl/stream/ldpc_syndrome.v, if the core has it. It is loaded last, and `beatValues` is its BYTES. */
export function syndromeLayouts(core: CoreParameters, beatValues: number): RomLayout[] {
  const fields = [
    field('beats', bitsFor(Math.floor((core.frameBeats * core.lanes) / beatValues) + 1), 'beats that hold only LLRs'),
    field('rest', bitsFor(beatValues + 1), 'LLRs in the next beat'),
  ];
  return core.syndrome
    ? [{ name: 'syndrome', depth: Math.max(2, core.codes), wordsPerCode: 1, small: true, fields }]
    : [];
}

export function selectFields(lanes: number): Field[] {
  return [
    fieldForEach('lane', lanes, 'mask', 1, 'its bit of this beat is information'),
    field('count', bitsFor(lanes + 1), 'of those bits'),
    field('scattered', 1, 'they are not simply the lowest lanes'),
  ];
}

/** The tables of the check rule. Only sum-product has any. */
export function ruleLayouts({ rule, messageBits }: CoreParameters): RomLayout[] {
  if (rule !== 'sum-product') return [];
  const { bits, inverseWords } = phiFormat(messageBits);
  const phi = field('value', bits, '-ln tanh(x/2) of a magnitude; every lane has a copy');
  const inverse = field('magnitude', messageBits - 1, 'the same function of a sum; every lane has a copy');
  return [
    { name: 'phi', depth: 1 << (messageBits - 1), perLane: true, fields: [phi] },
    { name: 'inverse', depth: inverseWords, perLane: true, fields: [inverse] },
  ];
}

/** Writes a word that is still zero. */
export function putFields(rom: WordArray, { fields }: RomLayout, word: number, values: FieldValues): void {
  let bit = 0;
  for (const { name, bits, count } of fields) {
    rom.putAll(word, bit, bits, Int32Array.from([values[name]].flat()));
    bit += bits * count;
  }
}

export function wordWidth({ fields }: RomLayout): number {
  return fields.reduce((width, { bits, count }) => width + bits * count, 0);
}

/** The bits of a ROM's words that go into one image file. */
export interface RomSlice {
  /** The file's name without its extension. */
  name: string;
  firstBit: number;
  width: number;
  depth: number;
}

/** Vivado refuses a larger variable. */
export const MOST_ARRAY_BITS = 1_000_000;

/** Cuts a ROM as rtl/common/ldpc_rom.v does. Altera's reader misreads words of over 256 bits, and multiples of 36 bits fill block RAMs. */
export function slicesOf(layout: RomLayout): RomSlice[] {
  const { name, depth } = layout;
  const fitting = Math.min(252, Math.max(1, Math.floor(MOST_ARRAY_BITS / depth)));
  const step = fitting >= 36 ? fitting - (fitting % 36) : fitting;
  const width = wordWidth(layout);
  return Array.from({ length: Math.ceil(width / step) }, (_, k) => ({
    name: `ldpc_${name}_${String(k).padStart(3, '0')}`,
    firstBit: k * step,
    width: Math.min(step, width - k * step),
    depth,
  }));
}

/** A page of a slice has this many words. */
const PAGE_WORDS = 2 ** 19;

/**
 * The arrays that hold a slice, each with a .mem file. That is the slice itself, unless it is too deep for Vivado even at one bit a word.
 * Such a slice is still written whole too, for Quartus and for any core that was built from whole images.
 */
export function pagesOf(slice: RomSlice): (RomSlice & { firstWord: number })[] {
  const { name, depth } = slice;
  if (depth <= MOST_ARRAY_BITS) return [{ ...slice, firstWord: 0 }];
  return Array.from({ length: Math.ceil(depth / PAGE_WORDS) }, (_, page) => ({
    ...slice,
    name: `${name}_${String(page).padStart(3, '0')}`,
    firstWord: page * PAGE_WORDS,
    depth: Math.min(PAGE_WORDS, depth - page * PAGE_WORDS),
  }));
}
