import { availableParallelism } from 'node:os';
import { corrected } from '../../core/arithmetic.js';
import type { Program } from '../../program/program.js';
import { withRoomForTables, withWidths } from '../../program/widths.js';
import { InputError } from '../../support/errors.js';
import { sum } from '../../support/integers.js';
import { type Given, readOptions, valuesOf, withDefaults } from '../../support/options.js';
import { nativeAddon } from '../ber/fast/native/decoder.js';
import { briefFor, type Setting, workFor } from './brief.js';
import { chooseChannelValues } from './channel-values.js';
import { Crew } from './crew.js';
import { familiesOf } from './families.js';
import { TUNE_OPTIONS, type Tuning } from './options.js';
import { Search } from './search.js';

export interface TuneOptions extends Given<typeof TUNE_OPTIONS> {
  onProgress?: (fraction: number) => void;
  /** Is told if the native kernel cannot be built, and if codes must share tables. */
  onNotice?: (message: string) => void;
}

/** A code that takes another's table is only measured, with this share of the effort, which takes about that share of a search's time. */
const [MEASURING_EFFORT, MEASURING_SHARE] = [0.5, 0.03];
/** Of the progress that is shown, where the step is chosen first. */
const CHOOSING_SHARE = 0.4;

/**
 * Gives each code the arithmetic that needs the least Eb/N0 in seeded simulations, and notes where it then works. The schedules stay
 * as they are. The core changes only in the widths that were asked for, and in the number of its tables.
 */
export function tune(given: Program, asked: TuneOptions = {}): Program {
  const options = withDefaults(TUNE_OPTIONS, readOptions('tune', TUNE_OPTIONS, asked, ['onProgress', 'onNotice']));
  const { storedBits = given.core.storedBits, keepCore, jobs = Math.min(256, availableParallelism()) } = options;
  if (keepCore && (storedBits !== given.core.storedBits || options.channelLoss !== undefined))
    throw new InputError('the widths of a core that is already built cannot change');
  // Looking for the native kernel may start a compiler, so it is done once, and only if it is needed.
  const found: (string | undefined)[] = [];
  const addon = (): string | undefined => {
    if (found.length === 0) found.push(nativeAddon(asked.onNotice));
    return found[0];
  };
  const crew = new Crew(jobs);
  const setting: Setting = { ...options, crew, addon };
  try {
    const narrowed = withWidths(given, { storedBits });
    const first = options.tuneStep || options.channelLoss !== undefined ? CHOOSING_SHARE : 0;
    const program =
      first > 0 ? chooseChannelValues(narrowed, setting, (fraction) => asked.onProgress?.(first * fraction)) : narrowed;
    return tuneCodes(program, setting, {
      ...asked,
      onProgress: (fraction) => asked.onProgress?.(first + (1 - first) * fraction),
    });
  } finally {
    crew.close();
  }
}

/** Tunes a program that was compiled with these options, if they ask for it. */
export function tunedIfAsked(
  program: Program,
  options: Tuning,
  watchers: Pick<TuneOptions, 'onProgress' | 'onNotice'> = {},
): Program {
  if (!options.tune) return program;
  return tune(program, { ...valuesOf(TUNE_OPTIONS, options), keepCore: options.core !== undefined, ...watchers });
}

function tuneCodes(program: Program, setting: Setting, { onProgress, onNotice }: TuneOptions): Program {
  const { core } = program;
  const families = familiesOf(program.codes, { most: setting.keepCore ? core.tables : undefined });
  if (families.length < familiesOf(program.codes).length)
    onNotice?.(`the core has room for ${core.tables} message tables, so codes of like rate share one`);
  const codes = [...program.codes];
  const measuring = { ...setting, tuneEffort: MEASURING_EFFORT * setting.tuneEffort };
  const workOf = (index: number, member: number): number =>
    workFor(codes[index].matrix.columnOfEdge.length) * (member === 0 ? 1 : MEASURING_SHARE);
  const total = sum(families.flatMap((family) => family.map(workOf)));
  let done = 0;
  for (const family of families) {
    const search = new Search(briefFor(program, family[0], setting));
    const correction = search.run((fraction) => onProgress?.((done + fraction * workOf(family[0], 0)) / total));
    for (const [member, index] of family.entries()) {
      const own = member === 0 ? search : new Search(briefFor(program, index, measuring, true), search.quality);
      const workingPoint = {
        ...own.workingPoint(correction),
        ...(setting.blockRows && { blockRows: setting.blockRows }),
      };
      codes[index] = { ...corrected(codes[index], correction), workingPoint };
      done += workOf(index, member);
      onProgress?.(done / total);
    }
  }
  return withRoomForTables({ ...program, codes });
}
