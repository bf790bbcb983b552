import { checkBlockRows, MOST_BLOCK_ROWS } from '../../code/circulants.js';
import type { Streams } from '../../core/streams.js';
import type { CompiledCode } from '../../mapping/mapping.js';
import { mappingOf } from '../../mapping/mappings.js';
import type { Program } from '../../program/program.js';
import { InputError, wholeNumber } from '../../support/errors.js';

/** One frame at the core's input. */
export interface Frame {
  /** The bytes of `s_axis_tdata`, one for each column. A positive value means bit 0. `quantise` makes them from real LLRs. */
  llrs: Int8Array;
  /** For a core built with `syndrome`: its M bits. Without it, `llrs` must end in M more values, negative for a 1. */
  syndrome?: ArrayLike<number>;
  /** Which of the program's codes it belongs to. 0 by default. */
  code?: number;
  /** The most iterations to run, up to 255. By default the core's own default, or else 50. */
  iterationLimit?: number;
  neverStopEarly?: boolean;
  /** For a cyclic core: the block rows in use, or 0 for all. The frame lacks the last block column for each that is left out. */
  blockRows?: number;
}

export const DEFAULT_ITERATION_LIMIT = 50;

export const CODE_OPTION = { whole: [0, 255], default: 0, help: "Which of a folder's codes, counted from 0" } as const;

export const BLOCK_ROWS_OPTION = {
  whole: [0, MOST_BLOCK_ROWS],
  usual: 'all',
  help: 'Use only this many block rows, as a frame of a cyclic core can; each one less takes Z columns off the end',
} as const;

/** The code that a core takes a frame to have, and whether it has such a code at all. If not, the frame is as long as this one's. */
export function codeOfFrame(
  { core, codes }: Program,
  { code = 0, blockRows = 0 }: Omit<Frame, 'llrs'>,
): [CompiledCode, known: boolean] {
  const { withBlockRows } = mappingOf(core);
  if (!codes[code] || blockRows === 0 || !withBlockRows) return [codes[code] ?? codes[0], code in codes];
  const shorter = withBlockRows(codes[code], blockRows, core);
  return [shorter ?? codes[code], shorter !== undefined];
}

/** The same for a user's options, where a number of block rows that would make every frame bad is refused. */
export function codeAskedFor(program: Program, code: number, blockRows = 0): CompiledCode {
  const { name, matrix, circulants } = program.codes[wholeNumber('--code', code, 0, program.codes.length - 1)];
  if (blockRows > 0 && !circulants)
    throw new InputError(`--block-rows needs --mapping cyclic, and this core's is ${program.core.mapping}`);
  if (circulants && blockRows > 0) checkBlockRows({ name, matrix }, circulants, blockRows);
  return codeOfFrame(program, { code, blockRows })[0];
}

/** The limit that a frame's tuser carries. 0 asks for the core's default. */
export function limitOf({ iterationLimit }: Frame, { defaultIterations }: Streams): number {
  return iterationLimit ?? (defaultIterations ? 0 : DEFAULT_ITERATION_LIMIT);
}

/** One frame at the core's output. */
export interface Decoded {
  /** All N, or from a core built with `output: 'information'` just those K. */
  bits: Uint8Array;
  /** From a core built with `output: 'llrs'`: each bit's sum, saturated to a byte. */
  llrs?: Int8Array;
  code: number;
  iterations: number;
  /** The bits are proven to satisfy every check. */
  codeword: boolean;
  /** The frame had the wrong length, an unknown code or a limit of 0, and its bits are zeros. */
  badFrame: boolean;
}

/** What can decode frames: the bit-true model, the Verilog in a simulator, or a board on a serial line. */
export const ENGINES = ['model', 'icarus', 'verilator', 'serial'] as const;
export type Engine = (typeof ENGINES)[number];

/** What any decoder makes of a frame. */
export type Outcome = Pick<Decoded, 'bits' | 'iterations' | 'codeword'>;
