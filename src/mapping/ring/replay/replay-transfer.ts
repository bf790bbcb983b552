import type { CodeEntry } from '../../../core/layout.js';
import { ReplayFault } from '../../replay/fault.js';
import type { RomReader } from './rom-reader.js';

/** What a transfer does. A place is `address * lanes + bank`. */
export interface Loading {
  /** The column whose channel value is loaded into each place, or -1. */
  columnOfPlace: Int32Array;
  /** The place from which each column's decision is unloaded. */
  unloadPlaceOfColumn: Int32Array;
}

/** Replays a transfer with column numbers for values, and proves that each bit leaves once, in its own position. */
export function replayTransfer(reader: RomReader, entry: CodeEntry, n: number): Loading {
  const { lanes, bankDepth, frameBeats } = reader.core;
  const columnOfPlace = new Int32Array(bankDepth * lanes).fill(-1);
  const unloadPlaceOfColumn = new Int32Array(n).fill(-1);
  for (let cycle = 0; cycle <= entry.lastTransfer; cycle++) {
    reader.read(entry.transferBase + cycle);
    for (let lane = 0; lane < lanes; lane++) {
      const bank = reader.bankOfLane[lane];
      const address = reader.addresses[bank];
      const place = address * lanes + bank;
      const column = reader.beats[lane] * lanes + lane;
      const unloads = reader.laneFlags[lane] === 1;
      let cause: string | undefined;
      if (reader.beats[lane] >= frameBeats) cause = `lane ${lane} reads past the end of its buffer`;
      else if (reader.bankFlags[bank] === 0) cause = unloads ? `lane ${lane} unloads a bank that is idle` : undefined;
      else if (column >= n) cause = `it is loaded with bit ${column} of a frame of ${n}`;
      else if (address >= bankDepth) cause = `address ${address} is past the end of the bank`;
      else if (columnOfPlace[place] >= 0) cause = `collision: address ${address} is loaded twice`;
      else if (unloads && unloadPlaceOfColumn[column] >= 0) cause = `bit ${column} is unloaded twice`;
      else {
        columnOfPlace[place] = column;
        if (unloads) unloadPlaceOfColumn[column] = place;
      }
      if (cause) throw new ReplayFault(cause, { pass: 'transfer cycle', cycle, bank });
    }
  }
  return { columnOfPlace, unloadPlaceOfColumn };
}
