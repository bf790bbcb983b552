import { type Correction, checkLlrStep, largestMagnitude, MOST_BOOST, usualBoost } from '../core/arithmetic.js';
import {
  type Architecture,
  type BuiltCore,
  checkArchitecture,
  checkCore,
  lanesOf,
  MOST_LANES,
} from '../core/parameters.js';
import { defaultNetworkStages } from '../core/pipeline.js';
import { checkStreams } from '../core/streams.js';
import { mappingOf } from '../mapping/mappings.js';
import { InputError, realNumber, wholeNumber } from '../support/errors.js';
import { checkSeed } from '../support/random.js';
import { flagOf } from '../support/wording.js';
import { checkReserve, type Reserve } from './capacity.js';
import { DEFAULT_BITS, tableCorrection, withTableDefaults } from './message-table.js';

const DEFAULT_LANES = 32;

/**
 * Plain offset min-sum is the one setting that did well on every kind of code tried; a scale of 0.75
 * leaves an error floor on DVB-S2. Messages too coarse for this offset are scaled instead.
 */
export const DEFAULT_OFFSET = 0.5;
const COARSE_SCALE = 0.75;

export interface CompileOptions extends Partial<Omit<Architecture, 'storedBits'>> {
  /** False declines loops. True gives a new compact core the means to loop even if none of its first codes does. */
  loops?: boolean;
  /**
   * Drops each check that a punctured parity column of degree 1 makes useless. Such a column then comes out as it went in.
   * By default this is done only for a shortened code.
   */
  dropChecks?: boolean;
  /** Another name for `lanes`. */
  p?: number;
  /** A core that is already built, as `readCore` gives it. Then only the images are new. */
  core?: BuiltCore;
  reserve?: Reserve;
  /** Width of the running sums, if it should be more than the codes need. */
  sumBits?: number;
  /** From 1/16 to 1, rounded to sixteenths: one for all codes or one for each. 1 by default. */
  scale?: number | readonly number[];
  /** As an LLR, rounded to whole steps: one for all codes or one for each. 0.5 by default, or 0 with a scale or sum-product. */
  offset?: number | readonly number[];
  /** A saturated answer counts as 1 + boost/4 times full scale: 0, 1 or 2. By default it follows from scale and offset. */
  boost?: number;
  /**
   * The message for each magnitude from 0 up, in units of `llrStep`, in place of scale and offset. It needs the compact mapping.
   * Unless `messageBits` is given, the table sets that, `channelBits` and a step that keeps the usual range.
   */
  messageTable?: readonly number[];
  /** The LLR that one unit of a channel value stands for. 0.25 by default. */
  llrStep?: number;
  seed?: number;
  /** Multiplies the work of the schedule search. 1 by default. */
  effort?: number;
  /** Lengthens the iteration until no more than this share of the edges, from 0 to 1, is stale. */
  maxStale?: number;
  /** Called with the share of the work that is done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** The options checked, with their defaults filled in. */
export interface Settings {
  architecture: Architecture;
  reserve: Required<Reserve>;
  corrections: Correction[];
  llrStep: number;
  seed: number;
  effort: number;
  maxStale: number;
}

export function settingsFor(asked: CompileOptions, codeCount: number): Settings {
  const options = withTableDefaults({ ...asked, lanes: lanesOf(asked) });
  const reserve = checkReserve(options.reserve);
  const architecture = options.core ? builtArchitecture(options.core, options) : newArchitecture(options);
  const llrStep = checkLlrStep(options.llrStep ?? options.core?.llrStep);
  const effort = realNumber('the effort', options.effort ?? 1, 0, 1000);
  const maxStale = realNumber('the share of stale edges', options.maxStale ?? 1, 0, 1);
  const corrections = options.messageTable
    ? new Array(codeCount).fill(tableCorrection(options, architecture))
    : scaledCorrections(options, architecture, llrStep, codeCount);
  // This refuses a table with more levels than a built core stores.
  for (const correction of corrections) mappingOf(architecture).quantiser(correction, architecture);
  return { architecture, reserve, corrections, llrStep, seed: checkSeed(options.seed), effort, maxStale };
}

function scaledCorrections(
  options: CompileOptions,
  architecture: Architecture,
  llrStep: number,
  codeCount: number,
): Correction[] {
  const mostOffset = largestMagnitude(architecture.messageBits) * llrStep;
  const fine = llrStep <= DEFAULT_OFFSET && mostOffset >= 6 * DEFAULT_OFFSET;
  const minSumDefaults = fine ? { offset: DEFAULT_OFFSET } : { scale: COARSE_SCALE };
  const defaults: CompileOptions = architecture.rule === 'min-sum' ? minSumDefaults : {};
  const given = options.scale === undefined && options.offset === undefined ? defaults : options;
  const scales = perCode('scale', given.scale, codeCount);
  return perCode('offset', given.offset, codeCount).map((llr = 0, code) => {
    const scale = Math.round(16 * realNumber('the scale', scales[code] ?? 1, 1 / 16, 1));
    const offset = Math.round(realNumber('the offset', llr, 0, mostOffset) / llrStep);
    const boost = wholeNumber('the boost', options.boost ?? usualBoost(architecture, scale, offset), 0, MOST_BOOST);
    return { scale, offset, boost };
  });
}

function newArchitecture(options: CompileOptions): Architecture {
  const lanes = wholeNumber('the number of lanes (--p)', options.lanes ?? DEFAULT_LANES, 1, MOST_LANES);
  const architecture = checkArchitecture({
    mapping: options.mapping,
    loops: options.loops ?? options.mapping === 'compact',
    lanes,
    channelBits: options.channelBits ?? DEFAULT_BITS,
    messageBits: options.messageBits ?? DEFAULT_BITS,
    networkStages: options.networkStages ?? defaultNetworkStages(lanes),
    rule: options.rule,
    reloadable: options.reloadable,
    giveUp: options.giveUp,
    ...checkStreams(options),
  });
  const storedBits = options.messageTable && mappingOf(architecture).narrowedBits?.(options.messageTable, architecture);
  return checkArchitecture({ ...architecture, storedBits });
}

function builtArchitecture(core: BuiltCore, options: CompileOptions): Architecture {
  const architecture = checkArchitecture(checkCore(core));
  const usual = {
    giveUp: 'unset',
    streamBytes: 'unset',
    defaultIterations: 'unset',
    statusTrailer: false,
    output: 'bits',
    module: 'ldpc',
  };
  const built = { ...usual, mapping: 'ring', loops: false, ...architecture, sumBits: core.sumBits };
  // A core that can loop need not.
  if (options.loops === false) built.loops = false;
  for (const [key, value] of Object.entries(built)) {
    const asked = options[key as keyof CompileOptions];
    if (asked !== undefined && asked !== value)
      throw new InputError(`the core was built with ${flagOf(key)} ${value}, which cannot become ${asked}`);
  }
  if (Object.values(options.reserve ?? {}).some((size) => size !== undefined)) {
    throw new InputError('room cannot be reserved in a core that is already built');
  }
  return { ...architecture, loops: built.loops };
}

function perCode(name: string, given: CompileOptions['scale'], count: number): (number | undefined)[] {
  const values = [given].flat();
  if (values.length === 1) return new Array(count).fill(values[0]);
  if (values.length === count) return values;
  throw new InputError(`give one ${name} for all codes or one for each of the ${count}, not ${values.length}`);
}
