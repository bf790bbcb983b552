import { type ParityCheckMatrix, rowDegrees } from '../../code/matrix.js';
import type { Architecture } from '../../core/parameters.js';
import { largest } from '../../support/integers.js';
import { Random } from '../../support/random.js';
import { lowerBound } from '../bound.js';
import type { Placement, SearchOptions } from '../mapping.js';
import { checkSlots, countStaleEdges, ringsOf } from '../schedule.js';
import { balanceBanks } from './balance.js';
import { byWindows } from './by-windows.js';
import { loopingSize, loopWords, placeInLoop } from './loop.js';
import { compactGaps } from './pipeline.js';
import { costOf, problemOf, type Solution } from './problem.js';
import { sweep } from './sweep.js';

/** At an effort of 1, the sweeps together compare about this many edges. What one sweep cannot use goes to more of them. */
const SWEEP_WORK = 800_000;
const [LEAST_CHOICES, MOST_CHOICES, MOST_SWEEPS] = [2, 48, 8];
/** A sweep loses about one check's length. With more checks on a lane than this, that is under 4%, and windows are slow to balance. */
const MOST_WINDOWS = 28;

/**
 * Gives every edge a lane, a cycle and a bank: in a loop if the core and the matrix allow it, and otherwise by whichever method
 * promises the fewest cycles a frame. A loop cannot idle to avoid stale edges, so a limit on them rules it out.
 */
export function place(matrix: ParityCheckMatrix, architecture: Architecture, options: SearchOptions): Placement {
  const { lanes } = architecture;
  const { effort, maxStale, onProgress } = options;
  const edges = matrix.columnOfEdge.length;
  const degrees = rowDegrees(matrix);
  const gaps = compactGaps(architecture, largest(degrees));
  const bound = lowerBound(matrix, lanes, gaps).cycles;
  checkSlots(bound, lanes);
  const problem = problemOf(matrix, lanes, gaps.fresh, new Random(options.seed));
  const z = architecture.loops && maxStale === 1 ? loopingSize(matrix, lanes) : undefined;
  if (z !== undefined) return placeInLoop(problem, z, loopWords(matrix, z, lanes, gaps.fresh), effort);
  const { bankOfColumn, fullest } = balanceBanks(problem);
  const least = Math.max(bound, fullest);

  const comparisons = (effort * SWEEP_WORK) / Math.max(1, edges);
  const choices = Math.max(LEAST_CHOICES, Math.min(MOST_CHOICES, Math.round(comparisons / 2)));
  const sweeps = Math.max(1, Math.min(MOST_SWEEPS * Math.max(1, effort), Math.floor(comparisons / choices)));
  const solutions: Solution[] = [];
  for (let i = 0; i < sweeps; i++) {
    const expectedCycles = solutions[0]?.cyclesPerIteration ?? least + (largest(degrees) >> 1);
    solutions.push(sweep(problem, { bankOfColumn, expectedCycles, choices, maxStale: 1 }));
    onProgress?.((i + 1) / sweeps / 2);
  }
  const checks = degrees.reduce((count, degree) => count + Math.sign(degree), 0);
  if (checks > 1 && checks <= MOST_WINDOWS * lanes)
    solutions.push(...[byWindows(problem, bankOfColumn, least, effort) ?? []].flat());

  const isFreshEnough = (solution: Solution): boolean =>
    maxStale === 1 || countStaleEdges(ringsOf(matrix, solution), gaps) <= maxStale * edges;
  const allowed = solutions.filter(isFreshEnough);
  if (allowed.length === 0) {
    const patient = sweep(problem, { bankOfColumn, expectedCycles: least, choices, maxStale });
    // The sweep does not count what is stale from the iteration before. A gap's idle cycles at the end cure all of that.
    for (const step = Math.ceil(gaps.fresh / 32); !isFreshEnough(patient); ) patient.cyclesPerIteration += step;
    allowed.push(patient);
  }
  const costs = allowed.map((solution) => (allowed.length > 1 ? costOf(problem, solution) : 0));
  const { bankOfColumn: banks, ...schedule } = allowed[costs.indexOf(Math.min(...costs))];
  checkSlots(schedule.cyclesPerIteration, lanes);
  onProgress?.(1);
  return { ...schedule, bankOfEdge: new Uint16Array(edges).map((_, edge) => banks[matrix.columnOfEdge[edge]]) };
}
