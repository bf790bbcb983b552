// A worker thread: runs the blocks of frames that it is sent.
import { parentPort, workerData } from 'node:worker_threads';
import { type Block, blockRunner } from './blocks.js';

const run = blockRunner(workerData);
parentPort?.on('message', (block: Block) => parentPort?.postMessage(run(block)));
