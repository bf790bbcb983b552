import { join } from 'node:path';
import { switchBits } from '../../core/layout.js';
import type { WordArray } from '../../core/word-array.js';
import { readText } from '../../formats/text/text.js';
import type { Fault } from '../../mapping/replay/fault.js';
import { LabelNetwork } from '../../mapping/replay/switch-network.js';
import { bitsFor } from '../../support/integers.js';
import { FolderCheck } from '../../verify/folder-check.js';
import { cyclesOf, type InterleaverSpec, interleaverLayouts, sourceSlots } from './layout.js';
import { INTERLEAVER_FILE, parseInterleaverFile } from './manifest.js';

export function readInterleaverFile(folder: string): ReturnType<typeof parseInterleaverFile> {
  const file = join(folder, INTERLEAVER_FILE);
  return parseInterleaverFile(readText(file), file);
}

/** Proves from the files alone that an interleaver's images carry out its permutation. */
export function checkInterleaverFolder(folder: string): { faults: Fault[] } {
  const { spec, files } = readInterleaverFile(folder);
  const check = new FolderCheck(folder, files, (_, word) => `cycle ${word}`, spec);
  const [natural, permuted] = interleaverLayouts(spec).map((layout) => check.readRom(layout));
  check.checkRest();
  return { faults: [...(natural && permuted ? replay(spec, natural, permuted) : []), ...check.faults] };
}

/** Writes each slot's number into the banks and reads them back. The other direction takes the same ways backwards. */
function replay(spec: InterleaverSpec, natural: WordArray, permuted: WordArray): Fault[] {
  const { lanes } = spec;
  const network = new LabelNetwork(lanes);
  const sources = sourceSlots(spec);
  const stored = new Int32Array(sources.length);
  const [bankOfLane, addresses] = [new Int32Array(lanes), new Int32Array(lanes)];
  for (let cycle = 0; cycle < cyclesOf(spec); cycle++) {
    network.trace(natural, cycle, bankOfLane);
    for (let lane = 0; lane < lanes; lane++) stored[cycle * lanes + bankOfLane[lane]] = cycle * lanes + lane;
  }
  for (let cycle = 0; cycle < cyclesOf(spec); cycle++) {
    network.trace(permuted, cycle, bankOfLane);
    permuted.getAll(cycle, switchBits(lanes), bitsFor(permuted.depth), addresses);
    for (const [lane, bank] of bankOfLane.entries()) {
      if (stored[addresses[bank] * lanes + bank] !== sources[cycle * lanes + lane]) {
        return [{ message: `cycle ${cycle}, bank ${bank}: lane ${lane} gets the wrong word`, cycle, bank }];
      }
    }
  }
  return [];
}
