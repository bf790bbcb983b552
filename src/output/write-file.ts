import { existsSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { causeOf, InputError } from '../support/errors.js';
import { ensureFolder, remove, rename } from './file-system.js';

/** Writes one file whole, or leaves the old one as it was. */
export function writeFileWhole(path: string, content: string | Uint8Array): void {
  let draft: string | undefined;
  try {
    ensureFolder(dirname(path));
    // A device or a pipe must be written to, not replaced.
    if (existsSync(path) && !statSync(path).isFile()) {
      writeFileSync(path, content);
      return;
    }
    const target = existsSync(path) ? realpathSync(path) : path;
    draft = `${target}.${process.pid}.part`;
    writeFileSync(draft, content);
    rename(draft, target);
  } catch (error) {
    if (draft) remove(draft);
    throw new InputError(`cannot write ${path}: ${causeOf(error)}`);
  }
}
