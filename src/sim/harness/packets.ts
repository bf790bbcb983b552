import { type Streams, valueBits } from '../../core/streams.js';
import type { Program } from '../../program/program.js';
import { WorkError } from '../../support/errors.js';
import { codeOfFrame, type Decoded, type Frame, limitOf } from '../model/frame.js';
import { inputBytes } from '../model/input-bytes.js';

/** A frame on a stream, before it is cut into beats. */
export interface Packet {
  bytes: Uint8Array;
  /** Its tuser. */
  user: number;
}

/** A header or a trailer: a tuser as four bytes, lowest first, or nothing. */
function wordIf(wanted: boolean | undefined, user: number): Buffer {
  const word = Buffer.alloc(4);
  word.writeUInt32LE(user);
  return word.subarray(0, wanted ? 4 : 0);
}

export function packBits(bits: ArrayLike<number>): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(bits.length / 8));
  for (let i = 0; i < bits.length; i++) bytes[i >> 3] |= bits[i] << (i & 7);
  return bytes;
}

export function unpackBits(bytes: Uint8Array, count = 8 * bytes.length): Uint8Array {
  return new Uint8Array(count).map((_, i) => (bytes[i >> 3] >> (i & 7)) & 1);
}

export function inputPacket(frame: Frame, core: Streams): Packet {
  const user =
    (frame.code ?? 0) |
    (limitOf(frame, core) << 8) |
    (frame.neverStopEarly ? 1 << 16 : 0) |
    ((frame.blockRows ?? 0) << 17);
  return { bytes: Buffer.concat([wordIf(core.settingsHeader, user), new Uint8Array(inputBytes(frame))]), user };
}

/** Without the stream adapters, a core whose lanes do not fill its output's bytes pads each beat. */
const paddingOf = (core: Program['core']): number => (core.streamBytes || core.output === 'llrs' ? 0 : -core.lanes & 7);

export function outputPacket(
  { bits, llrs, code, iterations, codeword, badFrame }: Decoded,
  core: Program['core'],
): Packet {
  const user = code | (iterations << 8) | (Number(codeword) << 16) | (Number(badFrame) << 17);
  const padded = new Uint8Array(bits.length + paddingOf(core) * Math.floor((bits.length - 1) / core.lanes));
  for (let i = 0; i < bits.length; i++) padded[i + paddingOf(core) * Math.floor(i / core.lanes)] = bits[i];
  const payload = llrs ? new Uint8Array(llrs) : packBits(padded);
  return { bytes: Buffer.concat([payload, wordIf(core.statusTrailer, user)]), user };
}

/** Reads a frame that left the core, and checks that it is well formed. Without tkeep, zeros may follow it. Its status does not repeat its block rows. */
export function decodedOf({ bytes, user }: Packet, program: Program, blockRows = 0): Decoded {
  const { core } = program;
  const [{ matrix, information }] = codeOfFrame(program, { code: user & 255, blockRows });
  const length = information?.length ?? matrix.n;
  const llrs = valueBits(core) === 8 ? new Int8Array(bytes.subarray(0, length)) : undefined;
  const padded = unpackBits(bytes);
  const bits = new Uint8Array(length).map((_, i) =>
    llrs ? Number(llrs[i] < 0) : padded[i + paddingOf(core) * Math.floor(i / core.lanes)],
  );
  const flags = { codeword: (user & (1 << 16)) !== 0, badFrame: (user & (1 << 17)) !== 0 };
  const decoded = { bits, ...(llrs && { llrs }), code: user & 255, iterations: (user >> 8) & 255, ...flags };
  const proper = outputPacket(decoded, core);
  const spare = bytes.length - proper.bytes.length;
  const allowed = core.streamBytes ? 0 : Math.ceil((core.lanes * valueBits(core)) / 8) - 1;
  if (
    proper.user !== user ||
    spare < 0 ||
    spare > allowed ||
    !Buffer.concat([proper.bytes, Buffer.alloc(spare)]).equals(bytes)
  )
    throw new WorkError('a frame came out with the wrong length, padding or status');
  return decoded;
}
