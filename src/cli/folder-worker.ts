// The thread of a FolderWriter.
import { parentPort, workerData } from 'node:worker_threads';
import { writeEncoder } from '../machines/encoder/write.js';
import { writeInterleaver } from '../machines/interleaver/write.js';
import { writeFolder } from '../output/write-folder.js';
import { causeOf, InputError, WorkError } from '../support/errors.js';
import { type Answer, type Job, REPLACING, STAGING, type Writers } from './folder-job.js';

const WRITERS: Writers = { writeEncoder, writeFolder, writeInterleaver };

const answer = (message: Answer): void => parentPort?.postMessage(message);

function beforeReplacing(): void {
  if (Atomics.compareExchange(workerData, 0, STAGING, REPLACING) !== STAGING) throw new WorkError('interrupted');
}

parentPort?.on('message', ({ writer, content, folder, force }: Job) => {
  try {
    const options = { force, beforeReplacing, onNotice: (notice: string) => answer({ notice }) };
    answer({ result: WRITERS[writer](content as never, folder, options) });
  } catch (error) {
    answer({ error: causeOf(error), isInputError: error instanceof InputError });
  }
});
