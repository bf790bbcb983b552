import { type Correction, largestMagnitude, usualBoost } from '../../core/arithmetic.js';
import { COMPILE_OPTIONS } from '../../program/options.js';
import type { CompiledCode, Program } from '../../program/program.js';
import { InputError } from '../../support/errors.js';
import { sum } from '../../support/integers.js';
import { readOptions, type Values } from '../../support/options.js';
import { SEED_OPTION } from '../../support/random.js';
import { CHANNEL_OPTION, channelOf } from './channels/channels.js';
import { encoderFor } from './simulate.js';
import { makeTrial } from './trial.js';

const ITERATION_LIMIT = 30;
/** The candidates are compared where the untuned decoder loses about this share of its frames. */
const FRAME_ERROR_RATE = 0.03;
/** As LLRs. */
const OFFSETS = [0, 0.25, 0.5];
const SCALES = [6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
const FINALISTS = 3;

/** A boost is kept, where it would otherwise follow from the scale and offset. */
const TUNE_OPTIONS = { seed: SEED_OPTION, boost: COMPILE_OPTIONS.boost, channel: CHANNEL_OPTION };

export interface TuneOptions extends Values<typeof TUNE_OPTIONS> {
  onProgress?: (fraction: number) => void;
}

/** Gives each code the scale and offset that decode best in a short seeded simulation. The schedules stay as they are. */
export function tune(program: Program, given: TuneOptions = {}): Program {
  const options = readOptions('tune', TUNE_OPTIONS, given, ['onProgress']);
  if (program.core.storedBits || program.codes.some(({ messageTable }) => messageTable))
    throw new InputError('tuning chooses a scale and an offset, and a message table stands in their place');
  const codes = program.codes.map((code, index) => {
    const onProgress = (fraction: number): void => given.onProgress?.((index + fraction) / program.codes.length);
    return { ...code, ...bestCorrection(program, code, { ...options, onProgress }) };
  });
  return { ...program, codes };
}

/**
 * The cost is iterations, with a lost frame counted twice over. It ranks candidates as frame errors do, from far
 * fewer frames. Scale and offset trade off along a flat ridge, so near-ties go to the smaller of each.
 */
function bestCorrection({ core, llrStep }: Program, code: CompiledCode, options: TuneOptions): Correction {
  const encoder = encoderFor(code);
  const frames = Math.min(4096, Math.max(64, Math.round(3e7 / code.matrix.columnOfEdge.length)));
  const trialOf = (correction?: Correction): ReturnType<typeof makeTrial> => {
    const decoder = { kind: 'core' as const, code: { ...code, ...correction }, architecture: core, llrStep };
    const { seed = SEED_OPTION.default, channel } = options;
    return makeTrial({ decoder, iterationLimit: ITERATION_LIMIT, seed, channel }, encoder);
  };
  const { pointOfQuality } = channelOf(options);

  const untuned = trialOf();
  let quality = 6;
  for (let step = 4; step > 0.01; step /= 2) {
    const count = frames >> (step > 0.2 ? 2 : 1);
    quality +=
      untuned(pointOfQuality(quality), count, (frame) => frame).failures.size > FRAME_ERROR_RATE * count ? step : -step;
  }

  const ranked = (corrections: Correction[], count: number): (Correction & { cost: number })[] =>
    corrections
      .map((correction) => {
        const { failures, iterations } = trialOf(correction)(pointOfQuality(quality), count, (frame) => frame);
        return { ...correction, cost: sum(iterations) + ITERATION_LIMIT * failures.size };
      })
      .sort((a, b) => a.cost - b.cost);
  const offsets = [
    ...new Set(OFFSETS.map((llr) => Math.min(largestMagnitude(core.messageBits), Math.round(llr / llrStep)))),
  ];
  const winners = offsets.map((offset, i) => {
    const candidates = SCALES.map((scale) => ({
      scale,
      offset,
      boost: options.boost ?? usualBoost(core, scale, offset),
    }));
    const finalists = ranked(ranked(candidates, Math.max(16, frames >> 3)).slice(0, FINALISTS), frames);
    options.onProgress?.((i + 1) / offsets.length);
    return finalists.filter(({ cost }) => cost <= 1.02 * finalists[0].cost).sort((a, b) => a.scale - b.scale)[0];
  });
  const least = Math.min(...winners.map(({ cost }) => cost));
  const [{ scale, offset, boost }] = winners.filter(({ cost }) => cost <= 1.1 * least);
  return { scale, offset, boost };
}
