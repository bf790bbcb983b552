import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { CoreParameters } from '../core/parameters.js';
import { readText } from '../formats/text/text.js';
import { parseCoreFile } from '../program/core-file.js';
import type { Program } from '../program/program.js';
import { digestOf } from '../rom/digest.js';
import { InputError } from '../support/errors.js';
import { readBundle } from '../verify/verify-folder.js';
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
export function readCore(path: string): CoreParameters & { llrStep: number } {
  const file = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, 'core.json') : path;
  return parseCoreFile(readText(file), file);
}
