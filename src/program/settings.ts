import { type Correction, LLR_STEP_OPTION, largestMagnitude, usualBoost, withBoost } from '../core/arithmetic.js';
import { usualNarrowTable } from '../core/levels.js';
import { CORE_OPTIONS } from '../core/options.js';
import type { Architecture, CoreParameters } from '../core/parameters.js';
import { checkNewModule } from '../core/streams.js';
import type { SearchOptions } from '../mapping/mapping.js';
import { MAPPING_NAMES, mappingOf } from '../mapping/mappings.js';
import { InputError, realNumber } from '../support/errors.js';
import { flagFor, type Option, type Values, valuesOf, withDefaults } from '../support/options.js';
import { flagOf } from '../support/wording.js';
import { checkArchitecture } from './check-core.js';
import { fromStored } from './core-file.js';
import { tableCorrection, withTableDefaults } from './message-table.js';
import { type Asked, COMPILE_OPTIONS, RESERVE_OPTIONS } from './options.js';
import { withSyndromeDefaults } from './syndrome.js';

/**
 * Plain offset min-sum is the one setting that did well on every kind of code tried; a scale of 0.75
 * leaves an error floor on DVB-S2. Messages too coarse for this offset are scaled instead.
 */
export const DEFAULT_OFFSET = 0.5;
const COARSE_SCALE = 0.75;

/** The options of `compile`, with their defaults filled in. */
export interface CompileSettings {
  architecture: Architecture;
  /** The core that is already built, if there is one. */
  built?: CoreParameters;
  reserve: Values<typeof RESERVE_OPTIONS>;
  corrections: Correction[];
  llrStep: number;
  search: SearchOptions;
}

export function settingsFor(asked: Asked, codeCount: number): CompileSettings {
  const options = withSyndromeDefaults(withTableDefaults(asked));
  const built = options.core && fromStored(options.core);
  const architecture = built ? builtArchitecture(built, options) : newArchitecture(options);
  const { llrStep, seed, effort, maxStale } = withDefaults(COMPILE_OPTIONS, {
    ...options,
    ...valuesOf({ llrStep: LLR_STEP_OPTION }, { llrStep: options.llrStep ?? options.core?.llrStep }),
  });
  const corrections = correctionsOf(options, architecture, llrStep, codeCount);
  // This refuses a table with more levels than a built core stores.
  for (const correction of corrections) mappingOf(architecture).quantiser(correction, architecture);
  const reserve = valuesOf(RESERVE_OPTIONS, options);
  for (const key of Object.keys(reserve)) checkReserve(key, architecture);
  return { architecture, built, reserve, corrections, llrStep, search: { seed, effort, maxStale } };
}

function correctionsOf(options: Asked, architecture: Architecture, llrStep: number, codeCount: number): Correction[] {
  const { storedBits, messageBits } = architecture;
  if (options.messageTable) return new Array(codeCount).fill(tableCorrection(options, architecture));
  if (storedBits === undefined || (options.scale ?? options.offset) !== undefined)
    return scaledCorrections(options, architecture, llrStep, codeCount);
  const usual = usualNarrowTable(storedBits, messageBits, llrStep);
  return new Array(codeCount).fill(options.boost === undefined ? usual : withBoost(usual, messageBits, options.boost));
}

function checkReserve(key: string, { mapping }: Architecture): void {
  const owners = MAPPING_NAMES.filter((name) => mappingOf({ mapping: name }).ownReserves?.some((own) => own === key));
  if (owners.length > 0 && !owners.includes(mapping))
    throw new InputError(`${flagOf(key)} needs --mapping ${owners.join(' or ')}; a ${mapping} core has no such room`);
}

function scaledCorrections(
  options: Asked,
  architecture: Architecture,
  llrStep: number,
  codeCount: number,
): Correction[] {
  const mostOffset = largestMagnitude(architecture.messageBits) * llrStep;
  const fine = llrStep <= DEFAULT_OFFSET && mostOffset >= 6 * DEFAULT_OFFSET;
  const minSumDefaults = fine ? { offset: DEFAULT_OFFSET } : { scale: COARSE_SCALE };
  const defaults: Asked = architecture.rule === 'min-sum' ? minSumDefaults : {};
  const given = options.scale === undefined && options.offset === undefined ? defaults : options;
  const scales = perCode('scale', given.scale, codeCount);
  return perCode('offset', given.offset, codeCount).map((llr = 0, code) => {
    const scale = Math.round(16 * (scales[code] ?? 1));
    const offset = Math.round(realNumber('the offset', llr, 0, mostOffset) / llrStep);
    const boost = options.boost ?? usualBoost(architecture, scale, offset);
    return { scale, offset, boost };
  });
}

function newArchitecture(options: Asked): Architecture {
  checkNewModule(options.module);
  const beyondRing =
    options.messageTable ||
    options.storedBits ||
    options.loops ||
    options.output === 'llrs' ||
    options.pipeline === 'deep';
  const filled = withDefaults(COMPILE_OPTIONS, {
    ...options,
    ...(beyondRing && { mapping: options.mapping ?? 'compact' }),
  });
  const mapping = mappingOf(filled);
  const architecture = checkArchitecture({ ...mapping.defaults(filled), ...filled });
  const storedBits =
    options.storedBits ?? (options.messageTable && mapping.narrowedBits?.(options.messageTable, architecture));
  return checkArchitecture({ ...architecture, storedBits });
}

function builtArchitecture(core: CoreParameters, options: Asked): Architecture {
  // A core that can loop need not.
  const architecture = checkArchitecture({ ...core, loops: options.loops === false ? false : core.loops });
  const { mapping, sumBits, storedBits } = COMPILE_OPTIONS;
  const built: Asked = { ...architecture, sumBits: core.sumBits };
  for (const [key, option] of Object.entries<Option>({ mapping, ...CORE_OPTIONS, sumBits, storedBits })) {
    const value = built[key as keyof Asked] ?? option.default ?? (option.switch ? false : 'unset');
    const asked = options[key as keyof Asked];
    if (asked !== undefined && asked !== value)
      throw new InputError(`the core was built with ${flagFor(key, option)} ${value}, which cannot become ${asked}`);
  }
  if (Object.keys(valuesOf(RESERVE_OPTIONS, options)).length > 0)
    throw new InputError('room cannot be reserved in a core that is already built');
  return architecture;
}

export function perCode(name: string, given: Asked['scale'], count: number): (number | undefined)[] {
  const values = [given].flat();
  if (values.length === 1) return new Array(count).fill(values[0]);
  if (values.length === count) return values;
  throw new InputError(`give one ${name} for all codes or one for each of the ${count}, not ${values.length}`);
}
