import type { WordArray } from '../core/word-array.js';
import { ReplayFault } from '../mapping/replay/fault.js';
import type { Program } from '../program/program.js';
import { bitsFor } from '../support/integers.js';

/** Passes a frame of column numbers through rtl/stream/ldpc_select.v, and proves that just the information bits come out. */
export function checkSelection(rom: WordArray, { core, codes }: Program, index: number): void {
  const { lanes, frameBeats } = core;
  const { matrix, information = [] } = codes[index];
  const mask = new Uint8Array(lanes);
  let sent = 0;
  for (let beat = 0; beat * lanes < matrix.n; beat++) {
    const word = index * 2 ** bitsFor(frameBeats) + beat;
    rom.getAll(word, 0, 1, mask);
    const [count, scattered] = [rom.get(word, lanes, bitsFor(lanes + 1)), rom.get(word, rom.width - 1, 1)];
    const right =
      count <= lanes &&
      mask.every(
        (kept, lane) =>
          (scattered || kept === Number(lane < count)) && (!kept || information[sent++] === beat * lanes + lane),
      );
    if (!right) throw new ReplayFault(`every cycle and bank: beat ${beat} sends the wrong information bits`);
  }
  if (sent !== information.length) throw new ReplayFault('every cycle and bank: not all information bits are sent');
}
