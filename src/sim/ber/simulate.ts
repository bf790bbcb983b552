import { availableParallelism } from 'node:os';
import type { Encoder } from '../../code/encoder.js';
import type { Code } from '../../code/matrix.js';
import { quantise } from '../../core/arithmetic.js';
import { readCompileOptions } from '../../program/options.js';
import type { Program } from '../../program/program.js';
import { InputError, realNumber, wholeNumber } from '../../support/errors.js';
import { withDefaults } from '../../support/options.js';
import { weaknessOf } from '../model/outweighing.js';
import { checkTuning, type Tuning } from '../tune/options.js';
import { tunedIfAsked } from '../tune/tune.js';
import type { WorkerData } from './blocks.js';
import { CHANNEL_OPTION, channelOf } from './channels/channels.js';
import { CURVE_FORMAT, type Curve, emptyTally, pointOf, type Setup, type Tally } from './curve.js';
import { decoderFor, encoderFor } from './decoder-spec.js';
import { Kernel } from './fast/kernel.js';
import { nativeAddon, suitsNative } from './fast/native/decoder.js';
import type { FrameSource } from './frame-source.js';
import { type AskedRun, SIMULATE_OPTIONS, type SimulateOptions } from './options.js';
import { type Limits, Pool } from './pool.js';
import { setupOf } from './setup.js';
import { checkShard, frameIndex, framesOfShard } from './shard.js';
import { sourceFor, type TrialSpec } from './trial.js';

/** A run that is checked and compiled, and has not begun. */
export type PreparedRun = (watchers: Pick<SimulateOptions, 'signal' | 'onProgress' | 'onFailure'>) => Promise<Curve>;

/** Measures error rates with random codewords. */
export async function simulateErrors(input: Code | Program, options: SimulateOptions): Promise<Curve> {
  const onCore = (program: Program): void => {
    const weakness = options.onNotice && weaknessOf(program);
    if (weakness) options.onNotice?.(weakness.warning);
  };
  return prepareRun(input, options, { onCore })(options);
}

/** What the command line does while a run is prepared. */
export interface Preparing {
  /** Is given the core that will run, with its one code. */
  onCore?(program: Program): void;
  /** Runs the tuning, or passes it over. */
  tuning?(work: (onProgress?: (fraction: number) => void) => Program, untuned: Program): Program;
}

export function prepareRun(input: Code | Program, given: SimulateOptions, preparing: Preparing): PreparedRun {
  const ownRule = typeof given.rule === 'function' ? given.rule : undefined;
  const named = { ...given, ...(ownRule && { rule: undefined }) };
  const asked = readCompileOptions('simulateErrors', SIMULATE_OPTIONS, named, ['signal', 'onFailure', 'onNotice']);
  const { channel, frameErrors, maxFrames, seed, ...run } = withDefaults(SIMULATE_OPTIONS, asked);
  const built = (input as Program | undefined)?.core ?? asked.core ?? asked;
  const iterationLimit = asked.iterationLimit ?? built.defaultIterations ?? run.iterationLimit;
  const positions = positionsOf(asked);
  if (run.decoder === 'core') wholeNumber('the iteration limit of the core decoder', iterationLimit, 1, 255);
  const shard = checkShard(given.shard);
  checkTuning(asked as Tuning);
  const { tuning = (work) => work() } = preparing;
  const decoder = decoderFor(input, { ...asked, ownRule }, (program) => {
    // Only a cyclic core is compiled with block rows that a frame then leaves out.
    const blockRows = program.codes[0].circulants && (asked.blockRows ?? 0);
    const aim = { ...asked, iterationLimit, blockRows } as Tuning;
    return tuning((onProgress) => tunedIfAsked(program, aim, { onProgress, onNotice: given.onNotice }), program);
  });
  const encoder = encoderFor(decoder.code);
  const limits = { frames: framesOfShard(shard, maxFrames), frameErrors: Math.ceil(frameErrors / shard.count) };
  const setup = {
    ...setupOf(decoder, encoder),
    ...(channel !== CHANNEL_OPTION.default && { channel }),
    iterationLimit,
    seed,
  };
  if (setup.rate <= 0 && channelOf(setup).parameter === 'ebn0')
    throw new InputError(`${setup.name} has no fewer rows than columns, so an Eb/N0 means nothing for its syndromes`);
  if (decoder.kind === 'core')
    preparing.onCore?.({ core: decoder.architecture, codes: [decoder.code], llrStep: decoder.llrStep } as Program);
  const isNative =
    run.kernel === 'native' && decoder.kind === 'core' && suitsNative(decoder.code, decoder.architecture);
  const kernel = { plain: run.kernel === 'plain', addon: isNative ? nativeAddon(given.onNotice) : undefined };
  const work = { spec: { decoder, iterationLimit, seed, channel, ...kernel }, encoder, shard };
  const jobs = run.jobs ?? Math.min(256, availableParallelism());
  return (watchers) => countErrors({ positions, limits, setup, work, jobs }, watchers);
}

