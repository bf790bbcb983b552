import { placeOfColumn } from '../../code/circulants.js';
import { type FieldValues, putFields, type Roms } from '../../core/layout.js';
import type { Architecture } from '../../core/parameters.js';
import { largest } from '../../support/integers.js';
import { writeTable } from '../compact/control-words.js';
import { compactQuantiser } from '../compact/quantiser.js';
import { writeEntries } from '../frames.js';
import { type CyclicCore, layoutsByName } from './layout.js';
import { type CyclicCode, lanesInPart, rowRange, sizeWith, strideOf } from './sizes.js';
import { lastSentBeat, selectRuns, shapeOf } from './streams.js';

/** Lists that are laid end to end, where equal ones are stored once. */
class Shared<Item> {
  readonly items: Item[] = [];
  private readonly starts = new Map<string, number>();

  /** Returns where the list begins. */
  add(list: Item[]): number {
    const key = JSON.stringify(list);
    if (!this.starts.has(key)) this.starts.set(key, this.items.push(...list) - list.length);
    return this.starts.get(key) as number;
  }
}

/** All words of a program but those of the circulants. */
export interface Plan extends Record<'entries' | 'sizes' | 'runs', FieldValues[]> {
  tables: number[][];
}

export function planOf(codes: CyclicCode[], architecture: Architecture): Plan {
  const [sizes, tables] = [new Shared<FieldValues>(), new Shared<number[]>()];
  const runs: FieldValues[][] = [];
  let [programBase, firstRun] = [0, 0];
  const entries = codes.map((code): FieldValues => {
    const [fewestRows, mostRows] = rowRange(code);
    const ownSizes = Array.from({ length: mostRows - fewestRows + 1 }, (_, more) => {
      const { beats, words, cycles, checkDegree } = sizeWith(code, architecture, fewestRows + more);
      return { lastBeat: beats - 1, lastWord: words - 1, lastCycle: cycles - 1, laneDelay: checkDegree };
    });
    const { levelOfMagnitude, worthOfLevel } = compactQuantiser(code, architecture);
    const entry = {
      ...{ known: 1, fewestRows, mostRows, firstSize: sizes.add(ownSizes), programBase, firstRun },
      ...shapeOf(code, architecture),
      lastSent: code.information ? lastSentBeat(code) : 0,
      lastStep: code.repetitions - 1,
      lanes: lanesInPart(code),
      lastPart: (architecture.bankGroup ?? 1) - strideOf(code, architecture),
      ...{ table: tables.add([[...levelOfMagnitude]]), boost: code.boost, worth: [...worthOfLevel] },
    };
    runs.push(selectRuns(code, architecture));
    firstRun += runs[runs.length - 1].length;
    programBase += sizeWith(code, architecture).words;
    return entry;
  });
  return { entries, sizes: sizes.items, runs: runs.flat(), tables: tables.items };
}

export function writeCyclicRoms(roms: Roms, core: CyclicCore, codes: CyclicCode[]): void {
  const layouts = layoutsByName(core);
  const { entries, sizes, runs, tables } = planOf(codes, core);
  writeEntries(roms.code, layouts.code, entries);
  for (const [word, size] of sizes.entries()) putFields(roms.size, layouts.size, word, size);
  for (const [word, run] of runs.entries()) putFields(roms.select, layouts.select, word, run);
  for (const [number, levels] of tables.entries()) writeTable(roms.table, number, Uint8Array.from(levels), core);
  for (const [index, code] of codes.entries())
    for (const [word, fields] of circulantWords(code, core).entries())
      putFields(roms.circulant, layouts.circulant, Number(entries[index].programBase) + word, fields);
}

/** Each word is read off the second row that its block row takes, since the first may lack its edge. */
function circulantWords(code: CyclicCode, core: CyclicCore): FieldValues[] {
  const { matrix, circulants, repetitions, cycleOfEdge, laneOfEdge } = code;
  const { size } = circulants;
  const [count, lanes] = [sizeWith(code, core).words, lanesInPart(code)];
  const partSize = lanes * repetitions;
  const rowsBefore = (edge: number): number =>
    Math.floor(laneOfEdge[edge] / lanes) * partSize +
    Math.floor(cycleOfEdge[edge] / count) * lanes +
    (laneOfEdge[edge] % lanes);
  const edgesOfWord = new Int32Array(count);
  for (let edge = 0; edge < cycleOfEdge.length; edge++) edgesOfWord[cycleOfEdge[edge] % count]++;
  const words = new Array<FieldValues>(count);
  for (let row = 0; row < matrix.m; row++) {
    const [from, to] = [matrix.rowStart[row], matrix.rowStart[row + 1]];
    if (from === to || rowsBefore(from) !== 1) continue;
    const lastCycle = largest(cycleOfEdge.subarray(from, to));
    for (let edge = from; edge < to; edge++) {
      const [word, column] = [cycleOfEdge[edge] % count, placeOfColumn(matrix.columnOfEdge[edge], matrix, circulants)];
      const place = (column + size - 1) % size;
      words[word] = {
        block: Math.floor(column / size) * repetitions,
        part: Math.floor(place / partSize) * strideOf(code, core),
        step: Math.floor((place % partSize) / lanes),
        rotation: place % lanes,
        ends: Number(cycleOfEdge[edge] === lastCycle),
        masked: Number(edgesOfWord[word] < size),
      };
    }
  }
  return words;
}
