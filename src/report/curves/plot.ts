import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { channelOf } from '../../sim/ber/channels/channels.js';
import { type Curve, type Point, positionOf } from '../../sim/ber/curve.js';
import { InputError } from '../../support/errors.js';
import { type Given, readOptions, withDefaults } from '../../support/options.js';
import { printable } from '../../support/wording.js';
import { labelCurves } from './labels.js';
import { FIGURE_OPTIONS, type Quantity } from './text.js';

export type FigureOptions = Given<typeof FIGURE_OPTIONS>;

const AXIS_TITLES = { fer: 'Frame error rate', ber: 'Bit error rate', iterations: 'Mean iterations' };
/** Okabe and Ito's colours, which stay apart for colour-blind readers. The symbols do that in black and white. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#000000', '#e69f00', '#56b4e9'];
const SYMBOLS: Plot.SymbolName[] = ['circle', 'square', 'diamond', 'star', 'cross', 'wye'];
const [WIDTH, FRAME_HEIGHT, LINE, LINE_CHARACTERS] = [680, 380, 19, 86];
const [DASHES, KEY_COLOUR] = ['5 3', '#444'];

/** One mark of a curve. Where no error was seen, `value` is the top of the interval. */
type Sample = Record<'position' | 'value' | 'low' | 'high', number> & { isBound: boolean; complete: boolean };

function samplesOf(points: readonly Point[], quantity: Quantity): Sample[] {
  const measured = points.filter(({ frames, frameErrors }) => frames > 0 && (frameErrors > 0 || quantity !== 'ber'));
  return measured
    .sort((a, b) => positionOf(a) - positionOf(b))
    .map((point) => {
      const [{ complete, fer, ferLow, ferHigh, ber, meanIterations }, position] = [point, positionOf(point)];
      if (quantity === 'iterations')
        return { position, complete, value: meanIterations, low: meanIterations, high: meanIterations, isBound: false };
      // Wrong bits come a frame at a time, so their interval is as wide as that of the frames.
      const share = quantity === 'ber' ? ber / fer : 1;
      return {
        position,
        complete,
        value: fer * share || ferHigh,
        low: ferLow * share,
        high: ferHigh * share,
        isBound: fer === 0,
      };
    });
}

/** A line of the legend: a stroke, a symbol or both, and what it means. */
interface Key {
  text: string;
  colour: string;
  symbol?: Plot.SymbolName;
  stroke?: 'solid' | 'dashed' | 'bar';
  isHollow?: boolean;
}

const wrapped = (text: string): string[] =>
  text.match(new RegExp(`\\S.{0,${LINE_CHARACTERS - 1}}(?=\\s|$)|\\S{1,${LINE_CHARACTERS}}`, 'gu')) ?? [];

function symbolMark(
  data: Plot.Data,
  { colour, symbol, isHollow }: Omit<Key, 'text'>,
  place: Plot.DotOptions,
): Plot.Markish {
  const look = { symbol, r: 3.6, stroke: colour, strokeWidth: 1.2, fill: isHollow ? 'white' : colour };
  return Plot.dot(data, { ...look, rotate: symbol === 'triangle' ? 180 : 0, ...place });
}

function keyMarks(key: Key, dy: number): Plot.Markish[] {
  const place = { frameAnchor: 'bottom-left', dx: 16, dy } as const;
  const [length, rotate] = key.stroke === 'bar' ? [13, 0] : [32, 90];
  const shape = {
    draw(path: CanvasPath, size: number): void {
      path.moveTo(0, 0);
      path.lineTo(0, -size);
    },
  };
  const look = { stroke: key.colour, strokeWidth: 1.4, strokeDasharray: key.stroke === 'dashed' ? DASHES : undefined };
  return [
    key.stroke && Plot.vector([0], { ...place, ...look, length, rotate, shape }),
    key.symbol && symbolMark([0], key, place),
    wrapped(key.text).map((line, i) =>
      Plot.text([line], { ...place, dx: 42, dy: dy + i * LINE, lineAnchor: 'middle' }),
    ),
  ];
}

