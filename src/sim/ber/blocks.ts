import { Encoder, type EncoderParts } from '../../code/encoder.js';
import type { Failure } from './failures.js';
import { frameIndex, type Shard } from './shard.js';
import { makeTrial, type TrialSpec } from './trial.js';

/** What a thread needs to run blocks. */
export interface WorkerData {
  spec: TrialSpec;
  encoder: EncoderParts;
  shard: Shard;
}

/** A run of a shard's own frames. */
export interface Block {
  position: number;
  first: number;
  count: number;
}

/** The frames at which a point could end: those with errors, and the last. Frames and iterations count from the block's start. */
export type BlockResult = [frames: number, iterations: number, failure?: Failure][];

export function blockRunner({ spec, encoder, shard }: WorkerData): (block: Block) => BlockResult {
  const trial = makeTrial(spec, Encoder.fromParts(encoder));
  return ({ position, first, count }) => {
    const { failures, iterations } = trial(position, count, (frame) => frameIndex(shard, first + frame));
    const result: BlockResult = [];
    for (let frame = 0, total = 0; frame < count; frame++) {
      total += iterations[frame];
      if (failures.has(frame) || frame === count - 1) result.push([frame + 1, total, failures.get(frame)]);
    }
    return result;
  };
}
