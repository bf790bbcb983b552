import { type Correction, largestMagnitude, usualBoost } from '../../core/arithmetic.js';
import type { Architecture } from '../../core/parameters.js';
import { mappingOf } from '../../mapping/mappings.js';
import type { CompiledCode } from '../../program/program.js';
import { largest, tally } from '../../support/integers.js';
import { Random } from '../../support/random.js';
import { gaussian } from '../ber/channels/gaussian.js';
import { normalOf } from '../ber/channels/normal.js';
import type { CheckRule } from '../model/rules/rule.js';
import { RULES } from '../model/rules/rules.js';
import { type Miniature, miniatureOf } from './miniature.js';
import { spacesOf } from './spaces.js';

/**
 * A quick estimate of what other arithmetic would gain a min-sum core in Gaussian noise. It decodes one frame of a miniature of the code
 * with the core's own check rule, and finds the least Es/N0 at which that succeeds. The frame's noise has exactly the normal quantiles
 * and is the same for every rule, so differences are far steadier than one frame would suggest.
 */

/** In dB. */
export interface Gains {
  /** Over what the code has now. */
  tuning: number;
  /** Over tuned min-sum. */
  sumProduct: number;
}

/** A first miniature of this many edges takes a few hundredths of a second. A larger one is made only if that shows something to gain. */
const [FIRST_EDGES, SECOND_EDGES] = [8000, 24_000];
const [ITERATIONS, PATIENCE] = [40, 10];
/** A frame succeeds once this share of its wrong bits is left. A larger share would miss floors, and a smaller one see a miniature's short cycles. */
const LEFT_OVER = 1 / 200;
/** As Es/N0 in dB. A code that does not decode at the highest is left alone. */
const [LOWEST, HIGHEST, PRECISION] = [-14, 10, 0.05];
const NO_GAINS = { tuning: 0, sumProduct: 0 };
/** The first miniature shows whether anything gains this much. */
const WORTH_A_LOOK = 0.18;

type Test = (esn0: number) => boolean;

function threshold(succeeds: Test, failing: number, succeeding: number): number {
  let [low, high] = [failing, succeeding];
  while (high - low > PRECISION) {
    if (succeeds((low + high) / 2)) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  return high;
}

export function estimateGains(code: CompiledCode, core: Architecture, llrStep: number): Gains {
  const exact = { ...core, rule: 'sum-product' as const, storedBits: undefined };
  const others = code.workingPoint ? [] : spacesOf(core, llrStep).starts.map(({ correction }) => correction);
  const testsOn = (edges: number): Test[] => {
    const testOf = frameOf(code, core, llrStep, edges);
    return [
      testOf(code, core),
      testOf({ scale: 16, offset: 0, boost: usualBoost(exact, 16, 0) }, exact),
      ...others.map((other) => testOf(other, core)),
    ];
  };
  const [first, firstExact] = testsOn(FIRST_EDGES);
  const rough = threshold(first, LOWEST, HIGHEST);
  // No min-sum is better than sum-product.
  if (rough === HIGHEST || !firstExact(rough - WORTH_A_LOOK)) return NO_GAINS;

  const [own, ideal, ...candidates] = testsOn(SECOND_EDGES);
  const now = threshold(own, rough - 0.8, rough + 0.8);
  const least = threshold(ideal, now - (ideal(now - 0.8) ? 6.4 : 0.8), now);
  let best = now;
  for (const candidate of candidates)
    if (best - least > PRECISION && candidate(best - PRECISION)) best = threshold(candidate, least, best - PRECISION);
  return { tuning: now - best, sumProduct: best - least };
}

/** One frame of zeros in a miniature, as a test for each arithmetic. */
function frameOf(
  code: CompiledCode,
  { channelBits }: Architecture,
  llrStep: number,
  edges: number,
): (correction: Correction, core: Architecture) => Test {
  const random = new Random(1);
  const miniature = miniatureOf(code, edges, random);
  const { columnOfEdge, originals } = miniature;
  const most = largestMagnitude(channelBits);
  const [punctured, shortened] = [code.punctured, code.shortened].map((columns) => new Set(columns));
  const unsent = originals.map((column) => (shortened.has(column) ? most : 0));
  const sent = Int32Array.from(originals.keys()).filter(
    (i) => !punctured.has(originals[i]) && !shortened.has(originals[i]),
  );
  const noise = Float64Array.from(random.permutation(sent.length), (rank) =>
    normalOf(((rank + 0.5) / sent.length) * 2 ** 32),
  );
  const degrees = tally(columnOfEdge, originals.length);
  // Light columns are mostly parity bits, whose errors do not count.
  const least = Math.min(3, largest(degrees));
  const judged = Int32Array.from(originals.keys()).filter((column) => degrees[column] >= least);
  const [sums, questions, answers] = [originals, columnOfEdge, columnOfEdge].map(
    ({ length }) => new Int32Array(length),
  );
  const wrongBits = (): number => {
    let signs = 0;
    for (let i = 0; i < judged.length; i++) signs += (sums[judged[i]] >> 31) - (-sums[judged[i]] >> 31);
    return (judged.length - signs) / 2;
  };

  return (correction, core) => {
    const quantiser = mappingOf(core).quantiser(correction, core);
    const rule = RULES[core.rule].fixed({ ...quantiser, llrStep });
    // A question of 0 counts as positive, which would favour a frame of zeros if its message were worth anything.
    const tie = Number(quantiser.worthOfLevel[quantiser.levelOfMagnitude[0]] > 0);
    return (esn0) => {
      const { mean, spread } = gaussian.at(esn0, 1);
      sums.set(unsent);
      for (let i = 0; i < sent.length; i++)
        sums[sent[i]] = Math.max(-most, Math.min(most, Math.round((mean + spread * noise[i]) / llrStep)));
      answers.fill(0);
      const enough = LEFT_OVER * wrongBits();
      for (
        let iteration = 0, fewest = Infinity, since = 0;
        iteration < ITERATIONS && since < PATIENCE;
        iteration++, since++
      ) {
        iterate(miniature, rule, tie, sums, questions, answers);
        const wrong = wrongBits();
        if (wrong <= enough) return true;
        if (wrong < fewest) [fewest, since] = [wrong, 0];
      }
      return false;
    };
  };
}

/** One layered iteration. A question of 0 becomes `tie`, with either sign in turn. */
function iterate(
  { rowStart, columnOfEdge }: Miniature,
  rule: CheckRule<Int32Array>,
  tie: number,
  ...[sums, questions, answers]: Int32Array[]
): void {
  for (let row = 0; row + 1 < rowStart.length; row++) {
    const from = rowStart[row];
    const to = rowStart[row + 1];
    for (let edge = from; edge < to; edge++) {
      const question = sums[columnOfEdge[edge]] - answers[edge];
      sums[columnOfEdge[edge]] = question;
      questions[edge] = question + tie * Number(question === 0) * (1 - 2 * (edge & 1));
    }
    rule(questions, answers, from, to);
    for (let edge = from; edge < to; edge++) sums[columnOfEdge[edge]] += answers[edge];
  }
}
