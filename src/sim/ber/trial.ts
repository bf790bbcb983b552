import type { Encoder } from '../../code/encoder.js';
import { type Correction, corrected } from '../../core/arithmetic.js';
import { mappingOf } from '../../mapping/mappings.js';
import { type ChannelName, channelOf } from './channels/channels.js';
import { type DecoderSpec, plainDecoder } from './decoder-spec.js';
import { type Failure, Inspector } from './failures.js';
import { coreDecoder } from './fast/core-decoder.js';
import { suitsKernel } from './fast/core-memory.js';
import { floatDecoder } from './fast/float-decoder.js';
import { Kernel } from './fast/kernel.js';
import { decodeInLanes, type LaneDecoder } from './fast/lanes.js';
import { loadAddon } from './fast/native/build.js';
import { nativeDecoder } from './fast/native/decoder.js';
import type { SingleFrames } from './fast/wasm-lanes.js';
import { FrameSource } from './frame-source.js';

/** Plain data, so that a worker can be sent it, unless it has a check rule of the caller's own. */
export interface TrialSpec {
  decoder: DecoderSpec;
  iterationLimit: number;
  seed: number;
  channel?: ChannelName;
  /** Use no kernel's decoder. */
  plain?: boolean;
  /** The path of the native kernel, if the core is to run in that. */
  addon?: string;
  /** For a search, which needs to know only whether a frame is wrong, and can send the same few codewords again and again. */
  isBrief?: boolean;
}

export interface Results {
  /** For each frame of a run. The next run overwrites them. */
  iterations: Int32Array;
  /** By the number of the frame in the run. */
  failures: Map<number, Failure>;
}

/**
 * Sends `count` frames through the channel and a decoder. `indexOf` gives each one's index, and they rise. A core may be given other
 * arithmetic, if that suits the same kernel and has no larger answers.
 */
export type Trial = (
  position: number,
  count: number,
  indexOf: (frame: number) => number,
  other?: Correction,
) => Results;

/** Records a frame that may be wrong, given its decisions and its truth as an `Inspector` takes them. A kernel knows that it `isWrong`, ties apart. */
type Suspect = (
  frame: number,
  outcome: () => [decisions: Int8Array, truth: ArrayLike<number>],
  codeword: boolean,
  isWrong?: true,
) => void;
type Run = (indexOf: (frame: number) => number, iterations: Int32Array, suspect: Suspect, other?: Correction) => void;

export function sourceFor(
  { decoder, seed, channel, isBrief }: TrialSpec,
  encoder: Encoder,
  kernel: Kernel,
): FrameSource {
  const link =
    decoder.kind === 'core'
      ? { syndrome: decoder.architecture.syndrome, core: { ...decoder.architecture, llrStep: decoder.llrStep } }
      : { syndrome: decoder.syndrome };
  return new FrameSource(kernel, encoder, decoder.code.punctured ?? [], seed, {
    ...link,
    channel,
    repeatsWords: isBrief,
  });
}

export function makeTrial(spec: TrialSpec, encoder: Encoder): Trial {
  const kernel = new Kernel(Kernel.bytesFor(encoder.matrix, spec.addon !== undefined));
  const source = sourceFor(spec, encoder, kernel);
  const run = fastRun(spec, kernel, source) ?? plainRun(spec, encoder, source);
  const { erases = false } = channelOf(spec);
  const inspector = new Inspector(spec.decoder.code.matrix, encoder, erases);
  let space = new Int32Array(0);
  return (position, count, indexOf, other) => {
    if (space.length < count) space = new Int32Array(2 * count);
    const results: Results = { iterations: space.subarray(0, count), failures: new Map() };
    source.tuneTo(position);
    const suspect: Suspect = (frame, outcome, codeword, isWrong) => {
      const isSettled = spec.isBrief && isWrong && !erases;
      const failure = isSettled ? { bitErrors: 1, undetected: codeword } : inspector.inspect(...outcome(), codeword);
      if (failure) results.failures.set(frame, failure);
    };
    run(indexOf, results.iterations, suspect, other);
    return results;
  };
}

/** Returns nothing where only plain TypeScript will do. */
function laneDecoderFor(trial: TrialSpec, kernel: Kernel, source: FrameSource): LaneDecoder | undefined {
  const { decoder: spec, plain, addon } = trial;
  if (plain || 'settings' in spec) return undefined;
  const judging = { counted: source.counted, ties: channelOf(trial).erases ? -1 : 0 };
  if (spec.kind !== 'core')
    return spec.ownRule
      ? undefined
      : floatDecoder(kernel, spec.code.matrix, spec, { ...judging, write: source.single.bind(source) });
  const { code, architecture, llrStep } = spec;
  if (addon)
    return nativeDecoder(kernel, code, architecture, loadAddon(addon), {
      ...judging,
      recipe: (index) => source.recipe(index, llrStep),
    });
  const frames: SingleFrames = {
    ...judging,
    write: (index, input, truth) => source.quantised(index, llrStep, input, truth),
  };
  return suitsKernel(code, architecture) ? coreDecoder(kernel, code, architecture, llrStep, frames) : undefined;
}

function fastRun(trial: TrialSpec, kernel: Kernel, source: FrameSource): Run | undefined {
  const decoder = laneDecoderFor(trial, kernel, source);
  if (!decoder) return undefined;
  const { decoder: spec } = trial;
  return (indexOf, iterationsOfFrame, suspect, other) => {
    if (other && spec.kind === 'core') decoder.load?.(mappingOf(spec.architecture).quantiser(other, spec.architecture));
    decodeInLanes(kernel, decoder, iterationsOfFrame.length, trial.iterationLimit, {
      indexOf,
      finish(frame, iterations) {
        iterationsOfFrame[frame] = iterations;
      },
      suspect: (frame, decisions, codeword) => suspect(frame, decisions, codeword, true),
    });
  };
}

function plainRun({ decoder: spec, iterationLimit }: TrialSpec, encoder: Encoder, source: FrameSource): Run {
  let decode = plainDecoder(spec);
  const { n } = encoder.matrix;
  const [llrs, word, decisions] = [new Float64Array(n), new Uint8Array(n), new Int8Array(n)];
  return (indexOf, iterationsOfFrame, suspect, other) => {
    if (other && spec.kind === 'core') decode = plainDecoder({ ...spec, code: corrected(spec.code, other) });
    for (let frame = 0; frame < iterationsOfFrame.length; frame++) {
      const { bits, sums, iterations, codeword } = decode(source.exact(indexOf(frame), llrs, word), iterationLimit);
      for (let column = 0; column < n; column++) decisions[column] = sums?.[column] === 0 ? 0 : 1 - 2 * bits[column];
      iterationsOfFrame[frame] = iterations;
      suspect(frame, () => [decisions, word], codeword);
    }
  };
}
