import type { Code } from '../../code/matrix.js';
import type { Program } from '../../program/program.js';
import { tableHead, tableRow } from '../../report/curves/text.js';
import type { Curve } from '../../sim/ber/curve.js';
import type { Shard } from '../../sim/ber/shard.js';
import type { SimulateOptions } from '../../sim/ber/simulate.js';
import { RULE_NAMES } from '../../sim/model/rules/rules.js';
import { InputError } from '../../support/errors.js';
import { rerunWithinAddressLimit } from '../address-limit.js';
import { defineCommand, jsonOption } from '../command.js';
import { curveOutputOptions, curveWriter } from '../curve-files.js';
import { codeOptions, loadCodeToDecode } from '../options/code-options.js';
import { compileOptions, compileOptionsFrom, noticeRounding } from '../options/compile-options.js';
import { decoderOptions, decodersFrom, publishedOptionsFrom } from '../options/decoder-options.js';
import { rangeList } from '../options/number-lists.js';
import { folderCodes, sourceOptions } from '../options/source-options.js';
import { notice, print, printJson, showStatus, whileInterruptible } from '../terminal.js';

export const berCommand = defineCommand({
  usage: 'ber <source>',
  describe: 'Simulate error rates: BPSK over AWGN with random codewords',
  options: {
    ...sourceOptions,
    ebn0: {
      type: 'string',
      list: true,
      demandOption: true,
      describe: 'Points in dB: first:last:step, or a list with commas',
    },
    ...decoderOptions,
    iterations: { type: 'number', describe: 'The iteration limit', defaultDescription: '50' },
    'frame-errors': { type: 'number', describe: 'A point ends after this many errors', defaultDescription: '100' },
    'max-frames': {
      type: 'number',
      describe: 'A point also ends after this many frames',
      defaultDescription: '1000000',
    },
    jobs: {
      type: 'number',
      describe: 'Worker threads; they change only the speed',
      defaultDescription: 'one for each processor core',
    },
    shard: { type: 'string', describe: 'i/n: run share i of n, for merge to add up' },
    ...curveOutputOptions,
    ...compileOptions,
    rule: { ...compileOptions.rule, choices: RULE_NAMES },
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
  ],
  async run(args) {
    if (await rerunWithinAddressLimit()) return;
    const { decoderFor, foreignOptions } = await import('../../sim/ber/decoder-spec.js');
    const { readCurrentProgram } = await import('../../output/open-folder.js');
    const { rule, code, frameErrors, maxFrames, jobs } = args;
    const decoders = decodersFrom(args.decoder);
    const options = {
      ...compileOptionsFrom({ ...args, rule: undefined }),
      ...publishedOptionsFrom(args),
      ...{ rule, code, frameErrors, maxFrames, jobs, iterationLimit: args.iterations },
      ebn0: rangeList('--ebn0', args.ebn0, 0.5),
      shard: args.shard === undefined ? undefined : parseShard(args.shard),
    };
    // An option goes to the decoders that take it. If none does it stays, to be refused.
    const runs = decoders.map((decoder): SimulateOptions => {
      const others = foreignOptions(decoder).filter((name) =>
        decoders.some((one) => !foreignOptions(one).includes(name)),
      );
      return { ...options, ...Object.fromEntries(others.map((name) => [name, undefined])), decoder };
    });
    const input = (await folderCodes(args))
      ? readCurrentProgram(args.source, notice)
      : loadCodeToDecode(args.source, args);
    // A wrong setting is to be refused before the first decoder has run for an hour.
    for (const run of runs.slice(1)) decoderFor(input, run);
    const save = await curveWriter(args, decoders);
    const curves: Curve[] = [];
    for (const run of runs) {
      if (process.exitCode) break;
      curves.push(
        await simulateAloud(input, run, args.json ? process.stderr : process.stdout, (curve) =>
          save([...curves, curve]),
        ),
      );
    }
    if (args.json) printJson(decoders.length > 1 ? { curves } : curves[0]);
  },
});

/** Prints each point and saves the curve as it grows. A signal ends the run with what it has. */
async function simulateAloud(
  input: Code | Program,
  options: SimulateOptions,
  table: NodeJS.WriteStream,
  save: (curve: Curve) => void,
): Promise<Curve> {
  const { simulateErrors } = await import('../../sim/ber/simulate.js');
  let printed = -1;
  const onProgress = (curve: Curve): void => {
    const point = curve.points[printed];
    showStatus(point && !point.complete ? `${point.ebn0} dB: ${point.frames} frames, ${point.frameErrors} errors` : '');
    if (printed < 0) {
      noticeRounding([curve.setup], options);
      print(tableHead(curve.setup), table);
      printed++;
    } else if (point?.complete) {
      print(tableRow(point), table);
      save(curve);
      printed++;
    }
  };
  const curve = await whileInterruptible((signal) => simulateErrors(input, { ...options, signal, onProgress }));
  showStatus('');
  if (curve.points.length > printed) {
    print(tableRow(curve.points[printed]), table);
    save(curve);
  }
  if (process.exitCode) notice(`interrupted after ${printed} of ${options.ebn0.length} points`);
  return curve;
}

/** Job arrays count from 0 or from 1, so shard 0 is shard n. */
function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index === undefined) throw new InputError(`--shard ${JSON.stringify(text)}: write i/n, such as 3/16`);
  return { index: index || count, count };
}
