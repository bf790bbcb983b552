import { InputError } from '../support/errors.js';
import { indices, sum } from '../support/integers.js';
import { type BlockSolution, parityOfBlocks, solveBlocks } from './block-solver.js';
import { type DenseSolution, MOST_DENSE_ROWS, solveDenseRows } from './dense-solver.js';
import { type Code, checksOf, keepEdges, type ParityCheckMatrix, rowDegrees } from './matrix.js';
import { circulantSizeOf } from './structure.js';
import { type Triangle, triangulate } from './triangulate.js';

/** Chooses which columns of a code are its parity bits, and solves H for them. */

/** How the parity bits follow from the others: by a triangle and its dense part, or else, with both empty, in blocks. */
export interface Solution {
  triangle: Triangle;
  gap: DenseSolution;
  blocks?: BlockSolution;
}

/**
 * A code whose last columns cannot be its parity gets as many of them as it can, unless that leaves more dense rows than this.
 * Stored folders and built encoders rely on the positions that result, so neither this nor the methods' ties may ever change.
 */
const CONVENTIONAL_DENSE_ROWS = 2048;

/** Up to this many dense rows, which take a second or two, a quasi-cyclic code is still solved bit by bit, as the hardware encoder needs. */
export const MOST_ROWS_BEFORE_BLOCKS = 3072;

/** Solving in blocks may take this many operations for each squared row that a dense part may have: a second or two where that must be quick. */
const BLOCK_WORK = 1200;

/** The triangle of the easiest solution, and a 1 for each column in which its other parity bits are sought first. */
export function triangleOf(
  matrix: ParityCheckMatrix,
  mostIfLast = CONVENTIONAL_DENSE_ROWS,
): { triangle: Triangle; preferred?: Uint8Array } {
  const preferred = new Uint8Array(matrix.n).fill(1, Math.max(0, matrix.n - matrix.m));
  const triangle = triangulate(matrix, preferred);
  const most = Math.min(mostIfLast, CONVENTIONAL_DENSE_ROWS);
  return triangle.gapRows.length <= most ? { triangle, preferred } : { triangle: triangulate(matrix) };
}

export function solved(
  matrix: ParityCheckMatrix,
  { triangle, preferred }: ReturnType<typeof triangleOf>,
  mostDenseRows: number,
): Solution | undefined {
  if (triangle.gapRows.length > mostDenseRows) return undefined;
  return { triangle, gap: solveDenseRows(matrix, triangle, preferred) };
}

/** A 1 for each of `n` columns that is a parity bit. */
export function parityOf({ triangle, gap, blocks }: Solution, n: number): Uint8Array {
  return marked(n, triangle.pivotColumns, gap.columns, blocks ? parityOfBlocks(blocks) : []);
}

function marked(n: number, ...lists: ArrayLike<number>[]): Uint8Array {
  const marks = new Uint8Array(n);
  for (const columns of lists) for (let i = 0; i < columns.length; i++) marks[columns[i]] = 1;
  return marks;
}

/**
 * The solution in which the information is in the columns that the code names, or else in the first K if it can be, or else
 * wherever the easiest solution leaves it. Returns that and the easiest, or nothing if choosing would take more than the work of
 * `mostDenseRows` dense rows.
 */
export function solutionsOf(
  code: Omit<Code, 'name'>,
  mostDenseRows: number,
): [chosen: Solution, easiest?: Solution] | undefined {
  const { informationColumns: named, shortened = [], matrix } = code;
  const { n } = matrix;
  const checks = checksOf(code);
  const easiest = solved(checks, triangleOf(checks), mostDenseRows);
  if (code.hasEasiestParity && easiest) return [easiest];
  const isLastWord = mostDenseRows >= MOST_DENSE_ROWS;
  if (code.hasEasiestParity && !isLastWord) return undefined;

  const isTaken = marked(n, shortened, named ?? []);
  const candidates = indices(n).filter((column) => isTaken[column] === 0);
  const rankOf = (solution: Solution): number => sum(parityOf(solution, n));
  const wantedFor = (rank: number): Uint8Array => marked(n, candidates.subarray(named ? 0 : candidates.length - rank));
  const suits = (solution: Solution): boolean =>
    Buffer.compare(parityOf(solution, n), wantedFor(rankOf(solution))) === 0;
  if (named) checkNamed(code, named, easiest && n - shortened.length - rankOf(easiest));
  if (easiest && suits(easiest)) return [easiest];

  const wanted = wantedFor(easiest ? rankOf(easiest) : Math.min(matrix.m, candidates.length));
  const isPossible = !easiest || hasRowsFor(checks, wanted);
  const tried = isPossible ? solvedFor(code, checks, wanted, mostDenseRows) : easiest;
  if (tried && suits(tried)) return [tried, easiest];
  if (named && tried)
    throw new InputError(
      'the columns of --information-columns cannot carry the information: the other columns do not follow from them',
    );
  // The first K cannot be the information, or that is too hard to tell. With less than the most work, only the first is an answer.
  const fallback = easiest ?? (isLastWord && tried?.blocks ? tried : undefined);
  return fallback && !named && (tried || isLastWord) ? [fallback] : undefined;
}

function checkNamed({ matrix, shortened = [] }: Omit<Code, 'name'>, named: readonly number[], k = named.length): void {
  const isUsed = marked(matrix.n, shortened);
  for (const column of named) {
    if (isUsed[column] !== 0)
      throw new InputError(
        `--information-columns has column ${column}, which is shortened, repeated or not in the code`,
      );
    isUsed[column] = 1;
  }
  if (named.length !== k)
    throw new InputError(
      `--information-columns lists ${named.length} columns, and this code has ${k} information bits`,
    );
}

/** Columns that meet fewer rows than their number are not independent. That settles most unstructured codes at once. */
function hasRowsFor(matrix: ParityCheckMatrix, columns: Uint8Array): boolean {
  const degrees = rowDegrees(keepEdges(matrix, (_, column) => columns[column] === 1));
  return degrees.filter((degree) => degree > 0).length >= sum(columns);
}

/** A solution that has the wanted columns for its parity, if any has. */
function solvedFor(
  { matrix, wholeMatrix = matrix, shortened = [] }: Omit<Code, 'name'>,
  checks: ParityCheckMatrix,
  wanted: Uint8Array,
  mostDenseRows: number,
): Solution | undefined {
  const start = { triangle: triangulate(checks, wanted), preferred: wanted };
  const inBlocks = (): Solution | undefined => {
    const size = circulantSizeOf(wholeMatrix);
    if (size === undefined) return undefined;
    const share = indices(matrix.n / size).map((block) => sum(wanted.subarray(block * size, (block + 1) * size)));
    const order = indices(share.length).sort((a, b) => share[b] - share[a] || b - a);
    const blocks = solveBlocks(wholeMatrix, size, order, BLOCK_WORK * mostDenseRows ** 2);
    const none = new Int32Array(0);
    const triangle = { pivotRows: none, pivotColumns: none, gapRows: none };
    const solution = blocks && { triangle, gap: { columns: [], combinations: [] }, blocks };
    const isParity = solution && parityOf(solution, matrix.n);
    return shortened.some((column) => isParity?.[column]) ? undefined : solution;
  };
  return (
    solved(checks, start, Math.min(mostDenseRows, MOST_ROWS_BEFORE_BLOCKS)) ??
    inBlocks() ??
    solved(checks, start, mostDenseRows)
  );
}
