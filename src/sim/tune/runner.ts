import { Encoder, type EncoderParts } from '../../code/encoder.js';
import type { Correction } from '../../core/arithmetic.js';
import type { DecoderSpec } from '../ber/decoder-spec.js';
import { makeTrial, type Trial, type TrialSpec } from '../ber/trial.js';

/** A code in a core, on a channel. Its own correction has the largest answers that will be tried. */
export interface Subject {
  encoder: EncoderParts;
  spec: TrialSpec & { decoder: Extract<DecoderSpec, { kind: 'core' }> };
}

/** Some frames, by their rising indices, through one candidate. */
export interface Task {
  subject: number;
  correction: Correction;
  position: number;
  frames: Int32Array;
}

/** For each frame, its iterations, negated if it was lost. */
export type Outcomes = Int16Array;

/** Runs one thread's tasks. It sets each subject up once, and then only swaps tables. */
export class Runner {
  private subjects: Subject[] = [];
  private trials: Trial[] = [];

  use(subjects: Subject[]): void {
    [this.subjects, this.trials] = [subjects, []];
  }

  run({ subject, correction, position, frames }: Task): Outcomes {
    const { spec, encoder } = this.subjects[subject];
    this.trials[subject] ??= makeTrial(spec, Encoder.fromParts(encoder));
    const { iterations, failures } = this.trials[subject](
      position,
      frames.length,
      (frame) => frames[frame],
      correction,
    );
    const outcomes = Int16Array.from(iterations);
    for (const frame of failures.keys()) outcomes[frame] *= -1;
    return outcomes;
  }
}
