import type { Encoder } from '../../code/encoder.js';
import { rateOf } from '../../code/matrix.js';
import { CERTAIN_ZERO } from '../../core/arithmetic.js';
import { Random } from '../../support/random.js';
import { Channel } from './channel.js';
import type { Received } from './decoders/decoder.js';
import { type Kernel, paddedLength } from './fast/kernel.js';

/** Codewords are made this many at a time, one in each bit of a word. */
export const GROUP = 32;

/** For a shortened column, which keeps its edges in a cyclic program. It saturates at any step. */
const CERTAIN_LLR = 1e4;

/** Random codewords through the channel. A frame depends only on the seed, the point and the frame's index. */
export class FrameSource {
  /** Bytes of -1 at the information positions. */
  readonly counted: number;
  readonly length: number;
  private readonly sent: number;
  private readonly codewords: number;
  private readonly noise: number;
  private readonly sampler: number;
  private readonly rate: number;
  private channel: Channel;
  /** Eb/N0 in millionths of a dB. */
  private point = 0;
  private group = -1;
  private samplerStep = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly encoder: Encoder,
    punctured: readonly number[],
    private readonly seed: number,
  ) {
    const { n } = encoder.matrix;
    this.length = paddedLength(n);
    const [counted, sent] = [new Uint8Array(this.length), new Uint8Array(this.length).fill(255, 0, n)];
    for (const column of encoder.informationPositions) counted[column] = 255;
    for (const column of [...punctured, ...encoder.shortened]) sent[column] = 0;
    this.counted = kernel.place(counted);
    this.sent = kernel.place(sent);
    this.codewords = kernel.allocate(4 * this.length);
    this.noise = kernel.allocate(4 * this.length);
    this.rate = rateOf(encoder.informationPositions.length, { ...encoder, punctured });
    this.channel = new Channel(0, this.rate);
    this.sampler = kernel.allocate(Channel.SAMPLER_BYTES);
  }

  tuneTo(ebn0: number): void {
    if (this.point === Math.round(1e6 * ebn0)) return;
    this.point = Math.round(1e6 * ebn0);
    this.channel = new Channel(ebn0, this.rate);
    this.group = -1;
    this.samplerStep = 0;
  }

  /** Writes the bytes that the core receives at `llrs`, and the codeword as bytes of 0 and -1 at `truth`. */
  quantised(index: number, llrStep: number, llrs: number, truth: number): void {
    if (this.samplerStep !== llrStep) {
      this.kernel.bytes(this.sampler, Channel.SAMPLER_BYTES).set(this.channel.sampler(llrStep));
      this.samplerStep = llrStep;
    }
    this.draw(index);
    this.kernel.functions.transmit(
      llrs,
      truth,
      this.length,
      this.noise,
      this.sampler,
      this.codewords,
      index % GROUP,
      this.sent,
    );
    const bytes = this.kernel.bytes(llrs, this.length);
    for (const column of this.encoder.shortened) bytes[column] = CERTAIN_ZERO;
  }

  /** The same frame in floating point. */
  exact(index: number, llrs: Float64Array, word: Uint8Array): Received {
    this.draw(index);
    const { kernel, channel, length } = this;
    const [noise, codewords] = [kernel.words(this.noise, length), kernel.words(this.codewords, length)];
    const sent = kernel.bytes(this.sent, length);
    const bit = index % GROUP;
    for (let column = 0; column < llrs.length; column++) {
      word[column] = (codewords[column] >>> bit) & 1;
      llrs[column] = sent[column] === 0 ? 0 : (1 - 2 * word[column]) * channel.llrOf(noise[column]);
    }
    for (const column of this.encoder.shortened) llrs[column] = CERTAIN_LLR;
    return { llrs, llrOfOne: channel.llrOfOne, random: new Random(this.seed, this.point, index / 2 ** 32, index) };
  }

  private draw(index: number): void {
    const { fillRandom } = this.kernel.functions;
    const { length, seed, point } = this;
    const group = Math.floor(index / GROUP);
    // The last two keys are the index in two halves; codewords take its complement.
    if (group !== this.group) {
      fillRandom(this.codewords, length, seed, point, ~(group / 2 ** 32), group | 0);
      this.encoder.complete(this.kernel.words(this.codewords, length));
      this.group = group;
    }
    fillRandom(this.noise, length, seed, point, (index / 2 ** 32) | 0, index | 0);
  }
}
