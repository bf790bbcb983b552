import { colourEdges } from '../../banks/colour-edges.js';
import type { Roms } from '../../core/layout.js';
import type { CoreParameters } from '../../core/parameters.js';
import { bitsFor, groupBy } from '../../support/integers.js';
import type { CompiledCode } from '../mapping.js';
import { lastEdgesOfChecks, ringsOf } from '../schedule.js';
import { SwitchWords } from '../switch-words.js';
import type { Transfer } from './transfer.js';

/** An idle slot is a check of one edge and a ring of one: its bank rewrites an address that nothing else uses. */
export function writeIteration(roms: Roms, core: CoreParameters, code: CompiledCode, base: number): void {
  const { matrix, cyclesPerIteration, cycleOfEdge, laneOfEdge, bankOfEdge } = code;
  const { lanes } = core;
  const { nextEdge, firstEdgeOfColumn } = ringsOf(matrix, code);
  const endsCheck = lastEdgesOfChecks(matrix, code);
  const { start, items } = groupBy(cycleOfEdge, cyclesPerIteration);
  const [toLanes, toNextBanks] = [new SwitchWords(lanes), new SwitchWords(lanes)];
  const addresses = new Int32Array(lanes);
  const [checkEnds, firstEdges, used] = [0, 1, 2].map(() => new Uint8Array(lanes));
  for (let cycle = 0; cycle < cyclesPerIteration; cycle++) {
    for (let i = 0; i < lanes; i++) {
      toNextBanks.connect(i, i);
      addresses[i] = cycle;
      checkEnds[i] = firstEdges[i] = 1;
      used[i] = 0;
    }
    for (let i = start[cycle]; i < start[cycle + 1]; i++) {
      const edge = items[i];
      const next = nextEdge[edge];
      const bank = bankOfEdge[edge];
      toLanes.connect(bank, laneOfEdge[edge]);
      toNextBanks.connect(bank, bankOfEdge[next]);
      used[laneOfEdge[edge]] = 1;
      checkEnds[laneOfEdge[edge]] = endsCheck[edge];
      firstEdges[bank] = firstEdgeOfColumn[matrix.columnOfEdge[edge]] === edge ? 1 : 0;
      addresses[bankOfEdge[next]] = cycleOfEdge[next];
    }
    toLanes.write(roms.lane, base + cycle, checkEnds);
    toNextBanks.write(roms.ring, base + cycle, used);
    writeBankWord(roms, core, base + cycle, addresses, firstEdges);
  }
}

/** Which moves share a cycle is another edge colouring, with lanes and banks as nodes and cycles as colours. */
export function writeTransfer(roms: Roms, core: CoreParameters, transfer: Transfer, base: number): void {
  const { lanes, programWords, frameBeats } = core;
  const { laneOfMove, bankOfMove } = transfer;
  const { start, items } = groupBy(colourEdges({ left: laneOfMove, right: bankOfMove }), transfer.cycles);
  const toLanes = new SwitchWords(lanes);
  const [addresses, beats] = [0, 1].map(() => new Int32Array(lanes));
  const [unloads, inUse] = [0, 1].map(() => new Uint8Array(lanes));
  for (let cycle = 0; cycle < transfer.cycles; cycle++) {
    for (let i = 0; i < lanes; i++) addresses[i] = beats[i] = unloads[i] = inUse[i] = 0;
    for (let i = start[cycle]; i < start[cycle + 1]; i++) {
      const move = items[i];
      toLanes.connect(bankOfMove[move], laneOfMove[move]);
      beats[laneOfMove[move]] = transfer.columnOfMove[move] / lanes;
      unloads[laneOfMove[move]] = transfer.unloads[move];
      addresses[bankOfMove[move]] = transfer.addressOfMove[move];
      inUse[bankOfMove[move]] = 1;
    }
    toLanes.write(roms.lane, base + cycle, unloads);
    writeBankWord(roms, core, base + cycle, addresses, inUse);
    roms.beat.putAll(base - programWords + cycle, 0, bitsFor(frameBeats), beats);
  }
}

function writeBankWord(
  { bank }: Roms,
  core: CoreParameters,
  word: number,
  addresses: Int32Array,
  flags: Uint8Array,
): void {
  const addressBits = bitsFor(core.bankDepth);
  bank.putAll(word, 0, addressBits, addresses);
  bank.putAll(word, addressBits * core.lanes, 1, flags);
}
