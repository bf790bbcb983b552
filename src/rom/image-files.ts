import { pagesOf, type RomLayout, slicesOf } from '../core/layout.js';
import { WordArray } from '../core/word-array.js';
import { writeCoe, writeIntelHex, writeMem, writeMif } from './writers.js';

/** A file to be written, with a path relative to the output folder. */
export interface OutputFile {
  path: string;
  content: string | Uint8Array;
}

/** Where each format's files go. Vivado has a .mif of its own, so Quartus's files keep to their folder. */
export const IMAGE_FORMATS = {
  mem: { folder: 'mem', write: writeMem },
  mif: { folder: 'quartus', write: writeMif },
  hex: { folder: 'quartus', write: writeIntelHex },
  coe: { folder: 'vivado', write: writeCoe },
};

export type ImageFormat = keyof typeof IMAGE_FORMATS;

export function imagePath(format: ImageFormat, sliceName: string): string {
  return `${IMAGE_FORMATS[format].folder}/${sliceName}.${format}`;
}

/** Every slice of a ROM in every format, one at a time so that a large program is never in memory four times over. */
export function* imageFiles(layout: RomLayout, rom: WordArray): Generator<OutputFile> {
  for (const slice of slicesOf(layout)) {
    const { name, firstBit, width, depth } = slice;
    const words = new WordArray(width, depth).copyBits(0, rom, firstBit, width);
    for (const format of Object.keys(IMAGE_FORMATS) as ImageFormat[]) {
      yield { path: imagePath(format, name), content: IMAGE_FORMATS[format].write(words) };
    }
    for (const page of pagesOf(slice).filter((page) => page.name !== name)) {
      const own = new WordArray(width, page.depth).copyBits(0, words, 0, width, page.firstWord);
      yield { path: imagePath('mem', page.name), content: writeMem(own) };
    }
  }
}
