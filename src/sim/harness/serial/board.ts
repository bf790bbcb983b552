import { isDeepStrictEqual } from 'node:util';
import type { Program } from '../../../program/program.js';
import { InputError, WorkError } from '../../../support/errors.js';
import type { Filled, Table } from '../../../support/options.js';
import { Random } from '../../../support/random.js';
import type { Decoded, Frame } from '../../model/frame.js';
import { decodeWithModel } from '../../model/model.js';
import { testFrames } from '../bench-files.js';
import { decodedOf, inputPacket, outputPacket } from '../packets.js';
import { SerialLine } from './line.js';

/** The host's side of examples/uart/ldpc_uart_bridge.v, which describes the protocol. */

export const SERIAL_OPTIONS = {
  port: { help: "The board's serial device, such as /dev/ttyUSB1 or COM4" },
  baud: { whole: [50, 100_000_000], default: 115_200, help: 'The speed of that line' },
} as const satisfies Table;

const [END, ESCAPE, ESCAPED_END, ESCAPED_ESCAPE] = [0xc0, 0xdb, 0xdc, 0xdd];
const CHECKSUM_BYTES = 2;
/** A USB adapter holds bytes back for up to 16 ms, and a busy host for longer. */
const [QUIET_MILLISECONDS, PATIENCE_MILLISECONDS] = [100, 2000];
/** The slowest clock that a board is taken to have, in cycles a millisecond. */
const LEAST_CLOCK = 1000;

export async function decodeOnBoard(
  program: Program,
  frames: readonly Frame[],
  { port, baud }: Filled<typeof SERIAL_OPTIONS>,
): Promise<Decoded[]> {
  if (!port) throw new InputError('--engine serial needs --port, such as /dev/ttyUSB1 or COM4');
  if (program.core.streamBytes !== 1 || !program.core.statusTrailer || program.core.settingsHeader)
    throw new InputError(
      'a serial board takes a folder that was mapped with --stream-bytes 1 --status-trailer, and without --settings-header',
    );
  const line = await SerialLine.open(port, baud);
  try {
    // This ends whatever half a frame the board may hold. Its answer to that is of no interest.
    line.write(Uint8Array.of(END));
    await line.read(replyBytes(program, {}), QUIET_MILLISECONDS);
    // What noise decodes to hangs on every edge, so it tells this program from any other.
    const probe = testFrames(program.codes[0], program.core, new Random(1))[1];
    const answer = await exchange(
      line,
      program,
      probe,
      'the first test frame',
      `; is the board programmed with this folder, at ${baud} baud?`,
    );
    if (!isDeepStrictEqual([answer], decodeWithModel(program, [probe])))
      throw new WorkError(
        `${port} decodes a test frame differently from the model; the board holds another program than this folder`,
      );
    const results: Decoded[] = [];
    for (const frame of frames)
      results.push(
        await exchange(line, program, frame, `frame ${results.length + 1}`, '; a byte was lost or changed on the line'),
      );
    return results;
  } finally {
    await line.close();
  }
}

function replyBytes(program: Program, settings: Omit<Frame, 'llrs'>): number {
  const [badFrame] = decodeWithModel(program, [{ ...settings, llrs: new Int8Array(0) }]);
  return outputPacket(badFrame, program.core).bytes.length + CHECKSUM_BYTES;
}

/** CRC-16 with the polynomial 0x1021, from all ones. */
function checksumOf(bytes: Uint8Array): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}

async function exchange(
  line: SerialLine,
  program: Program,
  frame: Frame,
  what: string,
  advice: string,
): Promise<Decoded> {
  const { bytes, user } = inputPacket(frame, program.core);
  const request = Buffer.concat([Uint8Array.of(user, user >> 8, user >> 16), bytes]);
  const escaped = [...request].flatMap((byte) =>
    byte === END ? [ESCAPE, ESCAPED_END] : byte === ESCAPE ? [ESCAPE, ESCAPED_ESCAPE] : byte,
  );
  line.write(Uint8Array.from([...escaped, END]));
  const wanted = replyBytes(program, frame);
  const working = (10_000 * escaped.length) / line.baud + (255 * program.core.bankDepth) / LEAST_CLOCK;
  const reply = await line.read(wanted, PATIENCE_MILLISECONDS + working);
  if (reply.length === 0) throw new WorkError(`${line.path} does not answer ${what}${advice}`);
  if (reply.length < wanted)
    throw new WorkError(`${line.path} sent ${reply.length} of the ${wanted} bytes that answer ${what}${advice}`);
  const answer = reply.subarray(0, -CHECKSUM_BYTES);
  if (reply.readUInt16LE(answer.length) !== checksumOf(Buffer.concat([request, answer])))
    throw new WorkError(`${line.path} answers ${what} with a wrong checksum${advice}`);
  return decodedOf({ bytes: answer, user: answer.readUInt32LE(answer.length - 4) }, program, frame.blockRows);
}
