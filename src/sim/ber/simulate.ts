import { createHash } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { Encoder } from '../../code/encoder.js';
import { type Code, rateOf } from '../../code/matrix.js';
import type { Program } from '../../program/program.js';
import { InputError, realNumber, wholeNumber } from '../../support/errors.js';
import { checkSeed } from '../../support/random.js';
import { DEFAULT_ITERATION_LIMIT } from '../model/frame.js';
import { CURVE_FORMAT, type Curve, emptyTally, pointOf, type Setup, type Tally } from './curve.js';
import { type DecoderOptions, type DecoderSpec, decoderFor } from './decoder-spec.js';
import { Pool } from './pool.js';
import { framesOfShard, type Shard } from './shard.js';

const DEFAULT_FRAME_ERRORS = 100;
const DEFAULT_MAX_FRAMES = 1_000_000;

export interface SimulateOptions extends DecoderOptions {
  /** The points, in dB. */
  ebn0: readonly number[];
  iterationLimit?: number;
  /** A point ends after this many frame errors or this many frames. Shards divide both among them. */
  frameErrors?: number;
  maxFrames?: number;
  /** Worker threads. They change only the speed. */
  jobs?: number;
  shard?: Shard;
  /** Ends the run early, with the frames so far. */
  signal?: AbortSignal;
  /** Called with the curve so far: first with no point, then as the last point grows, and once when it is complete. */
  onProgress?: (curve: Curve) => void;
}

/** Measures error rates with random codewords, BPSK and white Gaussian noise. */
export async function simulateErrors(input: Code | Program, options: SimulateOptions): Promise<Curve> {
  const kind = options.decoder ?? 'core';
  if (!(options.ebn0?.length > 0)) throw new InputError('give at least one Eb/N0');
  const ebn0s = new Set(options.ebn0.map((ebn0) => realNumber('Eb/N0', ebn0, -30, 60)));
  const iterationLimit = wholeNumber(
    `the iteration limit of the ${kind} decoder`,
    options.iterationLimit ?? DEFAULT_ITERATION_LIMIT,
    1,
    kind === 'core' ? 255 : 100_000,
  );
  const frameErrors = wholeNumber('the number of frame errors', options.frameErrors ?? DEFAULT_FRAME_ERRORS, 1, 1e15);
  const maxFrames = wholeNumber('the number of frames', options.maxFrames ?? DEFAULT_MAX_FRAMES, 1, 1e15);
  const jobs = wholeNumber('the number of jobs', options.jobs ?? Math.min(256, availableParallelism()), 1, 256);
  const count = wholeNumber('the number of shards', options.shard?.count ?? 1, 1, 1_000_000);
  const shard = { index: wholeNumber('the shard', options.shard?.index ?? 1, 1, count), count };
  const seed = checkSeed(options.seed);
  const decoder = decoderFor(input, options);
  const encoder = encoderFor(decoder.code);

  const setup = { ...describe(decoder, encoder), iterationLimit, seed };
  const tallies: Tally[] = [];
  const curve = (): Curve => ({
    format: CURVE_FORMAT,
    formatVersion: 1,
    setup,
    shardCount: count,
    points: tallies.filter(({ frames, complete }) => frames > 0 || complete).map((tally) => pointOf(tally, setup.k)),
  });
  const report = (): void => options.onProgress?.(curve());
  const limits = { frames: framesOfShard(shard, maxFrames), frameErrors: Math.ceil(frameErrors / count) };
  report();
  const pool = new Pool(jobs, { spec: { decoder, iterationLimit, seed }, encoder, shard }, options.signal);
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
  const { code, llrStep } = decoder;
  const { rule, lanes, channelBits, messageBits, networkStages, mapping, giveUp } = decoder.architecture;
  const { boost, messageTable } = code;
  const core = {
    lanes,
    channelBits,
    messageBits,
    networkStages,
    llrStep,
    boost,
    ...(mapping && { mapping }),
    ...(giveUp && { giveUp }),
    ...(messageTable && { messageTable }),
  };
  return { ...shared, rule, scale: code.scale / 16, offset: code.offset * llrStep, core, fingerprint };
}
