import { largestMagnitude } from '../../../core/arithmetic.js';
import { lesser, magnitudeOf } from '../../../support/integers.js';
import { CERTAIN, type CheckRule, type FixedPoint, type RuleSettings } from './rule.js';

/** An answer is as strong as the weakest of the other questions. */
export const minSum = { floating, fixed };

function floating({ scale, offset }: RuleSettings): CheckRule {
  return (questions, answers, from, to) => {
    let least = CERTAIN;
    let second = CERTAIN;
    let sign = 1;
    for (let i = from; i < to; i++) {
      const magnitude = Math.abs(questions[i]);
      second = Math.min(second, Math.max(least, magnitude));
      least = Math.min(least, magnitude);
      sign *= 1 - 2 * Number(questions[i] < 0);
    }
    const usual = sign * Math.max(0, least * scale - offset);
    const forLeast = sign * Math.max(0, second * scale - offset);
    for (let i = from; i < to; i++) {
      answers[i] = (1 - 2 * Number(questions[i] < 0)) * (Math.abs(questions[i]) === least ? forLeast : usual);
    }
  };
}

function fixed({ bits, levelOfMagnitude: levels, worthOfLevel }: FixedPoint): CheckRule<Int32Array> {
  return (questions, answers, from, to) => {
    let least = largestMagnitude(bits);
    let second = least;
    let signs = 0;
    for (let edge = from; edge < to; edge++) {
      const magnitude = levels[lesser(magnitudeOf(questions[edge]), levels.length - 1)];
      const lower = lesser(least, magnitude);
      second = lesser(second, least + magnitude - lower);
      least = lower;
      signs ^= questions[edge];
      answers[edge] = magnitude;
    }
    for (let edge = from; edge < to; edge++) {
      const negative = (signs ^ questions[edge]) >> 31;
      const isLeast = (answers[edge] - least - 1) >> 31;
      answers[edge] = (worthOfLevel[least + ((second - least) & isLeast)] ^ negative) - negative;
    }
  };
}
