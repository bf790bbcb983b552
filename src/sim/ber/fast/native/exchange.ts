import type { CoreMemory } from '../core-memory.js';
import type { Kernel } from '../kernel.js';
import type { Judging, LaneDecoder } from '../lanes.js';
import type { Addon } from './build.js';

/** kernel.c makes this many frames at a time. Eight columns of them take nine vectors of as many bytes. */
const BATCH = 16;
/** The vectors of its `Outcome`. */
const [OLD_TRUTH, ONES, TIES, OUTCOME_VECTORS] = [1, 2, 3, 4];

export interface BatchFrames extends Judging {
  /** The rest of the arguments of `draw`, for the batch that begins with this frame. */
  recipe(index: number): number[];
}

/** Replaces all the frames that end in an iteration in one pass over the sums. A pass for each would cost as much as its decoding. */
export function batchExchange(
  kernel: Kernel,
  addon: Addon,
  memory: CoreMemory,
  frames: BatchFrames,
): LaneDecoder['exchange'] {
  const { lanes, length, most, wide, sumOfColumn, copies, copiesEnd } = memory;
  const octets = length / 8;
  const counted = new Uint8Array(octets);
  for (const [column, isCounted] of kernel.bytes(frames.counted, length).entries())
    counted[column >> 3] |= isCounted & (128 >> (column & 7));
  // The first holds the batch that was begun last. Frames come in order, so no other has any left.
  const places = Array.from({ length: 1 + lanes / BATCH }, () => kernel.allocate(9 * BATCH * octets));
  let begun = -1;
  const [outcomes, wrong, picks] = [OUTCOME_VECTORS * octets, 1, places.length].map((vectors) =>
    kernel.allocate(vectors * lanes),
  );
  const fixed = [
    length,
    wide,
    kernel.place(sumOfColumn),
    outcomes,
    kernel.place(counted),
    frames.ties,
    copies,
    copiesEnd,
    wrong,
    picks,
  ];
  const job = kernel.place(Int32Array.of(...fixed, 0, ...places));
  const recipe = kernel.allocate(64);
  const [decisions, truth] = [new Int8Array(length), new Int8Array(length)];

  const unpack = (lane: number): void => {
    const { all } = kernel;
    for (let column = 0; column < length; column++) {
      const [at, bit] = [outcomes + (column >> 3) * OUTCOME_VECTORS * lanes + lane, 7 - (column & 7)];
      decisions[column] = 1 - 2 * ((all[at + ONES * lanes] >> bit) & 1) - ((all[at + TIES * lanes] >> bit) & 1);
      truth[column] = (all[at + OLD_TRUTH * lanes] >> bit) & 1;
    }
  };

  const exchange: LaneDecoder['exchange'] = (listed, indices, suspect) => {
    const { all, allWords } = kernel;
    all.fill(-1, picks, picks + places.length * lanes);
    let count = 0;
    indices.forEach((index, k) => {
      const first = index - (index % BATCH);
      if (first !== begun) {
        allWords.set([places[count], most].concat(frames.recipe(first)), recipe / 4);
        addon.draw(all, recipe);
      }
      if (first !== begun || count === 0) count++;
      begun = first;
      all[picks + (count - 1) * lanes + listed[k]] = index % BATCH;
    });
    allWords[job / 4 + fixed.length] = count;
    for (let k = 0; k < count; k++) allWords[job / 4 + fixed.length + 1 + k] = places[k];
    addon.exchange(all, job);
    if (count > 1) [places[0], places[count - 1]] = [places[count - 1], places[0]];
    // The next run may be at another point.
    if (indices.length < listed.length) begun = -1;
    for (const lane of listed) {
      if (all[wrong + lane] === 0) continue;
      suspect(lane, () => {
        unpack(lane);
        return [decisions, truth];
      });
    }
  };

  // Frames that are picked from many batches take several passes.
  return (listed, indices, suspect) => {
    let [from, batches] = [0, 1];
    for (let k = 1; k < indices.length; k++) {
      if (Math.floor(indices[k] / BATCH) === Math.floor(indices[k - 1] / BATCH) || ++batches <= places.length) continue;
      exchange(listed.slice(from, k), indices.slice(from, k), suspect);
      [from, batches] = [k, 1];
    }
    exchange(listed.slice(from), indices.slice(from), suspect);
  };
}
