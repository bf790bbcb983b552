// Mean iterations of the core and of the ideal decoders, on the same noisy codewords.
import { Encoder, quantise } from '../dist/index.js';
import { ReferenceDecoder } from '../dist/sim/ber/decoders/reference.js';
import { Kernel } from '../dist/sim/ber/fast/kernel.js';
import { FrameSource } from '../dist/sim/ber/frame-source.js';
import { CoreModel } from '../dist/sim/model/model.js';
import { minSum } from '../dist/sim/model/rules/min-sum.js';
import { mean } from './tools.js';

const LIMIT = 30;

export function noisyFrames({ matrix, punctured = [] }, ebn0) {
  const source = new FrameSource(new Kernel(), Encoder.for(matrix), punctured, 1);
  source.tuneTo(ebn0);
  return Array.from({ length: Math.min(1000, Math.ceil(4e6 / matrix.columnOfEdge.length)) }, (_, index) => {
    const frame = { word: new Uint8Array(matrix.n), llrs: new Float64Array(matrix.n) };
    source.exact(index, frame.llrs, frame.word);
    return frame;
  });
}

/** Floating-point min-sum with the core's default offset, which tests every check after each iteration. */
export function idealIterations({ matrix }, schedule, frames) {
  const decoder = new ReferenceDecoder(matrix, schedule, minSum.floating({ scale: 1, offset: 0.5 }));
  return mean(frames.map(({ llrs }) => decoder.decode(llrs, LIMIT).iterations));
}

export function iterationsUntilStopped({ codes, core, llrStep }, frames) {
  const model = new CoreModel(codes[0], core, llrStep);
  return mean(frames.map(({ llrs }) => model.decode(quantise(llrs), LIMIT).iterations));
}

/** The fewest iterations after which the core's word is right. Its proof of that can take one more. */
export function iterationsUntilCorrect({ codes, core, llrStep }, frames) {
  const model = new CoreModel(codes[0], core, llrStep);
  return mean(
    frames.map(({ word, llrs }) => {
      const bytes = quantise(llrs);
      let { iterations } = model.decode(bytes, LIMIT);
      while (iterations > 1 && Buffer.compare(model.decode(bytes, iterations - 1).bits, word) === 0) iterations--;
      return iterations;
    }),
  );
}
