import { type Asked, COMPILE_OPTIONS } from '../../program/options.js';
import { InputError } from '../../support/errors.js';
import { flagFor, type Table, type Values } from '../../support/options.js';
import { flagOf } from '../../support/wording.js';
import { CHANNEL_OPTION } from '../ber/channels/channels.js';
import { BLOCK_ROWS_OPTION, DEFAULT_ITERATION_LIMIT } from '../model/frame.js';

/** What asks for tuning, in `map`, `ber` and `explore`. */
// biome-ignore format: an option to a paragraph
export const TUNING_OPTIONS = {
  tune: {
    part: 'arithmetic', switch: true,
    help: "Search for each code's best message table and boost; for the ring, its scale and offset",
  },
  tuneEffort: { part: 'arithmetic', real: [0, 1000], usual: '1', help: 'With --tune: multiplies the work of its search' },
  tuneStep: { part: 'arithmetic', switch: true, help: 'With --tune: choose the LLR step too' },
  channelLoss: {
    part: 'arithmetic', real: [0, 3],
    help: 'With --tune: narrow the channel values as far as costs no more than this many dB, and choose the LLR step',
  },
} as const satisfies Table;

const JOBS_OPTION = {
  whole: [1, 256],
  usual: 'one for each processor core',
  help: 'Threads; they change only the speed',
} as const;

/** What tuning aims at. `ber` has options of its own for these. */
// biome-ignore format: an option to a paragraph
export const AIM_OPTIONS = {
  channel: { ...CHANNEL_OPTION, part: 'arithmetic', help: 'With --tune: the channel to tune for' },
  iterationLimit: {
    part: 'arithmetic', whole: [1, 255], names: ['iterations'], usual: `--default-iterations, or ${DEFAULT_ITERATION_LIMIT}`,
    help: 'With --tune: the iteration limit to tune for',
  },
  blockRows: {
    ...BLOCK_ROWS_OPTION, part: 'arithmetic', usual: 'a compromise among all that a code allows',
    help: 'With --tune: the block rows to tune for',
  },
  jobs: { ...JOBS_OPTION, part: 'arithmetic', help: `With --tune: ${JOBS_OPTION.help.toLowerCase()}` },
} as const satisfies Table;

const { seed, boost, storedBits } = COMPILE_OPTIONS;
const { tuneEffort, tuneStep, channelLoss } = TUNING_OPTIONS;

/** The options of `tune`. A boost that is given is kept. */
export const TUNE_OPTIONS = {
  ...{ seed, boost, storedBits, tuneEffort: { ...tuneEffort, default: 1 }, tuneStep, channelLoss },
  ...AIM_OPTIONS,
  keepCore: { switch: true, help: 'The core is built already, so codes share message tables if it has too few' },
} as const satisfies Table;

export type Tuning = Asked & Values<typeof TUNING_OPTIONS> & Values<typeof AIM_OPTIONS>;

/** Refuses what tuning would overwrite, and without tuning its own options, and any `others` that only it would read. */
export function checkTuning(options: Values<typeof TUNING_OPTIONS> & Omit<Asked, 'lanes'>, others: Table = {}): void {
  const given: Record<string, unknown> = options;
  const [idle] = Object.entries({ ...TUNING_OPTIONS, ...others }).filter(([key]) => (given[key] ?? false) !== false);
  if (!options.tune && idle) throw new InputError(`${flagFor(...idle)} needs --tune`);
  const fixed = ['scale', 'offset', 'messageTable'].find((key) => given[key] !== undefined);
  if (options.tune && fixed)
    throw new InputError(`--tune chooses the arithmetic, so it cannot go with ${flagOf(fixed)}`);
}
