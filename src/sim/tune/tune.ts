import { availableParallelism } from 'node:os';
import { corrected } from '../../core/arithmetic.js';
import type { WorkingPoint } from '../../mapping/mapping.js';
import type { Program } from '../../program/program.js';
import { withArithmetic, withWidths } from '../../program/widths.js';
import { InputError } from '../../support/errors.js';
import { sum } from '../../support/integers.js';
import { type Given, readOptions, valuesOf, withDefaults } from '../../support/options.js';
import { channelOf } from '../ber/channels/channels.js';
import { nativeAddon } from '../ber/fast/native/decoder.js';
import { DEFAULT_ITERATION_LIMIT } from '../model/frame.js';
import { briefFor, type Setting } from './brief.js';
import { chooseChannelValues } from './channel-values.js';
import { Crew } from './crew.js';
import { familiesOf } from './families.js';
import { lostIn, type Point } from './judge.js';
import { TUNE_OPTIONS, type Tuning } from './options.js';
import { Search } from './search.js';

export interface TuneOptions extends Given<typeof TUNE_OPTIONS> {
  onProgress?: (fraction: number) => void;
  /** Is told if the native kernel cannot be built, and if codes must share tables. */
  onNotice?: (message: string) => void;
}

/** A code that takes another's table is only measured, with this share of the effort. */
const MEASURING_EFFORT = 0.5;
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
  const crew = new Crew(jobs);
  const setting: Setting = { ...options, crew, addon: once(() => nativeAddon(asked.onNotice)) };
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
  const shares = families.map((family) =>
    family.map((code, i) => (i === 0 ? 1 : 0.03) * codes[code].matrix.columnOfEdge.length ** 0.28),
  );
  let done = 0;
  for (const [number, family] of families.entries()) {
    const showing = (member: number) => (fraction: number) =>
      onProgress?.((done + fraction * shares[number][member]) / sum(shares.flat()));
    const search = new Search({ ...briefFor(program, family[0], setting), onProgress: showing(0) });
    const correction = search.run();
    let guess: number | undefined;
    for (const [member, index] of family.entries()) {
      const measuring = { ...setting, effort: MEASURING_EFFORT * setting.effort };
      const own =
        member === 0
          ? search
          : new Search({ ...briefFor(program, index, measuring, true), onProgress: showing(member) });
      const point = own.workingPoint(correction, guess);
      guess ??= point.quality;
      codes[index] = { ...corrected(codes[index], correction), workingPoint: workingPointOf(point, program, setting) };
      showing(member)(1);
      done += shares[number][member];
    }
  }
  return withArithmetic({ ...program, codes }, { ...program, codes });
}

function workingPointOf(point: Point, { core }: Program, setting: Setting): WorkingPoint {
  const { quality, outcomes } = point;
  const { parameter, pointOfQuality } = channelOf(setting);
  return {
    [parameter]: pointOfQuality(quality),
    frames: outcomes.length,
    frameErrors: lostIn(point),
    meanIterations: sum(outcomes.map(Math.abs)) / outcomes.length,
    iterationLimit: setting.iterationLimit ?? core.defaultIterations ?? DEFAULT_ITERATION_LIMIT,
    ...(setting.blockRows && { blockRows: setting.blockRows }),
  };
}

function once<T>(make: () => T): () => T {
  const made: T[] = [];
  return () => made[made.length > 0 ? 0 : made.push(make()) - 1];
}
