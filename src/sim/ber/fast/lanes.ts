import { GiveUp } from '../../model/give-up.js';
import type { Kernel } from './kernel.js';

export interface FrameTraffic {
  /** Writes a frame's values at `input`. A frame under way holds one of twice as many slots as there are lanes. */
  load(frame: number, slot: number, input: number): void;
  /** Takes a frame's decisions from the bytes at `output`: negative for a 1, and 0 for a tie. Frames end in any order. */
  finish(frame: number, slot: number, output: number, iterations: number, codeword: boolean): void;
}

type AtAddress = (lane: number, address: number) => void;

/** A decoder of several frames at once, one in each lane of a vector. Its addresses are in a kernel's memory. */
export interface LaneDecoder {
  lanes: number;
  /** A byte for each lane: 0 in a frame's first iteration, when the answers in memory are another frame's, and -1 after. */
  keep: number;
  /** Only if it gives up: after how many iterations, and where each iteration adds every lane's unsatisfied checks, in 16 bits. */
  givingUp?: { patience: number; counts: number };
  iterate(): void;
  /** Whether the last iteration proved a codeword. */
  isClean(lane: number): boolean;
  /** For each of these lanes, has its next frame written, puts that in place of its last, and has the last one's decisions taken. */
  exchange(lanes: number[], write: AtAddress, take: AtAddress): void;
}

/** For a kernel whose `iterate` gives a bit for each lane that is not clean, and which swaps one frame at a time. */
export function laneByLane(
  iterate: () => number,
  swap: (lane: number) => unknown,
  input: number,
  output: number,
): Pick<LaneDecoder, 'iterate' | 'isClean' | 'exchange'> {
  let dirty = 0;
  return {
    iterate() {
      dirty = iterate();
    },
    isClean: (lane) => ((dirty >> lane) & 1) === 0,
    exchange(lanes, write, take) {
      for (const lane of lanes) {
        write(lane, input);
        swap(lane);
        take(lane, output);
      }
    },
  };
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
  const [frames, coming, iterations] = [-1, -1, 0].map((value) => new Int32Array(lanes).fill(value));
  const slots = frames.map((_, lane) => 2 * lane);
  const giveUps = Array.from(frames, () => new GiveUp());
  let [next, finished] = [0, 0];
  const write: AtAddress = (lane, input) => {
    coming[lane] = next < count ? next : -1;
    if (next < count) traffic.load(next++, slots[lane] ^ 1, input);
  };
  const take: AtAddress = (lane, output) => {
    if (frames[lane] >= 0) {
      traffic.finish(frames[lane], slots[lane], output, iterations[lane], decoder.isClean(lane));
      finished++;
    }
    frames[lane] = coming[lane];
    slots[lane] ^= 1;
    iterations[lane] = 0;
    giveUps[lane] = new GiveUp(givingUp?.patience);
  };
  for (; ; decoder.iterate()) {
    const free: number[] = [];
    for (let lane = 0; lane < lanes; lane++) {
      const isBusy = frames[lane] >= 0;
      const goesOn =
        isBusy && ++iterations[lane] < iterationLimit && !decoder.isClean(lane) && !giveUps[lane].after(counts[lane]);
      counts[lane] = 0;
      keep[lane] = goesOn ? -1 : 0;
      if (!goesOn && (isBusy || next + free.length < count)) free.push(lane);
    }
    if (free.length > 0) decoder.exchange(free, write, take);
    if (finished === count) return;
  }
}
