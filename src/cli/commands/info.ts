import type { CodeInfo } from '../../code/analyse.js';
import { printable } from '../../support/wording.js';
import { defineCommand, jsonOption } from '../command.js';
import { codeOptions } from '../options/code-options.js';
import { loadSource, sourceOptions } from '../options/source-options.js';
import { print, printJson, tell } from '../terminal.js';

export const infoCommand = defineCommand({
  usage: 'info <source>',
  describe: "Show a code's size, degrees, rank, girth and structure",
  options: { ...sourceOptions, ...codeOptions, ...jsonOption },
  examples: [
    ['info code.alist', 'Describe a code'],
    ['info 5G_bg1.csv --z 384 --json', 'Lift a base graph, and print JSON'],
  ],
  async run(args) {
    const { analyse } = await import('../../code/analyse.js');
    const info = analyse(await loadSource(args));
    if (args.json) printJson(info);
    else print(describe(info));
    for (const warning of info.warnings) tell('warning', warning);
  },
});

function describe(info: CodeInfo): string[] {
  const degrees = (counts: Record<number, number>): string =>
    Object.entries(counts)
      .map(([degree, amount]) => `${amount} of degree ${degree}`)
      .join(', ');
  const facts: [string, string | number | null][] = [
    [
      'N',
      `${info.n}${info.punctured > 0 ? ` (${info.punctured} punctured)` : ''}${info.shortened ? ` (${info.shortened} shortened)` : ''}`,
    ],
    ['M', info.m],
    ['edges', info.edges],
    ['density', `${Number((100 * info.density).toPrecision(3))}%`],
    ['columns', degrees(info.columnDegrees)],
    ['rows', degrees(info.rowDegrees)],
    ['rank', info.rank],
    ['K', info.k],
    ['rate', info.rate?.toFixed(4) ?? null],
    ['components', info.components],
    ['girth', info.girth ?? 'no cycle'],
    ['4-cycles', info.fourCycles],
    ['diameter', info.diameter],
    ['circulant size', info.circulantSize ?? 'none'],
  ];
  return [
    printable(info.name),
    ...facts.flatMap(([label, value]) => (value === null ? [] : `  ${label.padEnd(16)}${value}`)),
  ];
}
