import { type Roms, switchBits } from '../../../core/layout.js';
import type { CoreParameters } from '../../../core/parameters.js';

import { bitsFor } from '../../../support/integers.js';
import { LabelNetwork } from '../../replay/switch-network.js';

/** Reads the ROMs as the core does. Each `read` fills the arrays below with one cycle's controls. */
export class RomReader {
  readonly bankOfLane: Int32Array;
  readonly laneFlags: Uint8Array;
  readonly addresses: Int32Array;
  readonly bankFlags: Uint8Array;
  /** Iteration words only. */
  readonly senderOfBank: Int32Array;
  readonly used: Uint8Array;
  /** Transfer words only. */
  readonly beats: Int32Array;
  private readonly network: LabelNetwork;

  constructor(
    readonly core: CoreParameters,
    private readonly roms: Roms,
  ) {
    const { lanes } = core;
    this.bankOfLane = new Int32Array(lanes);
    this.laneFlags = new Uint8Array(lanes);
    this.addresses = new Int32Array(lanes);
    this.bankFlags = new Uint8Array(lanes);
    this.senderOfBank = new Int32Array(lanes);
    this.used = new Uint8Array(lanes);
    this.beats = new Int32Array(lanes);
    this.network = new LabelNetwork(lanes);
  }

  read(word: number): void {
    const { lanes, bankDepth, frameBeats, programWords } = this.core;
    const { lane, bank, ring, beat } = this.roms;
    const addressBits = bitsFor(bankDepth);
    const switches = switchBits(lanes);
    this.network.trace(lane, word, this.bankOfLane);
    lane.getAll(word, switches, 1, this.laneFlags);
    bank.getAll(word, 0, addressBits, this.addresses);
    bank.getAll(word, lanes * addressBits, 1, this.bankFlags);
    if (word < programWords) {
      this.network.trace(ring, word, this.senderOfBank);
      ring.getAll(word, switches, 1, this.used);
    } else {
      beat.getAll(word - programWords, 0, bitsFor(frameBeats), this.beats);
    }
  }
}
