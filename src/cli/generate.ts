import { defineCommand, jsonOption } from './command.js';
import { saveCode } from './convert.js';
import { numberList, parts } from './number-lists.js';
import { print, printJson } from './terminal.js';

export const generateCommand = defineCommand({
  usage: 'generate',
  describe: 'Make a regular or irregular code by progressive edge growth',
  options: {
    n: { type: 'number', default: 1008, describe: 'Columns: the length of the code' },
    'column-degrees': {
      type: 'string',
      alias: ['dv', 'column-degree'],
      list: true,
      default: '3',
      describe: 'One degree, or shares of the columns: 2:0.5,3:0.3,8:0.2',
    },
    'row-degree': { type: 'number', alias: 'dc', describe: 'Sets the number of rows, as --m and --rate do' },
    m: { type: 'number', describe: 'Rows', defaultDescription: 'N/2' },
    rate: { type: 'string', describe: 'The design rate, such as 0.75 or 3/4' },
    seed: { type: 'number', default: 1, describe: 'The same seed gives the same code' },
    out: {
      type: 'string',
      alias: 'o',
      describe: 'An .alist, .mtx, .csv or .gexf file',
      defaultDescription: 'an alist on standard output',
    },
    ...jsonOption,
  },
  examples: [
    ['generate --n 1008 --dv 3 --dc 6 -o code.alist', 'A regular (3,6) code'],
    ['generate --n 2000 --dv 2:0.5,3:0.3,8:0.2 --rate 1/2 -o code.alist', 'An irregular code'],
  ],
  async run(args) {
    const { generateCode } = await import('../code/generate.js');
    const { formatMatrix } = await import('../formats/write-code.js');
    const { n, m, rowDegree, seed } = args;
    const shares = parts(args.columnDegrees).map((part) => part.split(':').map(Number));
    const columnDegrees = Object.fromEntries(shares.map(([degree, share = 1]) => [degree, share]));
    const options = { n, m, rowDegree, seed, columnDegrees, rate: numberList(args.rate)?.[0] };
    if (args.out !== undefined) return saveCode(args.out, () => generateCode(options), args.json);
    const alist = formatMatrix(generateCode(options).matrix, 'alist');
    if (args.json) printJson({ alist });
    else print(alist.trimEnd());
  },
});
