// A thread of a `Crew`. Its first message is the port on which the batches come.
import { type MessagePort, parentPort } from 'node:worker_threads';
import { type Batch, workOn } from './crew.js';
import { Runner } from './runner.js';

const runner = new Runner();
parentPort?.once('message', (port: MessagePort) =>
  port.on('message', (batch: Batch) => workOn(batch, runner, (answer) => port.postMessage(answer))),
);
