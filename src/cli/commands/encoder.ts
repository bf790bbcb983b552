import { count, printable } from '../../support/wording.js';
import { defineCommand, jsonOption } from '../command.js';
import { FolderWriter } from '../folder-writer.js';
import { codeOptions } from '../options/code-options.js';
import { folderOptions } from '../options/folder-options.js';
import { loadSource, sourceOptions } from '../options/source-options.js';
import { print, printJson } from '../terminal.js';

export const encoderCommand = defineCommand({
  usage: 'encoder <source>',
  describe: 'Compile a code to ROM images for the Verilog encoder, verify them, and write them with it',
  options: {
    ...sourceOptions,
    'stream-bytes': {
      type: 'number',
      describe: 'The width of both streams in bytes, 1 to 128',
      defaultDescription: '1',
    },
    ...folderOptions,
    out: { ...folderOptions.out, default: 'enc' },
    ...codeOptions,
    ...jsonOption,
  },
  examples: [
    ['encoder code.alist -o enc/', 'Write an encoder that gives the codewords of encode'],
    ['encoder rom/ --module tx -o enc/', "The other half of a decoder's link, under names that can share its project"],
  ],
  async run(args) {
    const writer = new FolderWriter();
    const { compileEncoder } = await import('../../machines/encoder/compile.js');
    const content = compileEncoder(await loadSource(args), { streamBytes: args.streamBytes, module: args.module });
    const { report, files } = await writer.write({
      writer: 'writeEncoder',
      content,
      folder: args.out,
      force: args.force,
    });
    if (args.json) return printJson(report);
    print([
      `${printable(report.name)}: N ${report.n}, K ${report.k}, ${count(report.edges, 'edge')}, and a dense part of ${count(report.denseRows, 'row')}`,
      `  cycles  ${report.cyclesPerFrame} per frame`,
      `  memory  ${report.romBits} bits of ROM and ${report.ramBits} of RAM`,
      `Verified, and wrote ${files.length} files to ${printable(args.out)}; the top module is in ${args.module ?? 'ldpc'}_encoder_top.v`,
    ]);
  },
});
