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
const COOLING_STEPS = 40;
const TRIES_PER_VISIT = 32;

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
      this.setCosts(brokenRule * (fraction > 0.9 ? 4 : 1), staleWeight, 1 - fraction);
      annealer.setTemperature(STALE * (0.48 - 0.42 * fraction));
      while (annealer.rings.work < begun + budget * fraction && calm < m) {
        calm = annealer.visit(row, TRIES_PER_VISIT) ? 0 : calm + 1;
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
      this.setCosts(3, Math.max(0, 0.5 - 4 * spent), 0.3);
      annealer.setTemperature(STALE * (0.05 + 0.5 * Math.min(1, 8 * spent) * (1 - spent)));
      annealer.rings.work += 4 * nextEdge.length;
      for (const row of culprits) {
        annealer.visit(row, 2 * TRIES_PER_VISIT);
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
        : staleWeight * slope + brokenRule * STALE * (1 + 0.2 * Math.max(0, ring - distance));
    }
  }
}
