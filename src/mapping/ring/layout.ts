import {
  BOOST_FIELD,
  codeLayout,
  field,
  fieldForEach,
  laneLayout,
  type RomLayout,
  ruleLayouts,
  selectLayouts,
  switchField,
} from '../../core/layout.js';
import { laneRams, type Memory, ram } from '../../core/memories.js';
import type { CoreParameters } from '../../core/parameters.js';
import { bitsFor } from '../../support/integers.js';

/** The ROMs of rtl/ring/ldpc_ring_roms.v, between those that every core has. */
export function ringLayouts(core: CoreParameters): RomLayout[] {
  const { lanes, programWords, transferWords } = core;
  const words = programWords + transferWords;
  const settings = [
    field('scale', 5, 'in sixteenths'),
    field('offset', core.messageBits - 1, 'in units of a message'),
    BOOST_FIELD,
  ];
  return [
    codeLayout(core, bitsFor(words), settings),
    laneLayout(core, 'this edge ends a check; in a transfer, this bit is unloaded'),
    {
      name: 'bank',
      depth: words,
      passes: ['iteration', 'transfer'],
      fields: [
        fieldForEach('bank', lanes, 'address', bitsFor(core.bankDepth), 'where the arriving value is stored'),
        fieldForEach('bank', lanes, 'flag', 1, "a variable's first edge is read; in a transfer, the address is in use"),
      ],
    },
    {
      name: 'ring',
      depth: programWords,
      passes: ['iteration'],
      fields: [
        switchField(lanes, "from each edge's bank to the next edge's"),
        fieldForEach('lane', lanes, 'use', 1, 'it has an edge'),
      ],
    },
    {
      name: 'beat',
      depth: transferWords,
      passes: ['transfer'],
      fields: [fieldForEach('lane', lanes, 'beat', bitsFor(core.frameBeats), 'which beat of the frame it moves')],
    },
    ...ruleLayouts(core),
    ...selectLayouts(core),
  ];
}

export function ringRams(core: CoreParameters): Memory[] {
  const { lanes, messageBits, bankDepth, frameBeats } = core;
  return [
    ram('input', core.channelBits, frameBeats, lanes),
    ram('output', 1, frameBeats, lanes),
    ram('exact Q', core.sumBits + 1, bankDepth, lanes),
    ram('narrow Q', messageBits, bankDepth, lanes),
    ram('R', messageBits, bankDepth, lanes),
    ...laneRams(core, messageBits),
  ];
}
