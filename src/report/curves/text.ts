import type { Correction } from '../../core/arithmetic.js';
import type { WorkingPoint } from '../../mapping/mapping.js';
import { digestOf } from '../../rom/digest.js';
import { channelOf } from '../../sim/ber/channels/channels.js';
import { type Curve, type Point, positionOf, type Setup } from '../../sim/ber/curve.js';
import { isPublished, PUBLISHED } from '../../sim/ber/decoders/decoders.js';
import type { Table } from '../../support/options.js';
import { count, flagOf, printable } from '../../support/wording.js';

/** What a figure can show. */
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

/** The Eb/N0 or the probability, the frame error rate there, and the mean iterations. */
export function workingFigures({ ebn0, probability, frames, frameErrors, meanIterations }: WorkingPoint): string[] {
  const position = ebn0 === undefined ? `p = ${probability?.toPrecision(3)}` : `${ebn0.toFixed(2)} dB`;
  return [
    position,
    frameErrors > 0 ? (frameErrors / frames).toExponential(1) : `0 in ${frames}`,
    meanIterations.toFixed(1),
  ];
}

/** A legend has no room for a longer table, and shows how many levels it has, and enough of its digest to tell it from another. */
const MOST_IN_LEGEND = 16;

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
  const { messageTable } = core ?? {};
  const correction =
    messageTable && messageTable.length > MOST_IN_LEGEND
      ? [`message table ${digestOf(`${messageTable}`).slice(0, 4)} of ${new Set(messageTable).size} levels`]
      : describeCorrection({ scale, offset, messageTable }).split(', ');
  const giveUp = core?.giveUp ? [`giving up after ${core.giveUp} without progress`] : [];
  const step = core ? [`LLR step ${core.llrStep}`] : [];
  return [kind, ...step, ...(ownRule ? [`rule ${ownRule}`] : [rule, ...correction]), limit, ...giveUp];
}

function describeDecoder(setup: Setup): string {
  return `${decoderFacts(setup).join(', ')}${setup.settings ? '; simulation only, the Verilog has no such decoder' : ''}`;
}

const WIDTHS = [6, 12, 8, 10, 21, 10, 11];
const tableLine = (cells: unknown[]): string => cells.map((cell, i) => `${cell}`.padStart(WIDTHS[i])).join(' ');

/** What there is to say of a run's code and channel. */
export function codeFacts(setup: Setup): string[] {
  const { n, k, rate, syndrome, channel } = setup;
  return [
    `N ${n}`,
    syndrome ? 'from syndromes' : `K ${k}`,
    `rate ${rate.toFixed(3)}`,
    ...(channel ? [channelOf(setup).title] : []),
  ];
}

export function tableHead(setup: Setup): string[] {
  return [
    `${printable(setup.name)}: ${codeFacts(setup).join(', ')}; ${describeDecoder(setup)}`,
    tableLine([setup.channel ? 'p' : 'Eb/N0', 'frames', 'errors', 'FER', '95% interval', 'BER', 'iterations']),
  ];
}

export function tableRow(point: Point): string {
  const [fer, low, high, ber] = [point.fer, point.ferLow, point.ferHigh, point.ber].map((rate) =>
    rate.toExponential(2),
  );
  const position = positionOf(point);
  const shown = Number(position.toFixed(2)) === position ? position.toFixed(2) : position;
  const notes = [
    point.efficiency && `efficiency ${point.efficiency.toFixed(3)}`,
    point.hardValue && `values of ${count(point.hardValue, 'step')}`,
    point.undetectedErrors && `${point.undetectedErrors} undetected`,
    !point.complete && 'unfinished',
  ];
  const cells = [
    shown,
    point.frames,
    point.frameErrors,
    fer,
    `${low} to ${high}`,
    ber,
    point.meanIterations.toFixed(2),
  ];
  return [tableLine(cells), ...notes.filter(Boolean)].join('  ');
}

const COLUMNS = [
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
  const columns = [channelOf(setup).parameter, ...COLUMNS];
  const lines = points.map((point) => [...columns.map((column) => point[column]), name]);
  return [[...columns, 'code'], ...lines].map((cells) => `${cells.join()}\n`).join('');
}
