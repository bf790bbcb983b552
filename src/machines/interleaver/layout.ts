import { fieldForEach, type RomLayout, switchField } from '../../core/layout.js';
import { bitsFor } from '../../support/integers.js';

/**
 * How positions are dealt to lanes. With `windows`, lane j has the j-th run of ceil(N/P) positions, as in a
 * parallel turbo decoder. With `beats`, beat k has positions kP to kP + P - 1.
 */
export const ORDERS = ['windows', 'beats'] as const;
export type Order = (typeof ORDERS)[number];

/** What rtl/interleaver/ldpc_interleaver.v is built to do. */
export interface InterleaverSpec {
  /** Output position i takes input position `permutation[i]`. */
  permutation: Int32Array;
  lanes: number;
  order: Order;
  /** Of a word. */
  width: number;
  /** Stands for `ldpc` at the start of the names of modules and images. */
  module?: string;
}

export function cyclesOf({ permutation, lanes }: InterleaverSpec): number {
  return Math.ceil(permutation.length / lanes);
}

/**
 * For each output slot, `beat * lanes + lane`, the input slot that it takes. Slots past the
 * permutation's end keep their own word.
 */
export function sourceSlots(spec: InterleaverSpec): Int32Array {
  const { permutation, lanes, order } = spec;
  const cycles = cyclesOf(spec);
  const slotOf = (position: number): number =>
    order === 'beats' ? position : (position % cycles) * lanes + Math.floor(position / cycles);
  const sources = new Int32Array(cycles * lanes);
  for (let position = 0; position < sources.length; position++)
    sources[slotOf(position)] = slotOf(permutation[position] ?? position);
  return sources;
}

export function interleaverLayouts(spec: InterleaverSpec): [natural: RomLayout, permuted: RomLayout] {
  const depth = Math.max(2, cyclesOf(spec));
  const switches = switchField(spec.lanes, 'from banks to lanes');
  const addresses = fieldForEach('bank', spec.lanes, 'address', bitsFor(depth), 'the natural beat of its word');
  return [
    { name: 'natural', depth, fields: [switches] },
    { name: 'permuted', depth, fields: [switches, addresses] },
  ];
}
