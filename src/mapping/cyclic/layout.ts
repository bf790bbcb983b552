import { MOST_BLOCK_ROWS } from '../../code/circulants.js';
import { type Field, field, type RomLayout, ruleLayouts, selectFields } from '../../core/layout.js';
import { type Memory, ram } from '../../core/memories.js';
import type { Architecture, Capacity, CoreParameters } from '../../core/parameters.js';
import { valueBits } from '../../core/streams.js';
import { bitsFor, indices } from '../../support/integers.js';
import { sumRams, tableLayout, worthField } from '../compact/layout.js';

/** The memories of rtl/cyclic/. */

/** A code with more block rows than a frame can ask for has this number in their place. */
export const ALL_ROWS = MOST_BLOCK_ROWS + 1;
/** A ROM of no more words than this is left to the synthesiser. */
const MOST_SMALL_WORDS = 64;
/** The input buffer's RAMs are at most this wide. */
const SLICE_BITS = 18;

/** A cyclic core, with the sizes that only it has. */
export type CyclicCore = Required<Capacity> & Architecture;

export function asCyclic(core: CoreParameters): CyclicCore {
  const { repetitions = 1, spareLanes = 0, parityBlocks = 0, tables = 2, selectWords = 2 } = core;
  return { ...core, repetitions, spareLanes, parityBlocks, tables, selectWords };
}

/** The values in a beat of the core's streams. */
export function groupOf({ lanes, streamBytes = lanes }: Architecture): number {
  return Math.min(lanes, streamBytes);
}

/** Every field has at least one bit. */
const bitsOf = (count: number): number => Math.max(1, bitsFor(count));

function widthsOf(core: CyclicCore): Record<'beat' | 'count' | 'step' | 'slot' | 'group' | 'tile', number> {
  const group = groupOf(core);
  return {
    beat: bitsFor(core.frameBeats),
    count: bitsFor(Math.max(core.bankDepth, core.frameBeats)),
    step: bitsOf(core.repetitions),
    slot: bitsOf(group),
    group: bitsOf(Math.ceil(core.lanes / group)),
    tile: bitsOf(Math.ceil(core.parityBlocks / group)),
  };
}

export function layoutsByName(core: CyclicCore): Record<'code' | 'size' | 'circulant' | 'select', RomLayout> {
  const bits = widthsOf(core);
  const lookup = (name: string, depth: number, fields: Field[]): RomLayout => ({
    name,
    depth,
    fields,
    small: depth <= MOST_SMALL_WORDS,
  });
  const code = lookup('code', Math.max(2, core.codes), [
    field('known', 1, 'this code exists'),
    field('fewestRows', 8, 'the fewest block rows that a frame may ask for'),
    field('mostRows', 8, `all its block rows, or ${ALL_ROWS} if there are more`),
    field('firstSize', bitsFor(core.transferWords), 'the word of the size ROM for the fewest'),
    field('lastGroup', bits.group, 'groups of stream values in a beat, less one'),
    field('groupTop', bits.slot, 'values in the last group, less one'),
    field('lastPlain', bits.beat, "the last beat before DVB's parity blocks"),
    field('blockBeats', bits.beat, 'beats in each of those'),
    field('lastTile', bits.tile, 'groups that those blocks make, less one'),
    field('tileTop', bits.slot, 'blocks in the last such group, less one'),
    field('lastSent', bits.beat, 'the last beat with an information bit, if only those are sent'),
    field('firstRun', bitsFor(core.selectWords), 'its first word of the select ROM'),
    field('programBase', bitsFor(core.programWords), 'its first word of the circulant ROM'),
    field('lastStep', bits.step, 'repetitions, less one'),
    field('lanes', bitsFor(core.lanes + 1), 'that it uses'),
    field('table', bitsFor(core.tables), 'which message table it uses'),
    worthField(core),
  ]);
  return {
    code: { ...code, wordsPerCode: 1 },
    size: lookup('size', core.transferWords, [
      field('lastBeat', bits.beat, 'beats in the frame, less one'),
      field('lastWord', bits.count, 'circulants in use, less one'),
      field('lastCycle', bits.count, 'cycles in an iteration, less one'),
      field('laneDelay', bitsFor(core.checkDegree + 1), 'largest check degree'),
    ]),
    circulant: {
      name: 'circulant',
      depth: core.programWords,
      passes: ['iteration'],
      fields: [
        field('block', bits.beat, 'the first beat of its block column'),
        field('step', bits.step, 'the beat within that which lane 0 reads in the first repetition'),
        field('rotation', bitsOf(core.lanes), 'the bank that lane 0 reads'),
        field('ends', 1, 'it is the last of its block row'),
        ...(core.parityBlocks > 0 ? [field('masked', 1, 'the highest bank has no edge in the first repetition')] : []),
      ],
    },
    select: {
      name: 'select',
      depth: core.selectWords,
      fields: [
        ...selectFields(groupOf(core)),
        field('repeats', bits.beat + bits.group, 'further beats that are the same'),
      ],
    },
  };
}

export function cyclicLayouts(core: CyclicCore): RomLayout[] {
  const { code, size, circulant, select } = layoutsByName(core);
  const table = tableLayout(core, core.tables);
  return [code, size, circulant, table, ...ruleLayouts(core), ...(core.output === 'information' ? [select] : [])];
}

export function cyclicRams(core: CyclicCore): Memory[] {
  const { lanes, channelBits, frameBeats } = core;
  const [group, bits, slice] = [groupOf(core), widthsOf(core), Math.floor(SLICE_BITS / channelBits)];
  const input = Array.from(indices(lanes))
    .filter((lane) => (lane % group) % slice === 0)
    .map((lane) => ram('input', channelBits * Math.min(slice, group - (lane % group), lanes - lane), frameBeats));
  const turns = core.parityBlocks > 0 ? [channelBits, valueBits(core)] : [];
  return [
    ...input,
    ...turns.map((width) => ram('parity tiles', group * width, 2 ** bits.tile, group)),
    ...sumRams(core, bits.beat + 1, waysOf(core) * bitsFor(lanes + 1)),
  ];
}

/** A barrel shifter has one way, and is enough if every code uses all lanes. */
export function waysOf({ spareLanes }: CyclicCore): number {
  return spareLanes > 0 ? 2 : 1;
}
