import type { CoreParameters } from '../core/parameters.js';
import type { WordArray } from '../core/word-array.js';
import { signatureOf } from '../program/core-file.js';
import { sum } from '../support/integers.js';

export const LOAD_IMAGE = 'load/ldpc_program.bin';

/** "LDPC", as in the first register of rtl/common/ldpc_loader.v. */
export const LOAD_MAGIC = 0x4c445043;

/**
 * What a processor sends to a reloadable core, in little-endian 32-bit words: the magic number, the core's
 * signature, the number of data words, their checksum, and the data. The data is each ROM in turn, from
 * word 0 up, with a word's highest chunk first.
 */
export function loadImage(core: CoreParameters, roms: WordArray[]): Buffer {
  const count = sum(roms.map(({ stride, depth }) => stride * depth));
  const image = Buffer.alloc(4 * (4 + count));
  let at = 16;
  let checksum = 0;
  for (const { chunks, stride, depth } of roms) {
    for (let word = 0; word < depth; word++) {
      for (let i = (word + 1) * stride - 1; i >= word * stride; i--) {
        at = image.writeInt32LE(chunks[i], at);
        checksum = (((checksum << 1) | (checksum >>> 31)) + chunks[i]) | 0;
      }
    }
  }
  for (const [i, value] of [LOAD_MAGIC, signatureOf(core), count, checksum >>> 0].entries()) {
    image.writeUInt32LE(value, 4 * i);
  }
  return image;
}
