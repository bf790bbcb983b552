import { Encoder } from '../code/encoder.js';
import { type Code, checkCode } from '../code/matrix.js';
import { MOST_LANES } from '../core/options.js';
import { MOST_CODES } from '../core/parameters.js';
import { MAPPING_NAMES, type MappingName, mappingOf } from '../mapping/mappings.js';
import { compileAsked, prepared } from '../program/compile.js';
import { type Asked, COMPILE_OPTIONS, type CompileOptions, readCompileOptions } from '../program/options.js';
import type { Program } from '../program/program.js';
import { perCode, settingsFor } from '../program/settings.js';
import { withArithmetic } from '../program/widths.js';
import { encoderFor } from '../sim/ber/decoder-spec.js';
import { DEFAULT_ITERATION_LIMIT } from '../sim/model/frame.js';
import { checkTuning, TUNING_OPTIONS } from '../sim/tune/options.js';
import { tunedIfAsked } from '../sim/tune/tune.js';
import { InputError, wholeNumber } from '../support/errors.js';
import { sum } from '../support/integers.js';
import { type Given, type Table, withDefaults } from '../support/options.js';
import { count } from '../support/wording.js';
import { divisorsOf, loopingLanes } from './advice.js';
import { FAMILIES, FAMILY_NAMES, type FamilyName } from './block-rams.js';
import { reportWith } from './report.js';
import { type Sizing, simulatedIterations, sizingOf } from './sizing.js';
import { ASSUMED_ITERATIONS, ASSUMED_MHZ, informationBitsOf } from './throughput.js';

/** Powers of two fill their networks, and the counts between them halve the steps. */
const USUAL_LANES = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512];

// biome-ignore format: an option to a paragraph
export const EXPLORE_OPTIONS = {
  family: { choices: FAMILY_NAMES, default: 'xc7', help: 'Whose block RAMs to count' },
  clock: { real: [0.001, 10_000], default: ASSUMED_MHZ, help: 'The clock frequency that is assumed, in MHz' },
  iterations: {
    real: [1, 255], usual: `${ASSUMED_ITERATIONS}, or with --ebn0 a limit of ${DEFAULT_ITERATION_LIMIT}`,
    help: 'The mean iterations of a frame, as ber shows them; with --ebn0, their limit',
  },
  ebn0: {
    real: [-30, 60], list: 'or one',
    help: 'Simulate the iterations of each lane count at this Eb/N0 in dB; a list gives one per code',
  },
  throughput: { real: [0, 1e9], help: 'Recommend the fewest lanes that reach this many information Mb/s' },
  blockRams: { whole: [0, 1e9], help: 'Recommend only what fits in this many block RAMs' },
  ...COMPILE_OPTIONS,
  ...TUNING_OPTIONS,
  effort: { ...COMPILE_OPTIONS.effort, default: undefined, usual: '1, shared among the codes' },
  mapping: { ...COMPILE_OPTIONS.mapping, default: undefined, usual: 'all' },
  lanes: {
    ...COMPILE_OPTIONS.lanes, list: 'or one', step: 1, default: undefined, usual: '1,2,3,4,6,8,12 and so on, while they help',
    help: 'Lane counts: a list with commas, or first:last:step',
  },
} as const satisfies Table;

/** `ldpc-sched explore --help` describes them. */
export interface ExploreOptions extends Given<typeof EXPLORE_OPTIONS>, Pick<CompileOptions, 'reserve' | 'onProgress'> {
  /** Is told of a mapping that is left out, and of a code that fails at `ebn0`. */
  onNotice?: (message: string) => void;
}

