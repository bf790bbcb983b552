import { type Code, checkCode } from '../code/matrix.js';
import { pruned } from '../code/prune.js';
import { MOST_LANES } from '../core/options.js';
import { MAPPING_NAMES, type MappingName, mappingOf } from '../mapping/mappings.js';
import { compileAsked } from '../program/compile.js';
import { COMPILE_OPTIONS, type CompileOptions, readCompileOptions } from '../program/options.js';
import { settingsFor } from '../program/settings.js';
import { wholeNumber } from '../support/errors.js';
import { type Given, type Table, withDefaults } from '../support/options.js';
import { loopingLanes } from './advice.js';
import { blockRams, FAMILIES, FAMILY_NAMES, type FamilyName } from './block-rams.js';
import { type CodeReport, type Report, reportOf } from './report.js';
import { frameCycles } from './throughput.js';

/** Powers of two fill their networks, and the counts between them halve the steps. */
const USUAL_LANES = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512];

// biome-ignore format: an option to a paragraph
export const EXPLORE_OPTIONS = {
  family: { choices: FAMILY_NAMES, default: 'xc7', help: 'Whose block RAMs to count' },
  clock: { real: [0.001, 10_000], default: 200, help: 'The clock frequency that is assumed, in MHz' },
  iterations: { real: [1, 255], default: 10, help: 'The mean iterations of a frame, as ber shows them' },
  throughput: { real: [0, 1e9], help: 'Recommend the fewest lanes that reach this many information Mb/s' },
  blockRams: { whole: [0, 1e9], help: 'Recommend only what fits in this many block RAMs' },
  ...COMPILE_OPTIONS,
  mapping: { ...COMPILE_OPTIONS.mapping, default: undefined, usual: 'all' },
  lanes: {
    ...COMPILE_OPTIONS.lanes, list: 'or one', step: 1, default: undefined, usual: '1,2,3,4,6,8,12 and so on, while they help',
    help: 'Lane counts: a list with commas, or first:last:step',
  },
} as const satisfies Table;

/** `ldpc-sched explore --help` describes them. */
export interface ExploreOptions extends Given<typeof EXPLORE_OPTIONS>, Pick<CompileOptions, 'reserve' | 'onProgress'> {}

/** The decoder of one code on one lane count. */
export interface Sizing
  extends Pick<
    CodeReport,
    'cyclesPerIteration' | 'lowerBound' | 'utilisation' | 'staleEdges' | 'romBits' | 'repetitions'
  > {
  mapping: MappingName;
  lanes: number;
  ramBits: number;
  blockRams: number;
  /** With frames back to back. */
  cyclesPerFrame: number;
  /** Information bits, and all N bits. */
  megabitsPerSecond: number;
  codedMegabitsPerSecond: number;
  /** So many slots are idle, or edges stale, that fewer lanes suit the code better. */
  cramped: boolean;
}

export interface Exploration {
  name: string;
  n: number;
  /** N - M where the rank is not known. */
  k: number;
  edges: number;
  family: FamilyName;
  block: string;
  clock: number;
  iterations: number;
  /** Those of the mapping that was asked for, or else of the ring. */
  sizings: Sizing[];
  /** Among `sizings`: the fewest lanes that reach the throughput, or else the fastest in the budget. Null if none fits, and absent without a goal. */
  recommended?: number | null;
  /** The sizings of every mapping that was tried, by lane count. */
  compared: Sizing[];
  /** The choice among all of those, by the same rule. Without a goal it is the one with most Mb/s for each block RAM. */
  best: Sizing | null;
}

/** Compiles a code for several lane counts, in both mappings unless one is given, and compares their speed and memory. */
export function explore(code: Code, given: ExploreOptions = {}): Exploration {
  const { lanes: asked, ...options } = readCompileOptions('explore', EXPLORE_OPTIONS, given);
  const {
    family,
    clock,
    iterations,
    throughput: goal = 0,
    blockRams: budget = Infinity,
  } = withDefaults(EXPLORE_OPTIONS, options);
  const counts = [...new Set([asked ?? USUAL_LANES].flat())].sort((a, b) => a - b);
  wholeNumber('the number of lane counts', counts.length, 1, MOST_LANES);
  for (const lanes of counts) settingsFor({ ...options, mapping: options.mapping ?? 'compact', lanes }, 1);

  const { n, m, columnOfEdge } = pruned(checkCode(code), options.dropChecks).matrix;
  const only = options.mapping ?? (options.messageTable || options.loops ? 'compact' : undefined);
  const mappings = only ? [only] : MAPPING_NAMES.filter((mapping) => !mappingOf({ mapping }).prepare);
  const compared: Sizing[] = [];
  let k = 0;
  for (const [turn, mapping] of mappings.entries()) {
    const looping =
      asked === undefined && mappingOf({ mapping }).loopOf && options.loops !== false ? loopingLanes(code.matrix) : [];
    const tried = [...new Set([...counts, ...looping])].sort((a, b) => a - b);
    for (const [index, lanes] of tried.entries()) {
      const onProgress = (fraction: number): void =>
        given.onProgress?.((turn + (index + fraction) / tried.length) / mappings.length);
      const report = reportOf(compileAsked(code, { ...options, mapping, lanes }, onProgress));
      k = report.codes[0].k ?? Math.max(0, n - m);
      compared.push(sizingOf(report, k, { family, clock, iterations }));
      if (asked === undefined && report.codes[0].utilisation < 0.6) break;
    }
  }
  compared.sort((a, b) => a.lanes - b.lanes);

  const hasGoal = (options.throughput ?? options.blockRams) !== undefined;
  const smallest = (a: Sizing, b: Sizing): number => a.lanes - b.lanes || a.blockRams - b.blockRams;
  const fastest = (a: Sizing, b: Sizing): number => b.megabitsPerSecond - a.megabitsPerSecond;
  const thriftiest = (a: Sizing, b: Sizing): number =>
    Number(a.cramped) - Number(b.cramped) || b.megabitsPerSecond / b.blockRams - a.megabitsPerSecond / a.blockRams;
  const order = options.throughput !== undefined ? smallest : hasGoal ? fastest : thriftiest;
  const choose = (among: Sizing[]): Sizing | undefined =>
    among.filter((sizing) => sizing.megabitsPerSecond >= goal && sizing.blockRams <= budget).sort(order)[0];
  const sizings = compared.filter(({ mapping }) => mapping === mappings[0]);
  return {
    ...{
      name: code.name,
      n,
      k,
      edges: columnOfEdge.length,
      family,
      block: FAMILIES[family].block,
      clock,
      iterations,
      sizings,
    },
    ...(hasGoal && { recommended: choose(sizings)?.lanes ?? null }),
    ...{ compared, best: choose(compared) ?? null },
  };
}

function sizingOf(
  { mapping, core, romBits, ramBits, codes }: Report,
  k: number,
  use: Pick<Exploration, 'family' | 'clock' | 'iterations'>,
): Sizing {
  const { n, cyclesPerIteration, lowerBound, utilisation, staleEdges, betterLanes, repetitions } = codes[0];
  const { lanes } = core;
  const cyclesPerFrame = frameCycles(core, codes[0], use.iterations);
  return {
    ...{ mapping, lanes, cyclesPerIteration, lowerBound, utilisation, staleEdges, romBits, ramBits, cyclesPerFrame },
    blockRams: blockRams(core, use.family),
    megabitsPerSecond: (k * use.clock) / cyclesPerFrame,
    codedMegabitsPerSecond: (n * use.clock) / cyclesPerFrame,
    ...(repetitions && { repetitions }),
    cramped: betterLanes !== undefined,
  };
}
