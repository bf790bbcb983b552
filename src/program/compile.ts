import { keeping } from '../code/circulants.js';
import { Encoder } from '../code/encoder.js';
import { type Code, checkCode, columnDegrees } from '../code/matrix.js';
import { pruned } from '../code/prune.js';
import { withSyndrome } from '../code/syndrome.js';
import { type Architecture, MOST_CODES } from '../core/parameters.js';
import type { Preparation } from '../mapping/mapping.js';
import { mappingOf } from '../mapping/mappings.js';
import { InputError, wholeNumber } from '../support/errors.js';
import { indices, isRising, largest } from '../support/integers.js';
import { capacityFor, checkFit, withReserve } from './capacity.js';
import { checkCore } from './check-core.js';
import { type Asked, COMPILE_OPTIONS, type CompileOptions, readCompileOptions } from './options.js';
import type { CompiledCode, Program } from './program.js';
import { settingsFor } from './settings.js';

/**
 * Schedules and maps one or more codes, for the core given or for one sized to hold them.
 * The same codes and options give the same program.
 */
export function compile(input: Code | readonly Code[], options: CompileOptions = {}): Program {
  return compileAsked(input, readCompileOptions('compile', COMPILE_OPTIONS, options), options.onProgress);
}

/** The same, for options that have been read. */
export function compileAsked(
  input: Code | readonly Code[],
  options: Asked,
  showProgress?: (fraction: number) => void,
): Program {
  const given = [input].flat().map(checkCode);
  wholeNumber('the number of codes', given.length, 1, MOST_CODES);
  const { architecture: asked, built, corrections, llrStep, reserve, search } = settingsFor(options, given.length);
  const mapping = mappingOf(asked);
  const sources = given.map((code) => prepared(code, asked, { ...search, dropChecks: options.dropChecks }));
  const takesOthers = asked.reloadable || Object.keys(reserve).length > 0;
  const architecture = { ...asked, ...(!built && !takesOthers && mapping.suit?.(sources, asked, options)) };
  const codes = sources.map((code, index): CompiledCode => {
    const onProgress = (fraction: number): void => showProgress?.((index + fraction) / sources.length);
    const placement = mapping.place(code.matrix, architecture, { ...search, onProgress });
    onProgress(1);
    const compiled = { ...code, ...placement, ...corrections[index] };
    return architecture.output === 'information' ? withInformation(compiled, architecture) : compiled;
  });
  const needed = capacityFor(codes, architecture);
  if (built) {
    checkFit(needed, built);
    return { core: built, codes, llrStep };
  }
  needed.sumBits = wholeNumber('sum bits for these codes', options.sumBits ?? needed.sumBits, needed.sumBits, 32);
  const heaviestColumn = largest(codes.map(({ matrix }) => largest(columnDegrees(matrix))));
  const core = { ...architecture, ...withReserve(needed, reserve, architecture, heaviestColumn) };
  return {
    core: checkCore({ ...core, ...mapping.finish?.(core, codes, { takesOthers, loops: options.loops, reserve }) }),
    codes,
    llrStep,
  };
}

/** The code as a core will decode it. Refuses one that its mapping cannot take. */
export function prepared(given: Code, architecture: Architecture, options: Preparation): Code {
  const { syndrome } = architecture;
  // This refuses columns that cannot carry the information.
  if (given.informationColumns) Encoder.of(given);
  const [code, dropChecks] = syndrome ? [withSyndrome(given), false] : [given, options.dropChecks];
  return mappingOf(architecture).prepare?.(code, { ...options, dropChecks, syndrome }) ?? pruned(code, dropChecks);
}

function withInformation(code: CompiledCode, { syndrome }: Architecture): CompiledCode {
  const { name, matrix, circulants } = code;
  const information = syndrome ? indices(matrix.n - matrix.m) : Encoder.of(code).informationPositions;
  if (information.length === 0) throw new InputError(`${name} has no information bits to send: its rank is N`);
  if (!isRising(information))
    throw new InputError(
      `--output information sends columns in rising order, and the --information-columns of ${name} have another; list them rising, or send all bits`,
    );
  return { ...code, information, ...(circulants && { circulants: keeping(largest(information), matrix, circulants) }) };
}
