import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { tableHead, tableRow } from '../report/curve-text.js';
import { type Curve, DECODERS } from '../sim/ber/curve.js';
import type { Shard } from '../sim/ber/shard.js';
import { RULE_NAMES } from '../sim/rules/rules.js';
import { InputError } from '../support/errors.js';
import { rerunWithinAddressLimit } from './address-limit.js';
import { codeOptions, loadCodeToDecode } from './code-options.js';
import { defineCommand, jsonOption } from './command.js';
import { compileOptions, compileOptionsFrom, noticeRounding } from './compile-options.js';
import { curveOutputOptions, curveWriter } from './curve-files.js';
import { rangeList } from './number-lists.js';
import { notice, print, printJson, showStatus, whileInterruptible } from './terminal.js';

export const berCommand = defineCommand({
  usage: 'ber <source>',
  describe: 'Simulate error rates: BPSK over AWGN with random codewords',
  options: {
    source: { type: 'string', demandOption: true, describe: 'A matrix file, or a folder that map wrote' },
    ebn0: {
      type: 'string',
      list: true,
      demandOption: true,
      describe: 'Points in dB: first:last:step, or a list with commas',
    },
    decoder: {
      choices: DECODERS,
      default: 'core' as const,
      describe: 'The bit-true core, or a floating-point reference',
    },
    iterations: { type: 'number', describe: 'The iteration limit', defaultDescription: '50' },
    'frame-errors': { type: 'number', describe: 'A point ends after this many errors', defaultDescription: '100' },
    'max-frames': { type: 'number', describe: '... or after this many frames', defaultDescription: '1000000' },
    jobs: { type: 'number', describe: 'Worker threads; they change only the speed', defaultDescription: 'one a core' },
    shard: { type: 'string', describe: 'i/n: run share i of n, for merge to add up' },
    code: { type: 'number', describe: "Which of a folder's codes, from 0" },
    ...curveOutputOptions,
    ...compileOptions,
    rule: { ...compileOptions.rule, choices: RULE_NAMES },
    ...codeOptions,
    ...jsonOption,
  },
  examples: [
    ['ber code.alist --ebn0 1:3:0.5 -o curve', 'Simulate the core; write curve.json, .csv and .svg'],
    ['ber code.alist --ebn0 2 --decoder layered --rule sum-product', 'One point of a floating-point reference'],
  ],
  async run(args) {
    if (await rerunWithinAddressLimit()) return;
    const { simulateErrors } = await import('../sim/ber/simulate.js');
    const { readCurrentProgram } = await import('../output/open-folder.js');
    const { decoder, rule, code, frameErrors, maxFrames, jobs } = args;
    const options = {
      ...compileOptionsFrom({ ...args, rule: undefined }),
      ...{ decoder, rule, code, frameErrors, maxFrames, jobs, iterationLimit: args.iterations },
      ebn0: rangeList('--ebn0', args.ebn0, 0.5),
      shard: args.shard === undefined ? undefined : parseShard(args.shard),
    };
    const isFolder = existsSync(join(args.source, 'program.pb'));
    const reading = Object.keys(codeOptions).find((name) => args[name] !== undefined);
    if (isFolder && reading) throw new InputError(`--${reading} cannot be used: this program is already compiled`);
    const input = isFolder ? readCurrentProgram(args.source, notice) : loadCodeToDecode(args.source, args);
    const save = await curveWriter(args);
    const table = args.json ? process.stderr : process.stdout;
    let printed = -1;
    const onProgress = (curve: Curve): void => {
      const point = curve.points[printed];
      showStatus(
        point && !point.complete ? `${point.ebn0} dB: ${point.frames} frames, ${point.frameErrors} errors` : '',
      );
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
    if (args.json) printJson(curve);
    if (process.exitCode) notice(`interrupted after ${printed} of ${options.ebn0.length} points`);
  },
});

/** Job arrays count from 0 or from 1, so shard 0 is shard n. */
function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index === undefined) throw new InputError(`--shard ${JSON.stringify(text)}: write i/n, such as 3/16`);
  return { index: index || count, count };
}
