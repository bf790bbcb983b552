import { spawnSync } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { cpus, homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { causeOf } from '../../../../support/errors.js';
import { packageFile } from '../../../../support/package-files.js';

const SOURCE = packageFile('src/sim/ber/fast/native/kernel.c');
const FLAGS = [
  '-O3',
  '-march=native',
  // The sums of an idle lane run away.
  '-fwrapv',
  '-shared',
  '-fPIC',
  ...(process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : []),
];
const PATIENCE_MILLISECONDS = 60_000;

/** What kernel.c exports. A function takes the address of its arguments in the memory. */
export type Addon = { lanes: number } & Record<
  'prepare' | 'iterate' | 'exchange' | 'draw',
  (memory: Int8Array, address: number) => void
>;

export function loadAddon(path: string): Addon {
  const module = { exports: {} };
  process.dlopen(module, path);
  return module.exports as Addon;
}

/** Processors of one name can differ in their instructions, which Linux lists. */
function processor(): string {
  const listed = existsSync('/proc/cpuinfo') ? readFileSync('/proc/cpuinfo', 'latin1') : '';
  return [process.platform, process.arch, cpus()[0]?.model, /^(flags|Features)\b.*/m.exec(listed)?.[0]].join();
}

/** Code is loaded from it, so nobody else may be able to write there. */
function privateCache(): string {
  const { XDG_CACHE_HOME: given = '' } = process.env;
  const folder = join(isAbsolute(given) ? given : join(homedir(), '.cache'), 'ldpc-sched');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = statSync(folder);
  if (uid !== process.getuid?.() || (mode & 0o022) !== 0) throw new Error(`${folder} is not private to you`);
  return folder;
}

/** Returns the path of the add-on for this processor, and builds it first unless it is in the cache. Throws if it cannot. */
export function builtAddon(): string {
  const [compiler, ...own] = (process.env.CC?.trim() || 'cc').split(/\s+/);
  const flags = [...FLAGS, ...own];
  const key = createHash('sha256')
    .update(readFileSync(SOURCE))
    .update([processor(), compiler, ...flags].join('\n'));
  const path = join(privateCache(), `kernel-${key.digest('hex').slice(0, 24)}.node`);
  if (existsSync(path) && loads(path)) return path;
  // Many jobs may do this at once. Each builds a file of its own, and a renaming is atomic.
  const draft = `${path}.${randomUUID()}`;
  try {
    const { error, status, stderr } = spawnSync(compiler, [...flags, '-o', draft, SOURCE], {
      encoding: 'utf8',
      timeout: PATIENCE_MILLISECONDS,
    });
    if (error) throw new Error(`cannot run the C compiler ${compiler}: ${causeOf(error)}`);
    if (status !== 0) throw new Error(`${compiler} failed: ${/.*error.*/.exec(stderr)?.[0] ?? `status ${status}`}`);
    chmodSync(draft, 0o700);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
  loadAddon(path);
  return path;
}

function loads(path: string): boolean {
  try {
    return loadAddon(path).lanes > 0;
  } catch {
    return false;
  }
}
