// Runs in the browser, and draws the pictures of report.html. It is pasted into the page, so it imports only types.
import type { CodeData, MatrixPicture, PageData } from './data.js';

/** The part of the schedule that is on show, and the size of a slot in it. */
interface View {
  wide: number;
  tall: number;
  first: number;
  count: number;
}

const WIDTH = 1120;
const MARGIN = 6;
const [BANK, USED, STALE, ENDS_CHECK] = [511, 1 << 9, 1 << 10, 1 << 11];

const element = <T = HTMLElement>(id: string): T => document.getElementById(id) as T;
const { lanes, switches, columns, codes } = JSON.parse(element('data').innerHTML) as PageData;
const bytesOf = (base64: string): Uint8Array => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
const bitOf = (bytes: Uint8Array, index: number): number => (bytes[index >> 3] >> (index & 7)) & 1;
// Steps of the golden angle keep neighbouring banks apart, however many there are.
const colourOf = (bank: number): string => `hsl(${(bank * 137.508) % 360} 62% ${[62, 48, 74][bank % 3]}%)`;

let code: CodeData<Uint8Array>;
let cycle = 0;

const slotAt = (at: number, lane: number): number =>
  code.slots[2 * (at * lanes + lane)] | (code.slots[2 * (at * lanes + lane) + 1] << 8);

function blankCanvas(id: string, width: number, height: number): CanvasRenderingContext2D {
  return Object.assign(element<HTMLCanvasElement>(id), { width, height }).getContext('2d') as CanvasRenderingContext2D;
}

function drawMatrix({ width, height, scale, bits }: MatrixPicture): void {
  const context = blankCanvas('matrix', width, height);
  const image = context.createImageData(width, height);
  const ones = bytesOf(bits);
  for (let pixel = 0; pixel < width * height; pixel++) image.data[4 * pixel + 3] = 255 * bitOf(ones, pixel);
  context.putImageData(image, 0, 0);
  context.canvas.style.width = `${width * Math.max(1, Math.floor(Math.min(24, WIDTH / width, 600 / height)))}px`;
  element('matrix-note').textContent =
    scale > 1 ? `A dot stands for ${scale} × ${scale} entries with a one among them.` : 'A dot is a one.';
}

function scheduleView(): View {
  const wide = Math.max(7, Math.min(24, Math.floor(WIDTH / code.cycles)));
  const span = Math.floor(WIDTH / wide);
  const first = Math.min(cycle - (cycle % span), Math.max(0, code.cycles - span));
  return { wide, tall: Math.max(6, Math.min(20, Math.floor(352 / lanes))), first, count: Math.min(span, code.cycles) };
}

function drawSlot(context: CanvasRenderingContext2D, slot: number, x: number, y: number, { wide, tall }: View): void {
  context.fillStyle = slot & USED ? colourOf(slot & BANK) : '#eef0f3';
  context.fillRect(x, y, wide - (slot & ENDS_CHECK ? 2 : 0), tall - 1);
  const [centreX, centreY, reach] = [x + wide / 2 - 0.5, y + tall / 2 - 0.5, Math.min(wide, tall) / 3.5];
  context.beginPath();
  if (slot & STALE) {
    context.arc(centreX, centreY, reach, 0, 2 * Math.PI);
    context.fillStyle = '#000';
    context.fill();
  } else if (!(slot & USED)) {
    for (const slant of [-1, 1]) {
      context.moveTo(centreX - reach, centreY - slant * reach);
      context.lineTo(centreX + reach, centreY + slant * reach);
    }
    context.stroke();
  }
}

function drawSchedule(): void {
  const view = scheduleView();
  const { wide, tall, first, count } = view;
  const context = blankCanvas('schedule', count * wide, lanes * tall + 2 * MARGIN);
  for (let i = 0; i < count; i++) {
    for (let lane = 0; lane < lanes; lane++)
      drawSlot(context, slotAt(first + i, lane), i * wide, MARGIN + lane * tall, view);
  }
  context.strokeRect((cycle - first) * wide - 0.5, 0.5, wide + 1, context.canvas.height - 1);
  const cut = code.cycles < code.allCycles ? ` To stay small, this file holds only the first ${code.cycles}.` : '';
  element('schedule-note').textContent =
    `Cycles ${first} to ${first + count - 1} of ${code.allCycles}. Click one to choose it.${cut}`;
}

