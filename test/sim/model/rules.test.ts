import { expect, test } from 'vitest';
import { RULES } from '../../../src/sim/model/rules/rules.js';

test('floating-point sum-product is the tanh rule, and stays exact for strong messages', () => {
  const answersTo = (...questions) => {
    const answers = new Float64Array(questions.length);
    RULES['sum-product'].floating({ scale: 1, offset: 0 })(Float64Array.from(questions), answers, 0, questions.length);
    return answers;
  };
  const questions = [1.5, -0.3, 4, -2];
  answersTo(...questions).forEach((answer, own) => {
    const product = questions.reduce((total, question, i) => (i === own ? total : total * Math.tanh(question / 2)), 1);
    expect(answer).toBeCloseTo(2 * Math.atanh(product), 10);
  });
  expect(answersTo(0, 80, -80)[0]).toBeCloseTo(Math.LN2 - 80, 10);
});
