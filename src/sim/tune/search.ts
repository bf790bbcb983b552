import type { Correction } from '../../core/arithmetic.js';
import type { WorkingPoint } from '../../mapping/mapping.js';
import { sum } from '../../support/integers.js';
import { Random } from '../../support/random.js';
import { channelOf } from '../ber/channels/channels.js';
import { type Judge, lostIn, type Point, type Sample, type Verdict } from './judge.js';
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
}

/** Most of the search is done this many times above the error rate, where few frames tell candidates apart, but no higher than the second. */
const [ROUGH_HEIGHT, MOST_ROUGH_RATE] = [15, 0.06];
/** The finalists are tried this many times under the error rate as well, and at least this many dB further on. */
const [FLOOR_DEPTH, LEAST_FLOOR_DB] = [100, 0.15];
/** There, twice as many lost frames count as about 0.03 dB, whatever the code. */
const FLOOR_WEIGHT = 0.2;
/** The shares of the work for one run that finds hard frames. */
const SCREENING = { rough: 0.008, fine: 0.06, floor: 0.07 };
/** And for one candidate on those. What wins a rough round's handful is checked on more. */
const CANDIDATE = { rough: 0.0015, check: 0.005, fine: 0.003, floor: 0.0007, last: 0.01 };
/** The candidates of each round, at most. There are two rough rounds and a fine one. */
const TRIES = { rough: 80, fine: 48 };
/** Each candidate takes at least a vector of frames, so a search with fewer iterations to spend than this makes fewer tries. */
const WORK_FOR_ALL_TRIES = 450_000;
/** A handful is enough to keep the threads busy, and its size may not depend on their number. */
const [HANDFUL, MOST_JOINED] = [16, 2];
/** Whole cores are compared at this error rate, which a short run measures well. */
const COMMON_RATE = 0.01;
/** In dB. */
const FIRST_GUESS = 2;

const meanIterations = ({ outcomes }: Point): number => sum(outcomes.map(Math.abs)) / outcomes.length;

type Candidate = Pick<Place, 'correction'>;

export class Search {
  /** The last point of each subject. */
  private points: Point[] = [];
  private readonly random: Random;

  /** `guess` is a quality near which the waterfall may be. */
  constructor(
    private readonly brief: Brief,
    private readonly guess = FIRST_GUESS,
  ) {
    this.random = new Random(brief.judge.subjects[0].spec.seed);
  }

  /** That of the first subject's last point. */
  get quality(): number {
    return this.points[0].quality;
  }

  run(onProgress = (_fraction: number): void => undefined): Correction {
    const { spaces, given, rate } = this.brief;
    const rough = (place: Place, share: number): Sample[] => {
      // The last point was another candidate's, and may be far from this one's waterfall.
      this.findWaterfalls(place);
      return this.samples(
        place,
        Math.min(MOST_ROUGH_RATE, ROUGH_HEIGHT * rate),
        (SCREENING.rough * share) / CANDIDATE.rough,
        share,
      );
    };
    let [place] = spaces.starts;
    for (const share of [CANDIDATE.rough, CANDIDATE.check]) place = this.bestOf(rough(place, share), spaces.starts);
    const finalists = [{ correction: given }, place];
    // Each round has new frames, which undoes what merely suited the last ones.
    for (const refined of [undefined, spaces.refined]) {
      const from = refined?.(place.correction) ?? place;
      place = this.climb(rough(from, CANDIDATE.rough), rough(from, CANDIDATE.check), from, TRIES.rough);
      finalists.push(place);
      onProgress(0.25 * (finalists.length - 2));
    }

    const fine = (share: number, floorShare: number): Sample[] => [
      ...this.samples(place, rate, SCREENING.fine, share),
      ...this.floorSamples(place, floorShare),
    ];
    const last = fine(CANDIDATE.last, CANDIDATE.last);
    onProgress(0.65);
    finalists.push(this.climb(fine(CANDIDATE.fine, CANDIDATE.floor), last, place, TRIES.fine));
    // A tie goes to the later one, which has had more search.
    return this.brief.vet(this.bestOf(last, finalists.reverse()).correction)[0];
  }

  /** Where the first subject works with a correction, by a run that had no part in choosing it. */
  workingPoint(correction: Correction): WorkingPoint {
    const { judge, rate } = this.brief;
    const from = this.points[0] ?? judge.waterfall(0, correction, this.guess);
    const point = judge.descend(0, correction, from, rate, this.framesFor(SCREENING.fine / 2, from, 0.6));
    const { spec } = judge.subjects[0];
    const { parameter, pointOfQuality } = channelOf(spec);
    return {
      [parameter]: pointOfQuality(point.quality),
      ...{ frames: point.frames.length, frameErrors: lostIn(point) },
      ...{ meanIterations: meanIterations(point), iterationLimit: spec.iterationLimit },
    };
  }

