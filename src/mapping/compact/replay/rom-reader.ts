import { type Roms, switchBits } from '../../../core/layout.js';
import type { CoreParameters } from '../../../core/parameters.js';
import type { FoundEntry } from '../../replay/frames.js';
import { LabelNetwork } from '../../replay/switch-network.js';
import { addressBits } from '../layout.js';

/** Reads one code's words as rtl/compact/ldpc_compact_roms.v does, and so unrolls a loop. Each read fills the arrays below. */
export class RomReader {
  readonly bankOfLane: Int32Array;
  /** Iteration cycles only. */
  readonly checkEnds: Int32Array;
  readonly addresses: Int32Array;
  readonly idleAddress: number;
  /** After this many words, each pass begins with its first again. */
  readonly iterationWords: number;
  readonly transferWords: number;
  private readonly repetitions: number;
  private readonly network: LabelNetwork;

  constructor(
    readonly core: CoreParameters,
    private readonly roms: Roms,
    readonly entry: FoundEntry,
  ) {
    [this.bankOfLane, this.checkEnds, this.addresses] = [0, 1, 2].map(() => new Int32Array(core.lanes));
    this.idleAddress = 2 ** addressBits(core) - 1;
    this.repetitions = core.loops ? (entry.repetitions as number) : 0;
    this.iterationWords = 1 + Math.min(entry.lastCycle, core.loops ? (entry.lastWord as number) : Infinity);
    this.transferWords = this.repetitions > 0 ? 1 : entry.lastTransfer + 1;
    this.network = new LabelNetwork(core.lanes);
  }

  readTransfer(beat: number): void {
    this.network.trace(this.roms.lane, this.entry.transferBase + (beat % this.transferWords), this.bankOfLane);
  }

  readIteration(cycle: number): void {
    const { core, roms, addresses, idleAddress, repetitions } = this;
    const bits = addressBits(core);
    const word = this.entry.programBase + (cycle % this.iterationWords);
    this.network.trace(roms.lane, word, this.bankOfLane);
    roms.lane.getAll(word, switchBits(core.lanes), 1, this.checkEnds);
    roms.bank.getAll(word, 0, bits, addresses);
    if (repetitions === 0) return;
    const [firstBeat, wrap] = [0, 1].map((field) => roms.bank.get(word, (core.lanes + field) * bits, bits));
    const repetition = Math.floor(cycle / this.iterationWords);
    for (let bank = 0; bank < core.lanes; bank++) {
      const step = (repetition + (addresses[bank] & 1)) & idleAddress;
      addresses[bank] =
        firstBeat === idleAddress ? idleAddress : (firstBeat + step - (step >= wrap ? repetitions : 0)) & idleAddress;
    }
  }
}
