import { once, setMaxListeners } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { startWorker } from '../../support/threads.js';
import { type Block, type BlockResult, blockRunner, type WorkerData } from './blocks.js';
import type { Tally } from './curve.js';
import { joinKinds } from './failures.js';

type Runner = (block: Block) => Promise<BlockResult>;

/** A point ends with the frame that reaches either. */
export interface Limits {
  frames: number;
  frameErrors: number;
}

interface Watchers {
  onProgress(): void;
  /** Is given the number, within the shard, of each frame that is counted as an error. */
  onFailure(frame: number): void;
}

/** Long enough that the decoder's lanes are seldom idle, and short enough to show progress. */
const BLOCK_MILLISECONDS = 800;
const LEAST_BLOCK = 16;
const MOST_BLOCK = 1 << 17;

/**
 * Worker threads that share out a point's frames. The clock decides how many each takes at a time, but
 * results are counted frame by frame in index order, so the counts depend on neither timing nor threads.
 */
export class Pool {
  private readonly workers: Worker[] = [];
  private readonly runners: Runner[];

  constructor(jobs: number, workerData: WorkerData, signal?: AbortSignal) {
    if (signal) setMaxListeners(0, signal);
    // A function of the caller's cannot be sent to another thread.
    const here = 'ownRule' in workerData.spec.decoder && blockRunner(workerData);
    this.runners = here
      ? [async (block) => here(await setImmediate(block, { signal }))]
      : Array.from({ length: jobs }, () => this.startRunner(workerData, signal));
  }

  private startRunner(workerData: WorkerData, signal?: AbortSignal): Runner {
    // The caller's flags, such as --input-type, are not meant for this script.
    const worker = startWorker('sim/ber/worker.js', workerData, []);
    this.workers.push(worker);
    // A worker that fails between blocks has nobody waiting to hear of it.
    let failure: unknown;
    worker.on('error', (error) => {
      failure = error;
    });
    return async (block) => {
      if (failure) throw failure;
      worker.postMessage(block);
      return (await once(worker, 'message', { signal }))[0];
    };
  }

  /** Counts into `tally`, which holds a valid first part of the point whenever `onProgress` is called or this throws. */
  async count(tally: Tally, limits: Limits, { onProgress, onFailure }: Watchers): Promise<void> {
    const early = new Map<number, BlockResult>();
    const reached = (): boolean => tally.frames >= limits.frames || tally.frameErrors >= limits.frameErrors;
    let dealt = 0;
    const work = async (run: Runner): Promise<void> => {
      for (let size = LEAST_BLOCK; dealt < limits.frames && !reached(); ) {
        const wanted = ((limits.frameErrors - tally.frameErrors) * (tally.frames + 1)) / (tally.frameErrors + 1);
        const share = Math.min(wanted, limits.frames - dealt) / this.runners.length;
        const count = Math.min(Math.max(LEAST_BLOCK, Math.ceil(Math.min(size, share))), limits.frames - dealt);
        const block = { position: tally.position, first: dealt, count };
        const begun = performance.now();
        dealt += count;
        early.set(block.first, await run(block));
        size = Math.min(MOST_BLOCK, count * Math.min(8, BLOCK_MILLISECONDS / (performance.now() - begun)));
        for (let results = early.get(tally.frames); results && !reached(); results = early.get(tally.frames)) {
          early.delete(tally.frames);
          add(tally, results, limits.frameErrors, onFailure);
        }
        onProgress();
      }
    };
    await Promise.all(this.runners.map(work));
    tally.complete = true;
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }
}

function add(tally: Tally, result: BlockResult, mostErrors: number, onFailure: Watchers['onFailure']): void {
  const before = { ...tally };
  for (const [frames, iterations, failure] of result) {
    tally.frames = before.frames + frames;
    tally.iterations = before.iterations + iterations;
    if (!failure) continue;
    tally.bitErrors += failure.bitErrors;
    tally.undetectedErrors = (tally.undetectedErrors ?? 0) + Number(failure.undetected);
    if (failure.kind) tally.smallFailures = joinKinds(tally.smallFailures ?? [], [failure.kind]);
    onFailure(tally.frames - 1);
    if (++tally.frameErrors === mostErrors) return;
  }
}
