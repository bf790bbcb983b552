import { Source } from '../../formats/source.js';
import { readText } from '../../formats/text/text.js';
import { INTERLEAVER_OPTIONS, mapInterleaver } from '../../machines/interleaver/compile.js';
import { cyclesOf } from '../../machines/interleaver/layout.js';
import { parsePermutation } from '../../machines/interleaver/permutation.js';
import { WRITE_OPTIONS } from '../../output/commit-folder.js';
import { count, printable } from '../../support/wording.js';
import { defineCommand, jsonOption } from '../command.js';
import { FolderWriter } from '../folder-writer.js';
import { flagsOf, optionsFrom, outFlag } from '../options/flags.js';
import { notice, print, printJson } from '../terminal.js';

export const interleaveCommand = defineCommand({
  usage: 'interleave <permutation>',
  describe: 'Map any permutation onto P banks, and write a Verilog interleaver for it',
  options: {
    permutation: {
      type: 'string',
      demandOption: true,
      describe: 'A text file: for each output position its input position, from 0 or 1',
    },
    ...flagsOf(INTERLEAVER_OPTIONS),
    ...outFlag('rom'),
    ...flagsOf(WRITE_OPTIONS),
    ...jsonOption,
  },
  examples: [['interleave qpp.txt --p 8 -o rom/', 'Serve eight parallel turbo decoders']],
  async run(args) {
    const { describeInterleaver } = await import('../../machines/interleaver/manifest.js');
    const permutation = parsePermutation(
      readText(args.permutation),
      new Source(args.permutation, { onNotice: notice }),
    );
    const interleaver = mapInterleaver(permutation, optionsFrom(INTERLEAVER_OPTIONS, args));
    const dataBits = interleaver.lanes * interleaver.width;
    if (dataBits % 8 !== 0)
      notice(
        `tdata is ${dataBits} bits wide, and AXI4-Stream blocks from vendors take only whole bytes; pad it, or change --p or --width`,
      );
    const files = await new FolderWriter().write({
      writer: 'writeInterleaver',
      content: interleaver,
      folder: args.out,
      ...optionsFrom(WRITE_OPTIONS, args),
    });
    if (args.json) return printJson(describeInterleaver(interleaver));
    const { lanes, order, bankOfSlot } = interleaver;
    const spare = count(bankOfSlot.length - permutation.length, 'spare slot');
    print([
      `${count(permutation.length, 'position')} on ${count(lanes, 'bank')} in ${order}: ${count(cyclesOf(interleaver), 'cycle')} each way, ${spare}`,
      `Verified, and wrote ${files.length} files to ${printable(args.out)}; the top module is in ${args.module ?? 'ldpc'}_interleaver_top.v`,
    ]);
  },
});
