import { existsSync, lstatSync, mkdirSync, readFileSync, rmdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { OutputFile } from '../rom/image-files.js';
import { causeOf, InputError, WorkError } from '../support/errors.js';
import { ensureFolder, remove, rename } from './file-system.js';

/**
 * Replaces a set of files in a folder, all or none, and leaves every other file alone.
 *
 * New files are written and checked in a work folder inside it. A journal then lists the paths, each
 * old file moves aside and the new one moves in, and removing the journal commits the change.
 * A journal that is still there means the process died among those renames, and they are undone.
 */
const WORK = '.ldpc-sched-work';

interface Journal {
  written: string[];
  removed: string[];
}

export interface Replacement {
  files: Iterable<OutputFile>;
  /** Sees the new files before any old one is touched, and throws to refuse them. Returns more to add, and old paths to remove. */
  approve: (staging: string, paths: string[]) => { added: OutputFile[]; removed: string[] };
  onNotice?: (message: string) => void;
}

/** Returns the paths of `files`. */
export function replaceFiles(folder: string, { files, approve, onNotice }: Replacement): string[] {
  const work = join(folder, WORK);
  const created = claim(folder);
  const stage = ({ path, content }: OutputFile): string => {
    writeFileSync(withParent(join(work, 'new', path)), content);
    return path;
  };
  let paths: string[];
  try {
    writeFileSync(join(work, 'pid'), String(process.pid));
    paths = Array.from(files, stage);
    const { added, removed } = approve(join(work, 'new'), paths);
    commit(folder, { written: [...added.map(stage), ...paths], removed });
  } catch (error) {
    const outcome = abandon(folder, created);
    if ((error as NodeJS.ErrnoException).syscall === undefined) throw error;
    throw new WorkError(`cannot write to ${folder}: ${causeOf(error)}; ${outcome}`);
  }
  try {
    remove(work);
  } catch (error) {
    onNotice?.(
      `the new files are in place, but ${work} could not be removed (${causeOf(error)}); it is safe to delete`,
    );
  }
  return paths;
}

/** Makes an empty work folder. Returns the highest folder that had to be made for it. */
function claim(folder: string): string | undefined {
  const work = join(folder, WORK);
  try {
    const created = ensureFolder(folder);
    if (anotherRunOwns(work)) throw new WorkError(`another run is writing it; if none is, remove ${work}`);
    undoInterruptedWrite(folder);
    if (existsSync(work)) remove(work);
    mkdirSync(work);
    return created;
  } catch (error) {
    throw new (error instanceof WorkError ? WorkError : InputError)(`cannot write to ${folder}: ${causeOf(error)}`);
  }
}

function commit(folder: string, { written, removed }: Journal): void {
  const work = join(folder, WORK);
  writeFileSync(join(work, 'draft'), JSON.stringify({ written, removed } satisfies Journal));
  rename(join(work, 'draft'), join(work, 'journal'));
  for (const path of [...written, ...removed]) {
    const old = lstatSync(join(folder, path), { throwIfNoEntry: false });
    if (old?.isDirectory()) throw new InputError(`${join(folder, path)} is a folder, where a file must go`);
    if (old) rename(join(folder, path), withParent(join(work, 'old', path)));
    if (written.includes(path)) rename(join(work, 'new', path), withParent(join(folder, path)));
  }
  remove(join(work, 'journal'));
}

/** Takes back what this process has done to a folder, and says how that went. `created` is the highest folder that it made. */
export function abandon(folder: string, created?: string): string {
  const work = join(folder, WORK);
  if (anotherRunOwns(work)) return 'it is as it was';
  try {
    undoInterruptedWrite(folder);
    remove(work);
  } catch {
    if (existsSync(join(work, 'journal')))
      return 'some files are replaced, and the next command that opens it puts them back';
  }
  if (created) removeEmptyFolders(resolve(folder), resolve(created));
  return 'it is as it was';
}

/** Puts back the files of the last complete write, if a later one died halfway. */
export function undoInterruptedWrite(folder: string): void {
  const work = join(folder, WORK);
  if (!existsSync(join(work, 'journal')) || anotherRunOwns(work)) return;
  const { written, removed } = JSON.parse(readFileSync(join(work, 'journal'), 'utf8')) as Journal;
  for (const path of [...written, ...removed]) {
    if (path.split(/[\\/]/).includes('..')) continue;
    const [current, staged, old] = [join(folder, path), join(work, 'new', path), join(work, 'old', path)];
    if (written.includes(path) && !existsSync(staged) && existsSync(current)) rename(current, withParent(staged));
    if (lstatSync(old, { throwIfNoEntry: false })) rename(old, current);
  }
  remove(join(work, 'journal'));
  remove(work);
}

function anotherRunOwns(work: string): boolean {
  try {
    const pid = Number(readFileSync(join(work, 'pid'), 'utf8'));
    // Signal 0 only asks whether the process exists.
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

function withParent(path: string): string {
  ensureFolder(dirname(path));
  return path;
}

function removeEmptyFolders(deepest: string, highest: string): void {
  try {
    for (let path = deepest; path.length >= highest.length; path = dirname(path)) rmdirSync(path);
  } catch {
    // A folder that is not empty stays, and so do those above it.
  }
}
