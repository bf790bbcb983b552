import { Source } from '../../formats/source.js';
import { readText } from '../../formats/text/text.js';
import { cyclesOf, ORDERS } from '../../machines/interleaver/layout.js';
import { parsePermutation } from '../../machines/interleaver/permutation.js';
import { count, printable } from '../../support/wording.js';
import { defineCommand, jsonOption } from '../command.js';
import { FolderWriter } from '../folder-writer.js';
import { folderOptions } from '../options/folder-options.js';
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
    p: { type: 'number', alias: 'lanes', describe: 'Words a beat, and banks, 1 to 512', defaultDescription: '8' },
    width: { type: 'number', describe: 'Bits in a word', defaultDescription: '8' },
    order: {
      choices: ORDERS,
      describe: 'Whether a lane, or a beat, holds consecutive positions',
      defaultDescription: 'windows',
    },
    ...folderOptions,
    ...jsonOption,
  },
  examples: [['interleave qpp.txt --p 8 -o rom/', 'Serve eight parallel turbo decoders']],
  async run(args) {
    const { mapInterleaver } = await import('../../machines/interleaver/compile.js');
    const { describeInterleaver } = await import('../../machines/interleaver/manifest.js');
    const permutation = parsePermutation(
      readText(args.permutation),
      new Source(args.permutation, { onNotice: notice }),
    );
    const interleaver = mapInterleaver(permutation, {
      lanes: args.p,
      order: args.order,
      width: args.width,
      module: args.module,
    });
    const files = await new FolderWriter().write({
      writer: 'writeInterleaver',
      content: interleaver,
      folder: args.out,
      force: args.force,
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
