import { Encoder } from '../../code/encoder.js';
import { type Code, checkCode, checksOf, wholeCode } from '../../code/matrix.js';
import { MOST_ROWS_BEFORE_BLOCKS, parityOf, triangleOf } from '../../code/parity.js';
import { type Triangle, triangulate } from '../../code/triangulate.js';
import { CORE_OPTIONS } from '../../core/options.js';
import { checkModule, checkNewModule } from '../../core/streams.js';
import { InputError, WorkError } from '../../support/errors.js';
import { readOptions, type Table, type Values, valuesOf, withDefaults } from '../../support/options.js';
import type { EncoderSize } from './layout.js';
import { scheduleSums } from './schedule.js';
import { sumsOf } from './sums.js';

/** A dense part of this many rows takes some 50 million bits of ROM, which few FPGAs have. */
const MOST_DENSE_ROWS_IN_ROM = MOST_ROWS_BEFORE_BLOCKS;
const ROM_BITS_PER_SQUARED_ROW = 5.5;

export const ENCODER_OPTIONS = {
  streamBytes: { whole: CORE_OPTIONS.streamBytes.whole, default: 1, help: 'The width of both streams in bytes' },
  module: CORE_OPTIONS.module,
} as const satisfies Table;

export type EncoderOptions = Values<typeof ENCODER_OPTIONS>;

/** What rtl/encoder/ldpc_encoder.v is built to do. */
export interface EncoderSpec extends EncoderSize, EncoderOptions {
  code: Code;
  informationPositions: Int32Array;
  streamBytes: number;
}

export interface HardwareEncoder extends EncoderSpec {
  /** The rows that have to be solved densely. */
  denseRows: number;
  /** The ROM's words, each as 32-bit chunks from the lowest. */
  chunks: Int32Array;
}

export function checkEncoderOptions(options: EncoderOptions): EncoderOptions & { streamBytes: number } {
  const { streamBytes, module } = withDefaults(ENCODER_OPTIONS, valuesOf(ENCODER_OPTIONS, options));
  return { streamBytes, ...checkModule(module) };
}

/** Compiles the program of a hardware encoder that gives the codewords of `Encoder.of(code)`. */
export function compileEncoder(input: Code, options: EncoderOptions = {}): HardwareEncoder {
  checkNewModule(options.module);
  const ports = checkEncoderOptions(readOptions('compileEncoder', ENCODER_OPTIONS, options));
  const code = wholeCode(checkCode(input));
  // This is known before any time is spent on solving.
  const easiest = triangleOf(checksOf(code)).triangle;
  if (easiest.gapRows.length > MOST_DENSE_ROWS_IN_ROM) throw tooDense(code, easiest);
  const encoder = Encoder.of(code);
  const { informationPositions, matrix, triangle, extras } = encoder;
  if (extras.blocks) throw tooDense(code, triangulate(matrix, parityOf({ ...encoder, ...extras }, matrix.n)));
  if (triangle.gapRows.length > MOST_DENSE_ROWS_IN_ROM) throw tooDense(code, triangle);
  if (informationPositions.length === 0) throw new InputError(`${code.name} has no information bits: its rank is N`);
  const { rom, ...size } = scheduleSums(sumsOf(encoder));
  return { code, informationPositions, ...ports, ...size, denseRows: triangle.gapRows.length, chunks: rom.chunks };
}

function tooDense({ name }: Code, { gapRows: { length } }: Triangle): WorkError {
  const megabits = Math.round((ROM_BITS_PER_SQUARED_ROW * length ** 2) / 1e6);
  return new WorkError(
    `${name} has a dense part of ${length} rows, which could take ${megabits} Mbit of ROM; the hardware encoder takes up to ${MOST_DENSE_ROWS_IN_ROM} rows`,
  );
}
