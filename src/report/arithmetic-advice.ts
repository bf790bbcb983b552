import { ruleDelay } from '../core/pipeline.js';
import type { Program } from '../program/program.js';
import { estimateGains, type Gains } from '../sim/tune/estimate.js';
import { familiesOf } from '../sim/tune/families.js';
import { count } from '../support/wording.js';
import { logicLuts } from './luts.js';

/** In dB. Less than this is not worth a user's attention. The estimate puts a gain of 0.3 from sum-product at 0.25 to 0.35. */
const LEAST_GAINS: Gains = { tuning: 0.2, sumProduct: 0.24 };
/** The estimate takes a code to be long, and says little of one that is shorter than this. */
const LEAST_LENGTH = 400;

/** What other arithmetic would gain in Gaussian noise, where that is much: a warning to tune, and a notice of sum-product. */
export function adviseOnArithmetic(program: Program): Partial<Record<keyof Gains, string>> {
  const { core, codes, llrStep } = program;
  if (core.rule !== 'min-sum' || core.syndrome) return {};
  const long = codes.filter(({ matrix }) => matrix.n >= LEAST_LENGTH);
  const families = familiesOf(long, { isAnyLength: true }).map((family) => ({
    name: long[family[0]].name,
    size: family.length,
    ...estimateGains(long[family[0]], core, llrStep),
  }));
  const gainOf = (kind: keyof Gains): string | undefined => {
    const [most, ...others] = families
      .filter((family) => family[kind] >= LEAST_GAINS[kind])
      .sort((a, b) => b[kind] - a[kind]);
    if (!most) return undefined;
    const more = others.reduce((total, { size }) => total + size, most.size - 1);
    const amount = most[kind] > 2 ? 'over 2' : `about ${most[kind].toFixed(1)}`;
    return `${amount} dB on ${most.name}${more > 0 ? `, and ${LEAST_GAINS.tuning} dB or more on ${count(more, 'other code')}` : ''}`;
  };
  const [tuning, sumProduct] = [gainOf('tuning'), gainOf('sumProduct')];
  const exact = { ...core, rule: 'sum-product' as const, storedBits: undefined };
  const width = core.storedBits ? `, ${core.messageBits} stored bits in place of ${core.storedBits},` : '';
  const cost = `about ${Math.round(100 * (logicLuts(exact) / logicLuts(core) - 1))}% more logic LUTs${width} and ${ruleDelay(exact)} more cycles of pipeline`;
  return {
    ...(tuning && { tuning: `by a quick estimate this arithmetic costs ${tuning}; --tune finds better` }),
    ...(sumProduct && { sumProduct: `over tuned min-sum, --rule sum-product would gain ${sumProduct}, for ${cost}` }),
  };
}
