import { checkFrameSize } from '../../output/size-limit.js';
import { settingsFor } from '../../program/options.js';
import { rerunWithinAddressLimit } from '../address-limit.js';
import { defineCommand, jsonOption } from '../command.js';
import { FolderWriter } from '../folder-writer.js';
import { capacityOptions, capacityOptionsFrom } from '../options/capacity-options.js';
import { codeOptions, loadCodeToDecode } from '../options/code-options.js';
import { compileOptions, compileOptionsFrom, noticeRounding } from '../options/compile-options.js';
import { folderOptions } from '../options/folder-options.js';
import { streamOptions, streamOptionsFrom } from '../options/stream-options.js';
import { withProgress } from '../progress.js';
import { print, printJson } from '../terminal.js';

export const mapCommand = defineCommand({
  usage: 'map <codes..>',
  describe: 'Compile codes to ROM images, verify them, and write them with the core',
  options: {
    codes: { type: 'string', array: true, demandOption: true, describe: 'Matrix files' },
    ...folderOptions,
    ...compileOptions,
    tune: {
      group: compileOptions.scale.group,
      type: 'boolean',
      conflicts: ['scale', 'offset', 'message-table'],
      describe: "Choose each code's scale and offset by a short simulation",
    },
    ...streamOptions,
    ...capacityOptions,
    ...codeOptions,
    ...jsonOption,
  },
  examples: [
    ['map code.alist --p 32 -o rom/', 'Compile for 32 lanes'],
    ['map a.alist b.qc --scale 0.75,0.875', 'Pack two codes into one set of ROMs'],
    ['map new.alist --core rom/core.json -o new/', 'Make new images for a core that is already built'],
  ],
  async run(args) {
    if (args.tune && (await rerunWithinAddressLimit())) return;
    const writer = new FolderWriter();
    const { compile } = await import('../../program/compile.js');
    const { summarise } = await import('../../report/summary.js');
    const options = { ...compileOptionsFrom(args), ...streamOptionsFrom(args), ...(await capacityOptionsFrom(args)) };
    const codes = args.codes.map((file) => loadCodeToDecode(file, args));
    checkFrameSize(codes, settingsFor(options, codes.length).architecture.lanes);
    let program = withProgress('Scheduling', (onProgress) => compile(codes, { ...options, onProgress }));
    if (args.tune) {
      const { tune } = await import('../../sim/ber/tune.js');
      program = withProgress('Tuning', (onProgress) => tune(program, { ...options, onProgress }));
    }
    const { report, files } = await writer.write({
      writer: 'writeFolder',
      content: program,
      folder: args.out,
      force: args.force,
    });
    noticeRounding(report.codes, options);
    if (args.json) printJson(report);
    else print(summarise(program, report, args.out, files.length));
  },
});
