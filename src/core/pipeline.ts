import { bitsFor } from '../support/integers.js';

/**
 * The distances, in cycles, that a core's pipeline puts between two edges of one variable.
 * Each mapping states its own for the compiler, the verifier and the model. The generated wrapper hands them to
 * the Verilog, which refuses to elaborate if its pipeline differs.
 */
export interface Gaps {
  /** Any closer, and the variable's sum would lose an update. */
  least: number;
  /** Any closer, and the later edge is stale: its check does not yet see the update of the earlier one. */
  fresh: number;
}

/** The check rules that the Verilog has. */
export const CORE_RULES = ['min-sum', 'sum-product'] as const;
export type CoreRule = (typeof CORE_RULES)[number];

/** What decides the depth of the pipeline. */
export interface Pipeline {
  /** Registers in each switch network. */
  networkStages: number;
  rule: CoreRule;
  /** `short` where it is missing. */
  pipeline?: 'short' | 'deep';
}

/** The Verilog's DEEP. */
export function deepOf({ pipeline }: Pick<Pipeline, 'pipeline'>): number {
  return Number(pipeline === 'deep');
}

/** The most that a network can have: one register after every column of switches. */
export function mostNetworkStages(lanes: number): number {
  return Math.max(1, 2 * bitsFor(lanes) - 1);
}

/** Six columns of switches between registers clock about as fast as the rest of the core, or four with a deep pipeline. */
export function defaultNetworkStages({ lanes, ...pipeline }: { lanes: number } & Pick<Pipeline, 'pipeline'>): number {
  return Math.ceil(mostNetworkStages(lanes) / (deepOf(pipeline) ? 4 : 6));
}

/** The cycles that a rule adds to min-sum's. Sum-product has two tables, a subtraction and the second table's index. */
export function ruleDelay({ rule }: Pipeline): number {
  return rule === 'sum-product' ? 4 : 0;
}

/** The cycles that a lane holds each edge. The program sets it, so a large core does not slow a small code. */
export function laneDelay(largestCheckDegree: number): number {
  return Math.max(1, largestCheckDegree);
}
