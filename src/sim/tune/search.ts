import type { Correction } from '../../core/arithmetic.js';
import { sum } from '../../support/integers.js';
import { type Judge, keyOf, lostIn, type Point, type Sample } from './judge.js';
import type { Place, Spaces } from './spaces.js';

/** The search for one correction, which serves every subject of a judge: a code, or a code with several numbers of block rows. */

export interface Brief {
  judge: Judge;
  spaces: Spaces;
  /** What the code has now. It stays unless something beats it. */
  given: Correction;
  /** Turns a candidate into one that may be tried, and says what to hold against it beyond its lost frames, in dB. */
  vet(correction: Correction): [allowed: Correction, penalty: number];
  /** In iterations of one frame, for each subject. */
  work: number;
  /** The frame error rate at which the Eb/N0 counts. */
  rate: number;
  onProgress(fraction: number): void;
}

/** The first, rough comparisons are made where frames are lost often, so that few are needed. */
const ROUGH_RATE = 0.15;
/** The finalists are tried this many times under the error rate as well, and at least this many dB further on. */
const [FLOOR_DEPTH, LEAST_FLOOR_DB] = [100, 0.15];
/** There, twice as many lost frames count as about 0.04 dB, whatever the code. */
const FLOOR_WEIGHT = 0.25;
/** The shares of the work: for each run that finds hard frames, and for one candidate on those. */
const [SCREENING, FLOOR_SCREENING, ROUGH_CANDIDATE, CANDIDATE, FINALIST] = [0.07, 0.14, 0.003, 0.0035, 0.012];
const [ROUGH_SWEEPS, SWEEPS] = [4, 2];

export class Search {
  /** The last point of each subject. */
  private points: Point[] = [];

  constructor(private readonly brief: Brief) {}

  run(): Correction {
    const { spaces, given, onProgress } = this.brief;
    let place = spaces.starts[0];
    this.findWaterfalls(place.correction);
    let samples = this.roughSamples(place.correction);
    place =
      spaces.starts[
        this.bestOf(
          samples,
          spaces.starts.map(({ correction }) => correction),
        )
      ];
    place = this.climb(this.roughSamples(place.correction), place, ROUGH_SWEEPS);
    const finalists = [given, place.correction];
    onProgress(0.15);

    samples = this.hardSamples(place.correction, CANDIDATE);
    place = this.climb(samples, place, SWEEPS);
    finalists.push(place.correction);
    onProgress(0.35);
    if (spaces.refined) finalists.push(this.climb(samples, spaces.refined(place.correction), 1).correction);
    onProgress(0.5);

    // New frames undo what merely suited the last ones.
    const leader = finalists[finalists.length - 1];
    const floors = this.floorSamples(leader);
    samples = [...this.hardSamples(leader, CANDIDATE), ...floors.map((make) => make(CANDIDATE / 2))];
    finalists.push(this.climb(samples, spaces.refined?.(leader) ?? place, SWEEPS).correction);
    onProgress(0.85);

    const last = finalists[finalists.length - 1];
    samples = [...this.hardSamples(last, FINALIST), ...floors.map((make) => make(FINALIST))];
    // A tie goes to the later one, which has had more search.
    const chosen = finalists.reverse()[this.bestOf(samples, finalists)];
    if (process.env.DBG)
      console.log(
        finalists
          .map(
            (one, i) =>
              `   ${keyOf(one)}  ${this.verdicts(samples.slice(0, samples.length / 2), finalists)[i].loss.toFixed(3)} ${this.verdicts(samples.slice(samples.length / 2), finalists)[i].loss.toFixed(3)}`,
          )
          .join('\n'),
        samples.map((s) => [s.quality, s.frames.length, s.total, sum([...s.costs.values()][0]).toFixed(1)].join('/')),
      );
    return this.brief.vet(chosen)[0];
  }

