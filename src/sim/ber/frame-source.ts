import type { Encoder } from '../../code/encoder.js';
import { rateOf } from '../../code/matrix.js';
import { syndromeRate } from '../../code/syndrome.js';
import { CERTAIN_ZERO } from '../../core/arithmetic.js';
import { Random } from '../../support/random.js';
import { CERTAIN } from '../model/rules/rule.js';
import { CERTAIN_LLR, type Channel, llrOf, type Quantisation } from './channels/channel.js';
import { type ChannelName, channelOf } from './channels/channels.js';
import { normalTable } from './channels/normal.js';
import { SAMPLER_BYTES, samplerOf } from './channels/sampler.js';
import type { Received } from './decoders/decoder.js';
import { type Kernel, paddedLength } from './fast/kernel.js';
import { pivotSolver } from './fast/pivots.js';

/** Codewords are made this many at a time, one in each bit of a word. */
export const GROUP = 32;

/** No answer of a floating-point rule is as strong as this. */
const SYNDROME_LLR = 10 * CERTAIN;

export interface Link {
  channel?: ChannelName;
  /** The matrix is [H | I], and the last M columns arrive with certainty. */
  syndrome?: boolean;
  /** If the frames are for a core. */
  core?: Quantisation;
  /** Every group has the codewords of the first. */
  repeatsWords?: boolean;
}

/** Random codewords through the channel. A frame depends only on the seed, the point and the frame's index. */
export class FrameSource {
  /** Bytes of -1 at the information positions. */
  readonly counted: number;
  readonly length: number;
  /** For each column: -1 if it goes through the channel, and otherwise the byte that a core gets for a zero. */
  private readonly roles: number;
  private readonly codewords: number;
  private readonly complete: () => void;
  private readonly noise: number;
  private readonly sampler: number;
  private readonly normals: number;
  private readonly rate: number;
  private readonly firstCertain: number;
  private channel: Channel;
  private position = Number.NaN;
  /** The position in millionths, as a key of the noise. */
  private point = 0;
  private group = -1;
  private samplerStep = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly encoder: Encoder,
    punctured: readonly number[],
    private readonly seed: number,
    private readonly link: Link = {},
  ) {
    const { n, m } = encoder.matrix;
    this.length = paddedLength(n);
    this.firstCertain = link.syndrome ? n - m : n;
    const [counted, roles] = [new Uint8Array(this.length), new Int8Array(this.length).fill(-1, 0, n)];
    for (const column of encoder.informationPositions) counted[column] = 255;
    for (const column of punctured) roles[column] = 0;
    for (const column of encoder.shortened) roles[column] = CERTAIN_ZERO;
    this.counted = kernel.place(counted);
    this.roles = kernel.place(roles.fill(CERTAIN_ZERO, this.firstCertain, n));
    this.codewords = kernel.allocate(4 * this.length);
    const quickest = encoder.quickest();
    const solvePivots = pivotSolver(kernel, quickest, this.codewords);
    this.complete = () => quickest.complete(kernel.words(this.codewords, this.length), solvePivots);
    this.noise = kernel.allocate(4 * this.length);
    const code = { ...encoder, punctured };
    this.rate = link.syndrome ? syndromeRate(code) : rateOf(encoder.informationPositions.length, code);
    this.channel = channelOf(link).at(0, this.rate);
    this.sampler = kernel.allocate(SAMPLER_BYTES);
    this.normals = link.core ? 0 : kernel.place(normalTable());
  }

  /** `position` is an Eb/N0 or a probability, as the channel has it. */
  tuneTo(position: number): void {
    if (this.position === position) return;
    const [{ at, hardValue }, { core }] = [channelOf(this.link), this.link];
    this.position = position;
    this.point = Math.round(1e6 * position);
    this.channel = at(position, this.rate, core && hardValue && hardValue(position, core) * core.llrStep);
    this.group = -1;
    this.samplerStep = 0;
  }

  /** Writes the bytes that the core receives at `llrs`, and the codeword as bytes of 0 and -1 at `truth`. */
  quantised(index: number, llrStep: number, llrs: number, truth: number): void {
    this.draw(index, this.samplerFor(llrStep), llrs);
    this.kernel.functions.transmit(llrs, truth, this.length, this.codewords, index % GROUP, this.roles);
  }

  /** All that `quantised` would give the kernel's functions, for the native kernel to do their work. */
  recipe(index: number, llrStep: number): number[] {
    this.encode(index);
    const { length, seed, point, codewords, roles } = this;
    return [length, seed, point, index / 2 ** 32, index, this.samplerFor(llrStep), codewords, roles];
  }

  private samplerFor(llrStep: number): number {
    if (this.samplerStep !== llrStep) this.kernel.allWords.set(samplerOf(this.channel, llrStep), this.sampler / 4);
    this.samplerStep = llrStep;
    return this.sampler;
  }

  /** The same as `quantised`, with LLRs in single precision. */
  single(index: number, llrs: number, truth: number): void {
    const { kernel, length, channel, encoder } = this;
    this.draw(index);
    kernel.functions.receive(
      ...[llrs, truth, length, this.noise, this.normals, this.codewords, index % GROUP, this.roles],
      ...[channel.mean, channel.spread, Math.ceil(channel.share * 2 ** 32) - 1, ...channel.others],
    );
    const values = kernel.floats(llrs, length);
    for (const column of encoder.shortened) values[column] = CERTAIN_LLR;
    for (let column = this.firstCertain; column < encoder.matrix.n; column++)
      values[column] = (kernel.all[truth + column] | 1) * SYNDROME_LLR;
  }

  /** The same frame in double precision. */
  exact(index: number, llrs: Float64Array, word: Uint8Array): Received {
    this.draw(index);
    const { kernel, channel, length } = this;
    const [noise, codewords] = [kernel.words(this.noise, length), kernel.words(this.codewords, length)];
    const roles = kernel.bytes(this.roles, length);
    const bit = index % GROUP;
    for (let column = 0; column < llrs.length; column++) {
      word[column] = (codewords[column] >>> bit) & 1;
      llrs[column] = roles[column] === 0 ? 0 : (1 - 2 * word[column]) * llrOf(channel, noise[column]);
    }
    // A shortened column keeps its edges in a cyclic program.
    for (const column of this.encoder.shortened) llrs[column] = CERTAIN_LLR;
    for (let column = this.firstCertain; column < llrs.length; column++)
      llrs[column] = (1 - 2 * word[column]) * SYNDROME_LLR;
    return { llrs, llrOfOne: channel.mean, random: new Random(this.seed, this.point, index / 2 ** 32, index) };
  }

  /** The last two keys of the noise are the index in two halves. */
  private draw(index: number, sampler = 0, levels = 0): void {
    this.encode(index);
    const { noise, length, seed, point } = this;
    this.kernel.functions.fillRandom(noise, length, seed, point, (index / 2 ** 32) | 0, index | 0, sampler, levels);
  }

  /** Makes the codewords of a frame's group. A complement keeps their keys apart from those of the noise. */
  private encode(index: number): void {
    const { kernel, codewords, length, seed, point } = this;
    const group = this.link.repeatsWords ? 0 : Math.floor(index / GROUP);
    if (group === this.group) return;
    kernel.functions.fillRandom(codewords, length, seed, point, ~(group / 2 ** 32), group | 0, 0, 0);
    this.complete();
    this.group = group;
  }
}
