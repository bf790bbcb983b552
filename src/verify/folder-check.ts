import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pagesOf, type RomLayout, type RomSlice, slicesOf, wordWidth } from '../core/layout.js';
import { renamed, type Streams } from '../core/streams.js';
import { WordArray } from '../core/word-array.js';
import type { Fault } from '../mapping/replay/fault.js';
import type { FileRecord } from '../program/bundle.js';
import { digestOf, withoutCarriageReturns } from '../rom/digest.js';
import { IMAGE_FORMATS, type ImageFormat, imagePath } from '../rom/image-files.js';
import { causeOf } from '../support/errors.js';
import { MalformedImage, readImage } from './image-readers.js';

/** The files that only describe the others. Changing them cannot harm a design. */
const DESCRIPTIVE = /^report\./;

/** Reads the files of a folder and collects what is wrong with them. */
export class FolderCheck {
  readonly faults: Fault[] = [];
  private readonly unread: Map<string, string>;

  constructor(
    private readonly folder: string,
    files: FileRecord[],
    /** Says what a word of a ROM is for, such as "code 0, cycle 5". */
    private readonly describeWord: (rom: RomLayout, word: number) => string,
    private readonly naming: Pick<Streams, 'module'>,
  ) {
    this.unread = new Map(files.map(({ path, sha256 }) => [path, sha256]));
  }

  /** The file, and whether it is what was written. */
  read(file: string): { bytes: Buffer; intact: boolean } | undefined {
    const digest = this.unread.get(file);
    this.unread.delete(file);
    try {
      const bytes = readFileSync(join(this.folder, file));
      return { bytes, intact: digestOf(bytes) === digest };
    } catch (error) {
      this.report(file, causeOf(error));
      return undefined;
    }
  }

  report(file: string, cause: string): void {
    this.faults.push({ file, message: `${file}: ${cause}` });
  }

  /**
   * Reads every image of a ROM and compares the formats. Where a file has changed, the ROM returned
   * holds the changed words, so that a replay can say what they would do.
   */
  readRom(layout: RomLayout): WordArray | undefined {
    const rom = new WordArray(wordWidth(layout), layout.depth);
    let whole = true;
    for (const slice of slicesOf(layout)) {
      const { name, firstBit, width } = slice;
      const copies = (Object.keys(IMAGE_FORMATS) as ImageFormat[])
        .flatMap((format) => this.readCopy(format, slice) ?? [])
        .sort((a, b) => Number(b.intact) - Number(a.intact));
      const [best] = copies;
      // A folder has pages only if its Verilog reads them.
      for (const page of best ? pagesOf(slice) : []) {
        const copy = page.name !== name && this.unread.has(this.pathOf('mem', page)) && this.readCopy('mem', page);
        if (!copy) continue;
        const words = new WordArray(width, slice.depth);
        words.chunks.set(best.words.chunks);
        words.chunks.set(copy.words.chunks.subarray(0, -1), page.firstWord * words.stride);
        copies.push({ ...copy, words });
      }
      let suspect = best?.words;
      for (const { file, words, intact } of copies) {
        const difference = firstDifference(words, best.words);
        if (difference) {
          const place = `word ${difference.word} (${this.describeWord(layout, difference.word)})`;
          const field = describeBit(layout, firstBit + difference.bit);
          this.report(file, `${place} differs from ${best.file} in ${field}`);
          suspect = words;
        } else if (!intact) {
          this.report(file, 'it has changed since it was written');
        }
      }
      if (suspect) rom.copyBits(firstBit, suspect, 0, width);
      else whole = false;
    }
    return whole ? rom : undefined;
  }

  /** Checks the digests of the files that have not been read yet. */
  checkRest(): void {
    for (const file of [...this.unread.keys()]) {
      if (!DESCRIPTIVE.test(file) && this.read(file)?.intact === false)
        this.report(file, 'it has changed since it was written');
    }
  }

  private pathOf(format: ImageFormat, { name }: RomSlice): string {
    return renamed(imagePath(format, name), this.naming);
  }

  private readCopy(format: ImageFormat, slice: RomSlice): Copy | undefined {
    const file = this.pathOf(format, slice);
    const found = this.read(file);
    try {
      return (
        found && {
          file,
          intact: found.intact,
          words: readImage(format, withoutCarriageReturns(found.bytes), slice.width, slice.depth),
        }
      );
    } catch (error) {
      if (!(error instanceof MalformedImage)) throw error;
      this.faults.push({ file, message: `${file}:${error.line}: ${error.message}` });
      return undefined;
    }
  }
}

interface Copy {
  file: string;
  intact: boolean;
  words: WordArray;
}

function firstDifference(a: WordArray, b: WordArray): { word: number; bit: number } | undefined {
  for (let i = 0; i < a.chunks.length; i++) {
    const difference = a.chunks[i] ^ b.chunks[i];
    if (difference !== 0)
      return { word: Math.floor(i / a.stride), bit: 32 * (i % a.stride) + 31 - Math.clz32(difference) };
  }
  return undefined;
}

function describeBit({ fields }: RomLayout, bit: number): string {
  let rest = bit;
  for (const { name, bits, count, each } of fields) {
    const index = Math.floor(rest / bits);
    if (index < count) return each ? `the ${name} of ${each} ${index}` : `its ${name}`;
    rest -= bits * count;
  }
  return `bit ${bit}`;
}
