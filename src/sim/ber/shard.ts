import { InputError, wholeNumber } from '../../support/errors.js';
import { GROUP } from './frame-source.js';

/** A share of a run's frames, which are dealt out a group at a time. `index` counts from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** Job arrays count from 0 or from 1, so in the text `i/n` shard 0 is shard n. */
export function checkShard(given: Shard | string = { index: 1, count: 1 }): Shard {
  if (typeof given === 'string') {
    const [index, count] = /^(\d+)\/(\d+)$/.exec(given)?.slice(1).map(Number) ?? [];
    if (index === undefined) throw new InputError(`--shard ${JSON.stringify(given)}: write i/n, such as 3/16`);
    return checkShard({ index: index || count, count });
  }
  const count = wholeNumber('the number of shards', given?.count ?? 1, 1, 1_000_000);
  return { index: wholeNumber('the shard', given?.index ?? 1, 1, count), count };
}

/** The index in the whole run of a shard's own frame number `frame`. */
export function frameIndex({ index, count }: Shard, frame: number): number {
  return (Math.floor(frame / GROUP) * count + index - 1) * GROUP + (frame % GROUP);
}

/** How many of the run's first `frames` frames are the shard's. */
export function framesOfShard({ index, count }: Shard, frames: number): number {
  const rest = (frames % (GROUP * count)) - GROUP * (index - 1);
  return GROUP * Math.floor(frames / (GROUP * count)) + Math.min(GROUP, Math.max(0, rest));
}
