import { MOST_BLOCK_ROWS } from '../../code/circulants.js';
import { type Field, field, type RomLayout, ruleLayouts, selectFields } from '../../core/layout.js';
import { type Memory, ram } from '../../core/memories.js';
import type { Architecture, Capacity, CoreParameters } from '../../core/parameters.js';
import { isInBlocks } from '../../core/places.js';
import { valueBits } from '../../core/streams.js';
import { bitsFor, pieces } from '../../support/integers.js';
import { sumRams, tableLayout, worthField } from '../compact/layout.js';

/** The memories of rtl/cyclic/. */

/** A code with more block rows than a frame can ask for has this number in their place. */
export const ALL_ROWS = MOST_BLOCK_ROWS + 1;
/** A ROM of no more words than this is made of LUTs. */
const MOST_SMALL_WORDS = 64;
/** In LUTs, the input buffer's RAMs are at most this wide. */
const SLICE_BITS = 18;

/** A cyclic core, with the sizes that only it has. */
export type CyclicCore = Required<Capacity> & Architecture;

export function asCyclic(core: CoreParameters): CyclicCore {
  const { repetitions = 1, spareLanes = 0, parityBlocks = 0, tables = 2, selectWords = 2 } = core;
  return { ...core, repetitions, spareLanes, parityBlocks, tables, selectWords };
}

/** The lanes that each part of a block column has, and so the number of bank groups. */
export function partLanesOf({ lanes, bankGroup = 1 }: Architecture): number {
  return lanes / bankGroup;
}

/** The values in a beat of the core's streams. */
export function groupOf(architecture: Architecture): number {
  return Math.min(partLanesOf(architecture), architecture.streamBytes ?? Infinity);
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
    group: bitsOf(Math.ceil(partLanesOf(core) / group)),
    tile: bitsOf(Math.ceil(core.parityBlocks / group)),
  };
}

export function layoutsByName(core: CyclicCore): Record<'code' | 'size' | 'circulant' | 'select', RomLayout> {
  const bits = widthsOf(core);
  const partField = (name: string, meaning: string): Field[] =>
    core.bankGroup ? [field(name, bitsFor(core.bankGroup), meaning)] : [];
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
    field('lanes', bitsFor(partLanesOf(core) + 1), 'that it uses in each part'),
    field('table', bitsFor(core.tables), 'which message table it uses'),
    worthField(core),
    ...partField('lastPart', 'the highest part that it uses; it uses every so many, as far as that falls short of all'),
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
        field('rotation', bitsOf(partLanesOf(core)), 'the bank group that lane 0 reads'),
        field('ends', 1, 'it is the last of its block row'),
        ...(core.parityBlocks > 0 ? [field('masked', 1, 'the highest bank has no edge in the first repetition')] : []),
        ...partField('part', 'the part that lane 0 reads in the first repetition'),
      ],
    },
    select: {
      name: 'select',
      depth: core.selectWords,
      fields: [
        ...selectFields(groupOf(core)),
        field('repeats', bits.beat + bitsOf(Math.ceil(core.lanes / groupOf(core))), 'further beats that are the same'),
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
  const [group, bits, each] = [groupOf(core), widthsOf(core), partLanesOf(core)];
  const { channelBits, bankGroup = 1 } = core;
  const tiles = (name: string, width: number): Memory => ram(name, group * width, 2 ** bits.tile, group);
  return [
    ...inputRams(core),
    ...(core.parityBlocks > 0 ? [tiles('input tiles', channelBits), tiles('output tiles', valueBits(core))] : []),
    ...sumRams(core, bits.beat + bankGroup, waysOf(core) * bitsFor(each + 1) + each * bitsFor(bankGroup)),
  ];
}

/** Those of rtl/cyclic/ldpc_cyclic_input.v. A part has one for its whole beat, or for each group if beats are turned. */
function inputRams(core: CyclicCore): Memory[] {
  const { channelBits, frameBeats, bankGroup = 1 } = core;
  const rams = (values: number[], inBlocks?: boolean): Memory[] =>
    values.map((count) => ({ ...ram('input', channelBits * count, frameBeats, bankGroup), inBlocks }));
  const spans = pieces(partLanesOf(core), core.parityBlocks > 0 ? groupOf(core) : Infinity);
  const slices = spans.flatMap((span) => pieces(span, Math.floor(SLICE_BITS / channelBits)));
  return rams(slices).some(isInBlocks) ? rams(spans, true) : rams(slices, false);
}

/** A barrel shifter has one way, and is enough if every code uses all lanes. */
export function waysOf({ spareLanes }: CyclicCore): number {
  return spareLanes > 0 ? 2 : 1;
}
