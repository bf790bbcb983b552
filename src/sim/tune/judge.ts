import { type Correction, keyOf } from '../../core/arithmetic.js';
import { indices, sum } from '../../support/integers.js';
import { channelOf } from '../ber/channels/channels.js';
import { normalQuantile } from '../ber/channels/normal.js';
import type { Crew } from './crew.js';
import type { Outcomes, Subject } from './runner.js';

/** Measures candidates on frames that they all share, and turns their lost frames into the Eb/N0 that they need. */

/** What a correction does with a run of frames. The quality is the Eb/N0, or its like on another channel. */
export interface Point {
  quality: number;
  frames: Int32Array;
  outcomes: Outcomes;
}

/** The frames of one subject on which candidates are compared. They stand for `total` frames, of which the rest are easy for any candidate. */
export interface Sample {
  subject: number;
  quality: number;
  frames: Int32Array;
  total: number;
  /** The dB that each deviation of the error rate, as a normal quantile, counts for. */
  weight: number;
  /** It lies well below the waterfall, where only a frame that is stuck says anything. */
  isFloor?: true;
  costs: Map<string, Float32Array>;
}

/** How many dB more than another a candidate needs, and the standard error of that. */
export interface Verdict {
  loss: number;
  doubt: number;
}

/** The widest kernel's frames. Runs are whole multiples of it. */
const LANES = 64;
/** A task is long enough to keep a kernel's lanes busy, and short enough to share among threads. */
const [TASKS_PER_THREAD, MOST_TASK_FRAMES] = [4, 8192];
/**
 * A frame error rate falls with the Eb/N0 as the tail of a normal distribution does. Its deviation in dB is about the first of these over
 * the root of N, or at low rates the second over the root of K. That steers the search for a point, and weighs one rate against another.
 */
const [SPREAD, LOW_RATE_SPREAD] = [11, 7.5];
/** The first subject is the whole code, whose curve is the steeper and is what a frame gets by default. It counts this many times. */
const FIRST_COUNTS = 1.5;
const [LEAST_QUALITY, MOST_QUALITY] = [-2, 14];
/**
 * What a frame that is right costs beside a lost one, by the share of the iteration limit that it took. Near misses are far commoner than
 * losses, and so steady a comparison. Well below the waterfall, a frame that is merely slow says nothing of a floor.
 */
const slownessOf = (share: number, isFloor = false): number => (isFloor ? 0.2 * share ** 10 : 0.5 * share ** 6);

export const lostIn = ({ outcomes }: Point): number => outcomes.filter((outcome) => outcome < 0).length;
const wholeLanes = (frames: number): number => LANES * Math.max(1, Math.round(frames / LANES));
/** The tail's quantile, which stays finite where no frame is lost, or all are. */
const depthOf = (lost: number, frames: number): number => -normalQuantile((lost + 1) / (frames + 2));

/** A candidate that loses nearly all the hard frames would lose the easy ones too, which it was not given. */
const withUnseen = (cost: number, hard: number, total: number): number => cost + (total - hard) * (cost / hard) ** 8;

export class Judge {
  /** The index of the first frame that nothing has seen. */
  private fresh = 0;

  constructor(
    private readonly crew: Crew,
    readonly subjects: Subject[],
  ) {}

  spreadOf(subject: number): number {
    const { n, m } = this.subjects[subject].encoder.matrix;
    return Math.min(1, Math.max(SPREAD / Math.sqrt(n), LOW_RATE_SPREAD / Math.sqrt(Math.max(1, n - m))));
  }

  /** Runs the frames given, or so many new ones. */
  measure(subject: number, correction: Correction, quality: number, which: number | Int32Array): Point {
    const frames = typeof which === 'number' ? this.newFrames(which) : which;
    const rounded = Math.round(200 * Math.min(MOST_QUALITY, Math.max(LEAST_QUALITY, quality))) / 200;
    const [outcomes] = this.run([{ subject, correction, quality: rounded, frames }]);
    return { quality: rounded, frames, outcomes };
  }

  private newFrames(count: number): Int32Array {
    const frames = indices(wholeLanes(count)).map((frame) => this.fresh + frame);
    this.fresh += frames.length;
    return frames;
  }

  /** The quality at which a point's correction would lose this share of its frames. */
  qualityFor(subject: number, point: Point, rate: number): number {
    return (
      point.quality + this.spreadOf(subject) * (-normalQuantile(rate) - depthOf(lostIn(point), point.frames.length))
    );
  }

