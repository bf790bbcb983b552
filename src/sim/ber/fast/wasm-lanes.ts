import type { Kernel } from './kernel.js';
import type { Judging, LaneDecoder } from './lanes.js';

export interface SingleFrames extends Judging {
  /** Writes a frame's values at `input`, and its codeword as bytes of 0 and -1 at `truth`. */
  write(index: number, input: number, truth: number): void;
}

/** A decoder in assembly/, with `length` columns. */
interface WasmDecoder extends Pick<LaneDecoder, 'lanes' | 'keep' | 'givingUp' | 'load'> {
  length: number;
  /** Returns a bit for each lane that has no codeword yet. */
  iterate(): number;
  /** Puts one lane's decisions at `output`, and the frame at `input` in their place. */
  exchange(lane: number, input: number, output: number): void;
}

/** Serves its lanes one at a time. */
export function wasmLanes(kernel: Kernel, frames: SingleFrames, decoder: WasmDecoder): LaneDecoder {
  const { lanes, length } = decoder;
  const [input, output] = [4, 1].map((bytes) => kernel.allocate(bytes * length));
  const truths = Array.from({ length: lanes }, () => kernel.allocate(length));
  let spare = kernel.allocate(length);
  const dirty = kernel.allocate(lanes);
  return {
    ...decoder,
    dirty,
    iterate() {
      const bits = decoder.iterate();
      for (let lane = 0; lane < lanes; lane++) kernel.all[dirty + lane] = -((bits >> lane) & 1);
    },
    exchange(listed, indices, suspect) {
      listed.forEach((lane, k) => {
        const truth = truths[lane];
        if (k < indices.length) frames.write(indices[k], input, spare);
        truths[lane] = spare;
        spare = truth;
        decoder.exchange(lane, input, output);
        if (kernel.functions.countErrors(output, truth, frames.counted, length, frames.ties) > 0)
          suspect(lane, () => [kernel.bytes(output, length), kernel.bytes(truth, length)]);
      });
    },
  };
}
