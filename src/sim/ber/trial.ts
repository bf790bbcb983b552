import type { Encoder } from '../../code/encoder.js';
import type { Code } from '../../code/matrix.js';
import { quantise } from '../../core/arithmetic.js';
import type { Architecture } from '../../core/parameters.js';
import type { CompiledCode } from '../../program/program.js';
import { FastDecoder, SLOTS } from '../fast/fast-decoder.js';
import { Kernel } from '../fast/kernel.js';
import type { Outcome } from '../frame.js';
import { CoreModel } from '../model.js';
import { ReferenceDecoder, type ReferenceSchedule } from '../reference.js';
import type { RuleSettings } from '../rules/rule.js';
import { RULES, type RuleName } from '../rules/rules.js';
import { FrameSource } from './frame-source.js';

export type DecoderSpec =
  | { kind: 'core'; code: CompiledCode; architecture: Architecture; llrStep: number }
  | ({ kind: ReferenceSchedule; code: Code; rule: RuleName } & RuleSettings);

/** Plain data, so that a worker can be sent it. */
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
      source.exact(indexOf(frame), llrs, word);
      const { bits, iterations } = decode(llrs, iterationLimit);
      for (const column of encoder.informationPositions) results.bitErrors[frame] += bits[column] ^ word[column];
      results.iterations[frame] = iterations;
    }
  };
}

function plainDecoder(spec: DecoderSpec): (llrs: Float64Array, iterationLimit: number) => Outcome {
  if (spec.kind === 'core') {
    const model = new CoreModel(spec.code, spec.architecture, spec.llrStep);
    return (llrs, limit) => model.decode(quantise(llrs, spec.llrStep), limit);
  }
  const reference = new ReferenceDecoder(spec.code.matrix, spec.kind, RULES[spec.rule].floating(spec));
  return (llrs, limit) => reference.decode(llrs, limit);
}
