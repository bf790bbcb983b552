import {
  BOOST_FIELD,
  codeLayout,
  type Field,
  field,
  fieldForEach,
  laneLayout,
  type RomLayout,
  ruleLayouts,
  selectLayouts,
} from '../../core/layout.js';
import { laneRams, type Memory, ram } from '../../core/memories.js';
import type { Architecture, CoreParameters } from '../../core/parameters.js';
import { deepOf } from '../../core/pipeline.js';
import { valueBits } from '../../core/streams.js';
import { bitsFor } from '../../support/integers.js';
import { freshMargin } from './pipeline.js';

/** A bank's address is a beat of the frame. The highest value is no beat, and says that the bank is idle. */
export function addressBits({ frameBeats }: CoreParameters): number {
  return bitsFor(frameBeats + 1);
}

/** The message table has a word for each value of Q, in two's complement, from -2^messageBits up. */
export function tableWords({ messageBits }: Architecture): number {
  return 2 << messageBits;
}

/** What the code ROM holds for rtl/compact/ldpc_worth.v. */
export function worthField({ messageBits, storedBits = messageBits }: Architecture): Field {
  return storedBits < messageBits
    ? fieldForEach(
        'level',
        1 << (storedBits - 1),
        'worth',
        messageBits,
        'the magnitude that such an answer adds to a sum',
      )
    : BOOST_FIELD;
}

/** Whether the core has rtl/compact/ldpc_worth_ram.v. */
export function hasWorthRams({ storedBits, codes, reloadable }: CoreParameters): boolean {
  return storedBits !== undefined && (codes > 1 || reloadable);
}

export function tableLayout(core: Architecture, tables: number): RomLayout {
  const level = field(
    'level',
    (core.storedBits ?? core.messageBits) - 1,
    'the magnitude of the message for this value of Q',
  );
  return { name: 'table', depth: tables * tableWords(core), fields: [level] };
}

/** The ROMs of rtl/compact/, between those that every core has. */
export function compactLayouts(core: CoreParameters): RomLayout[] {
  const { lanes, programWords, transferWords } = core;
  const codes = Math.max(2, core.codes);
  const countBits = bitsFor(Math.max(programWords + transferWords, core.frameBeats + 1, core.bankDepth));
  const bits = addressBits(core);
  const ifLoops = (...fields: Field[]): Field[] => (core.loops ? fields : []);
  return [
    codeLayout(core, countBits, [
      field('table', bitsFor(codes), 'which message table is its own'),
      worthField(core),
      ...ifLoops(
        field('lastWord', countBits, 'words in the loop, or else in the iteration, less one'),
        field('repetitions', bits, 'of the loop; 0 if there is none'),
      ),
    ]),
    laneLayout(core, 'this edge ends a check'),
    {
      name: 'bank',
      depth: programWords,
      passes: ['iteration'],
      fields: [
        fieldForEach(
          'bank',
          lanes,
          'address',
          bits,
          'the beat that it reads, or all ones if it is idle; in a loop, 1 for the beat after the first',
        ),
        ...ifLoops(
          field('firstBeat', bits, 'what lane 0 reads in the first repetition, or all ones if the word is idle'),
          field('wrap', bits, 'the repetition in which that beat returns to the start of its block column'),
        ),
      ],
    },
    { ...tableLayout(core, codes), wordsPerCode: tableWords(core) },
    ...ruleLayouts(core),
    ...selectLayouts(core),
  ];
}

export function compactRams(core: CoreParameters): Memory[] {
  return [ram('input', core.lanes * core.channelBits, core.frameBeats), ...sumRams(core, addressBits(core))];
}

/** The output buffer, and the RAMs of rtl/compact/ldpc_sums.v for a bank group's addresses and switch words of these widths. */
export function sumRams(core: CoreParameters, bitsOfAddress: number, switches?: number): Memory[] {
  const { lanes, messageBits, storedBits = messageBits, sumBits, frameBeats, bankGroup = 1 } = core;
  const groups = lanes / bankGroup;
  return [
    ram('output', lanes * valueBits(core), frameBeats),
    // Any deeper, and the multiplexers of a RAM made of LUTs would be a fifth of the whole lane.
    {
      ...ram('exact sums', bankGroup * (sumBits + 1 + valueBits(core)), frameBeats, groups),
      inBlocks: frameBeats > 128 || undefined,
    },
    ram('narrow sums', bankGroup * Math.min(sumBits, messageBits + 2), frameBeats, groups),
    ram('R', lanes * storedBits, core.bankDepth),
    ram('message tables', storedBits - 1, tableWords(core), lanes),
    ...(hasWorthRams(core) ? [{ ...ram('worths', messageBits, 2 ** storedBits, 2 * lanes), inBlocks: false }] : []),
    ram(
      'waiting edges',
      groups * bitsOfAddress + lanes * (messageBits + 1),
      2 ** bitsFor(core.checkDegree + freshMargin(core) - 3 - 2 * deepOf(core)),
    ),
    ...laneRams(core, storedBits, switches),
  ];
}
