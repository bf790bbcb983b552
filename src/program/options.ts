import { MATRIX_LIMIT } from '../code/matrix.js';
import { LLR_STEP_OPTION, MOST_BOOST } from '../core/arithmetic.js';
import { CORE_OPTIONS, MOST_LANES } from '../core/options.js';
import { MOST_CODES, MOST_WORDS } from '../core/parameters.js';
import { MAPPING_NAMES, mappingOf } from '../mapping/mappings.js';
import { type Given, readOptions, type Table, type Values } from '../support/options.js';
import { SEED_OPTION } from '../support/random.js';
import type { BuiltCore } from './core-file.js';

const room = (most: number, help: string) => ({ part: 'room', whole: [1, most], help }) as const;

/** Room to leave in a core for programs to come. Each is a least size: the codes at hand may need more. */
export const RESERVE_OPTIONS = {
  reserveCodes: room(MOST_CODES, 'Leave room for this many codes, each of the largest size'),
  reserveN: room(MATRIX_LIMIT, '... for frames of this many bits'),
  reserveEdges: room(MATRIX_LIMIT, '... for a code of this many edges; estimates its cycles and words'),
  reserveCheckDegree: room(MATRIX_LIMIT, '... for rows of this weight'),
  reserveColumnDegree: room(MATRIX_LIMIT, '... for columns of this weight'),
  reserveCycles: room(MOST_WORDS, '... for an iteration this long'),
  reserveProgramWords: room(MOST_WORDS, "... for all codes' iterations together"),
  reserveTransferWords: room(MOST_WORDS, "... for all codes' load cycles together"),
  reserveRepetitions: room(MOST_WORDS, 'Cyclic only: ... for a code whose circulant size is this many times its lanes'),
  reserveSpareLanes: room(MOST_LANES, '... for a code that leaves lanes idle'),
  reserveParityBlocks: room(
    MOST_WORDS,
    '... for a DVB code with this many parity blocks (M / 360); 1 serves for any other that lacks an edge',
  ),
  reserveTables: room(MOST_CODES, '... for this many different message tables'),
  reserveSelectWords: room(MOST_WORDS, '... for this many words that pick out the information bits'),
} as const satisfies Table;

/** The options of `compile`, and so of `map`, `ber` and `explore`. */
// biome-ignore format: an option to a paragraph
export const COMPILE_OPTIONS = {
  mapping: {
    part: 'schedule', choices: MAPPING_NAMES, default: 'ring', usual: 'ring, or compact if an option needs it',
    help: `How the core keeps its state: ${MAPPING_NAMES.map((mapping) => `${mapping} ${mappingOf({ mapping }).summary}`).join('; ')}`,
  },
  ...CORE_OPTIONS,
  scale: {
    part: 'rule', real: [1 / 16, 1], list: 'or one',
    usual: '1; but 0.75 if messages end below an LLR of 3, as 4 bits do, or if the step is over 0.5',
    help: 'Min-sum scale, rounded to sixteenths; a list gives one per code',
  },
  offset: {
    part: 'rule', real: [0, 2032], list: 'or one', usual: '0.5; but 0 with a scale, given or usual, and with sum-product',
    help: 'Min-sum offset, as an LLR, rounded to whole steps; a list gives one per code',
  },
  messageTable: {
    part: 'arithmetic', whole: [0, 191], list: 'always', noun: 'an entry of the message table',
    help: "Each magnitude's message, such as 0,1,1,3,3,3,7,7, in place of scale and offset; its range sets the LLR step",
  },
  storedBits: {
    part: 'arithmetic', whole: [2, 4], usual: 'as wide as a message, or what a --message-table needs',
    help: 'Compact and cyclic: store each message in this few bits, by a table that --tune finds for each code',
  },
  boost: {
    part: 'arithmetic', whole: [0, MOST_BOOST], usual: 'by scale and offset',
    help: "Make a check's strongest answer count 25% (1) or 50% (2) more, which removes an error floor",
  },
  sumBits: {
    part: 'arithmetic', whole: [4, 32], usual: 'the least that never saturates',
    help: "Width of a variable's sum",
  },
  llrStep: { part: 'arithmetic', ...LLR_STEP_OPTION },
  dropChecks: {
    part: 'schedule', switch: true, usual: 'with --shorten',
    help: 'Drop the checks that punctured columns of degree 1 make useless; those columns are then not decoded, and a word that is flagged as a codeword may fail H in the dropped rows',
  },
  effort: {
    part: 'schedule', real: [0, 1000], default: 1,
    help: 'Multiplies the work of the schedule search, which then leaves fewer edges stale',
  },
  maxStale: {
    part: 'schedule', real: [0, 1], default: 1,
    help: 'Lengthen the iteration until at most this share of edges is stale',
  },
  seed: { part: 'search', ...SEED_OPTION },
  ...RESERVE_OPTIONS,
} as const satisfies Table;

/** The reserves under their short names: `n` is `reserveN`. */
export type Reserve = {
  -readonly [Key in keyof typeof RESERVE_OPTIONS as Key extends `reserve${infer Name}`
    ? Uncapitalize<Name>
    : never]?: number;
};

/** `ldpc-sched map --help` describes them. */
export interface CompileOptions extends Given<typeof COMPILE_OPTIONS> {
  /** A core that is already built, as `readCore` gives it. Then only the images are new. */
  core?: BuiltCore;
  reserve?: Reserve;
  /** Called with the share of the work that is done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** The options of `compile` once they are checked, each under one name. */
export type Asked = Values<typeof COMPILE_OPTIONS> & Pick<CompileOptions, 'core'>;

/** Reads the options of a function that compiles. Its `table` has those of `compile`, and perhaps more. */
export function readCompileOptions<T extends Table>(
  caller: string,
  table: T,
  { reserve = {}, ...given }: Pick<CompileOptions, 'core' | 'reserve'>,
  others: string[] = [],
): Values<T> & Pick<CompileOptions, 'core'> {
  const flat = Object.entries(reserve).map(([name, size]) => [`reserve${name[0].toUpperCase()}${name.slice(1)}`, size]);
  const known = ['core', 'reserve', 'onProgress', ...others];
  return { ...readOptions(caller, table, { ...given, ...Object.fromEntries(flat) }, known), core: given.core };
}
