import { isDeepStrictEqual } from 'node:util';
import { causeOf, errorAt, InputError, oneOf, realNumber, wholeNumber } from '../../support/errors.js';
import { CHANNEL_OPTION, channelOf } from './channels/channels.js';
import {
  CURVE_FORMAT,
  type Curve,
  emptyTally,
  nameOfPoint,
  type Point,
  pointOf,
  positionOf,
  type Setup,
  type Tally,
} from './curve.js';
import { joinKinds } from './failures.js';

const COUNTS = ['frames', 'frameErrors', 'bitErrors', 'iterations'] as const;

/** Reads the JSON that `ber` wrote: one curve, or those of several decoders. `file` names it in errors. */
export function parseCurves(text: string, file: string): Curve[] {
  try {
    const values = JSON.parse(text);
    return (Array.isArray(values?.curves) && values.curves.length > 0 ? values.curves : [values]).map(checkCurve);
  } catch (error) {
    throw errorAt(file, undefined, `${error instanceof SyntaxError ? 'not JSON: ' : ''}${causeOf(error)}`);
  }
}

/** The rates are worked out anew from the counts. */
function checkCurve(curve: Curve): Curve {
  if (curve?.format !== CURVE_FORMAT) throw new Error('not the JSON that "ldpc-sched ber" writes');
  if (wholeNumber('formatVersion', curve.formatVersion, 1, 1e9) > 2)
    throw new Error(`its format version is ${curve.formatVersion}; install a newer ldpc-sched`);
  const { setup, shardCount, points } = curve;
  if (typeof setup?.name !== 'string' || !Array.isArray(points)) {
    throw new Error('it lacks its setup or points');
  }
  realNumber('the rate', setup.rate, setup.syndrome ? -1e9 : 0, 1e9);
  oneOf('the channel', setup.channel ?? CHANNEL_OPTION.default, CHANNEL_OPTION.choices);
  const { parameter } = channelOf(setup);
  wholeNumber('the number of shards', shardCount, 1, 1e9);
  for (const key of ['n', 'scale', 'offset', 'iterationLimit'] as const) realNumber(key, setup[key], 0, 1e9);
  if (typeof setup.decoder !== 'string' || typeof setup.rule !== 'string')
    throw new Error('it names no decoder or rule');
  wholeNumber('k', setup.k, 1, Number.MAX_SAFE_INTEGER);
  for (const point of points) {
    realNumber(parameter, point?.[parameter], -1000, 1000);
    if (!Array.isArray(point.shards)) throw new Error('a point lacks its shards');
    for (const shard of point.shards) wholeNumber('a shard', shard, 1, shardCount);
    for (const key of COUNTS)
      wholeNumber(key, point[key], 0, key === 'frameErrors' ? point.frames : Number.MAX_SAFE_INTEGER);
    if (point.bitErrors < point.frameErrors) throw new Error('a point has fewer bit errors than frame errors');
    checkFailures(point);
  }
  return { ...curve, points: points.map((point) => pointOf({ ...point, position: point[parameter] ?? 0 }, setup)) };
}

function checkFailures({ undetectedErrors, smallFailures, frameErrors }: Point): void {
  if (undetectedErrors === undefined) return;
  wholeNumber('undetectedErrors', undetectedErrors, 0, frameErrors);
  if (!Array.isArray(smallFailures) || !smallFailures.every((kind) => Array.isArray(kind?.columns)))
    throw new Error('a point lacks its small failures');
  for (const { columns, wrongBits, unsatisfiedChecks, frames } of smallFailures)
    for (const value of [wrongBits, unsatisfiedChecks, frames, ...columns])
      wholeNumber('a number of a small failure', value, 0, Number.MAX_SAFE_INTEGER);
}

/**
 * Adds up the shards of a run, or joins runs over different points. Refuses curves whose setups differ,
 * and any frame that would count twice. `names` are for those errors.
 */
export function mergeCurves(curves: readonly Curve[], names = curves.map((_, i) => `curve ${i + 1}`)): Curve {
  if (curves.length === 0) throw new InputError('there is no curve to merge');
  const [first] = curves;
  const tallies = new Map<number, Tally>();
  const owners = new Map<string, string>();
  curves.forEach((curve, i) => {
    const difference = differenceOf(curve, first);
    if (difference)
      throw new InputError(`${names[i]} and ${names[0]} are not of one run: they differ in their ${difference}`);
    for (const point of curve.points) {
      for (const shard of point.shards) {
        const part = `shard ${shard}/${first.shardCount} at ${nameOfPoint(point)}`;
        if (owners.has(part)) throw new InputError(`${names[i]} and ${owners.get(part)} both hold ${part}`);
        owners.set(part, names[i]);
      }
      const tally = tallies.get(positionOf(point)) ?? { ...emptyTally(positionOf(point), []), complete: true };
      for (const key of COUNTS) tally[key] += point[key];
      const [before, more] = [tally.undetectedErrors, point.undetectedErrors];
      tally.undetectedErrors = before === undefined || more === undefined ? undefined : before + more;
      tally.smallFailures = joinKinds(tally.smallFailures ?? [], point.smallFailures ?? []);
      tally.complete &&= point.complete;
      tally.shards = [...tally.shards, ...point.shards].sort((a, b) => a - b);
      tallies.set(tally.position, tally);
    }
  });
  const sorted = [...tallies.values()].sort((a, b) => a.position - b.position);
  return { ...first, points: sorted.map((tally) => pointOf(tally, first.setup)) };
}

/** The fingerprint comes last, since most other differences change it too. */
function differenceOf(a: Curve, b: Curve): string | undefined {
  const { name: _name, fingerprint: _fingerprint, ...settings } = { ...a.setup, ...b.setup };
  const keys = Object.keys(settings) as (keyof Setup)[];
  const setting = keys.find((key) => !isDeepStrictEqual(a.setup[key], b.setup[key]));
  if (setting) return setting;
  if (a.shardCount !== b.shardCount) return 'number of shards';
  return a.setup.fingerprint === b.setup.fingerprint ? undefined : 'matrix, puncturing or schedule';
}
