import { blankCanvas, colourOf, element, lanes, type ShownCode, WIDTH } from './code.js';

/** The cycle on show, and the check and variable that are picked, or -1. */
export type Choice = Record<'cycle' | 'check' | 'variable', number>;

/** The part of the schedule that is on show, and the size of a slot in it. */
type View = Record<'wide' | 'tall' | 'first' | 'count', number>;

/** Room for the axes. */
const [LEFT, TOP, BOTTOM, OVERVIEW_HEIGHT] = [52, 6, 38, 56];
const SPAN = WIDTH - LEFT - 16;

/** The style sheet has the colours, since the key needs them too. */
const paintOf = (name: string): string => getComputedStyle(document.body).getPropertyValue(`--${name}`);

function viewOf({ cycles }: ShownCode, cycle: number): View {
  const wide = Math.max(4, Math.min(24, Math.floor(SPAN / cycles)));
  const count = Math.min(cycles, Math.floor(SPAN / wide));
  return {
    wide,
    tall: Math.max(4, Math.min(20, Math.floor(352 / lanes))),
    first: Math.min(cycle - (cycle % count), cycles - count),
    count,
  };
}

/** The multiples of a round number from `first` on, at least `room` pixels apart. */
function ticks(first: number, count: number, pixelsEach: number, room: number): number[] {
  const decade = 10 ** Math.max(0, Math.floor(Math.log10(room / pixelsEach)));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade * pixelsEach >= room) ?? 10);
  const lowest = Math.ceil(first / step) * step;
  return Array.from({ length: Math.ceil((first + count - lowest) / step) }, (_, i) => lowest + i * step);
}

function drawAxes(
  context: CanvasRenderingContext2D,
  { first, count, wide }: Omit<View, 'tall'>,
  height: number,
  upright: string,
): void {
  Object.assign(context, { fillStyle: '#444', textAlign: 'center' });
  for (const cycle of ticks(first, count, wide, 56)) {
    const x = LEFT + (cycle - first + 0.5) * wide;
    context.fillRect(Math.floor(x), TOP + height, 1, 4);
    context.fillText(`${cycle}`, x, TOP + height + 13);
  }
  context.fillText('Cycle', LEFT + (count * wide) / 2, TOP + height + 29);
  context.setTransform(0, -1, 1, 0, 8, TOP + height / 2);
  context.fillText(upright, 0, 0);
  context.resetTransform();
  context.textAlign = 'right';
}

export function drawSchedule(code: ShownCode, choice: Choice): void {
  const view = viewOf(code, choice.cycle);
  const { wide, tall, first, count } = view;
  const context = blankCanvas('schedule', WIDTH, TOP + lanes * tall + BOTTOM);
  const byBank = element<HTMLSelectElement>('colouring').value === 'bank';
  const [fresh, stale, idle, check, variable] = ['fresh', 'stale', 'idle', 'check', 'variable'].map(paintOf);
  for (let slot = first * lanes; slot < (first + count) * lanes; slot++) {
    if (code.variable[slot] < 0) context.fillStyle = idle;
    else if (code.variable[slot] === choice.variable) context.fillStyle = variable;
    else if (code.check[slot] === choice.check) context.fillStyle = check;
    else context.fillStyle = byBank ? colourOf(code.bank[slot]) : code.stale[slot] ? stale : fresh;
    context.fillRect(
      LEFT + (Math.floor(slot / lanes) - first) * wide,
      TOP + (slot % lanes) * tall,
      wide - code.endsCheck[slot],
      tall - 1,
    );
  }
  context.strokeRect(LEFT + (choice.cycle - first) * wide - 0.5, TOP - 3.5, wide + 1, lanes * tall + 5);
  drawAxes(context, view, lanes * tall, 'Lane');
  for (const lane of ticks(0, lanes, tall, 18)) context.fillText(`${lane}`, LEFT - 6, TOP + (lane + 0.5) * tall);
  const cut = code.cycles < code.allCycles ? ` To stay small, this file holds only the first ${code.cycles}.` : '';
  element('schedule-note').textContent =
    `These are cycles ${first} to ${first + count - 1} of ${code.allCycles}.${cut}`;
}

/** The whole iteration: the share of the lanes that are stale or idle, averaged where a pixel covers several cycles. */
export function drawOverview(code: ShownCode, choice: Choice): void {
  const context = blankCanvas('overview', WIDTH, TOP + OVERVIEW_HEIGHT + BOTTOM);
  const wide = overviewWidth(code) / code.cycles;
  const perBar = Math.ceil(2 / wide);
  const paints = ['fresh', 'stale', 'idle'].map(paintOf);
  for (let cycle = 0; cycle < code.cycles; cycle += perBar) {
    const end = Math.min(code.cycles, cycle + perBar);
    const counts = [(end - cycle) * lanes, 0, 0];
    for (let slot = cycle * lanes; slot < end * lanes; slot++) {
      counts[1] += code.variable[slot] < 0 ? 1 : code.stale[slot];
      counts[2] += Number(code.variable[slot] < 0);
    }
    const [left, right] = [cycle, end].map((one) => Math.round(LEFT + one * wide));
    for (const [kind, slots] of counts.entries()) {
      context.fillStyle = paints[kind];
      context.fillRect(left, TOP + OVERVIEW_HEIGHT, right - left, -Math.ceil((OVERVIEW_HEIGHT * slots) / counts[0]));
    }
  }
  const { first, count } = viewOf(code, choice.cycle);
  if (count < code.cycles) context.strokeRect(LEFT + first * wide, TOP - 2.5, count * wide, OVERVIEW_HEIGHT + 5);
  drawAxes(context, { first: 0, count: code.cycles, wide }, OVERVIEW_HEIGHT, 'Lanes');
  context.fillText('all', LEFT - 6, TOP + 4);
  context.fillText('0', LEFT - 6, TOP + OVERVIEW_HEIGHT - 2);
}

/** Where the schedule shows the whole iteration, the overview lines up with it. */
function overviewWidth(code: ShownCode): number {
  const { wide, count } = viewOf(code, 0);
  return wide * count;
}

function pointOf(event: MouseEvent): [x: number, y: number] {
  const zoom = WIDTH / (event.target as HTMLElement).clientWidth;
  return [event.offsetX * zoom - LEFT, event.offsetY * zoom - TOP];
}

const within = (value: number, limit: number): number => Math.max(0, Math.min(limit - 1, Math.floor(value)));

export function slotUnder(event: MouseEvent, code: ShownCode, cycle: number): number {
  const { wide, tall, first, count } = viewOf(code, cycle);
  const [x, y] = pointOf(event);
  return (first + within(x / wide, count)) * lanes + within(y / tall, lanes);
}

export function cycleUnder(event: MouseEvent, code: ShownCode): number {
  return within((pointOf(event)[0] / overviewWidth(code)) * code.cycles, code.cycles);
}