function slotUnder({ offsetX, offsetY }: MouseEvent): [cycle: number, lane: number] {
  const { wide, tall, first, count } = scheduleView();
  const zoom = (count * wide) / element('schedule').clientWidth;
  const within = (value: number, limit: number): number => Math.max(0, Math.min(limit - 1, Math.floor(value)));
  return [first + within((offsetX * zoom) / wide, count), within((offsetY * zoom - MARGIN) / tall, lanes)];
}

/** Follows each input through the switches, whose bits come from the ROM. */
function drawNetwork(): void {
  const kind = element<HTMLSelectElement>('network-choice').selectedIndex;
  const bits = code.networks[kind].subarray((cycle % code.words) * Math.ceil(switches / 8));
  const pitch = lanes > 64 ? 11 : lanes > 16 ? 15 : 26;
  const y = (port: number): number => pitch * (port + 0.5);
  const step = (WIDTH - 150) / Math.max(1, columns.length);
  const inputAt = Array.from({ length: lanes }, (_, port) => port);
  const paths = inputAt.map((port) => `M62 ${y(port)}`);
  const dots: string[] = [];
  columns.forEach(({ span, first, count }, column) => {
    const [left, right] = [0.15, 0.85].map((part) => Math.round(70 + (column + part) * step));
    for (let k = 0; k < count; k++) {
      const low = k + (k & -span);
      const crossed = bitOf(bits, first + k);
      if (crossed) [inputAt[low], inputAt[low + span]] = [inputAt[low + span], inputAt[low]];
      for (const port of [low, low + span]) {
        dots.push(`<circle cx="${left}" cy="${y(port)}" r="2.5" stroke="#444" fill="${crossed ? '#444' : '#fff'}"/>`);
      }
    }
    inputAt.forEach((input, port) => {
      paths[input] += `H${left}L${right} ${y(port)}`;
    });
  });
  const label = (x: number, port: number, text: string, more = ''): string =>
    `<text x="${x}" y="${y(port) + 4}" ${more}>${text} ${port}</text>`;
  const wires = inputAt.map(
    (input, port) =>
      `<path d="${paths[input]}H${WIDTH - 70}" fill="none" stroke-width="2" stroke="${colourOf(input)}"/>` +
      label(4, input, 'bank') +
      label(WIDTH - 62, port, kind === 0 ? 'lane' : 'bank', `data-from="${input}"`),
  );
  element('network').setAttribute('viewBox', `0 0 ${WIDTH} ${pitch * lanes}`);
  element('network').innerHTML = [...wires, ...dots].join('');
}

function chooseCycle(wanted: number): void {
  cycle = Math.max(0, Math.min(code.cycles - 1, Math.floor(wanted) || 0));
  for (const id of ['cycle', 'slider']) Object.assign(element(id), { max: code.cycles - 1, value: cycle });
  element('network-cycle').textContent = String(cycle);
  drawSchedule();
  drawNetwork();
}

function chooseCode(): void {
  const packed = codes[element<HTMLSelectElement>('code').selectedIndex];
  const networks = packed.networks.map(bytesOf);
  code = { ...packed, slots: bytesOf(packed.slots), networks };
  drawMatrix(code.matrix);
  chooseCycle(cycle);
}

element('code-choice').hidden = codes.length === 1;
element('code').addEventListener('change', chooseCode);
element('network-choice').addEventListener('change', drawNetwork);
for (const id of ['cycle', 'slider']) {
  const input = element<HTMLInputElement>(id);
  input.addEventListener('input', () => input.value === '' || chooseCycle(input.valueAsNumber));
}
element('schedule').addEventListener('click', (event) => chooseCycle(slotUnder(event)[0]));
element('schedule').addEventListener('mousemove', (event) => {
  const [at, lane] = slotUnder(event);
  const slot = slotAt(at, lane);
  element('schedule').title =
    `cycle ${at}, lane ${lane}: ${slot & USED ? `bank ${slot & BANK}` : 'idle'}${slot & STALE ? ', stale' : ''}`;
});
chooseCode();
