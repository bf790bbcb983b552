import { inverseIndex, phiTables } from '../../../core/phi-tables.js';
import { lesser, magnitudeOf } from '../../../support/integers.js';
import type { CheckRule, FixedPoint, RuleSettings } from './rule.js';

/** Exact belief propagation: tanh(answer / 2) is the product of tanh(question / 2) over the other edges. */
export const sumProduct = { floating, fixed };

/** Beyond this LLR, e^-x is too small to matter to any decision. */
const STRONGEST = 500;

/**
 * Works on odds, e^-|x|, which combine as (a + b) / (1 + ab). Unlike tanh they keep their precision
 * for strong messages, where rounding would otherwise make an error floor of its own.
 */
function floating({ scale, offset }: RuleSettings): CheckRule {
  const certain = Math.exp(-STRONGEST);
  let odds = new Float64Array(0);
  return (questions, answers, from, to) => {
    if (odds.length < to) odds = new Float64Array(to);
    let sign = 1;
    let before = certain;
    for (let i = from; i < to; i++) {
      odds[i] = Math.exp(-Math.min(STRONGEST, Math.max(0, Math.abs(questions[i]) * scale - offset)));
      answers[i] = before;
      before = (before + odds[i]) / (1 + before * odds[i]);
      sign *= 1 - 2 * Number(questions[i] < 0);
    }
    for (let i = to - 1, after = 0; i >= from; i--) {
      const others = (answers[i] + after) / (1 + answers[i] * after);
      answers[i] = -sign * (1 - 2 * Number(questions[i] < 0)) * Math.log(others);
      after = (after + odds[i]) / (1 + after * odds[i]);
    }
  };
}

function fixed({ bits, llrStep, levelOfMagnitude: levels, worthOfLevel }: FixedPoint): CheckRule<Int32Array> {
  const tables = phiTables(bits, llrStep);
  const { phi, inverse } = tables;
  return (questions, answers, from, to) => {
    let total = 0;
    let signs = 0;
    for (let edge = from; edge < to; edge++) {
      answers[edge] = phi[levels[lesser(magnitudeOf(questions[edge]), levels.length - 1)]];
      total += answers[edge];
      signs ^= questions[edge];
    }
    for (let edge = from; edge < to; edge++) {
      const negative = (signs ^ questions[edge]) >> 31;
      answers[edge] = (worthOfLevel[inverse[inverseIndex(total - answers[edge], tables)]] ^ negative) - negative;
    }
  };
}