  /** Where the first subject works with a correction, by a run that had no part in choosing it. */
  workingPoint(correction: Correction, guess?: number): Point {
    const { judge, rate } = this.brief;
    const from = this.points[0] ?? judge.waterfall(0, correction, guess ?? 2);
    return judge.descend(0, correction, from, rate, this.framesFor(SCREENING / 2, from, 0.6));
  }

  private findWaterfalls(correction: Correction): void {
    const { judge, vet } = this.brief;
    this.points = judge.subjects.map((_, subject) => judge.waterfall(subject, vet(correction)[0], 2));
  }

  /** The frames that a share of the work pays for, if each takes `ease` times as many iterations as at this point. */
  private framesFor(share: number, { outcomes }: Point, ease = 1): number {
    return (share * this.brief.work) / ((ease * sum(outcomes.map(Math.abs))) / outcomes.length);
  }

  private roughSamples(correction: Correction): Sample[] {
    const { judge, vet } = this.brief;
    return this.points.map((from, subject) => {
      const near = judge.waterfall(subject, vet(correction)[0], from.quality);
      const count = this.framesFor(ROUGH_CANDIDATE, near, 0.7);
      this.points[subject] = judge.measure(
        subject,
        vet(correction)[0],
        judge.qualityFor(subject, near, ROUGH_RATE),
        count,
      );
      return judge.sampleOf(subject, this.points[subject], count);
    });
  }

  private hardSamples(correction: Correction, share: number): Sample[] {
    const { judge, rate, work, vet } = this.brief;
    return this.points.map((from, subject) => {
      const isRough = lostIn(from) > 10 * rate * from.frames.length;
      const point = judge.descend(
        subject,
        vet(correction)[0],
        from,
        rate,
        this.framesFor(SCREENING, from, isRough ? 0.6 : 1),
      );
      this.points[subject] = point;
      return judge.sampleOf(subject, point, (share * work) / (0.6 * judge.subjects[subject].spec.iterationLimit));
    });
  }

  private floorSamples(correction: Correction): ((share: number) => Sample)[] {
    const { judge, rate, vet } = this.brief;
    return this.points.map((from, subject) => {
      const quality = Math.max(from.quality + LEAST_FLOOR_DB, judge.qualityFor(subject, from, rate / FLOOR_DEPTH));
      const point = judge.measure(subject, vet(correction)[0], quality, this.framesFor(FLOOR_SCREENING, from, 0.7));
      return (share) => ({
        ...judge.sampleOf(subject, point, this.framesFor(share, point, 2), FLOOR_WEIGHT),
        isFloor: true,
      });
    });
  }

  private verdicts(samples: Sample[], candidates: Correction[]): ReturnType<Judge['compare']> {
    const vetted = candidates.map(this.brief.vet);
    return this.brief.judge
      .compare(
        samples,
        vetted.map(([allowed]) => allowed),
      )
      .map(({ loss, doubt }, i) => ({ loss: loss + vetted[i][1] - vetted[0][1], doubt }));
  }

  private bestOf(samples: Sample[], candidates: Correction[]): number {
    const losses = this.verdicts(samples, candidates).map(({ loss }) => loss);
    return losses.indexOf(Math.min(...losses));
  }

  /** Each sweep tries every move, and then the best two together, the best three, and so on. A gain within its own error is no gain. */
  private climb(samples: Sample[], start: Place, sweeps: number): Place {
    let place = start;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const moved = Array.from({ length: place.moves }, (_, move) => place.after([move]).correction);
      const [, ...verdicts] = this.verdicts(samples, [place.correction, ...moved]);
      const gains = [...verdicts.keys()]
        .filter((move) => verdicts[move].loss < -verdicts[move].doubt)
        .sort((a, b) => verdicts[a].loss - verdicts[b].loss);
      if (gains.length === 0) break;
      const from = place;
      const joined = gains.slice(0, MOST_JOINED).map((_, last) => from.after(gains.slice(0, last + 1)));
      place =
        joined[
          this.bestOf(
            samples,
            joined.map(({ correction }) => correction),
          )
        ];
    }
    return place;
  }
}

const MOST_JOINED = 5;
