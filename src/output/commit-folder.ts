import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Fault } from '../mapping/replay/fault.js';
import type { FileRecord } from '../program/bundle.js';
import { digestOf } from '../rom/digest.js';
import type { OutputFile } from '../rom/image-files.js';
import { InputError, WorkError } from '../support/errors.js';
import { readOptions, type Table, type Values } from '../support/options.js';
import { replaceFiles } from './replace-files.js';

const MOST_COPIES_NAMED = 8;

export const WRITE_OPTIONS = {
  force: { switch: true, help: 'Replace files that are in the way even if ldpc-sched did not write them' },
} as const satisfies Table;

export interface WriteOptions extends Values<typeof WRITE_OPTIONS> {
  /** Is told of each copy that is kept of an edited file, and of a work folder that could not be removed. */
  onNotice?: (message: string) => void;
  /** Is called when all is written and verified, just before the first old file is replaced. It may throw to stop there. */
  beforeReplacing?: () => void;
}

/** A kind of output folder. Its manifest lists the other files, with their digests. */
export interface FolderKind {
  manifest: string;
  /** The generated top module. */
  wrapper: string;
  formatManifest: (files: FileRecord[]) => string | Uint8Array;
  readManifest: (folder: string) => { files: FileRecord[] };
  check: (folder: string) => { faults: Fault[] };
}

/** Writes files and their manifest, verifies them, and only then lets them replace an earlier output. Returns their paths. */
export function commitFolder(
  folder: string,
  kind: FolderKind,
  files: Iterable<OutputFile>,
  options: WriteOptions,
): string[] {
  readOptions('writing a folder', WRITE_OPTIONS, options, ['onNotice', 'beforeReplacing']);
  let copies: OutputFile[] = [];
  const written = replaceFiles(folder, {
    files: withManifest(kind, files),
    onNotice: options.onNotice,
    approve(staging, paths) {
      const [fault] = kind.check(staging).faults;
      if (fault) throw new WorkError(`the images failed verification, so nothing was written: ${fault.message}`);
      const earlier = earlierFiles(folder, kind, paths);
      const removed = outdatedFiles(folder, paths, earlier, options);
      copies = earlier.flatMap((file) => (paths.includes(file.path) ? copyIfEdited(folder, staging, file) : []));
      options.beforeReplacing?.();
      return { added: copies, removed };
    },
  });
  if (copies.length > 0) {
    const list = copies.map(({ path }) => join(folder, path));
    const more = list.length > MOST_COPIES_NAMED ? ` and ${list.length - MOST_COPIES_NAMED} more` : '';
    options.onNotice?.(
      `what was edited since the last run is replaced; a copy is kept in ${list.slice(0, MOST_COPIES_NAMED).join(', ')}${more}`,
    );
  }
  return written;
}

function* withManifest(kind: FolderKind, others: Iterable<OutputFile>): Generator<OutputFile> {
  const files: FileRecord[] = [];
  for (const file of others) {
    files.push({ path: file.path, sha256: digestOf(file.content) });
    yield file;
  }
  yield { path: kind.manifest, content: kind.formatManifest(files) };
}

/** What an earlier run wrote. If its list is lost but its wrapper is there, the usual names are taken to be its. */
function earlierFiles(folder: string, kind: FolderKind, usual: string[]): FileRecord[] {
  try {
    const { files } = kind.readManifest(folder);
    return [...files, { path: kind.manifest, sha256: digestOf(readFileSync(join(folder, kind.manifest))) }];
  } catch {
    const top = join(folder, kind.wrapper);
    const ours = existsSync(top) && readFileSync(top, 'latin1').startsWith('// Written by ldpc-sched');
    return ours ? usual.map((path) => ({ path, sha256: '' })) : [];
  }
}

/** Refuses to overwrite other people's files, and lists the earlier files that are unchanged and no longer wanted. */
function outdatedFiles(folder: string, paths: string[], earlier: FileRecord[], { force }: WriteOptions): string[] {
  const foreign = paths.find((path) => existsSync(join(folder, path)) && !earlier.some((file) => file.path === path));
  if (foreign && !force) {
    throw new InputError(
      `${join(folder, foreign)} is in the way, and is no part of an earlier output of this kind; move it, or pass --force`,
    );
  }
  const unchanged = ({ path, sha256 }: FileRecord): boolean =>
    existsSync(join(folder, path)) && digestOf(readFileSync(join(folder, path))) === sha256;
  return earlier.filter((file) => !paths.includes(file.path) && unchanged(file)).map(({ path }) => path);
}

/** A copy of a file that is neither what was written nor what is about to be, under a name that no tool takes for a source. */
function copyIfEdited(folder: string, staging: string, { path, sha256 }: FileRecord): OutputFile[] {
  if (!statSync(join(folder, path), { throwIfNoEntry: false })?.isFile()) return [];
  const content = readFileSync(join(folder, path));
  const digest = digestOf(content);
  if (digest === sha256 || digest === digestOf(readFileSync(join(staging, path)))) return [];
  let copy = `${path}.edited`;
  for (let number = 2; existsSync(join(folder, copy)); number++) copy = `${path}.edited-${number}`;
  return [{ path: copy, content }];
}
