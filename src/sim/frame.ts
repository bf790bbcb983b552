/** One frame at the core's input. */
export interface Frame {
  /** The bytes of `s_axis_tdata`, one for each column. A positive value means bit 0. `quantise` makes them from real LLRs. */
  llrs: Int8Array;
  /** Which of the program's codes it belongs to. 0 by default. */
  code?: number;
  /** The most iterations to run, up to 255. */
  iterationLimit?: number;
  neverStopEarly?: boolean;
}

export const DEFAULT_ITERATION_LIMIT = 50;

/** One frame at the core's output. */
export interface Decoded {
  bits: Uint8Array;
  code: number;
  iterations: number;
  /** The bits are proven to satisfy every check. */
  codeword: boolean;
  /** The frame had the wrong length, an unknown code or a limit of 0, and its bits are zeros. */
  badFrame: boolean;
}

/** What can decode frames: the bit-true model, or the Verilog in a simulator. */
export const ENGINES = ['model', 'icarus', 'verilator'] as const;
export type Engine = (typeof ENGINES)[number];

/** What any decoder makes of a frame. */
export type Outcome = Pick<Decoded, 'bits' | 'iterations' | 'codeword'>;
