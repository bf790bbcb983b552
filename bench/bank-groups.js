// What the bank group that `map` chooses saves on whole standards, by the compiler's own counts.
import { compile, reportOf } from '../dist/index.js';
import { frameCycles } from '../dist/report/throughput.js';
import { mean, percent, standardCodes, table } from './tools.js';

const SHARING = [
  ['DVB-S2', 36, 4],
  ['DVB-S2', 72],
  ['DVB-S2', 180, 4],
  ['5G', 32],
  ['5G', 96],
  ['5G', 128],
];

export default function bankGroups() {
  const row = table(
    'Bank groups',
    ['Standard', 'Lanes', 'Stored bits', 'Bank group'],
    ['RAMB18', 'Memory LUTs', 'Lanes busy', 'Cycles for ten iterations'],
  );
  for (const [standard, lanes, storedBits] of SHARING) {
    const codes = standardCodes(standard);
    for (const bankGroup of codes ? [1, undefined] : []) {
      const program = compile(codes, { mapping: 'cyclic', lanes, storedBits, bankGroup, streamBytes: 4, effort: 0 });
      const { core, codes: reports, blockRams, memoryLuts } = reportOf(program);
      const busy = mean(reports.filter(({ circulantSize }) => circulantSize >= 96).map((code) => code.lanes / lanes));
      const [largest] = reports.toSorted((a, b) => b.edges - a.edges);
      const figures = [blockRams, memoryLuts, percent(busy), frameCycles(core, largest, 10)];
      row([standard, lanes, storedBits ?? 6, core.bankGroup ?? 1, ...figures]);
    }
  }
}
