import { Worker } from 'node:worker_threads';
import { packageFile } from './package-files.js';

/** Node's own choice is 256 MB of addresses a thread, far more than our code needs, and `ulimit -v` counts them. */
const CODE_RANGE_MB = 32;

/** Starts a thread on a built file of this package, such as `sim/ber/worker.js`. */
export function startWorker(script: string, workerData: unknown, execArgv?: string[]): Worker {
  return new Worker(packageFile(`dist/${script}`), {
    workerData,
    execArgv,
    resourceLimits: { codeRangeSizeMb: CODE_RANGE_MB },
  });
}
