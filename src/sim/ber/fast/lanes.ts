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
  iterate(): void;
  /** Whether the last iteration proved a codeword. */
  isClean(lane: number): boolean;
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
  const keep = kernel.bytes(decoder.keep, lanes);
  const counts = givingUp ? new Uint16Array(keep.buffer, givingUp.counts, lanes) : new Uint16Array(lanes);
  const frameOfLane = new Int32Array(lanes).fill(-1);
  const iterations = new Int32Array(lanes);
  const giveUps = Array.from(frameOfLane, () => new GiveUp());
  const suspect = (lane: number, decisions: Decisions): void => {
    if (frameOfLane[lane] >= 0) traffic.suspect(frameOfLane[lane], decisions, decoder.isClean(lane));
  };
  for (let next = 0, finished = 0; ; decoder.iterate()) {
    const [listed, indices]: number[][] = [[], []];
    for (let lane = 0; lane < lanes; lane++) {
      const isBusy = frameOfLane[lane] >= 0;
      const goesOn =
        isBusy && ++iterations[lane] < iterationLimit && !decoder.isClean(lane) && !giveUps[lane].after(counts[lane]);
      counts[lane] = 0;
      keep[lane] = goesOn ? -1 : 0;
      if (goesOn || (!isBusy && next + indices.length === count)) continue;
      listed.push(lane);
      if (next + indices.length < count) indices.push(traffic.indexOf(next + indices.length));
    }
    if (listed.length > 0) decoder.exchange(listed, indices, suspect);
    for (const lane of listed) {
      if (frameOfLane[lane] >= 0) {
        traffic.finish(frameOfLane[lane], iterations[lane], decoder.isClean(lane));
        finished++;
      }
      frameOfLane[lane] = next < count ? next++ : -1;
      iterations[lane] = 0;
      giveUps[lane] = new GiveUp(givingUp?.patience);
    }
    if (finished === count) return;
  }
}
