import type { Correction } from '../../core/arithmetic.js';
import type { Curve, Point, Setup } from '../../sim/ber/curve.js';
import { isPublished, PUBLISHED } from '../../sim/ber/decoders/decoders.js';
import type { Table } from '../../support/options.js';
import { flagOf, printable } from '../../support/wording.js';

/** What a figure can show against Eb/N0. */
export const QUANTITIES = ['fer', 'ber', 'iterations'] as const;
export type Quantity = (typeof QUANTITIES)[number];

// biome-ignore format: an option to a paragraph
export const FIGURE_OPTIONS = {
  y: {
    choices: QUANTITIES, list: 'or one', default: 'fer',
    help: 'What the vertical axis shows: fer, ber, both as fer,ber, or iterations',
  },
  title: { usual: 'what the curves share', help: 'The text above the figure' },
  labels: { list: 'always', names: ['label'], usual: 'what differs', help: "A curve's text in the legend; give one for each" },
} as const satisfies Table;

export function describeCorrection({
  scale,
  offset,
  messageTable,
}: Pick<Correction, 'scale' | 'offset' | 'messageTable'>): string {
  return messageTable ? `message table ${messageTable.join(' ')}` : `scale ${scale}, offset ${offset}`;
}

/** What there is to say of a run's decoder, in short phrases. */
export function decoderFacts({
  decoder,
  core,
  settings,
  ownRule,
  rule,
  scale,
  offset,
  iterationLimit,
}: Setup): string[] {
  const limit = `at most ${iterationLimit} iterations`;
  if (settings) {
    const values = Object.entries(settings).filter(([, value]) => `${value}` !== '0');
    const named = values.map(
      ([name, value]) => `${flagOf(name).slice(2).replace('-', ' ')} ${[value].flat().join(' ') || 'none'}`,
    );
    return [isPublished(decoder) ? PUBLISHED[decoder].title : decoder, ...named, limit];
  }
  const kind = core
    ? `${core.messageBits}-bit ${core.mapping ? `${core.mapping} ` : ''}core on ${core.lanes} lanes`
    : `floating-point ${decoder}`;
  const correction = describeCorrection({ scale, offset, messageTable: core?.messageTable }).split(', ');
  const giveUp = core?.giveUp ? [`giving up after ${core.giveUp} without progress`] : [];
  const step = core ? [`LLR step ${core.llrStep}`] : [];
  return [kind, ...step, ...(ownRule ? [`rule ${ownRule}`] : [rule, ...correction]), limit, ...giveUp];
}

function describeDecoder(setup: Setup): string {
  return `${decoderFacts(setup).join(', ')}${setup.settings ? '; simulation only, the Verilog has no such decoder' : ''}`;
}

const WIDTHS = [6, 12, 8, 10, 21, 10, 11];
const tableLine = (cells: unknown[]): string => cells.map((cell, i) => `${cell}`.padStart(WIDTHS[i])).join(' ');

export function tableHead(setup: Setup): string[] {
  return [
    `${printable(setup.name)}: N ${setup.n}, K ${setup.k}, rate ${setup.rate.toFixed(3)}; ${describeDecoder(setup)}`,
    tableLine(['Eb/N0', 'frames', 'errors', 'FER', '95% interval', 'BER', 'iterations']),
  ];
}

export function tableRow(point: Point): string {
  const [fer, low, high, ber] = [point.fer, point.ferLow, point.ferHigh, point.ber].map((rate) =>
    rate.toExponential(2),
  );
  const ebn0 = Number(point.ebn0.toFixed(2)) === point.ebn0 ? point.ebn0.toFixed(2) : point.ebn0;
  const cells = [ebn0, point.frames, point.frameErrors, fer, `${low} to ${high}`, ber, point.meanIterations.toFixed(2)];
  return `${tableLine(cells)}${point.complete ? '' : '  unfinished'}`;
}

const COLUMNS = [
  'ebn0',
  'frames',
  'frameErrors',
  'bitErrors',
  'fer',
  'ferLow',
  'ferHigh',
  'ber',
  'meanIterations',
  'complete',
] as const;

/** One line a point, each with its code's name, so that several files can be joined. */
export function curveCsv({ setup, points }: Curve): string {
  // A spreadsheet would run a name that begins like a formula.
  const name = `"${printable(setup.name)
    .replace(/^\s*[=+\-@]/, "'$&")
    .replaceAll('"', '""')}"`;
  const lines = points.map((point) => [...COLUMNS.map((column) => point[column]), name]);
  return [[...COLUMNS, 'code'], ...lines].map((cells) => `${cells.join()}\n`).join('');
}
