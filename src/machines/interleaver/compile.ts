import { colourRegular } from '../../banks/regular-colouring.js';
import { MATRIX_LIMIT } from '../../code/matrix.js';
import { switchBits, wordWidth } from '../../core/layout.js';
import { CORE_OPTIONS } from '../../core/options.js';
import { checkModule, checkNewModule } from '../../core/streams.js';
import { WordArray } from '../../core/word-array.js';
import { checkPermutation, WaksmanRouter } from '../../network/waksman.js';
import { wholeNumber } from '../../support/errors.js';
import { type Given, readOptions, type Table, valuesOf, withDefaults } from '../../support/options.js';
import { cyclesOf, type InterleaverSpec, interleaverLayouts, ORDERS, sourceSlots } from './layout.js';

export const INTERLEAVER_OPTIONS = {
  lanes: { ...CORE_OPTIONS.lanes, part: undefined, default: 8, help: 'Words a beat, and banks' },
  width: { whole: [1, 1024], default: 8, help: 'Bits in a word' },
  order: { choices: ORDERS, default: 'windows', help: 'Whether a lane, or a beat, holds consecutive positions' },
  module: CORE_OPTIONS.module,
} as const satisfies Table;

export type InterleaverOptions = Given<typeof INTERLEAVER_OPTIONS>;

export interface Interleaver extends InterleaverSpec {
  /** The bank of each input slot, `beat * lanes + lane`. Its address there is its beat. */
  bankOfSlot: Int32Array;
}

export function checkInterleaver(permutation: ArrayLike<number>, options: InterleaverOptions): InterleaverSpec {
  wholeNumber('the length of the permutation', permutation?.length, 1, MATRIX_LIMIT);
  checkPermutation(permutation);
  const { lanes, order, width, module } = withDefaults(INTERLEAVER_OPTIONS, valuesOf(INTERLEAVER_OPTIONS, options));
  return { permutation: Int32Array.from(permutation), lanes, order, width, ...checkModule(module) };
}

/**
 * Tarable's mapping: gives each word a bank so that the words of any beat, in either order, are in different ones.
 * Output position i takes input position `permutation[i]`, counted from 0.
 */
export function mapInterleaver(permutation: ArrayLike<number>, options: InterleaverOptions = {}): Interleaver {
  checkNewModule(options.module);
  const spec = checkInterleaver(permutation, readOptions('mapInterleaver', INTERLEAVER_OPTIONS, options));
  const sources = sourceSlots(spec);
  const outputBeatOfSlot = new Int32Array(sources.length);
  for (let slot = 0; slot < sources.length; slot++) outputBeatOfSlot[sources[slot]] = slot / spec.lanes;
  return { ...spec, bankOfSlot: colourRegular(outputBeatOfSlot, spec.lanes) };
}

/** The contents of the ROMs that `interleaverLayouts` lists. */
export function interleaverRoms(interleaver: Interleaver): WordArray[] {
  const { lanes, bankOfSlot } = interleaver;
  const layouts = interleaverLayouts(interleaver);
  const [natural, permuted] = layouts.map((layout) => new WordArray(wordWidth(layout), layout.depth));
  const sources = sourceSlots(interleaver);
  const router = new WaksmanRouter(lanes);
  const crossed = new Uint8Array(switchBits(lanes));
  const [naturalLanes, permutedLanes, addresses] = [0, 1, 2].map(() => new Int32Array(lanes));
  for (let beat = 0; beat < cyclesOf(interleaver); beat++) {
    for (let lane = 0; lane < lanes; lane++) {
      const source = sources[beat * lanes + lane];
      naturalLanes[bankOfSlot[beat * lanes + lane]] = lane;
      permutedLanes[bankOfSlot[source]] = lane;
      addresses[bankOfSlot[source]] = source / lanes;
    }
    router.route(naturalLanes, crossed);
    natural.putAll(beat, 0, 1, crossed);
    router.route(permutedLanes, crossed);
    permuted.putAll(beat, 0, 1, crossed);
    permuted.putAll(beat, crossed.length, layouts[1].fields[1].bits, addresses);
  }
  return [natural, permuted];
}
