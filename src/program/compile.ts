import { Encoder } from '../code/encoder.js';
import { type Code, checkCode } from '../code/matrix.js';
import { pruned } from '../code/prune.js';
import { MOST_CODES } from '../core/parameters.js';
import { mappingOf } from '../mapping/mappings.js';
import { InputError, wholeNumber } from '../support/errors.js';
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
  const sources = [input].flat().map((code) => pruned(checkCode(code), options.dropChecks));
  wholeNumber('the number of codes', sources.length, 1, MOST_CODES);
  const { architecture, built, corrections, llrStep, reserve, search } = settingsFor(options, sources.length);
  const codes = sources.map((code, index): CompiledCode => {
    const onProgress = (fraction: number): void => showProgress?.((index + fraction) / sources.length);
    const placement = mappingOf(architecture).place(code.matrix, architecture, { ...search, onProgress });
    onProgress(1);
    return {
      ...code,
      ...placement,
      ...corrections[index],
      ...(architecture.output === 'information' && { information: informationOf(code) }),
    };
  });
  const needed = capacityFor(codes, architecture);
  if (built) {
    checkFit(needed, built);
    return { core: built, codes, llrStep };
  }
  needed.sumBits = wholeNumber('sum bits for these codes', options.sumBits ?? needed.sumBits, needed.sumBits, 32);
  // A core that is made for these codes alone, none of which loops, need not be able to.
  const takesOthers = architecture.reloadable || Object.keys(reserve).length > 0;
  const loops = architecture.loops && (options.loops || takesOthers || codes.some((code) => code.repetitions));
  return { core: checkCore({ ...architecture, loops, ...withReserve(needed, reserve, architecture) }), codes, llrStep };
}

function informationOf(code: Code): Int32Array {
  const { informationPositions } = Encoder.of(code);
  if (informationPositions.length === 0)
    throw new InputError(`${code.name} has no information bits to send: its rank is N`);
  return informationPositions;
}
