import { compileEncoder, ENCODER_OPTIONS } from '../../machines/encoder/compile.js';
import { WRITE_OPTIONS } from '../../output/commit-folder.js';
import { count, printable } from '../../support/wording.js';
import { defineCommand, jsonOption } from '../command.js';
import { FolderWriter } from '../folder-writer.js';
import { codeOptions } from '../options/code-options.js';
import { flagsOf, optionsFrom, outFlag } from '../options/flags.js';
import { loadSource, sourceOptions } from '../options/source-options.js';
import { noticeScattered } from '../surprises.js';
import { print, printJson } from '../terminal.js';

export const encoderCommand = defineCommand({
  usage: 'encoder <source>',
  describe: 'Compile a code to ROM images for the Verilog encoder, verify them, and write them with it',
  options: {
    ...sourceOptions,
    ...flagsOf(ENCODER_OPTIONS, 'The ports:'),
    ...outFlag('enc'),
    ...flagsOf(WRITE_OPTIONS),
    ...codeOptions,
    ...jsonOption,
  },
  examples: [
    ['encoder code.alist -o enc/', 'Write an encoder that gives the codewords of encode'],
    ['encoder rom/ --module tx -o enc/', "The other half of a decoder's link, under names that can share its project"],
  ],
  async run(args) {
    const writer = new FolderWriter();
    const content = compileEncoder(await loadSource(args), optionsFrom(ENCODER_OPTIONS, args));
    const { report, files } = await writer.write({
      writer: 'writeEncoder',
      content,
      folder: args.out,
      ...optionsFrom(WRITE_OPTIONS, args),
    });
    noticeScattered([content.code], [content.informationPositions], 'report.json');
    if (args.json) return printJson(report);
    print([
      `${printable(report.name)}: N ${report.n}, K ${report.k}, ${count(report.edges, 'edge')}, and a dense part of ${count(report.denseRows, 'row')}`,
      `  cycles  ${report.cyclesPerFrame} per frame`,
      `  memory  ${report.romBits} bits of ROM and ${report.ramBits} of RAM`,
      `Verified, and wrote ${files.length} files to ${printable(args.out)}; the top module is in ${args.module ?? 'ldpc'}_encoder_top.v`,
    ]);
  },
});
