import type { CodeEntry, FieldValues, RomLayout, Roms } from '../../core/layout.js';
import type { CoreParameters } from '../../core/parameters.js';
import type { WordArray } from '../../core/word-array.js';
import type { CompiledCode } from '../mapping.js';
import { ReplayFault } from './fault.js';

/** The proof for one mapping. It knows the word layouts and the timing of the Verilog, and nothing of the compiler. */
export type Replay = (roms: Roms, core: CoreParameters, code: CompiledCode, entry: FieldValues, index: number) => void;

export function requireFields(entry: FieldValues, expected: FieldValues): void {
  for (const [name, value] of Object.entries(expected)) {
    if (`${entry[name]}` !== `${value}`)
      throw new ReplayFault(`every cycle and bank: the code ROM has ${name} ${entry[name]}, not ${value}`);
  }
}

export function requireAll(conditions: [holds: boolean, otherwise: string][]): void {
  for (const [holds, otherwise] of conditions) if (!holds) throw new ReplayFault(`every cycle and bank: ${otherwise}`);
}

/** That a code's words lie among the program words and the transfer words. */
export function requireWords(
  entry: CodeEntry,
  core: CoreParameters,
  programWords: number,
  transferWords: number,
): void {
  requireAll([
    [entry.programBase + programWords <= core.programWords, 'the iteration runs past the program words'],
    [entry.transferBase >= core.programWords, 'the transfer begins among the program words'],
    [entry.transferBase + transferWords <= core.programWords + core.transferWords, 'the transfer runs past the ROM'],
  ]);
}

/** A word's fields, by name. */
export function readFields(rom: WordArray, { fields }: RomLayout, word: number): FieldValues {
  const entry: FieldValues = {};
  let bit = 0;
  for (const { name, bits, count } of fields) {
    const values = Array.from({ length: count }, (_, i) => rom.get(word, bit + i * bits, bits));
    entry[name] = count === 1 ? values[0] : values;
    bit += bits * count;
  }
  return entry;
}
