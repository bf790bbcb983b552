import type { FieldValues, Roms } from '../../core/layout.js';
import type { CoreParameters } from '../../core/parameters.js';
import type { WordArray } from '../../core/word-array.js';
import { groupBy } from '../../support/integers.js';
import type { Position } from '../frames.js';
import type { CompiledCode } from '../mapping.js';
import { lastEdgesOfChecks } from '../schedule.js';
import { SwitchWords } from '../switch-words.js';
import { addressBits, tableWords } from './layout.js';
import { compactQuantiser } from './quantiser.js';

export function writeCode(roms: Roms, core: CoreParameters, code: CompiledCode, position: Position): FieldValues {
  writeIteration(roms, core, code, position.programBase);
  // A loop's one transfer word is all zeros, which sets the network straight.
  if (!code.repetitions) writeTransfer(roms, core, code, position.transferBase);
  const { levelOfMagnitude, worthOfLevel } = compactQuantiser(code, core);
  writeTable(roms.table, position.index, levelOfMagnitude, core);
  const { boost, cyclesPerIteration, repetitions } = code;
  const loop = { lastWord: cyclesPerIteration / (repetitions ?? 1) - 1, repetitions: repetitions ?? 0 };
  return { table: position.index, boost, worth: [...worthOfLevel], ...loop };
}

export function writeTable(rom: WordArray, number: number, levelOfMagnitude: Uint8Array, core: CoreParameters): void {
  const words = tableWords(core);
  for (let word = 0; word < words; word++)
    rom.put(number * words + word, 0, levelOfMagnitude[Math.min(word, words - word, levelOfMagnitude.length - 1)]);
}

/** An idle lane is a check of one edge, joined to an idle bank. Of a loop, only the first repetition is written. */
function writeIteration(roms: Roms, core: CoreParameters, code: CompiledCode, base: number): void {
  const { matrix, cyclesPerIteration, cycleOfEdge, laneOfEdge, bankOfEdge, repetitions } = code;
  const { lanes } = core;
  const bits = addressBits(core);
  const idle = 2 ** bits - 1;
  const endsCheck = lastEdgesOfChecks(matrix, code);
  const { start, items } = groupBy(cycleOfEdge, cyclesPerIteration);
  const toLanes = new SwitchWords(lanes);
  const [addresses, checkEnds] = [new Int32Array(lanes), new Uint8Array(lanes)];
  for (let cycle = 0; cycle < cyclesPerIteration / (repetitions ?? 1); cycle++) {
    let firstBeat = idle;
    addresses.fill(idle);
    checkEnds.fill(1);
    for (let i = start[cycle]; i < start[cycle + 1]; i++) {
      const edge = items[i];
      toLanes.connect(bankOfEdge[edge], laneOfEdge[edge]);
      checkEnds[laneOfEdge[edge]] = endsCheck[edge];
      addresses[bankOfEdge[edge]] = matrix.columnOfEdge[edge] / lanes;
      if (laneOfEdge[edge] === 0) firstBeat = addresses[bankOfEdge[edge]];
    }
    if (repetitions) {
      for (let bank = 0; bank < lanes; bank++) addresses[bank] = Number(addresses[bank] !== firstBeat);
      roms.bank.putAll(
        base + cycle,
        lanes * bits,
        bits,
        Int32Array.of(firstBeat, repetitions - (firstBeat % repetitions)),
      );
    }
    toLanes.write(roms.lane, base + cycle, checkEnds);
    roms.bank.putAll(base + cycle, 0, bits, addresses);
  }
}

/** A beat moves in one cycle, to one address of all banks. Its empty columns take the banks that are left over. */
function writeTransfer(
  roms: Roms,
  { lanes }: CoreParameters,
  { matrix, bankOfEdge }: CompiledCode,
  base: number,
): void {
  const bankOfColumn = new Int32Array(matrix.n).fill(-1);
  for (let edge = 0; edge < bankOfEdge.length; edge++) bankOfColumn[matrix.columnOfEdge[edge]] = bankOfEdge[edge];
  const toLanes = new SwitchWords(lanes);
  const noFlags = new Uint8Array(0);
  for (let beat = 0; beat * lanes < matrix.n; beat++) {
    for (let lane = 0; lane < lanes; lane++) {
      if (bankOfColumn[beat * lanes + lane] >= 0) toLanes.connect(bankOfColumn[beat * lanes + lane], lane);
    }
    toLanes.write(roms.lane, base + beat, noFlags);
  }
}
