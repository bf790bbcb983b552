import type { CoreParameters } from '../../core/parameters.js';
import { memoriesOf } from '../../mapping/mappings.js';
import { sum } from '../../support/integers.js';
import { percent } from '../../support/wording.js';
import { bitsOf, blockRams, FAMILIES, FAMILY_NAMES } from '../block-rams.js';
import type { Report } from '../report.js';
import { frameCycles } from '../throughput.js';
import { Bar, table } from './html.js';

const CLOCK_MHZ = 100;
const ITERATIONS = [2, 5, 10, 20, 50];

export function throughputTable({ core, codes }: Report): string {
  const rows = codes.flatMap((code, index) => {
    const cycles = ITERATIONS.map((iterations) => frameCycles(core, code, iterations));
    const [bits, kind] = code.k === null ? [code.n, 'Coded'] : [code.k, 'Information'];
    const which = codes.length > 1 ? `, code ${index}` : '';
    return [
      [`Cycles per frame${which}`, ...cycles],
      [`${kind} Mb/s at ${CLOCK_MHZ} MHz${which}`, ...cycles.map((one) => ((bits * CLOCK_MHZ) / one).toFixed(1))],
    ];
  });
  return table([['Mean iterations', ...ITERATIONS], ...rows]);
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
