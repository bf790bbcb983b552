import { Encoder } from '../../code/encoder.js';
import type { Code } from '../../code/matrix.js';
import { syndromeOf } from '../../code/syndrome.js';
import { formatRanges } from '../../formats/puncture.js';
import { InputError } from '../../support/errors.js';
import { readBitFrames } from '../bit-files.js';
import { defineCommand, jsonOption } from '../command.js';
import { codeOptions } from '../options/code-options.js';
import { loadSource, sourceOptions } from '../options/source-options.js';
import { noticeScattered, someColumns } from '../surprises.js';
import { notice, print, printJson } from '../terminal.js';

export const encodeCommand = defineCommand({
  usage: 'encode <source> [bits]',
  describe: 'Encode lines of K bits to codewords, and say where the information bits lie',
  options: {
    ...sourceOptions,
    bits: { type: 'string', describe: 'A text file with a frame or a bit on each line, or - for standard input' },
    syndrome: { type: 'boolean', describe: 'Print the M syndrome bits of each line of N bits' },
    ...codeOptions,
    ...jsonOption,
  },
  examples: [
    ['encode code.alist bits.txt', 'Print a codeword for each line, punctured and shortened columns included'],
    ['encode code.alist', 'Print only K and the information positions'],
  ],
  async run(args) {
    const code = await loadSource(args);
    if (args.syndrome) return printSyndromes(code, args);
    const encoder = Encoder.of(code);
    const informationPositions = [...encoder.informationPositions];
    const k = informationPositions.length;
    const frames = args.bits === undefined ? [] : readBitFrames(args.bits, k);
    const codewords = frames.map((bits) => encoder.encode(bits).join(''));
    const isSaid = noticeScattered([code], [informationPositions], '--json');
    const positions = (columns: string): string =>
      `K is ${k}, and the information bits are in columns ${columns}, counted from 0`;
    if (args.json) return printJson({ n: encoder.matrix.n, k, informationPositions, codewords });
    print(args.bits === undefined ? positions(formatRanges(informationPositions) || 'none') : codewords);
    if (args.bits !== undefined && !isSaid) notice(positions(someColumns(informationPositions)));
  },
});

function printSyndromes(
  { matrix, wholeMatrix = matrix }: Code,
  { bits, json }: { bits?: string; json?: boolean },
): void {
  if (bits === undefined) throw new InputError('--syndrome needs a file of words, or - for standard input');
  const syndromes = readBitFrames(bits, matrix.n).map((word) => syndromeOf(wholeMatrix, word).join(''));
  if (json) printJson({ n: matrix.n, m: matrix.m, syndromes });
  else print(syndromes);
}
