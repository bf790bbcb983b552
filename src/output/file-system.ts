import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';

/** On Windows a virus scanner or an indexer holds a new file for a moment, and any of these may result. */
const LOCKED = ['EBUSY', 'EPERM', 'EACCES', 'ENOTEMPTY'];
/** About three seconds in all. */
const WAITS_IN_MILLISECONDS = [10, 20, 50, 100, 200, 400, 800, 1400];

function patiently(work: () => void): void {
  for (const wait of WAITS_IN_MILLISECONDS) {
    try {
      work();
      return;
    } catch (error) {
      if (!LOCKED.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  work();
}

export function rename(from: string, to: string): void {
  patiently(() => renameSync(from, to));
}

/** Removes a file or a folder, if it is there. */
export function remove(path: string): void {
  patiently(() => rmSync(path, { recursive: true, force: true }));
}

/** Returns the highest folder that it had to make. Windows refuses to make a drive's root, even though it exists. */
export function ensureFolder(path: string): string | undefined {
  return existsSync(path) ? undefined : mkdirSync(path, { recursive: true });
}
