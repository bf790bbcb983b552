import { girthOf } from '../../code/cycles.js';
import { GENERATE_OPTIONS, generateCode } from '../../code/generate.js';
import type { Code } from '../../code/matrix.js';
import { parseProtograph } from '../../formats/matrices/protograph.js';
import { Source } from '../../formats/source.js';
import { readBytes } from '../../formats/text/text.js';
import { WorkError } from '../../support/errors.js';
import { defineCommand, jsonOption } from '../command.js';
import { flagsOf, optionsFrom } from '../options/flags.js';
import { parts } from '../options/number-lists.js';
import { notice, print, printJson } from '../terminal.js';
import { saveCode } from './convert.js';

export const generateCommand = defineCommand({
  usage: 'generate',
  describe: 'Make a regular or irregular code by progressive edge growth, or a quasi-cyclic one by lifting',
  options: {
    ...flagsOf(GENERATE_OPTIONS),
    out: {
      type: 'string',
      alias: 'o',
      describe: 'An .alist, .mtx, .csv, .qc or .gexf file',
      defaultDescription: 'an alist on standard output',
    },
    ...jsonOption,
  },
  examples: [
    ['generate --n 1008 --dv 3 --dc 6 -o code.alist', 'A regular (3,6) code'],
    ['generate --n 2000 --dv 2:0.5,3:0.3,8:0.2 --rate 1/2 -o code.alist', 'An irregular code'],
    ['generate --dv 3 --dc 6 --z 300 --girth 10 -o code.qc', 'A quasi-cyclic (3,6) code with no cycle shorter than 10'],
  ],
  async run(args) {
    const { formatMatrix } = await import('../../formats/write-code.js');
    const { columnDegrees: degrees, base: baseFile, ...options } = optionsFrom(GENERATE_OPTIONS, args);
    const { z, girth } = options;
    const shares =
      degrees === undefined ? undefined : parts([degrees].flat()).map((part) => part.split(':').map(Number));
    const columnDegrees = shares && Object.fromEntries(shares.map(([degree, share = 1]) => [degree, share]));
    const base =
      baseFile === undefined
        ? undefined
        : parseProtograph(readBytes(baseFile), new Source(baseFile, { onNotice: notice }));
    let reached = Infinity;
    const make = (): Code => {
      const code = generateCode({ ...options, base, columnDegrees });
      if (z !== undefined) reached = girthOf(code.matrix) ?? Infinity;
      return code;
    };
    if (args.out !== undefined) await saveCode(args.out, make, args.json);
    else if (args.json) printJson({ alist: formatMatrix(make().matrix, 'alist') });
    else print(formatMatrix(make().matrix, 'alist').trimEnd());
    if (reached < (girth ?? 0))
      throw new WorkError(
        `the search reached girth ${reached}, not ${girth}, and that code is written; try a larger --z or a sparser protograph`,
      );
    if (reached < Infinity) notice(`the girth is ${reached}`);
  },
});
