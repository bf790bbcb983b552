import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { SIGNALS } from './terminal.js';

const FLAG = '--disable-wasm-trap-handler';
const LIMITS = '/proc/self/limits';

/**
 * Node reserves 10 GB of addresses for each WebAssembly memory, which `ulimit -v` forbids. A flag makes it check bounds
 * instead, but only from the start of a process. So under such a limit this runs the command again, and returns true.
 */
export async function rerunWithinAddressLimit(): Promise<boolean> {
  const limited = existsSync(LIMITS) && /^Max address space +\d/m.test(readFileSync(LIMITS, 'latin1'));
  if (!limited || process.execArgv.includes(FLAG) || !process.allowedNodeEnvironmentFlags.has(FLAG)) return false;
  // The C library would also reserve 64 MB for each thread.
  const env = { MALLOC_ARENA_MAX: '2', ...process.env };
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: 'inherit',
    env,
  });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  const [status] = await once(child, 'exit');
  process.exitCode = status ?? 130;
  return true;
}