  /** Frames on which to set this search's core against others: all of a run, since another core may lose any of them. */
  commonSample(correction: Correction): Pick<Point, 'quality' | 'frames'> {
    const [from] = this.points;
    return this.brief.judge.descend(0, correction, from, COMMON_RATE, this.framesFor(1, from, 1.5) / 3);
  }

  /** The quality that a correction needs for the error rate of such a sample. */
  needed(correction: Correction, { quality, frames }: Pick<Point, 'quality' | 'frames'>): number {
    const { judge } = this.brief;
    return judge.qualityFor(0, judge.measure(0, correction, quality, frames), COMMON_RATE);
  }

  /** The frames that a share of the work pays for, if each takes `ease` times as many iterations as at this point. */
  private framesFor(share: number, point: Point, ease = 1): number {
    return (share * this.brief.work) / (ease * meanIterations(point));
  }

  private findWaterfalls({ correction }: Place): void {
    const { judge, vet } = this.brief;
    this.points = judge.subjects.map((_, subject) =>
      judge.waterfall(subject, vet(correction)[0], this.points[subject]?.quality ?? this.guess),
    );
  }

  /** For each subject, the hardest of new frames at about this error rate. */
  private samples({ correction }: Place, rate: number, screening: number, share: number): Sample[] {
    const { judge, work, vet } = this.brief;
    const [allowed] = vet(correction);
    return judge.subjects.map(({ spec }, subject) => {
      const from = this.points[subject];
      const isHigher = lostIn(from) > 5 * rate * from.frames.length;
      this.points[subject] = judge.descend(
        subject,
        allowed,
        from,
        rate,
        this.framesFor(screening, from, isHigher ? 0.7 : 1),
      );
      return judge.sampleOf(subject, this.points[subject], (share * work) / (0.7 * spec.iterationLimit));
    });
  }

  /** The same, well below the waterfall. */
  private floorSamples({ correction }: Place, share: number): Sample[] {
    const { judge, rate, vet } = this.brief;
    return this.points.map((from, subject) => {
      const quality = Math.max(from.quality + LEAST_FLOOR_DB, judge.qualityFor(subject, from, rate / FLOOR_DEPTH));
      const point = judge.measure(subject, vet(correction)[0], quality, this.framesFor(SCREENING.floor, from, 0.7));
      return { ...judge.sampleOf(subject, point, this.framesFor(share, point, 2), FLOOR_WEIGHT), isFloor: true };
    });
  }

  private verdicts(samples: Sample[], candidates: Candidate[]): Verdict[] {
    const vetted = candidates.map(({ correction }) => this.brief.vet(correction));
    const allowed = vetted.map(([correction]) => correction);
    const verdicts = this.brief.judge.compare(samples, allowed);
    return verdicts.map(({ loss, doubt }, i) => ({ loss: loss + vetted[i][1] - vetted[0][1], doubt }));
  }

  private bestOf<One extends Candidate>(samples: Sample[], candidates: One[]): One {
    const losses = this.verdicts(samples, candidates).map(({ loss }) => loss);
    return candidates[losses.indexOf(Math.min(...losses))];
  }

  /** The steps that gain more than their error, the best first. */
  private gaining(samples: Sample[], from: Place, steps: number[][]): number[][] {
    const [, ...verdicts] = this.verdicts(samples, [from, ...steps.map(from.after)]);
    const gains = [...steps.keys()].filter((step) => verdicts[step].loss < -verdicts[step].doubt);
    return gains.sort((a, b) => verdicts[a].loss - verdicts[b].loss).map((step) => steps[step]);
  }

  /**
   * Goes through the moves in random order, a handful at a time. The best that gain on the `samples` are tried on the `checks`, alone and together,
   * since the best of many has usually been lucky. A gain within its own error is no gain. Once no single move gains, it tries pairs.
   */
  private climb(samples: Sample[], checks: Sample[], start: Place, mostTries: number): Place {
    const tries = mostTries * Math.min(1, this.brief.work / WORK_FOR_ALL_TRIES);
    let place = start;
    let untried: number[][] = [];
    for (let [tried, sinceGain] = [0, 0]; tried < tries && sinceGain < 2 * place.moves; ) {
      if (untried.length === 0) {
        const partner = (): number[] => (sinceGain < place.moves ? [] : [this.random.below(place.moves)]);
        untried = Array.from(this.random.permutation(place.moves), (move) => [move, ...partner()]);
      }
      const [from, steps] = [place, untried.splice(0, HANDFUL)];
      const gains = this.gaining(samples, from, steps).slice(0, MOST_JOINED);
      const [best] = this.gaining(checks, from, [...gains, ...(gains.length > 1 ? [gains.flat()] : [])]);
      place = best ? from.after(best) : from;
      tried += steps.length;
      sinceGain = best ? 0 : sinceGain + steps.length;
    }
    return place;
  }
}
