import { MAPPING_NAMES } from '../../core/parameters.js';
import { CORE_RULES } from '../../core/pipeline.js';
import type { CompileOptions } from '../../program/options.js';
import type { Arguments } from '../command.js';
import { notice } from '../terminal.js';
import { numberList } from './number-lists.js';

const group = 'The decoder:';

export const compileOptions = {
  p: { group, type: 'number', alias: 'lanes', describe: 'Lanes and memory banks, 1 to 512', defaultDescription: '32' },
  mapping: {
    group,
    choices: MAPPING_NAMES,
    describe: 'How the core keeps its state: ring has a guaranteed schedule, and compact needs about half the memory',
    defaultDescription: 'ring',
  },
  loops: {
    group,
    type: 'boolean',
    describe: 'Compact only: repeat a short program if --p divides the circulant size; --no-loops declines',
    defaultDescription: 'where they apply',
  },
  rule: { group, choices: CORE_RULES, describe: 'The check rule', defaultDescription: 'min-sum' },
  scale: {
    group,
    type: 'string',
    list: true,
    describe: 'Min-sum scale, in steps of 1/16; a list gives one per code',
    defaultDescription: '1',
  },
  offset: {
    group,
    type: 'string',
    list: true,
    describe: 'Min-sum offset, as an LLR; a list gives one per code',
    defaultDescription: '0.5, or 0 with --scale or sum-product',
  },
  'message-table': {
    group,
    type: 'string',
    list: true,
    describe:
      "Each magnitude's message, such as 0,1,1,3,3,3,7,7, in place of scale and offset; implies --mapping compact",
  },
  boost: {
    group,
    type: 'number',
    describe: "Make a check's strongest answer count 25% (1) or 50% (2) more, which removes an error floor",
    defaultDescription: 'by scale and offset',
  },
  'give-up': {
    group,
    type: 'number',
    describe: 'Stop a frame once this many iterations in a row have not lowered its count of unsatisfied checks; try 8',
    defaultDescription: 'never',
  },
  'drop-checks': {
    group,
    type: 'boolean',
    describe: 'Drop the checks that punctured columns of degree 1 make useless; those columns are then not decoded',
    defaultDescription: 'with --shorten',
  },
  'channel-bits': { group, type: 'number', describe: 'Width of a channel value, 3 to 8', defaultDescription: '6' },
  'message-bits': { group, type: 'number', describe: 'Width of a message, 3 to 8', defaultDescription: '6' },
  'sum-bits': {
    group,
    type: 'number',
    describe: "Width of a variable's sum",
    defaultDescription: 'the least that never saturates',
  },
  'llr-step': { group, type: 'number', describe: 'The LLR that one unit stands for', defaultDescription: '0.25' },
  'network-stages': {
    group,
    type: 'number',
    describe: 'Registers in each switch network: more allow a faster clock, and fewer leave fewer stale edges',
    defaultDescription: 'one for every 6 columns of switches',
  },
  effort: {
    group,
    type: 'number',
    describe: 'Multiplies the work of the schedule search, which then leaves fewer edges stale',
    defaultDescription: '1',
  },
  'max-stale': {
    group,
    type: 'number',
    describe: 'Lengthen the iteration until at most this share of edges is stale',
    defaultDescription: '1',
  },
  seed: { group, type: 'number', describe: 'The same seed gives the same bytes', defaultDescription: '1' },
} as const;

export function compileOptionsFrom(args: Arguments<typeof compileOptions>): Omit<CompileOptions, 'onProgress'> {
  const { p, rule, boost, channelBits, messageBits, sumBits, llrStep, networkStages, effort, maxStale, seed } = args;
  const [scale, offset] = [numberList(args.scale), numberList(args.offset)];
  return {
    lanes: p,
    mapping: args.mapping,
    loops: args.loops,
    giveUp: args.giveUp,
    dropChecks: args.dropChecks,
    messageTable: numberList(args.messageTable),
    rule,
    scale,
    offset,
    boost,
    channelBits,
    messageBits,
    sumBits,
    llrStep,
    networkStages,
    effort,
    maxStale,
    seed,
  };
}

/** Says where the core cannot do exactly what was asked. */
export function noticeRounding(
  codes: Record<'scale' | 'offset', number>[],
  options: Pick<CompileOptions, 'scale' | 'offset'>,
): void {
  const messages = codes.flatMap((code, index) =>
    (['scale', 'offset'] as const).flatMap((name) => {
      const given = [options[name]].flat();
      const asked = given[given.length > 1 ? index : 0];
      const used = code[name];
      return asked === undefined || Math.abs(asked - used) < 1e-9 ? [] : `the core rounds ${name} ${asked} to ${used}`;
    }),
  );
  for (const message of new Set(messages)) notice(message);
}
