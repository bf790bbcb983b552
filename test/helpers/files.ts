import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { outsideFile } from './outside-data.js';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const fixture = (name) => join(root, 'fixtures', name);
export { outsideFile };
export const hasOutside = (path = 'matrices') => existsSync(outsideFile(path));
export const program = join(root, 'dist/cli/main.js');

const scratchFolders = [];

export function scratch() {
  scratchFolders.push(mkdtempSync(join(tmpdir(), 'ldpc-test-')));
  return scratchFolders.at(-1);
}

export function removeScratchFolders() {
  for (const folder of scratchFolders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

export function scratchFile(name, content) {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

/** Runs a tool. One that is missing is a failure, never a skip. */
export function tool(command, args, options = {}) {
  const result = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
  if (result.error) throw result.error;
  return result;
}

export const cli = (...args) => tool(process.execPath, [program, ...args.map(String)]);

/** Every file under a folder, with its bytes as text. */
export function snapshot(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(folder, path), 'latin1')]));
}
