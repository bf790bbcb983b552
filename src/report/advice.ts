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
): LaneAdvice {
  const edges = matrix.columnOfEdge.length;
  if (utilisation >= LEAST_UTILISATION && staleEdges <= MOST_STALE * edges) return {};
  // Long enough that the busiest column has room to spare, and an average one can be fresh all round.
  const roomy = [2 * largest(columnDegrees(matrix)) * gaps.least, (edges / matrix.n) * gaps.fresh];
  const betterLanes = Math.max(1, Math.floor(edges / Math.max(...roomy, lowerBound(matrix, lanes, gaps).cycles)));
  return betterLanes < lanes ? { betterLanes, betterLanesCycles: lowerBound(matrix, betterLanes, gaps).cycles } : {};
}

/** The lane counts on which a matrix loops in the compact mapping: the divisors of its circulant size, short of that itself. */
export function loopingLanes(matrix: ParityCheckMatrix): number[] {
  const z = circulantSizeOf(matrix) ?? 1;
  return Array.from({ length: Math.min(z - 1, MOST_LANES) }, (_, i) => i + 1).filter((lanes) => z % lanes === 0);
}

/** The nearest of those, if it is within a factor of two and is not `lanes` itself. */
export function nearbyLoopingLanes(matrix: ParityCheckMatrix, lanes: number): number | undefined {
  const ratio = (other: number): number => Math.max(other / lanes, lanes / other);
  const [nearest] = loopingLanes(matrix).sort((a, b) => ratio(a) - ratio(b));
  return nearest !== lanes && ratio(nearest) <= 2 ? nearest : undefined;
}
