import { corrected } from '../core/arithmetic.js';
import { usualNarrowTable } from '../core/levels.js';
import type { CoreParameters } from '../core/parameters.js';
import { mappingOf } from '../mapping/mappings.js';
import { fromStored } from './core-file.js';
import type { Program } from './program.js';

/** The same schedules in a core of other widths. Where its messages are narrowed anew, each code starts from the usual table. */
export function withWidths(
  program: Program,
  widths: Partial<Pick<CoreParameters, 'storedBits' | 'channelBits'>>,
): Program {
  const core = fromStored({ ...program.core, ...widths });
  const { storedBits, messageBits } = core;
  if (storedBits === undefined || storedBits === program.core.storedBits) return { ...program, core };
  const usual = usualNarrowTable(storedBits, messageBits, program.llrStep);
  return { ...program, core, codes: program.codes.map((code) => corrected(code, usual)) };
}

/** The same schedules with the arithmetic that the same codes have in another program. */
export function withArithmetic(program: Program, { core: { channelBits }, codes: others, llrStep }: Program): Program {
  const codes = program.codes.map((code, index) => corrected(code, others[index]));
  return withRoomForTables({ ...withWidths(program, { channelBits }), codes, llrStep });
}

/** A core that stores equal tables once gets as many as its codes now have. */
export function withRoomForTables(program: Program): Program {
  const { core, codes } = program;
  const { tables = 0 } = mappingOf(core).capacity?.(codes, core) ?? {};
  return tables > (core.tables ?? 0) ? { ...program, core: { ...core, tables } } : program;
}
