import { on } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { abandon } from '../output/replace-files.js';
import { InputError, WorkError } from '../support/errors.js';
import { startWorker } from '../support/threads.js';
import { type Answer, CANCELLED, type Job, STAGING, type Writers } from './folder-job.js';
import { notice, SIGNALS } from './terminal.js';

/**
 * Writes one folder in a thread of its own, so that this one can answer a signal at once: it ends the other and removes
 * what that had staged. Only a signal among the final renames has to wait. Make it early, and it loads meanwhile.
 */
export class FolderWriter {
  private readonly state = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker = startWorker('cli/folder-worker.js', this.state);

  constructor() {
    this.worker.unref();
  }

  async write<Name extends keyof Writers>(job: Job<Name>): Promise<ReturnType<Writers[Name]>> {
    const created = highestMissing(resolve(job.folder));
    let interrupted = false;
    const stop = async (): Promise<void> => {
      interrupted = true;
      if (Atomics.compareExchange(this.state, 0, STAGING, CANCELLED) !== STAGING) return;
      await this.worker.terminate();
      abandon(job.folder, created);
      process.exit(130);
    };
    for (const signal of SIGNALS) process.on(signal, stop);
    this.worker.ref();
    this.worker.postMessage(job);
    try {
      for await (const [answer] of on(this.worker, 'message') as AsyncIterable<[Answer]>) {
        if ('notice' in answer) notice(answer.notice);
        else if ('result' in answer) return answer.result as ReturnType<Writers[Name]>;
        else throw new (answer.isInputError ? InputError : WorkError)(answer.error);
      }
      throw new WorkError('the thread that writes the folder has ended');
    } finally {
      await this.worker.terminate();
      if (interrupted) process.exit(130);
      for (const signal of SIGNALS) process.off(signal, stop);
    }
  }
}

function highestMissing(path: string): string | undefined {
  return existsSync(path) || dirname(path) === path ? undefined : (highestMissing(dirname(path)) ?? path);
}
