import { FAMILY_NAMES } from '../../report/block-rams.js';
import type { Exploration } from '../../report/explore.js';
import { percent, printable } from '../../support/wording.js';
import { defineCommand, jsonOption } from '../command.js';
import { codeArgument, codeOptions, loadCodeToDecode } from '../options/code-options.js';
import { compileOptions, compileOptionsFrom } from '../options/compile-options.js';
import { rangeList } from '../options/number-lists.js';
import { withProgress } from '../progress.js';
import { print, printJson } from '../terminal.js';

export const exploreCommand = defineCommand({
  usage: 'explore <code>',
  describe: 'Compare lane counts and mappings by speed and memory, and recommend one',
  options: {
    ...codeArgument,
    family: { choices: FAMILY_NAMES, describe: 'Whose block RAMs to count', defaultDescription: 'xc7' },
    clock: { type: 'number', describe: 'The clock frequency, in MHz', defaultDescription: '200' },
    iterations: {
      type: 'number',
      describe: 'The mean iterations of a frame, as ber shows them',
      defaultDescription: '10',
    },
    throughput: { type: 'number', describe: 'Recommend the fewest lanes that reach this many information Mb/s' },
    'block-rams': { type: 'number', describe: 'Recommend only what fits in this many block RAMs' },
    ...compileOptions,
    mapping: { ...compileOptions.mapping, defaultDescription: 'both' },
    p: {
      ...compileOptions.p,
      type: 'string',
      list: true,
      describe: 'Lane counts: a list with commas, or first:last:step',
      defaultDescription: '1,2,3,4,6,8,12 and so on, while they help',
    },
    ...codeOptions,
    ...jsonOption,
  },
  examples: [
    ['explore code.alist --clock 250 --throughput 100', 'Find the fewest lanes that give 100 Mb/s'],
    ['explore code.alist --family cyclonev --block-rams 120', 'Find the fastest decoder in 120 M10K blocks'],
  ],
  async run(args) {
    const { explore } = await import('../../report/explore.js');
    const { family, clock, iterations, throughput, blockRams } = args;
    const lanes = args.p === undefined ? undefined : rangeList('--p', args.p, 1);
    const options = {
      ...compileOptionsFrom({ ...args, p: undefined }),
      lanes,
      family,
      clock,
      iterations,
      throughput,
      blockRams,
    };
    const code = loadCodeToDecode(args.code, args);
    const result = withProgress('Exploring', (onProgress) => explore(code, { ...options, onProgress }));
    if (args.json) printJson(result);
    else print([...table(result), ...verdict(result, throughput, blockRams)]);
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
