import { rowDegrees } from '../code/matrix.js';
import { type CodeEntry, type FieldValues, type Roms, wordWidth } from '../core/layout.js';
import { phiTables } from '../core/phi-tables.js';
import { laneDelay } from '../core/pipeline.js';
import { WordArray } from '../core/word-array.js';
import { mappingOf, romLayouts } from '../mapping/mappings.js';
import { bitsFor, largest, sum } from '../support/integers.js';
import type { CompiledCode, Program } from './program.js';

/** Fills the core's ROMs for a program. Words that no code uses stay zero. */
export function buildRoms({ core, codes, llrStep }: Program): Roms {
  const mapping = mappingOf(core);
  const layouts = romLayouts(core);
  const roms: Roms = Object.fromEntries(
    layouts.map((layout) => [layout.name, new WordArray(wordWidth(layout), layout.depth)]),
  );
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
    const settings = mapping.writeCode(roms, core, code, { index, programBase, transferBase });
    programBase += programWords;
    transferBase += transferWords;
    return { ...entry, ...settings };
  });
  for (let index = 0; index < roms.code.depth; index++) {
    // A frame for an unknown code is answered with one as long as code 0's.
    const entry = entries[index] ?? { ...entries[0], known: 0 };
    let bit = 0;
    for (const { name, bits, count } of layouts[0].fields) {
      roms.code.putAll(index, bit, bits, Int32Array.from([entry[name]].flat()));
      bit += bits * count;
    }
  }
  if (roms.select) writeSelection(roms.select, core, codes);
  const tables = phiTables(core.messageBits, llrStep);
  for (const name of ['phi', 'inverse'] as const) {
    for (const [word, value] of tables[name].entries()) roms[name]?.put(word, 0, value);
  }
  return roms;
}

function writeSelection(rom: WordArray, { lanes, frameBeats }: Program['core'], codes: CompiledCode[]): void {
  const beats = 2 ** bitsFor(frameBeats);
  for (let index = 0; index < rom.depth / beats; index++) {
    const kept = new Uint8Array(beats * lanes);
    for (const column of (codes[index] ?? codes[0]).information ?? []) kept[column] = 1;
    for (let beat = 0; beat < beats; beat++) {
      const mask = kept.subarray(beat * lanes, (beat + 1) * lanes);
      const count = sum(mask);
      rom.putAll(index * beats + beat, 0, 1, mask);
      rom.put(index * beats + beat, lanes, count | (Number(mask.includes(1, count)) << bitsFor(lanes + 1)));
    }
  }
}