export interface Exploration {
  /** Every code. The next four fields repeat the first. */
  codes: Pick<Exploration, 'name' | 'n' | 'k' | 'edges'>[];
  name: string;
  n: number;
  /** N - M where the rank is not known. */
  k: number;
  edges: number;
  family: FamilyName;
  block: string;
  clock: number;
  /** The mean that was assumed, or with `ebn0` the limit. */
  iterations: number;
  /** Those of the first mapping that was tried: the one that was asked for, or else the ring. */
  sizings: Sizing[];
  /** Among `sizings`: the fewest lanes that reach the throughput, or else the fastest in the budget. Null if none fits, and absent without a goal. */
  recommended?: number | null;
  /** The sizings of every mapping that was tried, by lane count. */
  compared: Sizing[];
  /** The one recommendation over all mappings, by the same rule. Without a goal it is the one with most Mb/s for each block RAM. */
  best: Sizing | null;
}

/** Where a set has more edges than this and a mapping for circulants takes it, the others would need minutes for each lane count. */
const MOST_EDGES_FOR_ALL = 400_000;
/** More lanes are not tried once a code leaves this share of them idle. */
const LEAST_UTILISATION = 0.6;
/** A code that loses more of its frames than this is far from where anyone would use it. */
const MOST_LOST = 0.2;
/** Of the progress that is shown. */
const TUNING_SHARE = 0.7;

