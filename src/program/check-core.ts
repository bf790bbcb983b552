import { CORE_OPTIONS, CORE_ROWS } from '../core/options.js';
import { type Architecture, type CoreParameters, MOST_CODES, MOST_WORDS } from '../core/parameters.js';
import { mostNetworkStages } from '../core/pipeline.js';
import { checkModule } from '../core/streams.js';
import { MAPPING_NAMES, mappingOf } from '../mapping/mappings.js';
import { InputError, oneOf, wholeNumber } from '../support/errors.js';
import { checkValue, valuesOf, withDefaults } from '../support/options.js';
import { flagOf } from '../support/wording.js';
import { checkSyndrome } from './syndrome.js';

/** Returns just the choices, in a fixed order, or refuses those that do not go together. */
export function checkArchitecture(values: Partial<Record<keyof Architecture, unknown>>): Architecture {
  const mapping = oneOf('the mapping', values.mapping, MAPPING_NAMES);
  const { lanes, channelBits, messageBits } = CORE_OPTIONS;
  // These have defaults as options, but a core must say them.
  for (const [key, option] of Object.entries({ lanes, channelBits, messageBits }))
    checkValue(key, option, values[key as keyof Architecture]);
  const chosen = withDefaults(CORE_OPTIONS, valuesOf(CORE_OPTIONS, values));
  const inUse = CORE_ROWS.filter(([key, option]) => !option.since || (chosen[key] && chosen[key] !== option.default));
  const { storedBits } = values;
  const architecture = {
    mapping,
    lanes: chosen.lanes,
    channelBits: chosen.channelBits,
    messageBits: chosen.messageBits,
    ...(storedBits !== undefined && {
      storedBits: wholeNumber('stored bits (--stored-bits)', storedBits, 2, chosen.messageBits - 1),
    }),
    ...Object.fromEntries(inUse.map(([key]) => [key, chosen[key]])),
  } as Architecture;
  wholeNumber(`network stages for ${chosen.lanes} lanes`, chosen.networkStages, 1, mostNetworkStages(chosen.lanes));
  checkModule(chosen.module);
  for (const key of ['statusTrailer', 'settingsHeader'] as const)
    if (chosen[key] && !chosen.streamBytes) throw new InputError(`${flagOf(key)} needs --stream-bytes`);
  if (storedBits !== undefined && (!mappingOf(architecture).narrowedBits || chosen.rule === 'sum-product'))
    throw new InputError('--stored-bits needs min-sum, and the message tables of --mapping compact or cyclic');
  if (architecture.bankGroup && !mappingOf(architecture).circulantSize)
    throw new InputError('--bank-group needs --mapping cyclic; in the others every bank has addresses of its own');
  checkSyndrome(architecture);
  mappingOf(architecture).check?.(architecture);
  return architecture;
}

/** Returns just the parameters, in a fixed order, or refuses those that the Verilog would refuse. */
export function checkCore(values: Partial<Record<keyof CoreParameters, unknown>>): CoreParameters {
  const architecture = checkArchitecture(values);
  const leastSumBits = Math.max(architecture.channelBits, architecture.messageBits) + 1;
  const core = {
    ...architecture,
    sumBits: wholeNumber('sum bits', values.sumBits, leastSumBits, 32),
    codes: wholeNumber('the number of codes', values.codes, 1, MOST_CODES),
    checkDegree: wholeNumber('the check degree', values.checkDegree, 1, MOST_WORDS),
    frameBeats: wholeNumber('frame beats', values.frameBeats, 2, MOST_WORDS),
    bankDepth: wholeNumber('the bank depth', values.bankDepth, 2, MOST_WORDS),
    programWords: wholeNumber('program words', values.programWords, 2, MOST_WORDS),
    transferWords: wholeNumber('transfer words', values.transferWords, 2, MOST_WORDS),
  };
  const words = core.programWords + core.transferWords;
  if (Math.max(words, core.bankDepth) * core.lanes > 4 * MOST_WORDS) {
    throw new InputError(
      `${Math.max(words, core.bankDepth)} words of ${core.lanes} lanes are over the limit of ${4 * MOST_WORDS} slots`,
    );
  }
  return { ...core, ...mappingOf(core).checkCapacity(core, values) };
}
