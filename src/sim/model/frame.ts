import type { Streams } from '../../core/streams.js';

/** One frame at the core's input. */
export interface Frame {
  /** The bytes of `s_axis_tdata`, one for each column. A positive value means bit 0. `quantise` makes them from real LLRs. */
  llrs: Int8Array;
  /** Which of the program's codes it belongs to. 0 by default. */
  code?: number;
  /** The most iterations to run, up to 255. By default the core's own default, or else 50. */
  iterationLimit?: number;
  neverStopEarly?: boolean;
}

export const DEFAULT_ITERATION_LIMIT = 50;

export const CODE_OPTION = { whole: [0, 255], default: 0, help: "Which of a folder's codes, counted from 0" } as const;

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
