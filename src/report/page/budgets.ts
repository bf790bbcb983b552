import { sum } from '../../support/integers.js';
import { percent } from '../../support/wording.js';
import { blockRams, FAMILIES, FAMILY_NAMES } from '../block-rams.js';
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

/** The core's memories, the largest first, and the block RAMs and LUTs that they come to. */
export function memoryTable({ core, memories, blockRams: blocks, memoryLuts }: Report): string {
  const total = sum(memories.map(({ bits }) => bits));
  const rows = memories.map(({ name, kind, bits, ...memory }) => [
    ...[`${kind.toUpperCase()}: ${name}`, `${bits} bits`],
    memory.place === 'block' ? `${memory.blockRams} RAMB18` : memory.memoryLuts ? `${memory.memoryLuts} LUTs` : 'logic',
    ...[percent(bits / total), new Bar(bits / total)],
  ]);
  const families = FAMILY_NAMES.map((family) => `${blockRams(core, family)} ${FAMILIES[family].block} on ${family}`);
  const all = ['In all', `${total} bits`, `${blocks} RAMB18 and ${memoryLuts} LUTs`];
  return `${table([...rows, all])}\n<p>That is about ${families.join(', or ')}.</p>`;
}
