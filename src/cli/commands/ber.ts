import { WRITE_OPTIONS } from '../../output/commit-folder.js';
import type { Asked } from '../../program/options.js';
import { describeFailures } from '../../report/curves/floors.js';
import { tableHead, tableRow } from '../../report/curves/text.js';
import { type Curve, nameOfPoint } from '../../sim/ber/curve.js';
import { SIMULATE_OPTIONS, type SimulateOptions } from '../../sim/ber/options.js';
import type { PreparedRun } from '../../sim/ber/simulate.js';
import { InputError } from '../../support/errors.js';
import { partsOf } from '../../support/options.js';
import { rerunWithinAddressLimit } from '../address-limit.js';
import { defineCommand, jsonOption } from '../command.js';
import { curveOutputOptions, curveWriter } from '../curve-files.js';
import { FailureFile, MOST_FRAMES, MOST_VALUES } from '../failure-file.js';
import { codeOptions, loadCode, warnedOf } from '../options/code-options.js';
import { flagsOf, optionsFrom } from '../options/flags.js';
import { coreFlag, folderCodes, loadCore, noticeFirstOf, sourceOptions } from '../options/source-options.js';
import { variantsOf, withLists } from '../options/variants.js';
import { withProgress } from '../progress.js';
import { noticeNarrowRange, noticeRounding } from '../surprises.js';
import { notice, print, printJson, showStatus, tell, whileInterruptible } from '../terminal.js';

/** A core's ports and spare room change no error rate. The command line can run several decoders in turn. */
const FLAGS = {
  ...partsOf(SIMULATE_OPTIONS, '', 'published', 'schedule', 'rule', 'arithmetic', 'search'),
  decoder: { ...SIMULATE_OPTIONS.decoder, list: 'always' },
} as const;

/** A list for any of these gives several curves. */
const SWEPT = [
  'lanes',
  'channelBits',
  'messageBits',
  'llrStep',
  'storedBits',
  'boost',
  'giveUp',
  'iterationLimit',
] as const;
const LISTED_FLAGS = withLists(FLAGS, SWEPT);

export const berCommand = defineCommand({
  usage: 'ber <source>',
  describe: 'Simulate error rates with random codewords',
  options: {
    ...sourceOptions,
    ...flagsOf(LISTED_FLAGS),
    ...coreFlag,
    failures: {
      type: 'string',
      describe: `Save the LLRs of the frames that count as errors in this file, for decode; at most ${MOST_FRAMES} frames and ${MOST_VALUES} values`,
    },
    ...curveOutputOptions,
    ...codeOptions,
    ...jsonOption,
  },
  examples: [
    ['ber code.alist --ebn0 1:3:0.5 -o curve', 'Simulate the core; write curve.json, .csv and .svg'],
    ['ber code.alist --ebn0 2 --decoder layered --rule sum-product', 'One point of a floating-point reference'],
    [
      'ber code.alist --ebn0 1:3:0.5 --decoder core,layered -o both',
      'Two decoders on the same frames, and on one figure',
    ],
    [
      'ber code.alist --ebn0 1:3:0.5 --message-bits 6,5,4 --llr-step 0.25,0.5,1 -o widths',
      'Three widths on one figure',
    ],
  ],
  async run(args) {
    if (await rerunWithinAddressLimit()) return;
    const { foreignOptions } = await import('../../sim/ber/decoder-spec.js');
    const { prepareRun } = await import('../../sim/ber/simulate.js');
    const { remarksOn } = await import('../arithmetic-warnings.js');
    const { readCurrentProgram } = await import('../../output/open-folder.js');
    const { decoder: named = [FLAGS.decoder.default], ...given } = optionsFrom(LISTED_FLAGS, args);
    const options: Record<string, unknown> = given;
    const decoders = [...new Set(named)];
    const core = await loadCore(args);
    const input = (await folderCodes(args))
      ? readCurrentProgram(args.source, notice)
      : warnedOf(loadCode(args.source, args));
    if ('codes' in input) noticeFirstOf(input.codes, args);
    const variants = decoders.flatMap((decoder) => {
      // An option goes to the decoders that take it. If none does it stays, to be refused.
      const others = foreignOptions(decoder).filter((name) =>
        decoders.some((one) => !foreignOptions(one).includes(name)),
      );
      const own = { ...options, core, ...Object.fromEntries(others.map((name) => [name, undefined])), decoder };
      const swept = decoder === 'core' ? own : { ...own, lanes: [options.lanes].flat()[0] };
      return variantsOf(FLAGS, SWEPT, swept).map(({ name, options: chosen }) => ({
        name: [decoders.length > 1 ? decoder : '', name].filter(Boolean).join('-'),
        own: chosen as unknown as SimulateOptions,
      }));
    });
    const said = new Set<string>();
    const onNotice = (message: string, label: 'notice' | 'warning' = 'notice'): void => {
      if (!said.has(message)) tell(label, message);
      said.add(message);
    };
    // A wrong setting is to be refused before the first decoder has been tuned, or has run for an hour.
    if (args.failures !== undefined && variants.length > 1)
      throw new InputError('--failures takes one decoder with one setting, since decode can repeat only one');
    for (const { own } of args.tune ? variants.slice(1) : [])
      prepareRun(input, own, { tuning: (_, untuned) => untuned });
    const runs = variants.map(({ own }) => ({
      run: prepareRun(
        input,
        { ...own, onNotice },
        {
          onCore(program) {
            for (const [label, message] of remarksOn(program, (own.channel ?? 'awgn') === 'awgn'))
              onNotice(message, label);
          },
          tuning: (work) => withProgress('Tuning', work),
        },
      ),
      own,
    }));
    const save = await curveWriter(
      args,
      variants.map(({ name }) => name),
    );
    const failures =
      args.failures === undefined ? undefined : new FailureFile(args.failures, optionsFrom(WRITE_OPTIONS, args).force);
    const curves: Curve[] = [];
    for (const { run, own } of runs) {
      if (process.exitCode) break;
      curves.push(
        await simulateAloud(
          (watchers) => run({ ...watchers, onFailure: (llrs) => failures?.add(llrs) }),
          own,
          args.json ? process.stderr : process.stdout,
          (curve) => save([...curves, curve]),
        ),
      );
    }
    failures?.save();
    if (args.json) printJson(runs.length > 1 ? { curves } : curves[0]);
  },
});

/** Prints each point and saves the curve as it grows. A signal ends the run with what it has. */
async function simulateAloud(
  run: PreparedRun,
  options: SimulateOptions,
  table: NodeJS.WriteStream,
  save: (curve: Curve) => void,
): Promise<Curve> {
  let printed = -1;
  const onProgress = (curve: Curve): void => {
    const point = curve.points[printed];
    showStatus(
      point && !point.complete ? `${nameOfPoint(point)}: ${point.frames} frames, ${point.frameErrors} errors` : '',
    );
    if (printed < 0) {
      noticeRounding([curve.setup], options);
      noticeNarrowRange(options as Asked);
      print(tableHead(curve.setup), table);
      printed++;
    } else if (point?.complete) {
      print(tableRow(point), table);
      save(curve);
      printed++;
    }
  };
  const curve = await whileInterruptible((signal) => run({ signal, onProgress }));
  showStatus('');
  if (curve.points.length > printed) {
    print(tableRow(curve.points[printed]), table);
    save(curve);
  }
  for (const line of describeFailures(curve)) print(line, table);
  if (process.exitCode)
    notice(`interrupted after ${printed} of ${(options.probability ?? options.ebn0)?.length} points`);
  return curve;
}