/** The mappings to try, and for each the lane counts that suit the codes. */
function candidates(codes: Code[], options: Asked, onNotice?: (message: string) => void): [MappingName, number[]][] {
  const edgesOf = ({ matrix }: Code): number => matrix.columnOfEdge.length;
  const { matrix, wholeMatrix = matrix } = codes.toSorted((a, b) => edgesOf(b) - edgesOf(a))[0];
  const takes = (mapping: MappingName): boolean => {
    try {
      const { architecture, search } = settingsFor({ ...options, mapping }, codes.length);
      for (const code of codes) prepared(code, architecture, { ...search, dropChecks: options.dropChecks });
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  const possible = options.mapping ? [options.mapping] : MAPPING_NAMES.filter(takes);
  const quick = possible.filter((mapping) => mappingOf({ mapping }).circulantSize);
  const isLarge = codes.length > 1 && sum(codes.map(edgesOf)) > MOST_EDGES_FOR_ALL;
  const tried = isLarge && quick.length > 0 ? quick : possible;
  if (tried.length < possible.length)
    onNotice?.(
      `only the ${tried.join(' and ')} mapping is tried, since these codes are many and long; --mapping names another`,
    );
  // If none takes the options, compiling will say why.
  return (tried.length > 0 ? tried : ['compact' as const]).map((mapping) => {
    const size = mappingOf({ mapping }).circulantSize?.(wholeMatrix);
    if (size) return [mapping, divisorsOf(size)];
    const looping = mappingOf({ mapping }).loopOf && options.loops !== false ? loopingLanes(matrix) : [];
    return [mapping, [...USUAL_LANES, ...looping]];
  });
}

/**
 * Compiles one code, or a set that shares a core, for several lane counts in every mapping that takes it, and compares their speed and
 * size. A set is as fast as its slowest code.
 */
export function explore(input: Code | readonly Code[], given: ExploreOptions = {}): Exploration {
  const { lanes: asked, ebn0, ...options } = readCompileOptions('explore', EXPLORE_OPTIONS, given, ['onNotice']);
  const {
    family,
    clock,
    seed,
    throughput: goal = 0,
    blockRams: budget = Infinity,
  } = withDefaults(EXPLORE_OPTIONS, options);
  checkTuning(options);
  const codes = [input].flat().map(checkCode);
  wholeNumber('the number of codes', codes.length, 1, MOST_CODES);
  wholeNumber('the number of lane counts', [asked ?? 1].flat().length, 1, MOST_LANES);
  const points = perCode('Eb/N0', ebn0, codes.length);
  const iterations = options.iterations ?? (ebn0 === undefined ? ASSUMED_ITERATIONS : DEFAULT_ITERATION_LIMIT);
  const encoders = codes.map((code) => (ebn0 === undefined ? Encoder.ifQuick(code) : encoderFor(code)));
  const lost = codes.map(() => 1);
  const iterationsOf = (program: Program): number[] =>
    points.map((point, index) => {
      if (point === undefined) return iterations;
      const run = { ebn0: point, iterationLimit: Math.ceil(iterations), seed };
      const [mean, share] = simulatedIterations(program, index, encoders[index] as Encoder, run);
      lost[index] = Math.min(lost[index], share);
      return mean;
    });

  const tries = candidates(
    codes,
    { ...options, lanes: asked === undefined ? undefined : Math.min(...[asked].flat()) },
    given.onNotice,
  );
  const effort = options.effort ?? 1 / codes.length;
  const tuning = options.tune ? TUNING_SHARE : 0;
  const compared: Sizing[] = [];
  let listed: Exploration['codes'] | undefined;
  for (const [turn, [mapping, usual]] of tries.entries()) {
    const tried = [...new Set([asked ?? usual].flat())].sort((a, b) => a - b);
    // The best arithmetic hardly depends on the lanes, so each mapping is tuned once.
    const lanesTuned = tried.findLast((lanes) => lanes <= COMPILE_OPTIONS.lanes.default) ?? tried[0];
    const aim = { ...options, iterationLimit: ebn0 === undefined ? undefined : Math.ceil(iterations) };
    const tuned =
      options.tune &&
      tunedIfAsked(compileAsked(codes, { ...options, mapping, lanes: lanesTuned, effort }), aim, {
        onProgress: (fraction) => given.onProgress?.((turn + fraction * tuning) / tries.length),
        onNotice: given.onNotice,
      });
    for (const [index, lanes] of tried.entries()) {
      const onProgress = (fraction: number): void =>
        given.onProgress?.((turn + tuning + ((1 - tuning) * (index + fraction)) / tried.length) / tries.length);
      const compiled = compileAsked(codes, { ...options, mapping, lanes, effort }, onProgress);
      const program = tuned ? withArithmetic(compiled, tuned) : compiled;
      const report = reportWith(program, encoders);
      listed ??= report.codes.map((code) => ({
        name: code.name,
        n: code.n,
        k: informationBitsOf(code),
        edges: code.edges,
      }));
      compared.push(sizingOf(report, iterationsOf(program), { family, clock }));
      if (asked === undefined && report.codes.every(({ utilisation }) => utilisation < LEAST_UTILISATION)) break;
    }
  }
  compared.sort((a, b) => a.lanes - b.lanes);
  const failing = ebn0 === undefined ? [] : codes.filter((_, index) => lost[index] > MOST_LOST);
  if (failing.length > 0)
    given.onNotice?.(
      `${failing.length} of ${count(codes.length, 'code')}, such as ${failing[0].name}, lose many frames at this Eb/N0, and those run to the limit; --ebn0 takes a value for each code`,
    );

  const hasGoal = (options.throughput ?? options.blockRams) !== undefined;
  const smallest = (a: Sizing, b: Sizing): number => a.lanes - b.lanes || a.blockRams - b.blockRams;
  const fastest = (a: Sizing, b: Sizing): number => b.megabitsPerSecond - a.megabitsPerSecond;
  const thriftiest = (a: Sizing, b: Sizing): number =>
    Number(a.cramped) - Number(b.cramped) || b.megabitsPerSecond / b.blockRams - a.megabitsPerSecond / a.blockRams;
  const order = options.throughput !== undefined ? smallest : hasGoal ? fastest : thriftiest;
  const choose = (among: Sizing[]): Sizing | undefined =>
    among.filter((sizing) => sizing.megabitsPerSecond >= goal && sizing.blockRams <= budget).sort(order)[0];
  const sizings = compared.filter(({ mapping }) => mapping === tries[0][0]);
  const all = listed as Exploration['codes'];
  return {
    ...{ ...all[0], codes: all, family, block: FAMILIES[family].block, clock, iterations, sizings },
    ...(hasGoal && { recommended: choose(sizings)?.lanes ?? null }),
    ...{ compared, best: choose(compared) ?? null },
  };
}