function positionsOf(asked: AskedRun): Set<number> {
  const { parameter, most, title } = channelOf(asked);
  const [positions = [], other] = [asked[parameter], parameter === 'ebn0' ? 'probability' : 'ebn0'] as const;
  if (asked[other]) throw new InputError(`--${other} needs ${most ? '--channel awgn' : '--channel bsc or bec'}`);
  if (positions.length === 0)
    throw new InputError(
      most
        ? 'give at least one point with --probability, such as --probability 0.05,0.04'
        : 'give at least one Eb/N0 with --ebn0, such as --ebn0 1:3:0.5',
    );
  if (most) for (const position of positions) realNumber(`a probability of the ${title}`, position, 0, most);
  return new Set(positions);
}

interface Plan {
  positions: Set<number>;
  limits: Limits;
  setup: Setup;
  work: WorkerData & { encoder: Encoder };
  jobs: number;
}

async function countErrors(
  { positions, limits, setup, work, jobs }: Plan,
  options: Parameters<PreparedRun>[0],
): Promise<Curve> {
  const { shard } = work;
  const tallies: Tally[] = [];
  const curve = (): Curve => ({
    format: CURVE_FORMAT,
    formatVersion: setup.channel || setup.syndrome ? 2 : 1,
    setup,
    shardCount: shard.count,
    points: tallies.filter(({ frames, complete }) => frames > 0 || complete).map((tally) => pointOf(tally, setup)),
  });
  const report = (): void => options.onProgress?.(curve());
  const llrsOf = frameMaker(work.spec, work.encoder);
  report();
  const pool = new Pool(jobs, work, options.signal);
  try {
    for (const position of positions) {
      const tally = emptyTally(position, [shard.index]);
      tallies.push(tally);
      await pool.count(tally, limits, {
        onProgress: () => tally.frames > 0 && report(),
        onFailure: (frame) => options.onFailure?.(() => llrsOf(position, frameIndex(shard, frame))),
      });
      report();
    }
  } catch (error) {
    if (!options.signal?.aborted) throw error;
  } finally {
    await pool.close();
  }
  return curve();
}

/** Makes any frame again, as its decoder got it. */
function frameMaker(spec: TrialSpec, encoder: Encoder): (position: number, index: number) => Float64Array {
  const { n } = encoder.matrix;
  let source: FrameSource | undefined;
  return (position, index) => {
    source ??= sourceFor(spec, encoder, new Kernel(Kernel.bytesFor(encoder.matrix)));
    source.tuneTo(position);
    const { llrs } = source.exact(index, new Float64Array(n), new Uint8Array(n));
    const { decoder } = spec;
    return decoder.kind === 'core'
      ? Float64Array.from(quantise(llrs, decoder.llrStep), (steps) => steps * decoder.llrStep)
      : llrs;
  };
}
