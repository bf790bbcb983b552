import { SERIAL_OPTIONS } from '../sim/harness/serial/board.js';
import { BLOCK_ROWS_OPTION, CODE_OPTION, DEFAULT_ITERATION_LIMIT, type Frame } from '../sim/model/frame.js';
import { inputBytes } from '../sim/model/input-bytes.js';
import { wholeNumber } from '../support/errors.js';
import type { Filled, Table } from '../support/options.js';

/** The options of `decodeFolder`. The first ones stand for what a frame does not say itself. */
// biome-ignore format: an option to a paragraph
export const DECODE_OPTIONS = {
  code: CODE_OPTION,
  iterationLimit: {
    whole: [1, 255], usual: `the core's default, or ${DEFAULT_ITERATION_LIMIT}`, names: ['iterations'],
    help: 'The iteration limit',
  },
  blockRows: BLOCK_ROWS_OPTION,
  earlyStop: { switch: true, default: true, help: 'Stop at a codeword; --no-early-stop runs to the limit' },
  ...SERIAL_OPTIONS,
} as const satisfies Table;

export function withFrameDefaults(frames: readonly Frame[], options: Filled<typeof DECODE_OPTIONS>): Frame[] {
  return frames.map((frame) => ({
    llrs: inputBytes(frame),
    code: wholeNumber("a frame's code", frame.code ?? options.code, 0, 255),
    iterationLimit: frame.iterationLimit ?? options.iterationLimit,
    neverStopEarly: frame.neverStopEarly ?? !options.earlyStop,
    blockRows: wholeNumber(
      "a frame's block rows",
      frame.blockRows ?? options.blockRows ?? 0,
      ...BLOCK_ROWS_OPTION.whole,
    ),
  }));
}
