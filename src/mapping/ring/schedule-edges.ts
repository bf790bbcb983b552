import { type ParityCheckMatrix, rowDegrees } from '../../code/matrix.js';
import type { Gaps } from '../../core/pipeline.js';
import { largest } from '../../support/integers.js';
import { Random } from '../../support/random.js';
import { lowerBound } from '../bound.js';
import type { SearchOptions } from '../mapping.js';
import { checkSlots, countStaleEdges, ringsOf, type Schedule } from '../schedule.js';
import { type Packing, packChecks } from './packing.js';
import { Search, type SearchContext } from './search.js';
import { scheduleWithStalls } from './stalling.js';
import { sweep } from './sweep.js';

/** Above this share of stale edges, a longer search saves enough iterations to be worth the wait. */
const CROWDED = 0.2;
/** That longer search gets this many budgets. */
const CROWDED_BUDGETS = 6;
/** Steps of work at an effort of 1. A tiny code gets them by the edge, and any other a fixed amount, about half a second, and a few passes. */
const WORK = { perEdgeOfTinyCode: 30_000, fixed: 110e6, perEdge: 150, perEdgeToRepair: 200 };
/** The empirical prices of a broken hard rule, in stale edges: while seeking a legal schedule, while improving one, and as a last resort. */
const BROKEN_RULE = { seeking: 1.6, improving: 1.3, prohibitive: 1000 };
/** To meet a limit on stale edges, the iteration grows by at least 2%, and by a little more than the share by which it is over. */
const [LEAST_GROWTH, GROWTH_PER_EXCESS] = [1.02, 1.2];
/** A length that fails is followed by one a 32nd longer, and the bisection ends within a hundredth. */
const [FIRST_STEP_DIVISOR, PRECISION_DIVISOR] = [32, 100];
/** The first sweep compares this many checks for each place, as far as its work allows. */
const WINDOW = { least: 32, most: 512, work: 2e7 };

/**
 * Gives every edge a lane and a cycle. The hard rules always hold: the iteration is the shortest for
 * which the search could keep them, and within that length stale edges are as few as it could make them.
 */
export function scheduleEdges(matrix: ParityCheckMatrix, lanes: number, gaps: Gaps, options: SearchOptions): Schedule {
  const scheduler = new Scheduler({ matrix, lanes, gaps, random: new Random(options.seed) }, options);
  let schedule = scheduler.improve(scheduler.shortestLegal(0), 1);
  for (let excess = scheduler.staleShare(schedule) - options.maxStale; excess > 0; ) {
    const legal = scheduler.shortestLegal(
      Math.ceil(schedule.cyclesPerIteration * (LEAST_GROWTH + GROWTH_PER_EXCESS * excess)),
    );
    schedule = scheduler.improve(legal, 1);
    excess = scheduler.staleShare(schedule) - options.maxStale;
  }
  if (scheduler.staleShare(schedule) > CROWDED) schedule = scheduler.improve(schedule, CROWDED_BUDGETS);
  options.onProgress?.(1);
  return schedule;
}

class Scheduler {
  private readonly packing: Packing;
  private readonly edges: number;
  private readonly budget: number;
  private readonly repairBudget: number;
  private progress = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly options: SearchOptions,
  ) {
    this.packing = packChecks(rowDegrees(context.matrix), context.lanes);
    this.edges = context.matrix.columnOfEdge.length;
    this.budget =
      options.effort * Math.min(WORK.perEdgeOfTinyCode * this.edges, WORK.fixed + WORK.perEdge * this.edges);
    // Even the least effort must pay for a few passes over the graph.
    this.repairBudget = this.budget / 4 + WORK.perEdgeToRepair * this.edges;
  }

  staleShare(schedule: Schedule): number {
    return countStaleEdges(ringsOf(this.context.matrix, schedule), this.context.gaps) / Math.max(1, this.edges);
  }

  /** Starts at the bound, lengthens in growing steps until the hard rules can be kept, then bisects. */
  shortestLegal(atLeast: number): Schedule {
    const { matrix, lanes, gaps } = this.context;
    let tooShort = Math.max(atLeast, lowerBound(matrix, lanes, gaps).cycles, largest(this.packing.loads));
    let best = this.legalAt(tooShort);
    if (best && atLeast === 0) return best;
    const lastResort = scheduleWithStalls(matrix, lanes, gaps);
    if (lastResort.cyclesPerIteration <= tooShort) return lastResort;
    for (let step = Math.ceil(tooShort / FIRST_STEP_DIVISOR); !best; step *= 2) {
      best = tooShort + step < lastResort.cyclesPerIteration ? this.legalAt(tooShort + step) : lastResort;
      if (!best) tooShort += step;
    }
    while (best.cyclesPerIteration - tooShort > 1 + tooShort / PRECISION_DIVISOR) {
      const cycles: number = (tooShort + best.cyclesPerIteration) >> 1;
      const shorter = this.legalAt(cycles);
      if (shorter) best = shorter;
      else tooShort = cycles;
    }
    return best;
  }

  /** Returns a legal schedule of the same length with no more stale edges. */
  improve(legal: Schedule, budgets: number): Schedule {
    const before = this.staleShare(legal);
    if (before === 0) return legal;
    // A low price for a broken rule searches better, but only one that no gain can match keeps every step legal.
    for (const brokenRule of [BROKEN_RULE.improving, BROKEN_RULE.prohibitive]) {
      const search = new Search(this.context, legal);
      search.cool(budgets * this.budget, brokenRule, 1, this.nextPhase(0.7));
      const improved = search.repair(this.repairBudget);
      if (improved) return this.staleShare(improved) <= before ? improved : legal;
    }
    return legal;
  }

  private legalAt(cycles: number): Schedule | undefined {
    const { matrix, lanes, gaps, random } = this.context;
    checkSlots(cycles, lanes);
    const window = Math.min(WINDOW.most, Math.max(WINDOW.least, Math.floor(WINDOW.work / this.edges)));
    const initial = sweep(matrix, this.packing, cycles, gaps, window, random.permutation(matrix.m));
    const search = new Search(this.context, initial);
    const repaired = search.repair(this.repairBudget / 2);
    if (repaired) return repaired;
    search.cool(this.budget / 2, BROKEN_RULE.seeking, 0, this.nextPhase(0.1));
    return search.repair(this.repairBudget / 2);
  }

  /** Nobody knows how many searches will follow, so each reports its progress as a share of what is left. */
  private nextPhase(share: number): (fraction: number) => void {
    const begun = this.progress;
    return (fraction) => {
      this.progress = begun + (1 - begun) * share * fraction;
      this.options.onProgress?.(this.progress);
    };
  }
}
