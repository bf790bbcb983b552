import type { Quantiser } from '../../../core/arithmetic.js';

/**
 * A check rule: fills `answers[from]` to `answers[to - 1]` from the questions at the same places.
 * Each answer leaves out its own edge's question. The places are the numbers of the check's edges in the matrix.
 * A rule knows nothing of schedules.
 */
export type CheckRule<Values = Float64Array> = (questions: Values, answers: Values, from: number, to: number) => void;

/** Weakens a magnitude to magnitude * scale - offset. Both are real numbers here. */
export interface RuleSettings {
  scale: number;
  offset: number;
}

/** The core's arithmetic for one code. */
export interface FixedPoint extends Quantiser {
  llrStep: number;
}

/** What a file in this folder provides. To add a rule, write one and list it in `rules.ts`. */
export interface Rule {
  floating(settings: RuleSettings): CheckRule;
  /** The bit-true form, for a rule that the Verilog has too. Its answers are what they add to a sum. */
  fixed?(arithmetic: FixedPoint): CheckRule<Int32Array>;
}

/** Stands for certainty, and keeps sums finite however long a decoder runs. */
export const CERTAIN = 1e12;
