import { parseBitFrames } from '../formats/frames/bit-frames.js';
import { Source } from '../formats/source.js';
import { readText } from '../formats/text/text.js';
import { notice } from './terminal.js';

export function readBitFrames(file: string, length: number): Uint8Array[] {
  return parseBitFrames(readText(file), new Source(file, { onNotice: notice }), length);
}
