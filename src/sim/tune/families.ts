import { columnDegrees, rowDegrees } from '../../code/matrix.js';
import { keyOf } from '../../core/arithmetic.js';
import type { CompiledCode } from '../../program/program.js';
import { largest, tally } from '../../support/integers.js';

/** Codes whose lengths differ by less than this factor want the same arithmetic, if they are otherwise alike. */
const MOST_LENGTH_RATIO = 4;

/** It is the same for all sizes of a base matrix: the share of columns with each degree and role, and of rows with each degree. */
function profileOf({ matrix, punctured = [], shortened = [] }: CompiledCode): string {
  const shares = (degrees: Int32Array): string =>
    Array.from(tally(degrees, 1 + largest(degrees)), (count) => count / matrix.n).join();
  return [
    shares(columnDegrees(matrix)),
    shares(rowDegrees(matrix)),
    punctured.length / matrix.n,
    shortened.length / matrix.n,
  ].join(';');
}

/**
 * The codes of a program, by number, in families that share one search and one table. The first of each is the one to search on.
 * If there may be only `most` families, neighbours in rate are joined. An estimate takes `isAnyLength`: it sees no length, but does see the arithmetic.
 */
export function familiesOf(codes: CompiledCode[], { most = Infinity, isAnyLength = false } = {}): number[][] {
  const lengthOf = (code: number): number => codes[code].matrix.n;
  const rateOf = (code: number): number => 1 - codes[code].matrix.m / lengthOf(code);
  const profiles = codes.map((code) => `${profileOf(code)};${isAnyLength && keyOf(code)}`);
  let families: number[][] = [];
  for (const code of [...codes.keys()].sort((a, b) => lengthOf(b) - lengthOf(a))) {
    const family = families.find(
      ([longest]) =>
        profiles[longest] === profiles[code] && (isAnyLength || lengthOf(longest) < MOST_LENGTH_RATIO * lengthOf(code)),
    );
    if (family) family.push(code);
    else families.push([code]);
  }
  if (families.length > most) {
    const byRate = families.flat().sort((a, b) => rateOf(a) - rateOf(b));
    families = Array.from({ length: most }, (_, part) =>
      byRate.filter((_, i) => Math.floor((i * most) / byRate.length) === part),
    );
  }
  return families.map((family) => [...family.splice(family.length >> 1, 1), ...family]);
}
