import { Encoder } from '../../code/encoder.js';
import { renamed } from '../../core/streams.js';
import type { OutputFile } from '../../rom/image-files.js';
import { withDefinitions } from '../../sim/harness/bench-files.js';
import type { Bench } from '../../sim/harness/bench-run.js';
import { beatLines } from '../../sim/harness/bench-script.js';
import { packBits } from '../../sim/harness/packets.js';
import { Random } from '../../support/random.js';
import type { EncoderSpec } from './compile.js';
import { cyclesPerFrame } from './layout.js';

const benchSource = ({ code, streamBytes, ...size }: EncoderSpec): string =>
  withDefinitions('ldpc_tb.v', {
    ...{ TOP: 'ldpc_encoder_top', IN_BYTES: streamBytes, OUT_BYTES: streamBytes, KEEP: 1, NO_USER: 1 },
    PATIENCE: 4 * cyclesPerFrame(code.matrix.n, size) + 10_000,
  });

/** For `BenchRun`. */
export function encoderBench(spec: EncoderSpec): Bench {
  return {
    source: benchSource(spec).replace('ldpc_encoder_top', renamed('ldpc_encoder_top', spec)),
    outputBytes: spec.streamBytes,
  };
}

/** The lines of the bench's files for a frame of bits, in either direction. */
export function bitLines(bits: ArrayLike<number>, { streamBytes }: EncoderSpec): string[] {
  return beatLines({ bytes: packBits(bits), user: 0 }, streamBytes, true);
}

/** The self-checking bench of an encoder's folder: two messages, with a frame that is too long between them. */
export function encoderBenchFiles(spec: EncoderSpec): OutputFile[] {
  const [encoder, random] = [Encoder.of(spec.code), new Random(1)];
  const k = spec.informationPositions.length;
  const messages = [k, k + 8, k].map((length) => new Uint8Array(length).map(() => random.bits() & 1));
  const words = messages.map((bits) => (bits.length === k ? encoder.encode(bits) : new Uint8Array(spec.code.matrix.n)));
  const text = (frames: Uint8Array[]): string => `${frames.flatMap((bits) => bitLines(bits, spec)).join('\n')}\n`;
  return [
    { path: 'tb/ldpc_tb.v', content: benchSource(spec) },
    { path: 'tb/script.txt', content: text(messages) },
    { path: 'tb/expected.txt', content: text(words) },
  ];
}
