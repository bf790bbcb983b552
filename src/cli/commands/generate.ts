import { girthOf } from '../../code/cycles.js';
import type { Code } from '../../code/matrix.js';
import { parseProtograph } from '../../formats/matrices/protograph.js';
import { Source } from '../../formats/source.js';
import { readBytes } from '../../formats/text/text.js';
import { WorkError } from '../../support/errors.js';
import { defineCommand, jsonOption } from '../command.js';
import { numberList, parts } from '../options/number-lists.js';
import { notice, print, printJson } from '../terminal.js';
import { saveCode } from './convert.js';

export const generateCommand = defineCommand({
  usage: 'generate',
  describe: 'Make a regular or irregular code by progressive edge growth, or a quasi-cyclic one by lifting',
  options: {
    n: { type: 'number', describe: 'Columns: the length of the code', defaultDescription: '1008, or by --z' },
    'column-degrees': {
      type: 'string',
      alias: ['dv', 'column-degree'],
      list: true,
      defaultDescription: '3',
      describe: 'One degree, or shares of the columns: 2:0.5,3:0.3,8:0.2',
    },
    'row-degree': { type: 'number', alias: 'dc', describe: 'Sets the number of rows, as --m and --rate do' },
    m: { type: 'number', describe: 'Rows', defaultDescription: 'N/2' },
    rate: { type: 'string', describe: 'The design rate, such as 0.75 or 3/4' },
    z: { type: 'number', describe: 'Make the code quasi-cyclic, with circulants of this size' },
    girth: {
      type: 'number',
      describe: 'With --z: the shortest cycle that may remain',
      defaultDescription: 'the best that is found, up to 12',
    },
    base: {
      type: 'string',
      describe: 'With --z: a protograph, as a table of how many edges join each row to each column',
    },
    seed: { type: 'number', default: 1, describe: 'The same seed gives the same code' },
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
    const { generateCode } = await import('../../code/generate.js');
    const { formatMatrix } = await import('../../formats/write-code.js');
    const { n, m, rowDegree, z, girth, seed } = args;
    const shares =
      args.columnDegrees === undefined
        ? undefined
        : parts(args.columnDegrees).map((part) => part.split(':').map(Number));
    const columnDegrees = shares && Object.fromEntries(shares.map(([degree, share = 1]) => [degree, share]));
    const base =
      args.base === undefined
        ? undefined
        : parseProtograph(readBytes(args.base), new Source(args.base, { onNotice: notice }));
    let reached = Infinity;
    const make = (): Code => {
      const code = generateCode({
        n,
        m,
        rowDegree,
        z,
        girth,
        base,
        seed,
        columnDegrees,
        rate: numberList(args.rate)?.[0],
      });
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
