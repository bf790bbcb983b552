import type { Reading, Source } from '../source.js';
import { Entries } from './entries.js';

export const PCHK_MAGIC = '\x80P\0\0';

/** Reads Radford Neal's format: a magic number, M, N, then each row negated and its columns, and a closing 0. */
export function readPchk(bytes: Buffer, source: Source): Reading {
  if (bytes.toString('latin1', 0, 4) !== PCHK_MAGIC) throw source.error('it does not begin as a .pchk file does');
  if (bytes.length < 12) throw source.error('the file is cut short in its header');
  const entries = new Entries(bytes.readInt32LE(8), bytes.readInt32LE(4), source);
  let row = 0;
  for (let offset = 12; offset + 4 <= bytes.length; offset += 4) {
    const value = bytes.readInt32LE(offset);
    if (value < 0) row = -value;
    else if (value > 0) entries.add(row - 1, value - 1, 1);
    else if (offset + 4 < bytes.length) throw source.error(`there is more after the closing 0 at byte ${offset}`);
    else return { matrix: entries.finish() };
  }
  throw source.error(`the file is cut short in row ${row}`);
}
