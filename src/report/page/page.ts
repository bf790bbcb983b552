import { readFileSync } from 'node:fs';
import { type RomLayout, type Roms, slicesOf, wordWidth } from '../../core/layout.js';
import { romLayouts } from '../../mapping/mappings.js';
import type { Program } from '../../program/program.js';
import { packageFile } from '../../support/package-files.js';
import { count, percent } from '../../support/wording.js';
import { describeCorrection, workingFigures } from '../curves/text.js';
import type { CodeReport, Report } from '../report.js';
import { ASSUMED_MHZ } from '../throughput.js';
import { memoryTable, throughputTable } from './budgets.js';
import { pageData, switchRoms } from './data.js';
import { escaped, list, table } from './html.js';

/** The files of browser/, each after those that it imports. */
const SCRIPTS = ['code', 'matrix', 'network', 'schedule', 'edges', 'main'];

const stale = (code: CodeReport): string => percent(code.staleEdges / Math.max(1, code.edges));

type Figure = [label: string, show: (code: CodeReport) => unknown];

/** A figure that no code has is left out. */
const FIGURES: Figure[] = [
  ['N', (code) => code.n],
  ['M', (code) => code.m],
  ['K', (code) => code.k ?? 'not worked out'],
  ['Rate', (code) => code.rate?.toFixed(3)],
  ['Edges', (code) => code.edges],
  ['Punctured', (code) => code.punctured || undefined],
  ['Shortened', (code) => code.shortened || undefined],
  ['Circulant size', (code) => code.circulantSize],
  ['Block rows', (code) => code.blockRows && (code.blockRows[0] ? [...new Set(code.blockRows)].join(' to ') : 'all')],
  ['Lanes in use', (code) => code.circulantSize && code.lanes],
  ['Cycles per iteration', (code) => code.cyclesPerIteration],
  ['Repetitions', (code) => code.repetitions],
  ['Utilisation', (code) => percent(code.utilisation)],
  ['Stale edges', stale],
  ['Collisions', (code) => code.collisions],
  ['Cycles to load', (code) => code.transferCycles],
  ['ROM bits per edge', (code) => code.romBitsPerEdge.toFixed(1)],
  ['Lower bound', (code) => `${code.lowerBound}, set by ${code.limit}`],
  ...['Working point', 'FER there', 'Mean iterations there'].map(
    (label, i): Figure => [label, ({ workingPoint }) => workingPoint && workingFigures(workingPoint)[i]],
  ),
  ['Messages', (code) => `${describeCorrection(code)}, boost ${code.boost}`],
];

/** One code has a row for each figure, and several have a row each. */
function figureTable(codes: CodeReport[]): string {
  const figures = FIGURES.filter(([, show]) => codes.some((code) => show(code) !== undefined));
  if (codes.length === 1) return table(figures.map(([label, show]) => [label, show(codes[0])]));
  const rows = codes.map((code, index) => [`${index}: ${code.name}`, ...figures.map(([, show]) => show(code) ?? '')]);
  return list([['Code', ...figures.map(([label]) => label)], ...rows]);
}

function wordLayout(layout: RomLayout): string {
  let next = 0;
  const fields = layout.fields.map(({ name, bits, count: copies, meaning }) => {
    const first = next;
    next += bits * copies;
    return {
      name,
      size: bits * copies,
      row: [`[${next - 1}:${first}]`, name, copies > 1 ? `${copies} \u00d7 ${bits}` : bits, meaning],
    };
  });
  const bar = fields.toReversed().map(({ name, size }) => `<span style="flex-grow:${size}">${name}</span>`);
  return `<h3>${layout.name}: ${count(layout.depth, 'word')} of ${wordWidth(layout)} bits, in ${count(slicesOf(layout).length, 'image')}</h3>
<div class="word">${bar.join('')}</div>
${table(fields.toReversed().map(({ row }) => row))}`;
}

/** report.html: one file that needs no network. */
export function reportPage(program: Program, report: Report, roms: Roms): string {
  const { core } = program;
  const shipped = (path: string): string => readFileSync(packageFile(path), 'utf8');
  const script = SCRIPTS.map((name) =>
    shipped(`dist/report/page/browser/${name}.js`).replace(/^import .*\n|^export /gm, ''),
  );
  const title = report.codes.length === 1 ? report.codes[0].name : count(report.codes.length, 'code');
  const parts: Record<string, string> = {
    title: escaped(`${title} on ${count(core.lanes, 'lane')}`),
    core: escaped(
      `the ${report.mapping} mapping and ${core.rule}, with ${core.channelBits}-bit channel values, ${core.messageBits}-bit messages and ${core.sumBits}-bit sums in steps of ${report.llrStep}; ${report.romBits} bits of ROM and ${report.ramBits} of RAM in all.`,
    ),
    figures: figureTable(report.codes),
    layout: report.codes.length === 1 ? 'columns' : '',
    clock: `${ASSUMED_MHZ}`,
    throughput: throughputTable(report),
    memory: memoryTable(report),
    codes: report.codes.map(({ name }, index) => `<option>${index}: ${escaped(name)}</option>`).join(''),
    networkShown: switchRoms(core).length > 0 ? '' : 'hidden',
    networks: switchRoms(core)
      .map(({ name, fields }) => `<option value="${name}">${escaped(fields[0].network)}</option>`)
      .join(''),
    layouts: romLayouts(core).map(wordLayout).join('\n'),
    style: `<style>\n${shipped('src/report/page/report.css')}</style>`,
    script: `<script id="data" type="application/json">${JSON.stringify(pageData(program, roms))}</script>
<script type="module">\n${script.join('')}</script>`,
  };
  return shipped('src/report/page/report.html').replace(/\[\[(\w+)\]\]/g, (_, name: string) => parts[name]);
}
