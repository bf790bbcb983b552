import { EXPLORE_OPTIONS, type Exploration, explore } from '../../report/explore.js';
import { partsOf } from '../../support/options.js';
import { percent, printable } from '../../support/wording.js';
import { defineCommand, jsonOption } from '../command.js';
import { codeArgument, codeOptions, loadCode, warnedOf } from '../options/code-options.js';
import { flagsOf, optionsFrom } from '../options/flags.js';
import { withProgress } from '../progress.js';
import { print, printJson } from '../terminal.js';

export const exploreCommand = defineCommand({
  usage: 'explore <code>',
  describe: 'Compare lane counts and mappings by speed and memory, and recommend one',
  options: {
    ...codeArgument,
    ...flagsOf(partsOf(EXPLORE_OPTIONS, '', 'schedule', 'rule', 'arithmetic', 'search')),
    ...codeOptions,
    ...jsonOption,
  },
  examples: [
    ['explore code.alist --clock 250 --throughput 100', 'Find the fewest lanes that give 100 Mb/s'],
    ['explore code.alist --family cyclonev --block-rams 120', 'Find the fastest decoder in 120 M10K blocks'],
  ],
  async run(args) {
    const options = optionsFrom(EXPLORE_OPTIONS, args);
    const code = warnedOf(loadCode(args.code, args));
    const result = withProgress('Exploring', (onProgress) => explore(code, { ...options, onProgress }));
    if (args.json) printJson(result);
    else print([...table(result), ...verdict(result, options.throughput, options.blockRams)]);
  },
});

function table({ name, n, k, edges, family, block, clock, iterations, compared: sizings }: Exploration): string[] {
  const head = [
    'mapping',
    'P',
    'cycles',
    'utilisation',
    'stale',
    'ROM bits',
    'RAM bits',
    block,
    'Mb/s',
    'coded Mb/s',
    '',
  ];
  const rows = sizings.map((sizing) =>
    [
      `${sizing.mapping}${sizing.repetitions ? ', looped' : ''}`,
      sizing.lanes,
      sizing.cyclesPerIteration,
      percent(sizing.utilisation),
      percent(sizing.staleEdges / Math.max(1, edges)),
      sizing.romBits,
      sizing.ramBits,
      sizing.blockRams,
      sizing.megabitsPerSecond.toFixed(1),
      sizing.codedMegabitsPerSecond.toFixed(1),
      sizing.cramped ? '*' : '',
    ].map(String),
  );
  const widths = head.map((title, i) => Math.max(title.length, ...rows.map((row) => row[i].length)));
  return [
    `${printable(name)}: N ${n}, K ${k}, ${edges} edges; ${iterations} iterations at ${clock} MHz on ${family}`,
    ...[head, ...rows].map((row) =>
      row
        .map((cell, i) => cell.padStart(widths[i] + 2))
        .join('')
        .trimEnd(),
    ),
    ...(sizings.some(({ cramped }) => cramped)
      ? ['* More lanes than suit this code. Stale edges cost iterations: check with ber.']
      : []),
  ];
}

function verdict({ best, block }: Exploration, throughput?: number, budget?: number): string[] {
  const speed = throughput === undefined ? [] : [`reaches ${throughput} Mb/s`];
  const goal = [...speed, ...(budget === undefined ? [] : [`fits in ${budget} ${block}`])].join(' and ');
  if (!best) return [`None fits: no lane count here ${goal}.`];
  const merit =
    goal === ''
      ? `the most Mb/s for each ${block}`
      : `the ${throughput === undefined ? 'fastest' : 'smallest'} that ${goal}`;
  const figures = `${best.megabitsPerSecond.toFixed(1)} Mb/s in ${best.blockRams} ${block}`;
  return [
    `Recommended: --p ${best.lanes}, with --mapping ${best.mapping}: ${merit} (${figures}).`,
    ...(best.cramped
      ? ['It is marked *, so it needs more iterations than fewer lanes do, and may be slower than this.']
      : []),
  ];
}
