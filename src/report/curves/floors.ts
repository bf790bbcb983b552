import { channelOf } from '../../sim/ber/channels/channels.js';
import { type Curve, nameOfPoint, type Point, positionOf, type Setup } from '../../sim/ber/curve.js';
import { sum } from '../../support/integers.js';
import { count } from '../../support/wording.js';

/** A kind is shown only if it has this share of a point's errors, and has recurred or is the only error. */
const [MOST_KINDS, LEAST_SHARE] = [3, 0.05];

/** For each point with small failures, the commonest kinds. Then a sentence on the cause, for the best channel that had errors. */
export function describeFailures({ setup, points }: Curve): string[] {
  const better = channelOf(setup).parameter === 'ebn0' ? 1 : -1;
  const failed = points
    .filter(({ frameErrors, smallFailures }) => frameErrors > 0 && smallFailures)
    .sort((a, b) => better * (positionOf(a) - positionOf(b)));
  const kinds = failed.flatMap((point) =>
    (point.smallFailures ?? [])
      .filter(({ frames }) => frames >= Math.max(LEAST_SHARE * point.frameErrors, Math.min(2, point.frameErrors)))
      // A curve from an earlier release has no columns for wrong bits that have no check.
      .filter(({ columns }) => columns.length > 0)
      .slice(0, MOST_KINDS)
      .map(({ wrongBits, unsatisfiedChecks, frames, columns }) => {
        const share = `${frames} of ${count(point.frameErrors, 'error')}`;
        return `  ${nameOfPoint(point)}: (${wrongBits},${unsatisfiedChecks}) in ${share}, such as columns ${columns.join(' ')}`;
      }),
  );
  const head = 'Small failures, as (wrong bits, unsatisfied checks), with columns counted from 0:';
  return [...(kinds.length > 0 ? [head, ...kinds] : []), ...failed.slice(-1).map((point) => causeAt(point, setup))];
}

function causeAt(point: Point, setup: Setup): string {
  const { frameErrors, smallFailures = [] } = point;
  const small = sum(smallFailures.map(({ frames }) => frames));
  const codewords = sum(smallFailures.map(({ frames, unsatisfiedChecks }) => (unsatisfiedChecks === 0 ? frames : 0)));
  const sets = channelOf(setup).erases ? 'stopping sets' : 'trapping sets';
  const causes: [number, string][] = [
    [codewords, 'are low-weight codewords, which only a better code can cure'],
    [small - codewords, `are ${sets}: a few bits on which the decoder is stuck`],
    [
      frameErrors - small,
      'are slow convergence: the decoder had not settled, so try more iterations or a better channel',
    ],
  ];
  const [frames, cause] = causes.reduce((most, one) => (one[0] > most[0] ? one : most));
  return `At ${nameOfPoint(point)}, ${frames} of ${count(frameErrors, 'error')} ${cause}.`;
}
