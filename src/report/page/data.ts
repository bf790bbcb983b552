import { rowOfEdges } from '../../code/matrix.js';
import { type RomLayout, type Roms, switchBits } from '../../core/layout.js';
import { WordArray } from '../../core/word-array.js';
import { gapsOf, mappingOf, romLayouts } from '../../mapping/mappings.js';
import { lastEdgesOfChecks, ringsOf } from '../../mapping/schedule.js';
import { type SwitchColumn, switchColumns } from '../../network/waksman.js';
import type { CompiledCode, Program } from '../../program/program.js';
import { bitsFor, IntList, largest } from '../../support/integers.js';

/** The lanes times cycles that a page holds, over all its codes. It keeps the file under 2 MB, and has room for DVB-S2. */
const MOST_SLOTS = 300_000;
const MOST_PIXELS = 800_000;

/** Whole numbers of `bits` bits each, end to end, in base64. */
export interface PackedList {
  length: number;
  bits: number;
  text: string;
}

/** A bit for each square of `scale` rows and columns: whether it holds a one. */
export interface MatrixPicture {
  width: number;
  height: number;
  scale: number;
  bits: string;
}

export interface CodeData {
  /** Those in the page, and those of the whole iteration. */
  cycles: number;
  allCycles: number;
  matrix: MatrixPicture;
  /** For each slot, `cycle * lanes + lane`. A variable is its column plus one, and 0 in an idle slot. */
  variable: PackedList;
  bank: PackedList;
  stale: PackedList;
  endsCheck: PackedList;
  /** The checks, in the order of their first slots. */
  checks: PackedList;
  /** For each ROM of `switchRoms`, its switch bits in each word of the iteration. */
  networks: string[];
  words: number;
}

/** What the files of browser/ draw from. It holds numbers and base64 only, and so no user's text. */
export interface PageData {
  lanes: number;
  switches: number;
  columns: SwitchColumn[];
  codes: CodeData[];
}

/** The ROMs that set a network's switches. The first leads to the lanes. */
export function switchRoms(core: Program['core']): RomLayout[] {
  return romLayouts(core).filter(({ fields }) => fields[0].network);
}

export function pageData(program: Program, roms: Roms): PageData {
  const { lanes } = program.core;
  const mostCycles = cyclesToShow(
    program.codes.map((code) => code.cyclesPerIteration),
    MOST_SLOTS / lanes,
  );
  let base = 0;
  const codes = program.codes.map((code) => {
    const cycles = Math.min(mostCycles, code.cyclesPerIteration);
    const words = mappingOf(program.core).footprint(code, program.core).programWords;
    const switchesOf = (rom: WordArray): string => packSwitches(rom, base, Math.min(cycles, words), switchBits(lanes));
    const data = {
      cycles,
      allCycles: code.cyclesPerIteration,
      matrix: matrixPicture(code, MOST_PIXELS / program.codes.length),
      ...packSlots(program, code, cycles),
      networks: switchRoms(program.core).map(({ name }) => switchesOf(roms[name])),
      words,
    };
    base += words;
    return data;
  });
  return { lanes, switches: switchBits(lanes), columns: switchColumns(lanes), codes };
}

/** Short iterations are shown whole, and the long ones share what room is left. */
function cyclesToShow(lengths: number[], room: number): number {
  let left = room;
  for (const [index, cycles] of lengths.toSorted((a, b) => a - b).entries()) {
    const share = left / (lengths.length - index);
    if (cycles > share) return Math.ceil(share);
    left -= cycles;
  }
  return Infinity;
}

function matrixPicture({ matrix: { n, m, rowStart, columnOfEdge } }: CompiledCode, pixels: number): MatrixPicture {
  const scale = Math.ceil(Math.max(n / 1120, m / 800, Math.sqrt((n * m) / pixels)));
  const [width, height] = [Math.ceil(n / scale), Math.max(1, Math.ceil(m / scale))];
  const bits = Buffer.alloc(Math.ceil((width * height) / 8));
  for (let row = 0; row < m; row++) {
    for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) {
      const pixel = Math.floor(row / scale) * width + Math.floor(columnOfEdge[edge] / scale);
      bits[pixel >> 3] |= 1 << (pixel & 7);
    }
  }
  return { width, height, scale, bits: bits.toString('base64') };
}

function packSlots(
  { core }: Program,
  code: CompiledCode,
  cycles: number,
): Pick<CodeData, 'variable' | 'bank' | 'stale' | 'endsCheck' | 'checks'> {
  const { matrix, cycleOfEdge, laneOfEdge, bankOfEdge } = code;
  const { distance } = ringsOf(matrix, code);
  const { fresh } = gapsOf(core, code);
  const [isLast, rowOfEdge] = [lastEdgesOfChecks(matrix, code), rowOfEdges(matrix)];
  const [variable, bank, stale, endsCheck, check] = [0, 1, 2, 3, 4].map(() => new Int32Array(cycles * core.lanes));
  for (let edge = 0; edge < cycleOfEdge.length; edge++) {
    if (cycleOfEdge[edge] >= cycles) continue;
    const slot = cycleOfEdge[edge] * core.lanes + laneOfEdge[edge];
    variable[slot] = matrix.columnOfEdge[edge] + 1;
    bank[slot] = bankOfEdge[edge];
    stale[slot] = Number(distance[edge] < fresh);
    endsCheck[slot] = isLast[edge];
    check[slot] = rowOfEdge[edge] + 1;
  }
  const checks = new IntList();
  for (let slot = 0; slot < check.length; slot++)
    if (check[slot] > 0 && (slot < core.lanes || check[slot - core.lanes] !== check[slot]))
      checks.push(check[slot] - 1);
  return {
    variable: pack(variable),
    bank: pack(bank),
    stale: pack(stale),
    endsCheck: pack(endsCheck),
    checks: pack(checks.view()),
  };
}

function pack(values: Int32Array): PackedList {
  const bits = bitsFor(largest(values) + 1);
  const word = new WordArray(values.length * bits + 1, 1);
  word.putAll(0, 0, bits, values);
  return { length: values.length, bits, text: Buffer.from(word.chunks.buffer).toString('base64') };
}

/** Each cycle's switch bits, in whole bytes. */
function packSwitches(rom: WordArray, base: number, cycles: number, switches: number): string {
  const stride = Math.ceil(switches / 8);
  const bytes = Buffer.alloc(cycles * stride);
  for (let cycle = 0; cycle < cycles; cycle++)
    rom.getAll(base + cycle, 0, 8, bytes.subarray(cycle * stride, (cycle + 1) * stride));
  return bytes.toString('base64');
}
