import { spawnSync } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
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

/** Does something in the cache. If that fails, the error names the folder and the way out. */
function inCache<T>(folder: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new Error(`cannot keep it in ${folder}: ${causeOf(error)}; set XDG_CACHE_HOME to a folder of your own`);
  }
}

/** Code is loaded from it, so nobody else may be able to write there. */
function privateCache(): string {
  const { XDG_CACHE_HOME = '', LOCALAPPDATA = '' } = process.env;
  const isWindows = process.platform === 'win32';
  const given = [XDG_CACHE_HOME, isWindows ? LOCALAPPDATA : ''].find(isAbsolute);
  const folder = join(given ?? join(inCache('~/.cache', homedir), '.cache'), 'ldpc-sched');
  return inCache(folder, () => {
    if (!isAbsolute(folder)) throw new Error('there is no home folder');
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    // Windows reports no owner or mode. There a user's profile is closed to others by its access list.
    const { uid, mode } = statSync(folder);
    if (!isWindows && (uid !== process.getuid?.() || (mode & 0o022) !== 0)) throw new Error('it is not private to you');
    return folder;
  });
}

/**
 * `CC` comes first and whole, as make has it, since it may be a wrapper such as `ccache gcc`. A processor or a level of
 * optimisation that it names takes the place of ours.
 */
function compilerCommand(): string[] {
  const given = process.env.CC?.trim() || 'cc';
  const parts = existsSync(given) ? [given] : (given.match(/(?:"[^"]*"|'[^']*'|\S)+/g) as string[]);
  const words = parts.map((word) => word.replace(/(["'])(.*?)\1/g, '$2'));
  const replaced = ['-O', '-march='].filter((kind) => words.some((word) => word.startsWith(kind)));
  return [...words, ...FLAGS.filter((flag) => !replaced.some((kind) => flag.startsWith(kind)))];
}

const digestOf = (content: string | Buffer): string => createHash('sha256').update(content).digest('hex').slice(0, 24);

/** Loading a damaged library can kill the process, so a file's name ends in the digest of its content. */
const pathFor = (stem: string, file: string): string => `${stem}-${digestOf(readFileSync(file))}.node`;

function isUsable(stem: string, path: string): boolean {
  try {
    return path.startsWith(stem) && path === pathFor(stem, path) && loadAddon(path).lanes > 0;
  } catch {
    return false;
  }
}

/** Returns the path of the add-on for this processor, and builds it first unless it is in the cache. Throws if it cannot. */
export function builtAddon(): string {
  const [compiler, ...flags] = compilerCommand();
  const folder = privateCache();
  const stem = join(folder, `kernel-${digestOf([readFileSync(SOURCE), processor(), compiler, ...flags].join('\n'))}`);
  const files = inCache(folder, () => readdirSync(folder)).map((name) => join(folder, name));
  const cached = files.find((path) => isUsable(stem, path));
  if (cached) return cached;
  // Many jobs may do this at once. Each builds a file of its own, and a renaming is atomic.
  const draft = join(folder, `draft-${randomUUID()}.node`);
  inCache(folder, () => writeFileSync(draft, ''));
  try {
    const { error, status, stderr } = spawnSync(compiler, [...flags, '-o', draft, SOURCE], {
      encoding: 'utf8',
      timeout: PATIENCE_MILLISECONDS,
    });
    if (error) throw new Error(`cannot run the C compiler ${compiler}: ${causeOf(error)}`);
    if (status !== 0) throw new Error(`${compiler} failed: ${/.*error.*/.exec(stderr)?.[0] ?? `status ${status}`}`);
    chmodSync(draft, 0o700);
    const path = pathFor(stem, draft);
    // Another job may have been faster, and Windows cannot replace a library that is loaded.
    if (!isUsable(stem, path)) inCache(folder, () => renameSync(draft, path));
    loadAddon(path);
    return path;
  } finally {
    rmSync(draft, { force: true });
  }
}
