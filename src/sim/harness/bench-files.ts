import { readFileSync } from 'node:fs';
import type { Encoder } from '../../code/encoder.js';
import { largestMagnitude } from '../../core/arithmetic.js';
import type { CoreParameters } from '../../core/parameters.js';
import { streamWidths } from '../../core/streams.js';
import type { CompiledCode, Program } from '../../program/program.js';
import type { OutputFile } from '../../rom/image-files.js';
import { packageFile } from '../../support/package-files.js';
import { Random } from '../../support/random.js';
import { BLOCK_ROWS_OPTION, codeOfFrame, type Decoded, type Frame } from '../model/frame.js';
import { decodeWithModel } from '../model/model.js';
import { expectedBeats, frameScript } from './bench-script.js';

export const BENCH_SEED = 1;

/** A test bench of rtl/tb, after the macros that fit it to a design. */
export function withDefinitions(bench: string, macros: Record<string, number | string>): string {
  const lines = Object.entries(macros).map(([name, value]) => `\`define LDPC_${name} ${value}\n`);
  return lines.join('') + readFileSync(packageFile(`rtl/tb/${bench}`), 'latin1');
}
export function benchSource(core: CoreParameters): string {
  // Longer than a frame of 255 iterations can take.
  const patience = Math.min(
    2 ** 31 - 1,
    300 * Math.max(core.programWords + core.transferWords, core.bankDepth + core.frameBeats) +
      3 * core.frameBeats * core.lanes +
      10_000,
  );
  return withDefinitions('ldpc_tb.v', {
    TOP: 'ldpc_top',
    IN_BYTES: streamWidths(core)[0],
    OUT_BYTES: streamWidths(core)[1],
    ...(core.streamBytes && { KEEP: 1 }),
    ...(core.settingsHeader && { HEADER: 1 }),
    PATIENCE: patience,
    ...(core.reloadable && { RELOADABLE: 1 }),
  });
}

/** The self-checking test bench of an output folder. What it expects comes from the bit-true model. */
export function benchFiles(program: Program, encoders: (Encoder | undefined)[]): OutputFile[] {
  const { core, codes } = program;
  const random = new Random(BENCH_SEED);
  const frames: Frame[] = codes.flatMap((code, index) =>
    testFrames(code, core, random, encoders[index]).map((frame) => ({ ...frame, code: index })),
  );
  // A code that can leave out block rows also gets its noise with the fewest.
  for (const [code, { circulants, matrix }] of codes.entries()) {
    const blockRows = Math.min(circulants?.fewestRows ?? 0, BLOCK_ROWS_OPTION.whole[1]);
    const { n } = codeOfFrame(program, { code, blockRows })[0].matrix;
    if (n < matrix.n)
      frames.push({ ...frames[2 * code + 1], llrs: frames[2 * code + 1].llrs.subarray(0, n), blockRows });
  }
  frames.splice(1, 0, { llrs: new Int8Array(1), code: 0, iterationLimit: 0 });
  const vectors = benchVectors(program, frames, decodeWithModel(program, frames)).map(({ path, content }) => ({
    path: `tb/${path}`,
    content,
  }));
  return [{ path: 'tb/ldpc_tb.v', content: benchSource(core) }, ...vectors];
}

/** The files that make the bench send these frames, and expect these results. */
export function benchVectors(program: Program, frames: readonly Frame[], expected: Decoded[]): OutputFile[] {
  const text = (lines: string[]): string => `${lines.join('\n')}\n`;
  return [
    { path: 'script.txt', content: text(frames.flatMap((frame) => frameScript(frame, program.core))) },
    {
      path: 'expected.txt',
      content: text(expected.flatMap((frame) => expectedBeats(frame, program.core))),
    },
  ];
}

/**
 * A codeword with a few wrong bits, and noise. The noise never settles, so its result hangs on every
 * edge. Without an encoder the codeword is all zeros.
 */
export function testFrames(
  code: CompiledCode,
  { channelBits }: CoreParameters,
  random: Random,
  encoder?: Encoder,
): Frame[] {
  const most = largestMagnitude(channelBits);
  const { matrix } = code;
  const word = encoder?.encode(encoder.informationPositions.map(() => random.bits() & 1));
  const [noisy, noise] = [new Int8Array(matrix.n), new Int8Array(matrix.n)];
  for (let column = 0; column < matrix.n; column++) {
    const strength = random.below(50) === 0 ? -1 : most - random.below(most >> 1);
    noisy[column] = word?.[column] ? -strength : strength;
    noise[column] = random.below(2 * most + 5) - most - 2;
  }
  return [
    { llrs: noisy, iterationLimit: 4 },
    { llrs: noise, iterationLimit: 2 },
  ];
}
