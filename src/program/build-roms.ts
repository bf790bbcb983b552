import { putFields, type Roms, syndromeLayouts, wordWidth } from '../core/layout.js';
import { phiTables } from '../core/phi-tables.js';
import { WordArray } from '../core/word-array.js';
import { mappingOf, romLayouts } from '../mapping/mappings.js';
import type { Program } from './program.js';

/** Fills the core's ROMs for a program. Words that no code uses stay zero. */
export function buildRoms({ core, codes, llrStep }: Program): Roms {
  const roms: Roms = Object.fromEntries(
    romLayouts(core).map((layout) => [layout.name, new WordArray(wordWidth(layout), layout.depth)]),
  );
  mappingOf(core).writeRoms(roms, core, codes);
  const { beatValues } = mappingOf(core).verilog(core);
  for (const layout of syndromeLayouts(core, beatValues))
    for (const [word, { matrix }] of codes.entries()) {
      const n = matrix.n - matrix.m;
      putFields(roms.syndrome, layout, word, { beats: Math.floor(n / beatValues), rest: n % beatValues });
    }
  const tables = phiTables(core.messageBits, llrStep);
  for (const name of ['phi', 'inverse'] as const) {
    for (const [word, value] of tables[name].entries()) roms[name]?.put(word, 0, value);
  }
  return roms;
}
