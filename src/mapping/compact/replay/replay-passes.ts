import type { CompiledCode } from '../../mapping.js';
import { expectedSlots, NOTHING, named } from '../../replay/expected-slots.js';
import { ReplayFault } from '../../replay/fault.js';
import type { RomReader } from './rom-reader.js';

/**
 * Loads a frame of column numbers, and returns the column at each place, `address * lanes + bank`. Any switches make a
 * permutation, and unloading takes the same way back, so each bit leaves in its own position whatever they are.
 */
export function replayTransfer(reader: RomReader): Int32Array {
  const { entry, bankOfLane } = reader;
  const { lanes } = reader.core;
  const columnOfPlace = new Int32Array((entry.lastTransfer + 1) * lanes);
  for (let beat = 0; beat <= entry.lastTransfer; beat++) {
    reader.readTransfer(beat);
    for (let lane = 0; lane < lanes; lane++) columnOfPlace[beat * lanes + bankOfLane[lane]] = beat * lanes + lane;
  }
  return columnOfPlace;
}

/**
 * Proves that every check reads exactly its own columns, and that a bank rests just when its lane does. The core sends each
 * answer back the way that its question came, and keeps it under its cycle and bank, so nothing else can go wrong.
 */
export function replayIteration(reader: RomReader, code: CompiledCode, columnOfPlace: Int32Array): void {
  const { entry, bankOfLane, addresses, checkEnds } = reader;
  const { lanes } = reader.core;
  const { edgeOfSlot, endsCheck } = expectedSlots(code, lanes, entry.laneDelay);
  for (let cycle = 0; cycle <= entry.lastCycle; cycle++) {
    reader.readIteration(cycle);
    for (let lane = 0; lane < lanes; lane++) {
      const bank = bankOfLane[lane];
      const address = addresses[bank];
      const idle = address === reader.idleAddress;
      const edge = edgeOfSlot[cycle * lanes + lane];
      const needed = edge === NOTHING ? NOTHING : code.matrix.columnOfEdge[edge];
      const got = idle ? NOTHING : columnOfPlace[address * lanes + bank];
      let cause: string | undefined;
      if (!idle && address > entry.lastBeat) cause = `address ${address} is past the end of the frame`;
      else if (got !== needed) cause = `lane ${lane} needs ${named(needed)} and gets ${named(got)}`;
      else if (checkEnds[lane] !== endsCheck[cycle * lanes + lane])
        cause = `lane ${lane} ends its check on the wrong edge`;
      else if (!idle && code.bankOfEdge[edge] !== bank)
        cause = `program.pb has this edge in bank ${code.bankOfEdge[edge]}`;
      if (cause) throw new ReplayFault(cause, { pass: 'cycle', cycle, bank });
    }
  }
}
