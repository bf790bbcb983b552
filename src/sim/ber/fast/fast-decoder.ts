import { columnDegrees, rowDegrees } from '../../../code/matrix.js';
import { largestMagnitude, type Quantiser, sumBitsFor } from '../../../core/arithmetic.js';
import type { Architecture } from '../../../core/parameters.js';
import { inverseIndex, phiTables } from '../../../core/phi-tables.js';
import { mappingOf } from '../../../mapping/mappings.js';
import type { CompiledCode } from '../../../program/program.js';
import { largest, sum } from '../../../support/integers.js';
import { planDecoding } from '../../model/decode-plan.js';
import { GiveUp } from '../../model/give-up.js';
import { type Kernel, paddedLength } from './kernel.js';
import { listSteps, PARITY_BYTES, STALE_BYTES, SUM_BYTES } from './step-list.js';

const LANES = 16;
/** The kernel's scratch space for one edge of a check. */
const EDGE_BYTES = 80;

/** A frame under way holds one of this many slots, in which a caller can keep what belongs to it. */
export const SLOTS = 2 * LANES;

export interface FrameTraffic {
  /** Writes a frame's bytes at the decoder's `input`. */
  load(frame: number, slot: number): void;
  /** Takes a frame's bits from the signs of the bytes at the decoder's `output`. Frames end in any order. */
  finish(frame: number, slot: number, iterations: number, codeword: boolean): void;
}

/**
 * The bit-true model on 16 frames at once. A lane takes a new frame as soon as its own has ended,
 * so one slow frame does not hold up the other fifteen.
 */
export class FastDecoder {
  readonly input: number;
  readonly output: number;
  private readonly keep: number;
  private readonly counts: number;
  private readonly patience?: number;
  private readonly exchange: (lane: number) => void;

  /** The kernel has 8-bit answers and 16-bit sums, adds phi in 31 bits and cuts magnitudes at 255, which is exact for all but extreme settings. */
  static suits(code: CompiledCode, architecture: Architecture): boolean {
    const { levelOfMagnitude: levels, worthOfLevel } = mappingOf(architecture).quantiser(code, architecture);
    const cutIsExact = levels.length <= 256 || levels[255] === levels[256];
    return (
      cutIsExact &&
      (!architecture.giveUp || code.matrix.m < 1 << 16) &&
      largest(worthOfLevel) < 128 &&
      sumBitsFor(architecture, largest(columnDegrees(code.matrix))) <= 16 &&
      largest(rowDegrees(code.matrix)) < 1 << 13
    );
  }

  constructor(
    private readonly kernel: Kernel,
    code: CompiledCode,
    architecture: Architecture,
    llrStep: number,
  ) {
    const { n, m, columnOfEdge } = code.matrix;
    const length = paddedLength(n);
    const plan = planDecoding(code, architecture);
    const staleCount = sum(plan.stale);
    const quantiser = mappingOf(architecture).quantiser(code, architecture);
    const sums = kernel.allocate(SUM_BYTES * length);
    const staleRecords = kernel.allocate(STALE_BYTES * staleCount);
    const { steps, staleEdges } = listSteps(code, plan, {
      sums,
      staleRecords,
      parities: kernel.allocate(PARITY_BYTES * m),
    });
    const firstStep = kernel.place(steps);
    kernel.functions.configure(
      firstStep,
      firstStep + steps.byteLength,
      kernel.allocate(LANES * (columnOfEdge.length - staleCount)),
      kernel.allocate(EDGE_BYTES * (1 + largest(rowDegrees(code.matrix)))),
      ...placeAnswers(kernel, quantiser),
      ...(architecture.rule === 'sum-product' ? placePhi(kernel, quantiser, llrStep) : [0, 0, 0]),
    );

    this.input = kernel.allocate(length);
    this.output = kernel.allocate(length);
    this.keep = kernel.allocate(LANES);
    this.counts = kernel.allocate(2 * LANES);
    this.patience = architecture.giveUp;
    kernel.functions.countInto(this.patience ? this.counts : 0);
    const pairs = Int32Array.from({ length: 2 * staleCount }, (_, i) =>
      i % 2 === 0 ? staleRecords + STALE_BYTES * (i >> 1) : this.input + columnOfEdge[staleEdges[i >> 1]],
    );
    const copies = kernel.place(pairs);
    const most = largestMagnitude(architecture.channelBits);
    this.exchange = (lane) =>
      kernel.functions.exchange(
        sums,
        2 * lane,
        this.input,
        this.output,
        length,
        most,
        copies,
        copies + pairs.byteLength,
      );
  }

  /** Decodes frames 0 to `count` - 1, each until it is proven a codeword, is given up or reaches the limit. */
  decode(count: number, iterationLimit: number, traffic: FrameTraffic): void {
    const { iterate } = this.kernel.functions;
    const keep = this.kernel.bytes(this.keep, LANES);
    const frameOfLane = new Int32Array(LANES).fill(-1);
    const slotOfLane = frameOfLane.map((_, lane) => 2 * lane);
    const iterations = new Int32Array(LANES);
    const counts = new Uint16Array(keep.buffer, this.counts, LANES);
    const giveUps = Array.from(frameOfLane, () => new GiveUp());
    for (let next = 0, finished = 0, dirty = 0; ; dirty = iterate(this.keep)) {
      for (let lane = 0; lane < LANES; lane++) {
        const frame = frameOfLane[lane];
        const clean = ((dirty >> lane) & 1) === 0;
        const goesOn =
          frame >= 0 && ++iterations[lane] < iterationLimit && !clean && !giveUps[lane].after(counts[lane]);
        counts[lane] = 0;
        keep[lane] = goesOn ? -1 : 0;
        if (goesOn || (frame < 0 && next === count)) continue;
        const slot = slotOfLane[lane];
        slotOfLane[lane] ^= 1;
        frameOfLane[lane] = next < count ? next : -1;
        if (next < count) traffic.load(next++, slot ^ 1);
        this.exchange(lane);
        if (frame >= 0) {
          traffic.finish(frame, slot, iterations[lane], clean);
          finished++;
        }
        iterations[lane] = 0;
        giveUps[lane] = new GiveUp(this.patience);
      }
      if (finished === count) return;
    }
  }
}

/** Min-sum's answer for each magnitude up to where it levels off, that magnitude, and the answer of a check of one edge. */
function placeAnswers(kernel: Kernel, { levelOfMagnitude: levels, worthOfLevel }: Quantiser): number[] {
  const clip = levels.indexOf(levels[levels.length - 1]);
  const table = Uint8Array.from(levels.subarray(0, clip + 1), (level) => worthOfLevel[level]);
  return [kernel.place(table), clip, worthOfLevel[worthOfLevel.length - 1]];
}

/** Sum-product's tables, with the levels folded into the first, and the index and the worth into the second. */
function placePhi(
  kernel: Kernel,
  { bits, levelOfMagnitude: levels, worthOfLevel }: Quantiser,
  llrStep: number,
): number[] {
  const tables = phiTables(bits, llrStep);
  const phi = Int32Array.from(
    { length: 256 },
    (_, magnitude) => tables.phi[levels[Math.min(magnitude, levels.length - 1)]],
  );
  const answers = tables.inverse.map((level) => worthOfLevel[level]);
  const inverse = new Uint8Array(1 << tables.bits).map((_, total) => answers[inverseIndex(total, tables)]);
  return [kernel.place(phi), kernel.place(inverse), inverse.length - 1];
}
