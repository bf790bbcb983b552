import { isDeepStrictEqual } from 'node:util';
import type { Code } from '../code/matrix.js';
import { largestMagnitude, quantise } from '../core/arithmetic.js';
import type { CompiledCode, Program } from '../program/program.js';
import type { Decoded, Frame } from '../sim/model/frame.js';
import { inSteps } from '../sim/model/input-bytes.js';
import { decodeWithModel } from '../sim/model/model.js';
import { weaknessOf } from '../sim/model/outweighing.js';
import { indices, sum } from '../support/integers.js';
import { count, percent } from '../support/wording.js';

/** How many failed frames are tried in other ways. Each way costs a decoding of each. */
const MOST_TRIED = 4;
/** How many of the frames that decoded, the slowest first, must also survive a smaller scale. */
const MOST_RETRIED = 32;
/** Under this share of clipped values, a frame that decodes at another scale does so by luck. */
const LEAST_CLIPPED = 0.2;
/** A scale that leaves over this share clipped is not worth a trial. */
const MOST_CLIPPED = 0.9;
/** Nor is one that rounds over this share to 0, since a frame of zeros passes for a codeword. */
const MOST_VANISHED = 0.2;
/** Enough for 16-bit values. */
const DIVISORS = Array.from({ length: 14 }, (_, i) => 2 << i);

/** A frame as its file has it, as the core got it, and as it came out. */
export interface Attempt {
  values: Float64Array;
  frame: Frame;
  decoded: Decoded;
}

/** What would have helped the frames that failed. `step` is the LLR of one unit, and is missing for bytes. */
export function decodingHints(program: Program, code: CompiledCode, attempts: Attempt[], step?: number): string[] {
  const failed = attempts.filter(({ decoded }) => !decoded.codeword && !decoded.badFrame);
  if (failed.length === 0) return [];
  const slowest = attempts
    .filter(({ decoded }) => decoded.codeword)
    .sort((a, b) => b.decoded.iterations - a.decoded.iterations);
  const tried = failed.slice(0, MOST_TRIED);
  return [
    weakAnswers(program, code, failed),
    clipping(program, code, tried, slowest.slice(0, MOST_RETRIED), step),
    otherWay(
      program,
      code,
      tried.map(({ frame }) => frame),
    ),
  ].flatMap((hint) => hint ?? []);
}

const codewordsIn = (decoded: Decoded[]): number => decoded.filter(({ codeword }) => codeword).length;

function knownColumns({ core }: Program, { matrix: { n, m }, shortened = [] }: Code): Set<number> {
  return new Set([...shortened, ...indices(n).subarray(core.syndrome ? n - m : n)]);
}

function weakAnswers(program: Program, code: CompiledCode, failed: Attempt[]): string | undefined {
  const weakness = weaknessOf({ ...program, codes: [code] });
  const known = knownColumns(program, code);
  const isUnsafe = (byte: number, column: number): boolean =>
    Math.abs(byte) > (weakness?.safeValue ?? Infinity) && !known.has(column);
  return failed.some(({ frame }) => frame.llrs.some(isUnsafe)) ? weakness?.warning : undefined;
}

/** True LLRs clip a great deal on a good channel, and to no harm. So only a scale that was seen to do better is advised. */
function clipping(program: Program, code: Code, failed: Attempt[], good: Attempt[], step?: number): string | undefined {
  const most = largestMagnitude(program.core.channelBits);
  const known = knownColumns(program, code);
  const sizes = failed.flatMap(({ values }) =>
    [...inSteps(values, step)].filter((value, column) => value !== 0 && !known.has(column)).map(Math.abs),
  );
  const share = (holds: (size: number) => boolean): number => sizes.filter(holds).length / Math.max(1, sizes.length);
  const clipped = (divisor: number): number => share((size) => size >= most * divisor);
  if (clipped(1) < LEAST_CLIPPED) return undefined;
  const decodeAt = (divisor: number, attempts: Attempt[]): Decoded[] =>
    decodeWithModel(
      program,
      attempts.map(({ frame, values }) => {
        const bytes = quantise(inSteps(values, step), divisor);
        return { ...frame, llrs: frame.llrs.map((byte, column) => (known.has(column) ? byte : bytes[column])) };
      }),
    );
  const keepsGood = (divisor: number): boolean =>
    decodeAt(divisor, good).every(({ codeword, bits }, i) => codeword && isDeepStrictEqual(bits, good[i].decoded.bits));
  // Of scales that mend as many frames, the one that takes the fewest iterations is nearest the truth.
  const bestOf = (divisors: number[]): { divisor: number; mended: number } | undefined =>
    divisors
      .filter((divisor) => share((size) => 2 * size < divisor) <= MOST_VANISHED)
      .map((divisor) => {
        const decoded = decodeAt(divisor, failed);
        return { divisor, mended: codewordsIn(decoded), cost: sum(decoded.map(({ iterations }) => iterations)) };
      })
      .sort((a, b) => b.mended - a.mended || a.cost - b.cost)
      .find(({ divisor, mended }) => 2 * mended > failed.length && keepsGood(divisor));
  const areBytes = failed.every(({ values }) => values.every((value) => (value << 24) >> 24 === value));
  const raw = bestOf(step && step < 1 && areBytes ? [1 / step] : []);
  const best =
    raw ?? bestOf(DIVISORS.filter((one) => clipped(one / 2) >= LEAST_CLIPPED && clipped(one) <= MOST_CLIPPED));
  const way = raw ? 'as fixed-point bytes, with --raw' : `if the values were divided by ${best?.divisor}`;
  const clip = `${percent(clipped(1))} of their values clip at the core's limit of ${most * (step ?? 1)}`;
  return best && `${triedAgain(failed.length, best.mended, way)}; ${clip}`;
}

function triedAgain(tried: number, mended: number, way: string): string {
  return `of ${count(tried, 'failed frame')} tried again, ${mended} would decode ${way}`;
}

function otherWay(program: Program, code: Code, failed: Frame[]): string | undefined {
  const [known, unsent] = [knownColumns(program, code), new Set(code.punctured)];
  const changed = (llrs: Int8Array, sign: number, reverses: boolean): Int8Array => {
    // Columns that the file left out keep their places.
    const columns = [...llrs.keys()].filter((i) => !known.has(i) && !(unsent.has(i) && llrs[i] === 0));
    const result = llrs.slice();
    for (const [i, column] of columns.entries())
      result[column] = Math.min(127, sign * llrs[columns[reverses ? columns.length - 1 - i : i]]);
    return result;
  };
  const ways = [
    [-1, false, 'with inverted signs; a positive LLR means bit 0'],
    [1, true, 'in reverse order; the first value is column 0'],
    [-1, true, 'in reverse order with inverted signs; the first value is column 0, and a positive LLR means bit 0'],
  ] as const;
  for (const [sign, reverses, way] of ways) {
    const tried = failed.map((frame) => ({ ...frame, llrs: changed(frame.llrs, sign, reverses) }));
    const mended = codewordsIn(decodeWithModel(program, tried));
    if (2 * mended > failed.length) return triedAgain(failed.length, mended, way);
  }
  return undefined;
}
