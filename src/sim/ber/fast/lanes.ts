import { GiveUp } from '../../model/give-up.js';
import type { Kernel } from './kernel.js';

export interface FrameTraffic {
  /** Writes a frame's values at `input`. A frame under way holds one of twice as many slots as there are lanes. */
  load(frame: number, slot: number, input: number): void;
  /** Takes a frame's decisions from the bytes at `output`: negative for a 1, and 0 for a tie. Frames end in any order. */
  finish(frame: number, slot: number, output: number, iterations: number, codeword: boolean): void;
}

/** A decoder of several frames at once, one in each lane of a vector. Its addresses are in a kernel's memory. */
export interface LaneDecoder {
  lanes: number;
  /** A byte for each lane: 0 in a frame's first iteration, when the answers in memory are another frame's, and -1 after. */
  keep: number;
  /** Only if it gives up: after how many iterations, and where each iteration adds every lane's unsatisfied checks, in 16 bits. */
  givingUp?: { patience: number; counts: number };
  input: number;
  output: number;
  /** Returns a bit for each lane that has no codeword yet. */
  iterate(): number;
  /** Puts one lane's decisions at `output`, and the frame at `input` in their place. */
  exchange(lane: number): void;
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
  const { lanes, input, output, givingUp } = decoder;
  const keep = kernel.bytes(decoder.keep, lanes);
  const counts = givingUp ? new Uint16Array(keep.buffer, givingUp.counts, lanes) : new Uint16Array(lanes);
  const frameOfLane = new Int32Array(lanes).fill(-1);
  const slotOfLane = frameOfLane.map((_, lane) => 2 * lane);
  const iterations = new Int32Array(lanes);
  const giveUps = Array.from(frameOfLane, () => new GiveUp());
  for (let next = 0, finished = 0, dirty = 0; ; dirty = decoder.iterate()) {
    for (let lane = 0; lane < lanes; lane++) {
      const frame = frameOfLane[lane];
      const clean = ((dirty >> lane) & 1) === 0;
      const goesOn = frame >= 0 && ++iterations[lane] < iterationLimit && !clean && !giveUps[lane].after(counts[lane]);
      counts[lane] = 0;
      keep[lane] = goesOn ? -1 : 0;
      if (goesOn || (frame < 0 && next === count)) continue;
      const slot = slotOfLane[lane];
      slotOfLane[lane] ^= 1;
      frameOfLane[lane] = next < count ? next : -1;
      if (next < count) traffic.load(next++, slot ^ 1, input);
      decoder.exchange(lane);
      if (frame >= 0) {
        traffic.finish(frame, slot, output, iterations[lane], clean);
        finished++;
      }
      iterations[lane] = 0;
      giveUps[lane] = new GiveUp(givingUp?.patience);
    }
    if (finished === count) return;
  }
}
