import type { CoreParameters } from '../../core/parameters.js';
import { memoriesOf } from '../../mapping/mappings.js';
import { sum } from '../../support/integers.js';
import { percent } from '../../support/wording.js';
import { bitsOf, blockRams, FAMILIES, FAMILY_NAMES } from '../block-rams.js';
import type { CodeReport, Report } from '../report.js';
import { frameCycles, megabitsOf } from '../throughput.js';
import { Bar, list, table } from './html.js';

const ITERATIONS = [2, 5, 10, 20, 50];

export function throughputTable({ core, codes }: Report): string {
  const speeds = (code: CodeReport): string[] =>
    ITERATIONS.map((iterations) => megabitsOf(core, code, iterations).toFixed(1));
  if (codes.length > 1)
    return list([
      ['Code', ...ITERATIONS.map((one) => `${one} iterations`)],
      ...codes.map((code, index) => [`${index}: ${code.name}`, ...speeds(code)]),
    ]);
  const cycles = ITERATIONS.map((iterations) => frameCycles(core, codes[0], iterations));
  return table([
    ['Mean iterations', ...ITERATIONS],
    ['Cycles per frame', ...cycles],
    ['Mb/s', ...speeds(codes[0])],
  ]);
}

/** The core's memories, the largest first, and the block RAMs that they come to. */
export function memoryTable(core: CoreParameters): string {
  const bitsOfName = new Map<string, number>();
  for (const memory of memoriesOf(core)) {
    const label = `${memory.kind === 'ram' ? 'RAM' : 'ROM'}: ${memory.name}`;
    bitsOfName.set(label, (bitsOfName.get(label) ?? 0) + bitsOf(memory));
  }
  const total = sum([...bitsOfName.values()]);
  const rows = [...bitsOfName]
    .sort((a, b) => b[1] - a[1])
    .map(([label, bits]) => [label, `${bits} bits`, percent(bits / total), new Bar(bits / total)]);
  const blocks = FAMILY_NAMES.map((family) => `${blockRams(core, family)} ${FAMILIES[family].block} on ${family}`);
  return `${table([...rows, ['In all', `${total} bits`]])}\n<p>That is about ${blocks.join(', or ')}.</p>`;
}
