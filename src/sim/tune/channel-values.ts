import { CORE_OPTIONS } from '../../core/options.js';
import type { Program } from '../../program/program.js';
import { withWidths } from '../../program/widths.js';
import { briefFor, type Setting } from './brief.js';
import { familiesOf } from './families.js';
import { Search } from './search.js';

/** Chooses what all codes of a core share: the LLR step, and how narrow a channel value can be. */

/** Steps that are easy to make in hardware, about 1.4 apart. */
const STEPS = [1 / 16, 3 / 32, 1 / 8, 3 / 16, 1 / 4, 3 / 8, 1 / 2, 3 / 4, 1, 1.5, 2, 3, 4];
/** A set is judged by its codes of the lowest, the middle and the highest rate, each tuned with this share of the effort. */
const [MOST_CODES, SHARE_OF_EFFORT] = [3, 0.12];
/** In dB. A step is part of the ports, and does not change for less. */
const LEAST_GAIN = 0.01;

/** Returns the program with the best step, and with `channelLoss` the narrowest values that lose no more on any code. */
export function chooseChannelValues(
  program: Program,
  setting: Setting,
  onProgress: (fraction: number) => void,
): Program {
  const judged = familiesOf(program.codes, { most: MOST_CODES });
  const quick = { ...setting, tuneEffort: SHARE_OF_EFFORT * setting.tuneEffort };
  let tried = 0;
  // Noise depends only on the point and the frame, so every setting meets the same frames as the first.
  const first: ReturnType<Search['commonSample']>[] = [];
  const needsOf = (trying: Program): number[] => {
    onProgress(1 - 0.85 ** tried++);
    return judged.map(([index], i) => {
      const search = new Search(briefFor(trying, index, quick, true));
      const correction = search.run();
      first[i] ??= search.commonSample(correction);
      return search.needed(correction, first[i]);
    });
  };
  const reference = needsOf(program);
  const lossOf = (trying: Program): number => Math.max(...needsOf(trying).map((needed, i) => needed - reference[i]));

  const withBestStep = (start: Program, startLoss: number): [Program, number] => {
    let [best, loss] = [start, startLoss];
    for (const steps of [
      STEPS.filter((step) => step > start.llrStep),
      STEPS.filter((step) => step < start.llrStep).reverse(),
    ]) {
      for (const llrStep of best === start ? steps : []) {
        const own = lossOf({ ...start, llrStep });
        if (own > loss - LEAST_GAIN) break;
        [best, loss] = [{ ...start, llrStep }, own];
      }
    }
    return [best, loss];
  };
  let [chosen] = withBestStep(program, 0);
  const { syndrome, messageBits } = program.core;
  const fewest = syndrome ? messageBits + 1 : CORE_OPTIONS.channelBits.whole[0];
  while (setting.channelLoss !== undefined && chosen.core.channelBits > fewest) {
    const start = withWidths(chosen, { channelBits: chosen.core.channelBits - 1 });
    const [narrower, loss] = withBestStep(start, lossOf(start));
    if (loss > setting.channelLoss) break;
    chosen = narrower;
  }
  return chosen;
}