/** Curves of one channel on one figure, as the text of an SVG file. */
export function plotCurves(curves: readonly Curve[], given: FigureOptions = {}): string {
  const options = withDefaults(FIGURE_OPTIONS, readOptions('plotCurves', FIGURE_OPTIONS, given));
  const quantities = [...new Set<Quantity>([options.y].flat() as Quantity[])];
  const isRate = !quantities.includes('iterations');
  if (curves.length === 0) throw new InputError('there is no curve to plot');
  if (!isRate && quantities.length > 1) throw new InputError('iterations and error rates need a figure each');
  if (options.labels && options.labels.length !== curves.length)
    throw new InputError(`give one label for each of the ${curves.length} curves, not ${options.labels.length}`);
  const [{ axis, most, title: channel }, ...others] = [...new Set(curves.map(({ setup }) => channelOf(setup)))];
  if (others.length > 0) throw new InputError(`curves for ${channel} and for ${others[0].title} need a figure each`);
  const { common, labels } = labelCurves(curves.map(({ setup }) => setup));
  const styles = curves.map((_, i) => ({ colour: COLOURS[i % COLOURS.length], symbol: SYMBOLS[i % SYMBOLS.length] }));
  const series = curves.flatMap(({ points }, i) =>
    quantities.map((quantity, turn) => ({
      ...styles[i],
      dashes: turn > 0 ? DASHES : undefined,
      samples: samplesOf(points, quantity),
    })),
  );
  const all = series.flatMap(({ samples }) => samples);
  const positions = all.map(({ position }) => position);
  const isWide =
    most !== undefined && Math.min(...positions) > 0 && Math.max(...positions) > 20 * Math.min(...positions);
  const general = (applies: boolean, key: Omit<Key, 'colour'>): Key[] =>
    applies ? [{ ...key, colour: KEY_COLOUR }] : [];
  const keys: Key[] = [
    ...styles.map(
      (style, i): Key => ({ ...style, stroke: 'solid', text: printable(options.labels?.[i] ?? labels[i]) }),
    ),
    ...quantities.flatMap((one, turn) =>
      general(quantities.length > 1, { stroke: turn > 0 ? 'dashed' : 'solid', text: AXIS_TITLES[one] }),
    ),
    ...general(isRate, {
      stroke: 'bar',
      text: `95% confidence interval${quantities.includes('ber') ? ', from the count of frame errors' : ''}`,
    }),
    ...general(
      all.some((one) => one.isBound),
      { symbol: 'triangle', isHollow: true, text: 'No error seen: the top of the 95% interval' },
    ),
    ...general(
      all.some((one) => !one.complete),
      { symbol: 'circle', isHollow: true, text: 'Hollow: the run was interrupted' },
    ),
  ];
  const title = wrapped(printable(options.title ?? common));
  const linesBefore = (count: number): number =>
    keys.slice(0, count).reduce((lines, key) => lines + Math.max(1, wrapped(key.text).length), 0);
  const [marginTop, marginBottom] = [16 + LINE * title.length, 62 + LINE * linesBefore(keys.length)];
  const lowest = Math.floor(Math.log10(Math.min(0.1, ...all.map(({ low, value }) => low || value))));
  const decades = Array.from({ length: 1 - lowest }, (_, decade) => 10 ** -decade);
  const xy = { x: 'position', y: 'value' };
  const { document } = parseHTML('<!doctype html><html></html>');
  const svg = Plot.plot({
    ...{ document, className: 'ldpc-sched-ber', width: WIDTH, height: marginTop + FRAME_HEIGHT + marginBottom },
    ...{ marginTop, marginBottom, marginLeft: 68, marginRight: 16 },
    style: { background: 'white', color: 'black', fontSize: '13px', fontFamily: 'Helvetica, Arial, sans-serif' },
    x: { type: isWide ? 'log' : 'linear', inset: 16 },
    y: isRate
      ? { type: 'log', domain: [10 ** lowest, 1], inset: 6 }
      : { type: 'linear', zero: true, nice: true, insetTop: 6 },
    marks: [
      isRate &&
        Plot.gridY(
          decades.slice(1).flatMap((decade) => [2, 3, 4, 5, 6, 7, 8, 9].map((digit) => digit * decade)),
          { strokeOpacity: 0.06 },
        ),
      Plot.gridY({ ticks: isRate ? decades : undefined, strokeOpacity: 0.2 }),
      Plot.gridX({ strokeOpacity: 0.2 }),
      Plot.axisX({
        ...(isWide && { tickFormat: '~g', ticks: 5 }),
        label: axis,
        labelAnchor: 'center',
        labelArrow: 'none',
        labelOffset: 40,
      }),
      Plot.axisY({
        ...{
          label: quantities.length > 1 ? 'Error rate' : AXIS_TITLES[quantities[0]],
          labelAnchor: 'center',
          labelArrow: 'none',
          labelOffset: 62,
        },
        ...(isRate && {
          ticks: decades,
          tickFormat: (rate: number) => `10^${Math.round(Math.log10(rate))}`.replace('-', '\u2212'),
        }),
      }),
      Plot.frame(),
      ...series.flatMap(({ samples, dashes, ...style }) => {
        const measured = samples.filter(({ isBound }) => !isBound);
        return [
          isRate &&
            Plot.ruleX(measured, {
              x: 'position',
              y1: 'low',
              y2: 'high',
              stroke: style.colour,
            }),
          Plot.line(measured, { ...xy, stroke: style.colour, strokeWidth: 1.4, strokeDasharray: dashes }),
          ...[true, false].map((done) =>
            symbolMark(
              measured.filter(({ complete }) => complete === done),
              { ...style, isHollow: !done },
              xy,
            ),
          ),
          symbolMark(
            samples.filter(({ isBound }) => isBound),
            { ...style, symbol: 'triangle', isHollow: true },
            xy,
          ),
        ];
      }),
      ...title.map((line, i) => Plot.text([line], { frameAnchor: 'top-left', dy: 8 - marginTop + i * LINE })),
      ...keys.flatMap((key, i) => keyMarks(key, 62 + LINE * linesBefore(i))),
    ].map((mark) => mark || null),
  });
  // Plot has no raised or lowered text. Only the axes get it, and they hold no user's text.
  for (const text of svg.querySelectorAll('[aria-label*="-axis"] text')) {
    text.innerHTML = text.innerHTML
      .replace(/\^(.*)/, '<tspan dy="-6" font-size="10">$1</tspan>')
      .replace(/_(.)([^_]*)/g, '<tspan dy="3" font-size="10">$1</tspan><tspan dy="-3">$2</tspan>');
  }
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${svg.outerHTML}\n`;
}