  /** Finds the waterfall from a guess, however poor: a point at which some frames are lost, and some are not. */
  waterfall(subject: number, correction: Correction, guess: number): Point {
    let [low, high, step] = [-Infinity, Infinity, 2 * this.spreadOf(subject)];
    for (let quality = guess; ; step *= 2) {
      const point = this.measure(subject, correction, quality, LANES);
      const lost = lostIn(point);
      if (lost > LANES / 2) low = point.quality;
      else high = point.quality;
      const isInside = lost > LANES / 8 && lost < LANES - 2;
      if (isInside || high - low < this.spreadOf(subject) || low === MOST_QUALITY || high === LEAST_QUALITY)
        return point;
      quality = high - low < Infinity ? (low + high) / 2 : lost > LANES / 2 ? low + step : high - step;
    }
  }

  /** Goes down the waterfall to about this error rate, and runs `count` frames there. */
  descend(subject: number, correction: Correction, from: Point, rate: number, count: number): Point {
    let point = from;
    // Each step is judged from enough frames to lose a few, and goes down at most a factor of thirty. A floor takes more steps.
    for (let step = 0; step < 4; step++) {
      const now = (lostIn(point) + 1) / (point.frames.length + 2);
      if (now < 2.5 * rate && now > rate / 2.5) break;
      const aim = Math.max(rate, now / 30);
      point = this.measure(subject, correction, this.qualityFor(subject, point, aim), Math.min(count / 2, 12 / aim));
    }
    return this.measure(subject, correction, this.qualityFor(subject, point, rate), count);
  }

  /** The hardest `count` frames of a point. What one good decoder finds easy, another seldom loses. */
  sampleOf(
    subject: number,
    { quality, frames, outcomes }: Point,
    count: number,
    weight = this.spreadOf(subject),
  ): Sample {
    const hardness = (i: number): number => (outcomes[i] < 0 ? 256 : outcomes[i]);
    const hardest = indices(frames.length).sort((a, b) => hardness(b) - hardness(a) || a - b);
    const kept = hardest.subarray(0, wholeLanes(count)).map((i) => frames[i]);
    return { subject, quality, frames: kept.sort(), total: frames.length, weight, costs: new Map() };
  }

  /** Sets each candidate against the first, on average over the samples. */
  compare(samples: Sample[], candidates: Correction[]): Verdict[] {
    const keys = candidates.map(keyOf);
    const wanted = samples.flatMap((sample) =>
      candidates.flatMap((correction, i) =>
        sample.costs.has(keys[i]) || keys.indexOf(keys[i]) < i ? [] : { ...sample, correction },
      ),
    );
    for (const [i, outcomes] of this.run(wanted).entries()) {
      const { subject, costs, correction, isFloor } = wanted[i];
      const limit = this.subjects[subject].spec.iterationLimit;
      costs.set(
        keyOf(correction),
        Float32Array.from(outcomes, (outcome) => (outcome < 0 ? 1 : slownessOf(outcome / limit, isFloor))),
      );
    }
    return keys.map((key) => {
      let [loss, variance] = [0, 0];
      for (const { subject, costs, total, weight, isFloor } of samples) {
        const share = (subject === 0 ? FIRST_COUNTS : 1) / (FIRST_COUNTS + this.subjects.length - 1);
        const [first, own] = [keys[0], key].map((one) => costs.get(one) as Float32Array);
        const [base, cost] = [first, own].map(sum);
        const depthAt = (one: number): number => depthOf(withUnseen(one, first.length, total), total);
        const change = share * weight * (depthAt(base) - depthAt(cost));
        const noise = Math.sqrt(
          own.reduce((squares, one, i) => squares + (one - first[i] - (cost - base) / total) ** 2, 0),
        );
        const error = cost === base ? 0 : noise * Math.abs(change / (cost - base));
        // A floor is seen in a handful of frames, and counts only as far as it is beyond doubt.
        loss += isFloor ? Math.sign(change) * Math.max(0, Math.abs(change) - error) : change;
        variance += isFloor ? 0 : error ** 2;
      }
      return { loss, doubt: Math.sqrt(variance) };
    });
  }

  private run(jobs: (Pick<Sample, 'subject' | 'quality' | 'frames'> & { correction: Correction })[]): Outcomes[] {
    const tasks = jobs.map(({ subject, correction, quality, frames }) => {
      const position = channelOf(this.subjects[subject].spec).pointOfQuality(quality);
      const size = Math.min(
        MOST_TASK_FRAMES,
        wholeLanes((frames.length * jobs.length) / (TASKS_PER_THREAD * this.crew.jobs)),
      );
      const count = Math.ceil(frames.length / size);
      return Array.from({ length: count }, (_, i) => ({
        subject,
        correction,
        position,
        frames: frames.slice(i * size, (i + 1) * size),
      }));
    });
    const parts = this.crew.run(this.subjects, tasks.flat());
    return tasks.map((own, job) => {
      const outcomes = new Int16Array(jobs[job].frames.length);
      for (const [i, part] of parts.splice(0, own.length).entries()) outcomes.set(part, i * own[0].frames.length);
      return outcomes;
    });
  }
}
