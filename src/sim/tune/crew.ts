import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker } from 'node:worker_threads';
import { causeOf, WorkError } from '../../support/errors.js';
import { startWorker } from '../../support/threads.js';
import { type Outcomes, Runner, type Subject, type Task } from './runner.js';

/** What each thread is sent. `counts` has the tasks that are taken, and those that are done. */
export interface Batch {
  /** Only if they have changed. */
  subjects?: Subject[];
  tasks: Task[];
  counts: Int32Array;
}

const [TAKEN, DONE] = [0, 1];

type Answer = [task: number, outcomes: Outcomes | string];

/** Does tasks of a batch until none is left. A task that fails is answered with the cause. */
export function workOn({ subjects, tasks, counts }: Batch, runner: Runner, answer: (answer: Answer) => void): void {
  if (subjects) runner.use(subjects);
  for (let task = Atomics.add(counts, TAKEN, 1); task < tasks.length; task = Atomics.add(counts, TAKEN, 1)) {
    try {
      answer([task, runner.run(tasks[task])]);
    } catch (error) {
      answer([task, causeOf(error)]);
    }
    Atomics.add(counts, DONE, 1);
    Atomics.notify(counts, DONE);
  }
}

/**
 * Shares tasks among threads, for a caller that does not return to the event loop. The calling thread is one of them, so the work is
 * done even if no other starts. An outcome depends on its task alone, and never on the thread.
 */
export class Crew {
  private readonly runner = new Runner();
  private readonly others: { worker: Worker; port: MessagePort }[];
  private subjects: Subject[] = [];

  constructor(readonly jobs: number) {
    this.others = Array.from({ length: jobs - 1 }, () => {
      const { port1, port2 } = new MessageChannel();
      const worker = startWorker('sim/tune/worker.js', undefined, []);
      worker.on('error', () => undefined).postMessage(port2, [port2]);
      worker.unref();
      return { worker, port: port1 };
    });
  }

  /** Tasks name their subjects by number. The same list as the last is not set up again. */
  run(subjects: Subject[], tasks: Task[]): Outcomes[] {
    const counts = new Int32Array(new SharedArrayBuffer(8));
    const batch = { subjects: subjects === this.subjects ? undefined : subjects, tasks, counts };
    this.subjects = subjects;
    const answers: Answer[] = [];
    for (const { port } of this.others) port.postMessage(batch);
    workOn(batch, this.runner, (answer) => answers.push(answer));
    for (let done = Atomics.load(counts, DONE); done < tasks.length; done = Atomics.load(counts, DONE))
      Atomics.wait(counts, DONE, done);
    for (const { port } of this.others)
      for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port)) answers.push(got.message);
    return answers
      .sort(([a], [b]) => a - b)
      .map(([, outcomes]) => {
        if (typeof outcomes === 'string') throw new WorkError(outcomes);
        return outcomes;
      });
  }

  close(): void {
    for (const { worker, port } of this.others) {
      port.close();
      void worker.terminate();
    }
  }
}
