import { columnDegrees, type ParityCheckMatrix } from '../code/matrix.js';
import { circulantSizeOf } from '../code/structure.js';
import { MOST_LANES } from '../core/options.js';
import type { Gaps } from '../core/pipeline.js';
import { lowerBound } from '../mapping/bound.js';
import { largest } from '../support/integers.js';

/** Under this share of busy slots, or over this share of stale edges, more lanes have stopped paying their way. */
const LEAST_UTILISATION = 0.85;
const MOST_STALE = 0.4;

export interface LaneAdvice {
  /** A lane count that suits this code, where the one given leaves many slots idle or many edges stale. */
  betterLanes?: number;
  /** The price of that advice: the least cycles that an iteration would then take. */
  betterLanesCycles?: number;
}

export function adviseOnLanes(
  matrix: ParityCheckMatrix,
  lanes: number,
  gaps: Gaps,
  utilisation: number,
  staleEdges: number,
  circulantSize?: number,
): LaneAdvice {
  const edges = matrix.columnOfEdge.length;
  if (utilisation >= LEAST_UTILISATION && staleEdges <= MOST_STALE * edges) return {};
  const advice = (betterLanes: number): LaneAdvice => ({
    betterLanes,
    betterLanesCycles: lowerBound(matrix, betterLanes, gaps).cycles,
  });
  // A cyclic program uses only a divisor of its circulant size.
  const divisors = circulantSize === undefined ? undefined : divisorsOf(circulantSize);
  const used = divisors?.findLast((divisor) => divisor <= lanes) ?? lanes;
  if (divisors && used < LEAST_UTILISATION * lanes)
    return advice(
      nearestTo(
        lanes,
        divisors.filter((one) => one > 1 || divisors.length === 1),
      ),
    );
  // Long enough that the busiest column has room to spare, and an average one can be fresh all round.
  const roomy = [2 * largest(columnDegrees(matrix)) * gaps.least, (edges / matrix.n) * gaps.fresh];
  const betterLanes = Math.max(1, Math.floor(edges / Math.max(...roomy, lowerBound(matrix, lanes, gaps).cycles)));
  const usable = divisors?.findLast((divisor) => divisor <= betterLanes) ?? betterLanes;
  return usable < used && (usable > 1 || !divisors) ? advice(usable) : {};
}

/** Those that could be a lane count. */
export function divisorsOf(size: number): number[] {
  return Array.from({ length: Math.min(size, MOST_LANES) }, (_, i) => i + 1).filter((lanes) => size % lanes === 0);
}

const ratio = (a: number, b: number): number => Math.max(a / b, b / a);
const nearestTo = (lanes: number, counts: number[]): number =>
  counts.toSorted((a, b) => ratio(a, lanes) - ratio(b, lanes))[0];

/** The lane counts on which a matrix loops in the compact mapping: the divisors of its circulant size, short of that itself. */
export function loopingLanes(matrix: ParityCheckMatrix): number[] {
  const z = circulantSizeOf(matrix) ?? 1;
  return divisorsOf(z).filter((lanes) => lanes < z);
}

/** The nearest of those, if it is within a factor of two and is not `lanes` itself. */
export function nearbyLoopingLanes(matrix: ParityCheckMatrix, lanes: number): number | undefined {
  const nearest = nearestTo(lanes, loopingLanes(matrix));
  return nearest !== lanes && ratio(nearest, lanes) <= 2 ? nearest : undefined;
}
