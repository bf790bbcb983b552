import type { CoreParameters } from '../core/parameters.js';
import type { WordArray } from '../core/word-array.js';
import { signatureOf } from '../program/core-file.js';
import { LOAD_MAGIC } from '../rom/load-image.js';

/** Takes a load image apart as rtl/common/ldpc_loader.v does. Says what is wrong unless it leaves just these words in the ROMs. */
export function loadImageFault(image: Buffer, core: CoreParameters, roms: [string, WordArray][]): string | undefined {
  let at = 16;
  let checksum = 0;
  for (const [name, { chunks, stride, depth }] of roms) {
    if (at + 4 * stride * depth > image.length) return 'the file is cut short';
    for (let i = 0; i < stride * depth; i++, at += 4) {
      const word = Math.floor(i / stride);
      const chunk = image.readUInt32LE(at);
      if ((chunk | 0) !== chunks[word * stride + stride - 1 - (i % stride)]) {
        return `word ${word} of the ${name} ROM differs from the images`;
      }
      checksum = (2 * checksum + (checksum >>> 31) + chunk) >>> 0;
    }
  }
  if (at < image.length) return 'there is more after the last word';
  const header = { 'magic number': LOAD_MAGIC, signature: signatureOf(core), length: at / 4 - 4, checksum };
  const wrong = Object.entries(header).find(([, value], i) => image.readUInt32LE(4 * i) !== value);
  return wrong && `its ${wrong[0]} is wrong`;
}
