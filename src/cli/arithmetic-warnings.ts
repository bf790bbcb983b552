import type { Program } from '../program/program.js';
import { adviseOnArithmetic } from '../report/arithmetic-advice.js';
import { weaknessOf } from '../sim/model/outweighing.js';

/** What `map` and `ber` say of a core's arithmetic. The estimates hold only for Gaussian noise. */
export function remarksOn(program: Program, isGaussian: boolean): [label: 'warning' | 'notice', message: string][] {
  const { tuning, sumProduct } = isGaussian
    ? adviseOnArithmetic(program)
    : { tuning: undefined, sumProduct: undefined };
  const remarks = [
    ['warning', weaknessOf(program)?.warning],
    ['warning', tuning],
    ['notice', sumProduct],
  ] as const;
  return remarks.flatMap(([label, message]) => (message ? [[label, message]] : []));
}
