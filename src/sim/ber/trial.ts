import type { Encoder } from '../../code/encoder.js';
import { type DecoderSpec, plainDecoder } from './decoder-spec.js';
import { FastDecoder, SLOTS } from './fast/fast-decoder.js';
import { Kernel } from './fast/kernel.js';
import { FrameSource } from './frame-source.js';

/** Plain data, so that a worker can be sent it, unless it has a check rule of the caller's own. */
export interface TrialSpec {
  decoder: DecoderSpec;
  iterationLimit: number;
  seed: number;
}

/** For each frame of a run. The next run overwrites them. */
export interface Results {
  /** Among the information bits. */
  bitErrors: Int32Array;
  iterations: Int32Array;
}

/** Sends `count` frames through the channel and a decoder. `indexOf` gives each one's index. */
export type Trial = (ebn0: number, count: number, indexOf: (frame: number) => number) => Results;

type Run = (indexOf: (frame: number) => number, results: Results) => void;

export function makeTrial(spec: TrialSpec, encoder: Encoder): Trial {
  const kernel = new Kernel(Kernel.bytesFor(encoder.matrix));
  const source = new FrameSource(kernel, encoder, spec.decoder.code.punctured ?? [], spec.seed);
  const run = fastRun(spec, kernel, source) ?? plainRun(spec, encoder, source);
  let space = new Int32Array(0);
  return (ebn0, count, indexOf) => {
    if (space.length < 2 * count) space = new Int32Array(4 * count);
    const results = { bitErrors: space.subarray(0, count).fill(0), iterations: space.subarray(count, 2 * count) };
    source.tuneTo(ebn0);
    run(indexOf, results);
    return results;
  };
}

function fastRun({ decoder: spec, iterationLimit }: TrialSpec, kernel: Kernel, source: FrameSource): Run | undefined {
  if (spec.kind !== 'core' || !FastDecoder.suits(spec.code, spec.architecture)) return undefined;
  const decoder = new FastDecoder(kernel, spec.code, spec.architecture, spec.llrStep);
  const { length, counted } = source;
  const truths = kernel.allocate(SLOTS * length);
  return (indexOf, results) =>
    decoder.decode(results.bitErrors.length, iterationLimit, {
      load: (frame, slot) => source.quantised(indexOf(frame), spec.llrStep, decoder.input, truths + slot * length),
      finish(frame, slot, iterations) {
        results.bitErrors[frame] = kernel.functions.countErrors(
          decoder.output,
          truths + slot * length,
          counted,
          length,
        );
        results.iterations[frame] = iterations;
      },
    });
}

function plainRun({ decoder: spec, iterationLimit }: TrialSpec, encoder: Encoder, source: FrameSource): Run {
  const decode = plainDecoder(spec);
  const llrs = new Float64Array(encoder.matrix.n);
  const word = new Uint8Array(llrs.length);
  return (indexOf, results) => {
    for (let frame = 0; frame < results.bitErrors.length; frame++) {
      const { bits, iterations } = decode(source.exact(indexOf(frame), llrs, word), iterationLimit);
      for (const column of encoder.informationPositions) results.bitErrors[frame] += bits[column] ^ word[column];
      results.iterations[frame] = iterations;
    }
  };
}
