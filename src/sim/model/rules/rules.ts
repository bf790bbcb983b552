import { minSum } from './min-sum.js';
import type { Rule } from './rule.js';
import { sumProduct } from './sum-product.js';

/** The rules by the names that `--rule` takes. */
export const RULES = { 'min-sum': minSum, 'sum-product': sumProduct } satisfies Record<string, Rule>;

export type RuleName = keyof typeof RULES;
export const RULE_NAMES = Object.keys(RULES) as RuleName[];
