import type { Program } from '../program/program.js';
import { WorkError } from '../support/errors.js';
import { DEFAULT_ITERATION_LIMIT, type Decoded, type Frame } from './frame.js';
import { frameBytes } from './input-bytes.js';

/** The text files of rtl/tb/ldpc_tb.v, which describes them. */

/** The script lines that send one frame. */
export function frameScript(frame: Frame, lanes: number): string[] {
  const { code = 0, iterationLimit = DEFAULT_ITERATION_LIMIT, neverStopEarly } = frame;
  const llrs = frameBytes(frame.llrs);
  const user = (code | (iterationLimit << 8) | (neverStopEarly ? 1 << 16 : 0)).toString(16);
  const beats = Math.max(1, Math.ceil(llrs.length / lanes));
  return Array.from({ length: beats }, (_, beat) => {
    const data = Buffer.alloc(lanes);
    data.set(llrs.subarray(beat * lanes, (beat + 1) * lanes));
    return `${beat === beats - 1 ? 1 : 0} ${user} ${data.reverse().toString('hex')}`;
  });
}

/** The lines of `+expected` for one frame. */
export function expectedBeats({ bits, code, iterations, codeword, badFrame }: Decoded, lanes: number): string[] {
  const user = (code | (iterations << 8) | (Number(codeword) << 16) | (Number(badFrame) << 17)).toString(16);
  const beats = Math.ceil(bits.length / lanes);
  return Array.from({ length: beats }, (_, beat) => {
    const data = Buffer.alloc(Math.ceil(lanes / 8));
    for (let i = 0; i < lanes; i++) data[data.length - 1 - (i >> 3)] |= bits[beat * lanes + i] << (i & 7);
    return `${beat === beats - 1 ? 1 : 0} ${user} ${data.toString('hex')}`;
  });
}

/** The script line that waits and then resets the core. Frames that are under way are lost. */
export function resetScript(afterCycles: number): string {
  return `2 ${afterCycles.toString(16)} 0`;
}

/** A frame as it left the core in a simulation. */
export interface Observed extends Decoded {
  /** The clock cycle of its last beat. */
  cycle: number;
}

/** Reads the frames from the bench's log, and checks that each is well formed for the program that it ran under. */
export function parseLog(log: string, programOfFrame: (frame: number) => Program): Observed[] {
  const frames: Observed[] = [];
  let bits: number[] = [];
  let users = new Set<string>();
  for (const line of log.split(/\r?\n/)) {
    if (line === '') continue;
    const { core, codes } = programOfFrame(frames.length);
    const [cycle, last, user, data] = line.split(' ');
    if (last !== 'reset') {
      const value = BigInt(`0x${data}`);
      if (value >> BigInt(core.lanes) !== 0n) throw new WorkError('the core set a padding bit of m_axis_tdata');
      for (let lane = 0; lane < core.lanes; lane++) bits.push(Number((value >> BigInt(lane)) & 1n));
      users.add(user);
    }
    if (last === '1') {
      const status = Number.parseInt(user, 16);
      const { n } = (codes[status & 255] ?? codes[0]).matrix;
      if (users.size > 1 || bits.length !== core.lanes * Math.ceil(n / core.lanes) || bits.includes(1, n)) {
        throw new WorkError(`output frame ${frames.length + 1} has the wrong length, padding or status`);
      }
      frames.push({
        bits: Uint8Array.from(bits.slice(0, n)),
        code: status & 255,
        iterations: (status >> 8) & 255,
        codeword: (status & (1 << 16)) !== 0,
        badFrame: (status & (1 << 17)) !== 0,
        cycle: Number(cycle),
      });
    }
    if (last !== '0') [bits, users] = [[], new Set()];
  }
  return frames;
}
