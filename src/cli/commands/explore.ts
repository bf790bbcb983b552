import { EXPLORE_OPTIONS, type Exploration, type ExploreOptions, explore } from '../../report/explore.js';
import { LUT_ERROR } from '../../report/luts.js';
import type { Sizing } from '../../report/sizing.js';
import { columned, percent, printable } from '../../support/wording.js';
import { rerunWithinAddressLimit } from '../address-limit.js';
import { defineCommand, jsonOption } from '../command.js';
import { codeOptions, loadCodesToDecode } from '../options/code-options.js';
import { flagsOf, optionsFrom } from '../options/flags.js';
import { withProgress } from '../progress.js';
import { notice, print, printJson } from '../terminal.js';

export const exploreCommand = defineCommand({
  usage: 'explore <codes..>',
  describe: 'Compare lane counts and mappings by speed and size, and recommend one',
  options: {
    codes: { type: 'string', array: true, demandOption: true, describe: 'Matrix files; several share one core' },
    ...flagsOf(EXPLORE_OPTIONS),
    ...codeOptions,
    ...jsonOption,
  },
  examples: [
    ['explore code.alist --clock 250 --throughput 100', 'Find the fewest lanes that give 100 Mb/s'],
    ['explore code.alist --family cyclonev --block-rams 120', 'Find the fastest decoder in 120 M10K blocks'],
    ['explore wifi/*.qc --stream-bytes 8 --ebn0 4 --throughput 300', 'Size one core for many codes, by the slowest'],
  ],
  async run(args) {
    const options = optionsFrom(EXPLORE_OPTIONS, args);
    if ((options.ebn0 !== undefined || options.tune) && (await rerunWithinAddressLimit())) return;
    const codes = loadCodesToDecode(args.codes, args);
    const result = withProgress('Exploring', (onProgress) =>
      explore(codes, { ...options, onProgress, onNotice: notice }),
    );
    if (args.json) printJson(result);
    else print([...table(result, options.ebn0 !== undefined), ...verdict(result, options)]);
  },
});

function table({ codes, family, block, clock, iterations, compared }: Exploration, isSimulated: boolean): string[] {
  const columns: [title: string, show: (sizing: Sizing) => unknown, shown?: boolean][] = [
    ['mapping', ({ mapping, repetitions }) => `${mapping}${repetitions && mapping === 'compact' ? ', looped' : ''}`],
    ['P', ({ lanes }) => lanes],
    ['cycles', ({ cyclesPerIteration }) => cyclesPerIteration],
    ['utilisation', ({ utilisation }) => percent(utilisation)],
    ['stale', ({ staleShare }) => percent(staleShare)],
    ['iterations', (sizing) => sizing.iterations.toFixed(2), isSimulated],
    ['ROM bits', ({ romBits }) => romBits],
    ['RAM bits', ({ ramBits }) => ramBits],
    ['LUTs', ({ luts }) => luts],
    [block, ({ blockRams }) => blockRams],
    ['Mb/s', ({ megabitsPerSecond }) => megabitsPerSecond.toFixed(1)],
    ['coded Mb/s', ({ codedMegabitsPerSecond }) => codedMegabitsPerSecond.toFixed(1)],
    ['', ({ cramped }) => (cramped ? '*' : '')],
    ['slowest code', ({ slowest }) => slowest, codes.length > 1],
  ];
  const shown = columns.filter(([, , applies = true]) => applies);
  const [{ name, n, k, edges }] = codes;
  const subject =
    codes.length > 1
      ? `${codes.length} codes in one core, by the slowest`
      : `${printable(name)}: N ${n}, K ${k}, ${edges} edges`;
  const effort = isSimulated ? `simulated iterations, at most ${iterations},` : `${iterations} iterations`;
  return [
    `${subject}; ${effort} at an assumed ${clock} MHz on ${family}`,
    ...columned(
      [shown.map(([title]) => title), ...compared.map((sizing) => shown.map(([, show]) => show(sizing)))],
      shown.findIndex(([title]) => title === 'slowest code'),
    ),
    `LUTs are estimated for Xilinx 7, to within about ${Math.round(100 * LUT_ERROR)}%.`,
    ...(compared.some(({ cramped }) => cramped)
      ? [`* More lanes than suit this code.${isSimulated ? '' : ' Stale edges cost iterations: check with --ebn0.'}`]
      : []),
  ];
}

function verdict({ best, block }: Exploration, { throughput, blockRams: budget, ebn0 }: ExploreOptions): string[] {
  const speed = throughput === undefined ? [] : [`reaches ${throughput} Mb/s`];
  const goal = [...speed, ...(budget === undefined ? [] : [`fits in ${budget} ${block}`])].join(' and ');
  if (!best) return [`None fits: no lane count here ${goal}.`];
  const merit =
    goal === ''
      ? `the most Mb/s for each ${block}`
      : `the ${throughput === undefined ? 'fastest' : 'smallest'} that ${goal}`;
  const figures = `${best.megabitsPerSecond.toFixed(1)} Mb/s in ${best.blockRams} ${block} and about ${best.luts} LUTs`;
  return [
    `Recommended: --p ${best.lanes}, with --mapping ${best.mapping}: ${merit} (${figures}).`,
    ...(best.cramped && ebn0 === undefined
      ? ['It is marked *, so it needs more iterations than fewer lanes do, and may be slower than this.']
      : []),
  ];
}
