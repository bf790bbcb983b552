import type { Problem, Solution } from './problem.js';
import { orderWindows } from './window-order.js';
import { WindowSearch } from './window-search.js';
import { dealWindows } from './windows.js';

/** Steps of work for each edge, and at most, at an effort of 1. The most takes about a quarter of a second. */
const [WORK_PER_EDGE, MOST_WORK] = [20_000, 5e7];
/** After a search has failed to balance the banks, one window is lengthened for this many edges that are too many. */
const EXCESS_PER_CYCLE = 4;
const MOST_STRETCHES = 8;
/** The first pass knows nothing of the later windows. A fifth gains under 0.2% in iterations. */
const MOST_PASSES = 4;
/** The steps that the matchings may take at an effort of 1: about a second. */
const ORDERING_WORK = 5e8;

/** Schedules in windows, which waste no cycle at their ends but may fail. Then it returns nothing. */
export function byWindows(
  problem: Problem,
  bankOfColumn: Uint16Array,
  leastCycles: number,
  effort: number,
): Solution | undefined {
  const { matrix, lanes } = problem;
  const windows = dealWindows(problem, leastCycles);
  const longest = Math.max(...windows.map(({ cycles }) => cycles));
  const workOfPass = leastCycles * (lanes ** 3 / 8 + 16 * lanes * longest);
  const passes = Math.min(MOST_PASSES, Math.floor((Math.max(1, effort) * ORDERING_WORK) / workOfPass));
  if (passes === 0) return undefined;

  const budget = effort * Math.min(MOST_WORK, WORK_PER_EDGE * matrix.columnOfEdge.length);
  const search = new WindowSearch(problem, windows, bankOfColumn.slice());
  search.spread(budget / 2);
  for (let stretches = 0; !search.balance(stretches === 0 ? budget : budget / 4); stretches++) {
    if (stretches === MOST_STRETCHES) return undefined;
    search.stretch(Math.ceil(search.excess / EXCESS_PER_CYCLE));
  }
  return orderWindows(problem, windows, search.bankOfColumn, passes);
}
