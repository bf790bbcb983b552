import { streamWidths } from '../../core/streams.js';
import type { Program } from '../../program/program.js';
import { WorkError } from '../../support/errors.js';
import type { Decoded, Frame } from '../model/frame.js';
import { inputPacket, outputPacket, type Packet } from './packets.js';

/** The text files of rtl/tb/ldpc_tb.v, which describes them. */

/** A line "LAST USER DATA" for each beat of `width` bytes. */
export function beatLines({ bytes, user }: Packet, width: number, hasKeep: boolean): string[] {
  const beats = Math.max(1, Math.ceil(bytes.length / width));
  return Array.from({ length: beats }, (_, beat) => {
    const part = bytes.subarray(beat * width, (beat + 1) * width);
    const data = Buffer.alloc(width);
    data.set(part);
    const keep = hasKeep ? ((1n << BigInt(part.length)) - 1n).toString(16) : '';
    return `${beat === beats - 1 ? 1 : 0} ${user.toString(16)} ${keep}${data.reverse().toString('hex')}`;
  });
}

/** The script lines that send one frame. */
export function frameScript(frame: Frame, core: Program['core']): string[] {
  return beatLines(inputPacket(frame, core), streamWidths(core)[0], core.streamBytes !== undefined);
}

/** The lines of `+expected` for one frame. */
export function expectedBeats(frame: Decoded, core: Program['core']): string[] {
  return beatLines(outputPacket(frame, core), streamWidths(core)[1], core.streamBytes !== undefined);
}

/** The script line that waits and then resets the core. Frames that are under way are lost. */
export function resetScript(afterCycles: number): string {
  return `2 ${afterCycles.toString(16)} 0`;
}

/** Something that left the design in a simulation, with the clock cycle of its last beat. */
export type Timed<T> = T & { cycle: number };

/** A frame in the bench's log, after this many of the script's resets. */
export type Logged = Timed<Packet> & { resets: number };

/** Reads the frames from the bench's log. A tkeep must be full, or on a last beat keep the lowest bytes. */
export function parseLog(log: string, width: number): Logged[] {
  const packets: Logged[] = [];
  // The bench begins with a reset of its own.
  let resets = -1;
  let [parts, users] = [[] as Buffer[], new Set<string>()];
  for (const line of log.split(/\r?\n/)) {
    if (line === '') continue;
    const [cycle, last, user, data] = line.split(' ');
    if (last === 'reset') resets++;
    else {
      const keep = data.length > 2 * width ? BigInt(`0x${data.slice(0, -2 * width)}`).toString(2) : '1'.repeat(width);
      users.add(user);
      if (keep.includes('0') || (last === '0' && keep.length < width) || users.size > 1)
        throw new WorkError(`output frame ${packets.length + 1} has a wrong tkeep, or a tuser that changes`);
      parts.push(
        Buffer.from(data.slice(-2 * width), 'hex')
          .reverse()
          .subarray(0, keep.length),
      );
    }
    if (last === '1')
      packets.push({ bytes: Buffer.concat(parts), user: Number.parseInt(user, 16), cycle: Number(cycle), resets });
    if (last !== '0') [parts, users] = [[], new Set()];
  }
  return packets;
}

/** The block rows that each logged frame asked for, which its length depends on. A reset loses the frames that are under way. */
export function blockRowsOf(script: readonly string[], packets: Logged[]): number[] {
  const asked: number[][] = [[]];
  let begun = false;
  for (const line of script) {
    const [operation, user] = line.split(' ', 2);
    if (operation === '2') asked.push([]);
    if (operation < '2' && !begun) asked[asked.length - 1].push(Number.parseInt(user, 16) >> 17);
    if (operation <= '2') begun = operation === '0';
  }
  return packets.map(({ resets }) => asked[resets].shift() ?? 0);
}
