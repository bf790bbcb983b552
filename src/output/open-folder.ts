import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Code } from '../code/matrix.js';
import { parseCoreFile } from '../core/core-file.js';
import type { BuiltCore } from '../core/parameters.js';
import { readText } from '../formats/text.js';
import { ENCODER_FILE } from '../program/encoder-file.js';
import { INTERLEAVER_FILE } from '../program/interleaver-file.js';
import type { Program } from '../program/program.js';
import { digestOf } from '../rom/digest.js';
import { InputError } from '../support/errors.js';
import { checkEncoderFolder, readEncoderFile } from '../verify/verify-encoder.js';
import { checkFolder, readBundle, type Verdict } from '../verify/verify-folder.js';
import { checkInterleaverFolder } from '../verify/verify-interleaver.js';
import { undoInterruptedWrite } from './replace-files.js';

/** Reads the program of an output folder. */
export function readProgram(folder: string): Program {
  undoInterruptedWrite(folder);
  return readBundle(folder).program;
}

/**
 * Reads a program that is to stand in for the folder's images, which may have been swapped for others since.
 * If the .mem files are not the program's, the model would decode another code than the core does, so that is refused,
 * unless the caller `runsImages` itself.
 */
export function readCurrentProgram(folder: string, onNotice?: (message: string) => void, runsImages = false): Program {
  undoInterruptedWrite(folder);
  const { program, files } = readBundle(folder);
  const changed = files.filter(({ path, sha256 }) => {
    const file = join(folder, path);
    return /\.(mem|mif|hex|coe|bin)$/.test(path) && existsSync(file) && digestOf(readFileSync(file)) !== sha256;
  });
  if (changed.length === 0) return program;
  const stale = changed.find(({ path }) => path.endsWith('.mem'));
  const cause = `${join(folder, (stale ?? changed[0]).path)} is not the image that program.pb describes`;
  const advice = 'to swap programs copy the whole new folder, program.pb included, or else run verify';
  if (stale && !runsImages) throw new InputError(`${cause}, so the model would run the old program; ${advice}`);
  onNotice?.(`${cause}; ${advice}`);
  return program;
}

/** Reads a core.json, or that of an output folder, for the `core` option of `compile`. */
export function readCore(path: string): BuiltCore {
  const file = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, 'core.json') : path;
  return parseCoreFile(readText(file), file);
}

const KINDS = [
  { kind: 'decoder', manifest: 'program.pb', check: checkFolder },
  { kind: 'encoder', manifest: ENCODER_FILE, check: checkEncoderFolder },
  { kind: 'interleaver', manifest: INTERLEAVER_FILE, check: checkInterleaverFolder },
] as const;

/** What wrote a folder, by its manifest. One that has none is taken for a decoder's, which is then reported missing. */
export function kindOf(folder: string): (typeof KINDS)[number] {
  return KINDS.find(({ manifest }) => existsSync(join(folder, manifest))) ?? KINDS[0];
}

/** The codes of a decoder's or an encoder's folder. */
export function readCodes(folder: string): Code[] {
  undoInterruptedWrite(folder);
  return kindOf(folder).kind === 'encoder' ? [readEncoderFile(folder).spec.code] : readBundle(folder).program.codes;
}

/** Proves an output folder correct from its files alone, or lists its faults. */
export function verifyFolder(folder: string): Verdict {
  undoInterruptedWrite(folder);
  return kindOf(folder).check(folder);
}
