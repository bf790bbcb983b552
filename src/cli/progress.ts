import { createRequire } from 'node:module';
import type { SingleBar } from 'cli-progress';

const QUIET_MILLISECONDS = 1000;
/** A log gets a plain line this often. */
const LOG_MILLISECONDS = 5000;

/** Runs synchronous work with its progress shown if it takes long: as a bar on a terminal, and otherwise in lines. */
export function withProgress<T>(label: string, work: (onProgress: (fraction: number) => void) => T): T {
  const begun = performance.now();
  let logged = begun;
  let bar: SingleBar | undefined;
  const onProgress = (fraction: number): void => {
    if (!process.stderr.isTTY && performance.now() - logged > LOG_MILLISECONDS) {
      logged = performance.now();
      process.stderr.write(`${label}: ${Math.floor(100 * fraction)}%\n`);
    }
    if (!process.stderr.isTTY || performance.now() - begun < QUIET_MILLISECONDS) return;
    if (!bar) {
      const library = createRequire(import.meta.url)('cli-progress') as typeof import('cli-progress');
      bar = new library.SingleBar({ format: `${label} [{bar}] {percentage}%`, clearOnComplete: true, linewrap: true });
      bar.start(100, 0);
    }
    bar.update(Math.floor(100 * fraction));
  };
  try {
    return work(onProgress);
  } finally {
    bar?.stop();
  }
}
