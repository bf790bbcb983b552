import type { CodeEntry } from '../../../core/layout.js';
import type { CompiledCode } from '../../mapping.js';
import { expectedSlots, NOTHING, named } from '../../replay/expected-slots.js';
import { ReplayFault } from '../../replay/fault.js';
import { ringGaps } from '../pipeline.js';
import type { Loading } from './replay-transfer.js';
import type { RomReader } from './rom-reader.js';

/**
 * Replays an iteration with column numbers for values. It proves that every check gets exactly its
 * own columns, that each column's sum passes through all its edges in one ring with legal gaps, that
 * no place is written twice, and that the labels end where they began, so all iterations are alike.
 */
export function replayIteration(reader: RomReader, entry: CodeEntry, code: CompiledCode, loading: Loading): void {
  const { lanes } = reader.core;
  const { columnOfEdge, n } = code.matrix;
  const cycles = entry.lastCycle + 1;
  const gaps = ringGaps(reader.core, entry.laneDelay);
  const { edgeOfSlot, endsCheck } = expectedSlots(code, lanes, entry.laneDelay);
  const loaded = loading.columnOfPlace;
  const label = loaded.slice(0, cycles * lanes);
  const written = new Uint8Array(cycles * lanes);
  const begun = new Uint8Array(n);
  const sent = new Int32Array(lanes);
  let cycle = 0;
  const fault = (bank: number, cause: string): ReplayFault => new ReplayFault(cause, { pass: 'cycle', cycle, bank });

  for (; cycle < cycles; cycle++) {
    reader.read(entry.programBase + cycle);

    for (let lane = 0; lane < lanes; lane++) {
      const bank = reader.bankOfLane[lane];
      const place = cycle * lanes + bank;
      const edge = edgeOfSlot[cycle * lanes + lane];
      const column = edge === NOTHING ? NOTHING : columnOfEdge[edge];
      const first = written[place] === 0;
      sent[bank] = column;
      if (label[place] !== column) {
        throw fault(bank, `lane ${lane} needs ${named(column)} and gets ${named(label[place])}`);
      }
      if (reader.used[lane] !== (edge === NOTHING ? 0 : 1)) throw fault(bank, `lane ${lane} has the wrong idle flag`);
      if (reader.laneFlags[lane] !== endsCheck[cycle * lanes + lane]) {
        throw fault(bank, `lane ${lane} ends its check on the wrong edge`);
      }
      if (reader.bankFlags[bank] !== (first ? 1 : 0)) throw fault(bank, 'the first-edge flag is wrong');
      if (edge === NOTHING) continue;
      if (code.bankOfEdge[edge] !== bank)
        throw fault(bank, `program.pb has this edge in bank ${code.bankOfEdge[edge]}`);
      if (first && begun[column] === 1) throw fault(bank, `column ${column} begins a second ring`);
      if (first && loading.unloadPlaceOfColumn[column] !== place) {
        throw fault(bank, `the decision of column ${column} ends here, but is not unloaded from here`);
      }
      begun[column] = 1;
    }

    for (let bank = 0; bank < lanes; bank++) {
      const sender = reader.senderOfBank[bank];
      const column = sent[sender];
      const address = reader.addresses[bank];
      const place = address * lanes + bank;
      const wraps = address <= cycle;
      const distance = address - cycle + (wraps ? cycles : 0);
      if (address >= cycles) throw fault(bank, `address ${address} is past the end of the iteration`);
      if (written[place] === 1) throw fault(bank, `collision: address ${address} is written twice`);
      if (column === NOTHING && (sender !== bank || address !== cycle))
        throw fault(bank, 'an idle slot leaves its place');
      if (distance < gaps.least) throw fault(bank, `a distance of ${distance} is under the ring gap of ${gaps.least}`);
      if (distance === gaps.fresh - 1) throw fault(bank, `address ${address} is read while it is written`);
      if ((wraps || distance < gaps.fresh) && loaded[place] !== column) {
        throw fault(bank, `address ${address} is sent ${named(column)}, but was loaded with ${named(loaded[place])}`);
      }
      written[place] = 1;
      label[place] = column;
    }
  }

  for (let column = 0; column < n; column++) {
    if (begun[column] === 0 && loading.unloadPlaceOfColumn[column] < cycles * lanes) {
      throw new ReplayFault(`empty column ${column} does not pass through`);
    }
  }
}
