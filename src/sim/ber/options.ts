import { COMPILE_OPTIONS, type CompileOptions } from '../../program/options.js';
import type { Given, Table, Values } from '../../support/options.js';
import { BLOCK_ROWS_OPTION, CODE_OPTION, DEFAULT_ITERATION_LIMIT } from '../model/frame.js';
import type { CheckRule } from '../model/rules/rule.js';
import { RULE_NAMES, type RuleName } from '../model/rules/rules.js';
import { TUNING_OPTIONS } from '../tune/options.js';
import { CHANNEL_OPTION } from './channels/channels.js';
import type { Curve } from './curve.js';
import type { PublishedDecoder } from './decoders/decoder.js';
import { DECODERS, PUBLISHED, type PublishedOptions } from './decoders/decoders.js';
import type { Shard } from './shard.js';

/** The options of a run, whatever its decoder. */
// biome-ignore format: an option to a paragraph
const RUN_OPTIONS = {
  ebn0: {
    real: [-30, 60], list: 'always', step: 0.5,
    help: 'Points in dB: first:last:step, or a list with commas',
  },
  channel: CHANNEL_OPTION,
  probability: {
    real: [0, 1], list: 'always', step: 0.01,
    help: 'Points of --channel bsc or bec, written as for --ebn0',
  },
  decoder: {
    choices: DECODERS, default: 'core',
    help: `One or more of ${DECODERS.join(', ')}. Only core, the bit-true model, is in the Verilog`,
  },
  code: CODE_OPTION,
  blockRows: BLOCK_ROWS_OPTION,
  iterationLimit: {
    whole: [1, 100_000], default: DEFAULT_ITERATION_LIMIT, names: ['iterations'],
    usual: `a built core's --default-iterations, or ${DEFAULT_ITERATION_LIMIT}`,
    help: 'The iteration limit; the core counts to 255',
  },
  frameErrors: { whole: [1, 1e15], default: 100, help: 'A point ends after this many errors' },
  maxFrames: { whole: [1, 1e15], default: 1_000_000, help: 'A point also ends after this many frames' },
  jobs: { whole: [1, 256], usual: 'one for each processor core', help: 'Worker threads; they change only the speed' },
  kernel: {
    choices: ['native', 'wasm', 'plain'], default: 'native',
    help: "The fastest code to use: C that is built with your compiler, WebAssembly, or TypeScript. The core's counts are the same",
  },
  shard: { help: 'i/n: run share i of n, for merge to add up' },
} as const satisfies Table;

/** The name by which a parameter reaches one published decoder alone: `splitRowThreshold`. */
export function scopedName(decoder: string, name: string): string {
  return `${decoder}-${name}`.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

/**
 * Several published decoders may have a parameter of one name. Each has its own range and meaning for it, so the row that
 * they share only takes numbers, and leaves the check to the decoder that runs.
 */
export function publishedOptions(decoders: Record<string, Pick<PublishedDecoder, 'parameters'>>): Table {
  const table: Table = {};
  const numbers = { real: [-Infinity, Infinity], list: 'or one' } as const;
  for (const [decoder, { parameters }] of Object.entries(decoders)) {
    for (const [name, { help }] of Object.entries(parameters)) {
      table[scopedName(decoder, name)] = { ...numbers, help: '' };
      if (name in COMPILE_OPTIONS) continue;
      table[name] = { ...numbers, part: 'published', help: `${table[name]?.help ?? ''}For ${decoder}: ${help}. ` };
    }
  }
  return table;
}

/** The options of `compile` shape the core. The floating-point decoders take only the rule, scale and offset, unrounded. */
export const SIMULATE_OPTIONS = {
  ...RUN_OPTIONS,
  ...(publishedOptions(PUBLISHED) as object),
  ...COMPILE_OPTIONS,
  ...TUNING_OPTIONS,
  rule: { ...COMPILE_OPTIONS.rule, choices: RULE_NAMES },
} as const satisfies Table;

/** `ldpc-sched ber --help` describes them. */
export interface SimulateOptions
  extends Omit<Given<typeof SIMULATE_OPTIONS>, 'rule' | 'shard'>,
    Pick<CompileOptions, 'core' | 'reserve'>,
    PublishedOptions {
  /** A rule's name, or for `layered` and `flooding` a function of your own. That runs in the calling thread alone. */
  rule?: RuleName | CheckRule;
  /** Shards divide the limits on frames and errors among them. */
  shard?: Shard | string;
  /** Is told if the native kernel cannot be built, or if the core's answers cannot outweigh a channel value. */
  onNotice?: (message: string) => void;
  /** Ends the run early, with the frames so far. */
  signal?: AbortSignal;
  /** Called for each frame that is counted as an error, in order, with a function that gives its LLRs. */
  onFailure?: (llrs: () => Float64Array) => void;
  /** Called with the curve so far: first with no point, then as the last point grows, and once when it is complete. */
  onProgress?: (curve: Curve) => void;
}

/** The options once they are checked, each under one name. */
export type AskedRun = Values<typeof SIMULATE_OPTIONS> & Pick<CompileOptions, 'core'> & { ownRule?: CheckRule };
