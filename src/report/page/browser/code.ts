// The files of this folder run in the browser. page.ts pastes them into report.html one after another, without their imports.
import type { CodeData, PackedList, PageData } from '../data.js';

export const WIDTH = 1120;
export const element = <T = HTMLElement>(id: string): T => document.getElementById(id) as T;
export const { lanes, switches, columns, codes } = JSON.parse(element('data').innerHTML) as PageData;
export const bytesOf = (base64: string): Uint8Array =>
  Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
export const bitOf = (bytes: Uint8Array, index: number): number => (bytes[index >> 3] >> (index & 7)) & 1;
// Steps of the golden angle keep neighbouring banks apart, however many there are.
export const colourOf = (bank: number): string => `hsl(${(bank * 137.508) % 360} 62% ${[62, 48, 74][bank % 3]}%)`;

export function blankCanvas(id: string, width: number, height: number): CanvasRenderingContext2D {
  const context = Object.assign(element<HTMLCanvasElement>(id), { width, height }).getContext(
    '2d',
  ) as CanvasRenderingContext2D;
  return Object.assign(context, { font: '12px system-ui, sans-serif', textBaseline: 'middle' });
}

/** A code unpacked. Slot `cycle * lanes + lane` is in each list, and an idle one has -1 for its check and its variable. */
export interface ShownCode
  extends Pick<CodeData, 'cycles' | 'allCycles' | 'words' | 'matrix'>,
    Record<'check' | 'variable' | 'bank' | 'stale' | 'endsCheck', Int32Array> {
  networks: Uint8Array[];
}

function unpack({ length, bits, text }: PackedList): Int32Array {
  const bytes = bytesOf(text);
  const values = new Int32Array(length);
  for (let i = 0; i < length; i++)
    for (let bit = 0; bit < bits; bit++) values[i] |= bitOf(bytes, i * bits + bit) << bit;
  return values;
}

export function showable(data: CodeData): ShownCode {
  const [variable, endsCheck, checks] = [
    unpack(data.variable).map((one) => one - 1),
    unpack(data.endsCheck),
    unpack(data.checks),
  ];
  const check = new Int32Array(variable.length).fill(-1);
  for (let slot = 0, next = 0; slot < check.length; slot++) {
    const goesOn = variable[slot - lanes] >= 0 && !endsCheck[slot - lanes];
    if (variable[slot] >= 0) check[slot] = goesOn ? check[slot - lanes] : checks[next++];
  }
  return {
    ...data,
    check,
    variable,
    endsCheck,
    bank: unpack(data.bank),
    stale: unpack(data.stale),
    networks: data.networks.map(bytesOf),
  };
}
