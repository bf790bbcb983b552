import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { RomLayout } from '../core/layout.js';
import type { WordArray } from '../core/word-array.js';
import { mappingOf, romLayouts } from '../mapping/mappings.js';
import type { Fault } from '../mapping/replay/fault.js';
import { BUNDLE_FILE, type Bundle, DamagedBundleError, decodeBundle } from '../program/bundle.js';
import { parseCoreFile } from '../program/core-file.js';
import type { Program } from '../program/program.js';
import { LOAD_IMAGE } from '../rom/load-image.js';
import { causeOf, InputError } from '../support/errors.js';
import { FolderCheck } from './folder-check.js';
import { loadImageFault } from './load-image-check.js';
import { replay } from './replay.js';

export interface Verdict {
  /** Empty if the folder is proven correct. */
  faults: Fault[];
  /** Missing if program.pb is damaged, and for an encoder or an interleaver. */
  program?: Program;
}

export function readBundle(folder: string): Bundle {
  const file = join(folder, BUNDLE_FILE);
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw new InputError(`${file}: ${causeOf(error)}; give a folder that "ldpc-sched map" wrote`);
  }
  return decodeBundle(bytes, file);
}

/**
 * Proves an output folder correct from its files alone. The replay finds every fault that matters,
 * and the digests in program.pb find the changes that do not.
 */
export function checkFolder(folder: string): Verdict {
  let bundle: Bundle;
  try {
    bundle = readBundle(folder);
  } catch (error) {
    if (error instanceof DamagedBundleError) return { faults: [{ file: BUNDLE_FILE, message: error.message }] };
    throw error;
  }
  const { program, files } = bundle;
  const check = new FolderCheck(folder, files, (rom, word) => describeWord(program, rom, word), program.core);
  const layouts = romLayouts(program.core);
  const roms = layouts.flatMap((layout): [string, WordArray][] => {
    const rom = check.readRom(layout);
    return rom ? [[layout.name, rom]] : [];
  });
  const whole = roms.length === layouts.length;
  const replayFaults = whole ? replay(program, Object.fromEntries(roms)) : [];
  if (program.core.reloadable && check.faults.length === 0) {
    const image = check.read(LOAD_IMAGE);
    const cause = image && loadImageFault(image.bytes, program.core, roms);
    if (cause) check.report(LOAD_IMAGE, cause);
  }
  checkCoreFile(check, program);
  check.checkRest();
  return { program, faults: [...replayFaults, ...check.faults] };
}

/** Compared by meaning, since people reformat JSON. */
function checkCoreFile(check: FolderCheck, { core, llrStep }: Program): void {
  const found = check.read('core.json');
  try {
    if (found && JSON.stringify(parseCoreFile(found.bytes.toString())) !== JSON.stringify({ ...core, llrStep })) {
      check.report('core.json', 'it describes another core than program.pb does');
    }
  } catch (error) {
    check.faults.push({ file: 'core.json', message: causeOf(error) });
  }
}

/** Only words a message; the proof does not rest on it. */
function describeWord({ core, codes }: Program, { wordsPerCode, passes = [] }: RomLayout, word: number): string {
  if (wordsPerCode) return `code ${Math.floor(word / wordsPerCode)}, every cycle and bank`;
  if (passes.length === 0) return 'every cycle and bank';
  const firstTransfer = passes.includes('iteration') ? core.programWords : 0;
  const transfer = word >= firstTransfer;
  let cycle = transfer ? word - firstTransfer : word;
  for (const [index, code] of codes.entries()) {
    const length = mappingOf(core).footprint(code, core)[transfer ? 'transferWords' : 'programWords'];
    if (cycle < length) return `code ${index}, ${transfer ? 'transfer ' : ''}cycle ${cycle}`;
    cycle -= length;
  }
  return 'spare: in no cycle';
}
