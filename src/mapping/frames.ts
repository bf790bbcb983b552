import { rowDegrees } from '../code/matrix.js';
import { type CodeEntry, type FieldValues, putFields, type RomLayout, type Roms } from '../core/layout.js';
import type { Architecture, CoreParameters } from '../core/parameters.js';
import { deepOf, laneDelay } from '../core/pipeline.js';
import type { WordArray } from '../core/word-array.js';
import { InputError } from '../support/errors.js';
import { bitsFor, largest, sum } from '../support/integers.js';
import type { CompiledCode, Mapping } from './mapping.js';
import { selectionCycles, type Traffic, trafficOf } from './traffic.js';

/** What the mappings share whose frames always move P values a beat, through rtl/common/ldpc_frames.v. */

/** Where a code's words begin in the ROMs. */
export interface Position {
  index: number;
  programBase: number;
  transferBase: number;
}

export function framedTraffic({ matrix, information }: CompiledCode, architecture: Architecture): Traffic {
  const { lanes, streamBytes } = architecture;
  const beats = Math.ceil(matrix.n / lanes);
  const deep = deepOf(architecture);
  const selection =
    information && masksOf(information, beats, lanes).map((mask) => selectionCycles(mask, true, architecture));
  return trafficOf(
    {
      values: matrix.n,
      beatValues: lanes,
      steps: [beats, beats],
      delays: { lookUp: 0, judging: 4 + deep, leaving: 2 + (streamBytes ? 1 : deep) },
      selection,
    },
    architecture,
  );
}

/** For each beat, a 1 in each lane that has one of these columns. */
export function masksOf(columns: Iterable<number>, beats: number, lanes: number): Uint8Array[] {
  const kept = new Uint8Array(beats * lanes);
  for (const column of columns) kept[column] = 1;
  return Array.from({ length: beats }, (_, beat) => kept.subarray(beat * lanes, (beat + 1) * lanes));
}

export function checkFramedCapacity({ bankDepth, programWords, transferWords, loops }: CoreParameters): object {
  if (bankDepth > programWords + transferWords && !loops)
    throw new InputError('the bank depth exceeds program and transfer words together');
  return {};
}

/** `writeCode` writes a code's words, and returns what its word of the code ROM holds beyond the common entry. */
export function writeFramedRoms(
  mapping: Mapping,
  writeCode: (code: CompiledCode, position: Position) => FieldValues,
  roms: Roms,
  core: CoreParameters,
  codes: CompiledCode[],
): void {
  let [programBase, transferBase] = [0, core.programWords];
  const entries = codes.map((code, index): FieldValues => {
    const { programWords, transferWords, transferCycles } = mapping.footprint(code, core);
    const lastBeat = Math.ceil(code.matrix.n / core.lanes) - 1;
    const entry: CodeEntry = {
      known: 1,
      lastBeat,
      lastLanes: code.matrix.n - lastBeat * core.lanes,
      programBase,
      lastCycle: code.cyclesPerIteration - 1,
      transferBase,
      lastTransfer: transferCycles - 1,
      laneDelay: laneDelay(largest(rowDegrees(code.matrix))),
    };
    const settings = writeCode(code, { index, programBase, transferBase });
    programBase += programWords;
    transferBase += transferWords;
    return { ...entry, ...settings };
  });
  writeEntries(roms.code, mapping.romLayouts(core)[0], entries);
  if (roms.select) writeSelection(roms.select, core, codes);
}

/** A frame for an unknown code is answered with one as long as code 0's. */
export function writeEntries(rom: WordArray, layout: RomLayout, entries: FieldValues[]): void {
  for (let index = 0; index < rom.depth; index++)
    putFields(rom, layout, index, entries[index] ?? { ...entries[0], known: 0 });
}

function writeSelection(rom: WordArray, { lanes, frameBeats }: CoreParameters, codes: CompiledCode[]): void {
  const beats = 2 ** bitsFor(frameBeats);
  for (let index = 0; index < rom.depth / beats; index++) {
    for (const [beat, mask] of masksOf((codes[index] ?? codes[0]).information ?? [], beats, lanes).entries()) {
      const count = sum(mask);
      rom.putAll(index * beats + beat, 0, 1, mask);
      rom.put(index * beats + beat, lanes, count | (Number(mask.includes(1, count)) << bitsFor(lanes + 1)));
    }
  }
}
