import { createHash } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { Encoder } from '../../code/encoder.js';
import { type Code, rateOf } from '../../code/matrix.js';
import { CORE_ROWS } from '../../core/options.js';
import { toStored } from '../../program/core-file.js';
import { readCompileOptions } from '../../program/options.js';
import type { Program } from '../../program/program.js';
import { InputError, wholeNumber } from '../../support/errors.js';
import { withDefaults } from '../../support/options.js';
import type { WorkerData } from './blocks.js';
import { CURVE_FORMAT, type Curve, emptyTally, pointOf, type Setup, type Tally } from './curve.js';
import { type DecoderSpec, decoderFor } from './decoder-spec.js';
import { SIMULATE_OPTIONS, type SimulateOptions } from './options.js';
import { type Limits, Pool } from './pool.js';
import { checkShard, framesOfShard } from './shard.js';

/** A run that is checked and compiled, and has not begun. */
export type PreparedRun = (watchers: Pick<SimulateOptions, 'signal' | 'onProgress'>) => Promise<Curve>;

/** Measures error rates with random codewords, BPSK and white Gaussian noise. */
export async function simulateErrors(input: Code | Program, options: SimulateOptions): Promise<Curve> {
  return prepareRun(input, options)(options);
}

export function prepareRun(input: Code | Program, given: SimulateOptions): PreparedRun {
  const ownRule = typeof given.rule === 'function' ? given.rule : undefined;
  const named = { ...given, ...(ownRule && { rule: undefined }) };
  const asked = readCompileOptions('simulateErrors', SIMULATE_OPTIONS, named, ['signal']);
  const { ebn0 = [], frameErrors, maxFrames, seed, ...run } = withDefaults(SIMULATE_OPTIONS, asked);
  const built = (input as Program | undefined)?.core ?? asked.core ?? asked;
  const iterationLimit = asked.iterationLimit ?? built.defaultIterations ?? run.iterationLimit;
  if (ebn0.length === 0) throw new InputError('give at least one Eb/N0');
  if (run.decoder === 'core') wholeNumber('the iteration limit of the core decoder', iterationLimit, 1, 255);
  const shard = checkShard(given.shard);
  const decoder = decoderFor(input, { ...asked, ownRule });
  const encoder = encoderFor(decoder.code);
  const limits = { frames: framesOfShard(shard, maxFrames), frameErrors: Math.ceil(frameErrors / shard.count) };
  const setup = { ...describe(decoder, encoder), iterationLimit, seed };
  const work = { spec: { decoder, iterationLimit, seed }, encoder, shard };
  const jobs = run.jobs ?? Math.min(256, availableParallelism());
  return (watchers) => countErrors({ ebn0s: new Set(ebn0), limits, setup, work, jobs }, watchers);
}

interface Plan {
  ebn0s: Set<number>;
  limits: Limits;
  setup: Setup;
  work: WorkerData;
  jobs: number;
}

async function countErrors(
  { ebn0s, limits, setup, work, jobs }: Plan,
  options: Parameters<PreparedRun>[0],
): Promise<Curve> {
  const { shard } = work;
  const tallies: Tally[] = [];
  const curve = (): Curve => ({
    format: CURVE_FORMAT,
    formatVersion: 1,
    setup,
    shardCount: shard.count,
    points: tallies.filter(({ frames, complete }) => frames > 0 || complete).map((tally) => pointOf(tally, setup.k)),
  });
  const report = (): void => options.onProgress?.(curve());
  report();
  const pool = new Pool(jobs, work, options.signal);
  try {
    for (const ebn0 of ebn0s) {
      const tally = emptyTally(ebn0, [shard.index]);
      tallies.push(tally);
      await pool.count(tally, limits, () => tally.frames > 0 && report());
      report();
    }
  } catch (error) {
    if (!options.signal?.aborted) throw error;
  } finally {
    await pool.close();
  }
  return curve();
}

/** Refuses a code that has no error rate. */
export function encoderFor(code: Code): Encoder {
  const { name, matrix, punctured = [] } = code;
  const encoder = Encoder.of(code);
  if (encoder.informationPositions.length === 0) throw new InputError(`${name} has no information bits: its rank is N`);
  if (punctured.length === matrix.n) throw new InputError(`every column of ${name} is punctured`);
  return encoder;
}

function describe(decoder: DecoderSpec, encoder: Encoder): Omit<Setup, 'iterationLimit' | 'seed'> {
  const { name, matrix, punctured = [], shortened = [] } = decoder.code;
  const k = encoder.informationPositions.length;
  const cycles = decoder.kind === 'core' ? decoder.code.cycleOfEdge : [];
  const hash = createHash('sha256');
  for (const list of [matrix.rowStart, matrix.columnOfEdge, punctured, cycles])
    hash.update(Int32Array.of(list.length)).update(new Int32Array(list));
  const ownRule = 'ownRule' in decoder ? decoder.ownRule : undefined;
  hash.update(new Int32Array(shortened)).update(`${ownRule ?? ''}`);
  const shared = { name, n: matrix.n, k, rate: rateOf(k, decoder.code), decoder: decoder.kind };
  const fingerprint = hash.digest('hex').slice(0, 16);
  if ('settings' in decoder) {
    const { settings } = decoder;
    return {
      ...shared,
      settings,
      rule: 'min-sum',
      scale: Number(settings.scale ?? 1),
      offset: Number(settings.offset ?? 0),
      fingerprint,
    };
  }
  if (decoder.kind !== 'core') {
    const { rule, scale, offset } = decoder;
    return { ...shared, ...(ownRule && { ownRule: ownRule.name || 'unnamed' }), rule, scale, offset, fingerprint };
  }
  const { code, llrStep, architecture } = decoder;
  const { rule, mapping } = architecture;
  const { boost, messageTable } = code;
  const built = CORE_ROWS.filter(([key, { inCurves }]) => inCurves && key in architecture);
  const core = toStored({
    ...Object.fromEntries(built.map(([key]) => [key, architecture[key]])),
    ...{ llrStep, boost, mapping },
    ...(messageTable && { messageTable }),
  }) as Setup['core'];
  return { ...shared, rule, scale: code.scale / 16, offset: code.offset * llrStep, core, fingerprint };
}
