import { Encoder } from '../../code/encoder.js';
import { parseBitFrames } from '../../formats/frames/bit-frames.js';
import { formatRanges } from '../../formats/puncture.js';
import { Source } from '../../formats/source.js';
import { readText } from '../../formats/text/text.js';
import { defineCommand, jsonOption } from '../command.js';
import { codeOptions } from '../options/code-options.js';
import { loadSource, sourceOptions } from '../options/source-options.js';
import { notice, print, printJson } from '../terminal.js';

export const encodeCommand = defineCommand({
  usage: 'encode <source> [bits]',
  describe: 'Encode lines of K bits to codewords, and say where the information bits lie',
  options: {
    ...sourceOptions,
    bits: { type: 'string', describe: 'A text file with a frame or a bit on each line, or - for standard input' },
    ...codeOptions,
    ...jsonOption,
  },
  examples: [
    ['encode code.alist bits.txt', 'Print a codeword for each line, punctured and shortened columns included'],
    ['encode code.alist', 'Print only K and the information positions'],
  ],
  async run(args) {
    const encoder = Encoder.of(await loadSource(args));
    const informationPositions = [...encoder.informationPositions];
    const k = informationPositions.length;
    const frames =
      args.bits === undefined
        ? []
        : parseBitFrames(readText(args.bits), new Source(args.bits, { onNotice: notice }), k);
    const codewords = frames.map((bits) => encoder.encode(bits).join(''));
    const positions = `K is ${k}, and the information bits are in columns ${formatRanges(informationPositions) || 'none'}, counted from 0`;
    if (args.json) return printJson({ n: encoder.matrix.n, k, informationPositions, codewords });
    print(args.bits === undefined ? positions : codewords);
    if (args.bits !== undefined) notice(positions);
  },
});
