import { WRITE_OPTIONS } from '../../output/commit-folder.js';
import { checkFrameSize } from '../../output/size-limit.js';
import { COMPILE_OPTIONS } from '../../program/options.js';
import { settingsFor } from '../../program/settings.js';
import { AIM_OPTIONS, checkTuning, TUNING_OPTIONS } from '../../sim/tune/options.js';
import { rerunWithinAddressLimit } from '../address-limit.js';
import { defineCommand, jsonOption } from '../command.js';
import { FolderWriter } from '../folder-writer.js';
import { codeOptions, loadCodesToDecode } from '../options/code-options.js';
import { flagsOf, optionsFrom, outFlag } from '../options/flags.js';
import { coreFlag, loadCore } from '../options/source-options.js';
import { withProgress } from '../progress.js';
import {
  noticeChosenValues,
  noticeDroppedChecks,
  noticeNarrowRange,
  noticePorts,
  noticeRounding,
  noticeScattered,
  noticeWiderChannel,
} from '../surprises.js';
import { notice, print, printJson, tell } from '../terminal.js';

const TUNING_FLAGS = { ...TUNING_OPTIONS, ...AIM_OPTIONS };

export const mapCommand = defineCommand({
  usage: 'map <codes..>',
  describe: 'Compile codes to ROM images, verify them, and write them with the core',
  options: {
    codes: { type: 'string', array: true, demandOption: true, describe: 'Matrix files' },
    ...outFlag('rom'),
    ...flagsOf(WRITE_OPTIONS),
    ...flagsOf(COMPILE_OPTIONS),
    ...flagsOf(TUNING_FLAGS),
    ...coreFlag,
    ...codeOptions,
    ...jsonOption,
  },
  examples: [
    ['map code.alist --p 32 -o rom/', 'Compile for 32 lanes'],
    [
      'map a.qc b.qc --mapping cyclic --tune --stored-bits 4',
      'Pack two codes into one small core, with the best table for each',
    ],
    ['map new.alist --core rom/core.json -o new/', 'Make new images for a core that is already built'],
  ],
  async run(args) {
    if (args.tune && (await rerunWithinAddressLimit())) return;
    const writer = new FolderWriter();
    const { compile } = await import('../../program/compile.js');
    const { summarise } = await import('../../report/summary.js');
    const options = { ...optionsFrom(COMPILE_OPTIONS, args), core: await loadCore(args) };
    const tuning = { ...options, ...optionsFrom(TUNING_FLAGS, args) };
    checkTuning(tuning, AIM_OPTIONS);
    noticePorts(options);
    const codes = loadCodesToDecode(args.codes, args);
    checkFrameSize(codes, settingsFor(options, codes.length).architecture.lanes);
    let program = withProgress('Scheduling', (onProgress) => compile(codes, { ...options, onProgress }));
    noticeNarrowRange(tuning);
    noticeWiderChannel(options, program);
    noticeDroppedChecks(codes, program);
    if (args.tune) {
      const { tunedIfAsked } = await import('../../sim/tune/tune.js');
      const untuned = program;
      program = withProgress('Tuning', (onProgress) => tunedIfAsked(untuned, tuning, { onProgress, onNotice: notice }));
      noticeChosenValues(untuned, program);
    }
    const { remarksOn } = await import('../arithmetic-warnings.js');
    // The estimates are made while the other thread writes.
    const [{ report, files }, remarks] = await Promise.all([
      writer.write({ writer: 'writeFolder', content: program, folder: args.out, ...optionsFrom(WRITE_OPTIONS, args) }),
      Promise.resolve().then(() => remarksOn(program, (tuning.channel ?? 'awgn') === 'awgn')),
    ]);
    noticeRounding(report.codes, options);
    noticeScattered(
      program.codes,
      report.codes.map((code) => code.informationPositions),
      'report.json',
    );
    for (const remark of remarks) tell(...remark);
    if (args.json) printJson(report);
    else print(summarise(program, report, args.out, files.length));
  },
});
