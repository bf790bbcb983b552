import { WRITE_OPTIONS } from '../../output/commit-folder.js';
import { checkFrameSize } from '../../output/size-limit.js';
import { COMPILE_OPTIONS } from '../../program/options.js';
import { settingsFor } from '../../program/settings.js';
import { CHANNEL_OPTION } from '../../sim/ber/channels/channels.js';
import { rerunWithinAddressLimit } from '../address-limit.js';
import { defineCommand, jsonOption } from '../command.js';
import { FolderWriter } from '../folder-writer.js';
import { codeOptions, loadCodesToDecode } from '../options/code-options.js';
import { flagsOf, optionsFrom, outFlag } from '../options/flags.js';
import { coreFlag, loadCore } from '../options/source-options.js';
import { withProgress } from '../progress.js';
import {
  noticeDroppedChecks,
  noticeNarrowRange,
  noticePorts,
  noticeRounding,
  noticeScattered,
  noticeWiderChannel,
} from '../surprises.js';
import { print, printJson, tell } from '../terminal.js';

export const mapCommand = defineCommand({
  usage: 'map <codes..>',
  describe: 'Compile codes to ROM images, verify them, and write them with the core',
  options: {
    codes: { type: 'string', array: true, demandOption: true, describe: 'Matrix files' },
    ...outFlag('rom'),
    ...flagsOf(WRITE_OPTIONS),
    ...flagsOf(COMPILE_OPTIONS),
    tune: {
      group: 'The decoder:',
      type: 'boolean',
      conflicts: ['scale', 'offset', 'message-table'],
      describe: "Choose each code's scale and offset by a short simulation",
    },
    channel: {
      group: 'The decoder:',
      choices: CHANNEL_OPTION.choices,
      implies: 'tune',
      describe: 'With --tune: the channel to tune for; awgn by default',
    },
    ...coreFlag,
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
    const options = { ...optionsFrom(COMPILE_OPTIONS, args), core: await loadCore(args) };
    noticePorts(options);
    const codes = loadCodesToDecode(args.codes, args);
    checkFrameSize(codes, settingsFor(options, codes.length).architecture.lanes);
    let program = withProgress('Scheduling', (onProgress) => compile(codes, { ...options, onProgress }));
    noticeNarrowRange(options);
    noticeWiderChannel(options, program);
    noticeDroppedChecks(codes, program);
    if (args.tune) {
      const { tune } = await import('../../sim/tune/tune.js');
      program = withProgress('Tuning', (onProgress) =>
        tune(program, { seed: options.seed, boost: options.boost, channel: args.channel, onProgress }),
      );
    }
    const { report, files } = await writer.write({
      writer: 'writeFolder',
      content: program,
      folder: args.out,
      ...optionsFrom(WRITE_OPTIONS, args),
    });
    noticeRounding(report.codes, options);
    noticeScattered(
      program.codes,
      report.codes.map((code) => code.informationPositions),
      'report.json',
    );
    const weakness = (await import('../../sim/model/outweighing.js')).weaknessOf(program);
    if (weakness) tell('warning', weakness.warning);
    if (args.json) printJson(report);
    else print(summarise(program, report, args.out, files.length));
  },
});
