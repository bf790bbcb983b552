import type { Code } from '../code/matrix.js';
import { largestMagnitude } from '../core/arithmetic.js';
import type { Program } from '../program/program.js';
import type { Decoded, Frame } from '../sim/model/frame.js';
import { decodeWithModel } from '../sim/model/model.js';
import { indices } from '../support/integers.js';
import { count, percent } from '../support/wording.js';

/** How many failed frames are tried in other ways. Each way costs a decoding of each. */
const MOST_TRIED = 4;

/** What suggests that the LLRs follow another convention. `step` is the LLR of one unit, and is missing for bytes. */
export function decodingHints(
  program: Program,
  code: Code,
  frames: Frame[],
  decoded: Decoded[],
  step?: number,
): string[] {
  const failed = frames.filter((_, i) => !decoded[i].codeword && !decoded[i].badFrame);
  return [clipping(program, code, frames, step), otherWay(program, code, failed.slice(0, MOST_TRIED))].flatMap(
    (hint) => hint ?? [],
  );
}

function knownColumns({ core }: Program, { matrix: { n, m }, shortened = [] }: Code): Set<number> {
  return new Set([...shortened, ...indices(n).subarray(core.syndrome ? n - m : n)]);
}

function clipping(program: Program, code: Code, frames: Frame[], step?: number): string | undefined {
  const most = largestMagnitude(program.core.channelBits);
  const known = knownColumns(program, code);
  // Bytes are saturated at 127 already, so in a core that keeps all 8 bits that value is the sign of clipping.
  const limit = Math.min(most, 126);
  let [clipped, given] = [0, 0];
  for (const { llrs } of frames) {
    llrs.forEach((byte, column) => {
      if (byte === 0 || known.has(column)) return;
      given++;
      if (Math.abs(byte) > limit) clipped++;
    });
  }
  if (2 * clipped <= given) return undefined;
  const advice =
    step === undefined
      ? 'scale them down, or map with more --channel-bits'
      : 'if they are fixed-point bytes give --raw; otherwise scale them down, or map with a larger --llr-step';
  return `${percent(clipped / given)} of the values clip at the core's limit of ${most * (step ?? 1)}; ${advice}`;
}

function otherWay(program: Program, code: Code, failed: Frame[]): string | undefined {
  if (failed.length === 0) return undefined;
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
    const mended = decodeWithModel(program, tried).filter(({ codeword }) => codeword).length;
    if (2 * mended > failed.length)
      return `of ${count(failed.length, 'failed frame')} tried again, ${mended} would decode ${way}`;
  }
  return undefined;
}
