import { type ParityCheckMatrix, rowOfEdges } from '../../code/matrix.js';
import type { Gaps } from '../../core/pipeline.js';
import type { Random } from '../../support/random.js';
import { ringsOf, type Schedule } from '../schedule.js';
import { Annealer } from './annealer.js';
import { isLegalDistance } from './pipeline.js';

/** The cost of a stale edge. The other costs and the temperatures are on this scale. */
const STALE = 100;
/** Added in proportion to how far an edge is from fresh, so that the search has a slope to follow. It fades as the search cools. */
const SLOPE = 120;

// The rest are empirical. Each says what it trades; judge a change by `node bench/run.js schedules`.
const COOLING_STEPS = 40;
/** Places tried for a check before going on to the next. Taking it out of its rings costs as much as a few tries. */
const TRIES_PER_VISIT = 32;
/** In stale edges. A move that adds one is taken about one time in eight at first, and practically never at the end. */
const [FIRST_TEMPERATURE, TEMPERATURE_FALL] = [0.48, 0.42];
/** Past this share of the cooling, a broken rule costs this many times more, so that little is left to repair. */
const [STRICT_FROM, STRICT_FACTOR] = [0.9, 4];
/** A broken ring gap costs this share more for each cycle that it is short, which gives the search a slope out of it. */
const PRICE_PER_CYCLE_SHORT = 0.2;
/**
 * A repair starts cold, with stale edges still priced, to spoil the schedule as little as it can. Within the first
 * eighth of its budget it stops pricing them and heats up, and then it cools again.
 */
const REPAIR = { brokenRule: 3, staleWeight: 0.5, slopeWeight: 0.3, cold: 0.05, heat: 0.5, opening: 1 / 8 };

export interface SearchContext {
  matrix: ParityCheckMatrix;
  lanes: number;
  gaps: Gaps;
  random: Random;
}

/** Searches among schedules of one length. Budgets are in the annealer's steps of work, never in seconds. */
export class Search {
  private readonly annealer: Annealer;

  constructor(
    private readonly context: SearchContext,
    initial: Schedule,
  ) {
    this.annealer = new Annealer(context.matrix, context.lanes, initial, context.random);
  }

  /** Anneals all checks. `brokenRule` and `staleWeight` price a broken hard rule and a stale edge. */
  cool(budget: number, brokenRule: number, staleWeight: number, onProgress?: (fraction: number) => void): void {
    const { annealer } = this;
    const { m } = this.context.matrix;
    const begun = annealer.rings.work;
    for (let step = 1, row = 0, calm = 0; step <= COOLING_STEPS && calm < m; step++) {
      const fraction = step / COOLING_STEPS;
      this.setCosts(brokenRule * (fraction > STRICT_FROM ? STRICT_FACTOR : 1), staleWeight, 1 - fraction);
      annealer.setTemperature(STALE * (FIRST_TEMPERATURE - TEMPERATURE_FALL * fraction));
      while (annealer.rings.work < begun + budget * fraction && calm < m) {
        calm = annealer.improveCheck(row, TRIES_PER_VISIT) ? 0 : calm + 1;
        row = (row + 1) % m;
      }
      onProgress?.(fraction);
    }
  }

  /** Works on the checks that break a hard rule. Returns a legal schedule, or nothing if the budget runs out first. */
  repair(budget: number): Schedule | undefined {
    const { annealer } = this;
    const { matrix, gaps } = this.context;
    const rowOfEdge = rowOfEdges(matrix);
    const begun = annealer.rings.work;
    for (;;) {
      const schedule = annealer.schedule();
      const { distance, nextEdge } = ringsOf(matrix, schedule);
      const culprits = new Set<number>();
      for (let edge = 0; edge < nextEdge.length; edge++) {
        if (!isLegalDistance(distance[nextEdge[edge]], gaps))
          culprits.add(rowOfEdge[edge]).add(rowOfEdge[nextEdge[edge]]);
      }
      if (culprits.size === 0) return schedule;
      const spent = (annealer.rings.work - begun) / budget;
      if (spent >= 1) return undefined;
      // Stale edges count for less and less, until only the hard rules are left.
      const opened = Math.min(1, spent / REPAIR.opening);
      this.setCosts(REPAIR.brokenRule, REPAIR.staleWeight * (1 - opened), REPAIR.slopeWeight);
      annealer.setTemperature(STALE * (REPAIR.cold + REPAIR.heat * opened * (1 - spent)));
      annealer.rings.work += 4 * nextEdge.length;
      for (const row of culprits) {
        annealer.improveCheck(row, 2 * TRIES_PER_VISIT);
        if (annealer.rings.work > begun + budget) break;
      }
    }
  }

  private setCosts(brokenRule: number, staleWeight: number, slopeWeight: number): void {
    const { least: ring, fresh } = this.context.gaps;
    const costs = this.annealer.rings.costOfDistance;
    for (let distance = 0; distance < fresh; distance++) {
      const slope = slopeWeight * SLOPE * Math.min(1, (fresh - distance) / (fresh - ring));
      costs[distance] = isLegalDistance(distance, this.context.gaps)
        ? staleWeight * (STALE + slope)
        : staleWeight * slope + brokenRule * STALE * (1 + PRICE_PER_CYCLE_SHORT * Math.max(0, ring - distance));
    }
  }
}
