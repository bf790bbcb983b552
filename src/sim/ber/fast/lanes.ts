import type { Quantiser } from '../../../core/arithmetic.js';
import { GiveUp } from '../../model/give-up.js';
import type { Kernel } from './kernel.js';

/** How a kernel tells that a frame is wrong. */
export interface Judging {
  /** The address of a byte for each column, which is -1 if an error there counts. */
  counted: number;
  /** -1 if a tie is an error, and otherwise 0. */
  ties: number;
}

/** A frame's decisions, negative for a 1 and 0 for a tie, and its codeword. They last until the next are asked for. */
export type Decisions = () => [decisions: Int8Array, truth: Int8Array];

/** A decoder of several frames at once, one in each lane of a vector. */
export interface LaneDecoder {
  lanes: number;
  /** A byte for each lane: 0 in a frame's first iteration, when the answers in memory are another frame's, and -1 after. */
  keep: number;
  /** Only if it gives up: after how many iterations, and where each iteration adds every lane's unsatisfied checks, in 16 bits. */
  givingUp?: { patience: number; counts: number };
  /** A byte for each lane, which is negative unless the last iteration proved a codeword. */
  dirty: number;
  iterate(): void;
  /** Only for the core: gives it other arithmetic, which must suit its kernel, and whose answers may be no larger than the first's. */
  load?(quantiser: Quantiser): void;
  /** Tells `suspect` of each listed lane that has an error, and gives the first lanes the frames of these indices. */
  exchange(listed: number[], indices: number[], suspect: (lane: number, decisions: Decisions) => void): void;
}

export interface FrameTraffic {
  indexOf(frame: number): number;
  /** Frames end in any order. */
  finish(frame: number, iterations: number, codeword: boolean): void;
  suspect(frame: number, decisions: Decisions, codeword: boolean): void;
}

/**
 * Decodes frames 0 to `count` - 1, each until it is proven a codeword, is given up or reaches the limit. A lane takes a new frame
 * as soon as its own has ended, so one slow frame does not hold up the others.
 */
export function decodeInLanes(
  kernel: Kernel,
  decoder: LaneDecoder,
  count: number,
  iterationLimit: number,
  traffic: FrameTraffic,
): void {
  const { lanes, givingUp } = decoder;
  const [keep, dirty] = [decoder.keep, decoder.dirty].map((address) => kernel.bytes(address, lanes));
  const counts = givingUp ? new Uint16Array(keep.buffer, givingUp.counts, lanes) : new Uint16Array(lanes);
  const frameOfLane = new Int32Array(lanes).fill(-1);
  const iterations = new Int32Array(lanes);
  const giveUps = Array.from(frameOfLane, () => new GiveUp());
  const givesUp = (lane: number): boolean => giveUps[lane].after(counts[lane]);
  const suspect = (lane: number, decisions: Decisions): void => {
    if (frameOfLane[lane] >= 0) traffic.suspect(frameOfLane[lane], decisions, dirty[lane] >= 0);
  };
  for (let next = 0, finished = 0; ; decoder.iterate()) {
    const listed: number[] = [];
    const indices: number[] = [];
    for (let lane = 0; lane < lanes; lane++) {
      const isBusy = frameOfLane[lane] >= 0;
      const goesOn = isBusy && ++iterations[lane] < iterationLimit && dirty[lane] < 0 && !(givingUp && givesUp(lane));
      keep[lane] = goesOn ? -1 : 0;
      if (goesOn || (!isBusy && next + indices.length === count)) continue;
      listed.push(lane);
      if (next + indices.length < count) indices.push(traffic.indexOf(next + indices.length));
    }
    if (givingUp) counts.fill(0);
    if (listed.length > 0) decoder.exchange(listed, indices, suspect);
    for (const lane of listed) {
      if (frameOfLane[lane] >= 0) {
        traffic.finish(frameOfLane[lane], iterations[lane], dirty[lane] >= 0);
        finished++;
      }
      frameOfLane[lane] = next < count ? next++ : -1;
      iterations[lane] = 0;
      if (givingUp) giveUps[lane] = new GiveUp(givingUp.patience);
    }
    if (finished === count) return;
  }
}
