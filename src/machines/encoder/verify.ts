import { join } from 'node:path';
import { dimensionOf } from '../../code/rank.js';
import type { WordArray } from '../../core/word-array.js';
import { readText } from '../../formats/text/text.js';
import { type Fault, ReplayFault } from '../../mapping/replay/fault.js';
import { bitsFor, IntList } from '../../support/integers.js';
import { FolderCheck } from '../../verify/folder-check.js';
import type { EncoderSpec } from './compile.js';
import { EMIT, encoderLayout, IDLE, ENCODER_LANES as LANES, STORE, STORE_LATENCY } from './layout.js';
import { ENCODER_FILE, parseEncoderFile } from './manifest.js';

export function readEncoderFile(folder: string): ReturnType<typeof parseEncoderFile> {
  const file = join(folder, ENCODER_FILE);
  return parseEncoderFile(readText(file), file);
}

/**
 * Proves from the files alone that every output is a codeword which carries its input. The machine only ever XORs, so what holds for
 * each of the K inputs with a single 1 holds for all inputs.
 */
export function checkEncoderFolder(folder: string): { faults: Fault[] } {
  const { spec, files } = readEncoderFile(folder);
  const check = new FolderCheck(folder, files, (_, word) => `cycle ${word}`, spec);
  const rom = check.readRom(encoderLayout(spec));
  check.checkRest();
  try {
    if (rom) checkUnitInputs(spec, trace(spec, rom));
  } catch (error) {
    if (!(error instanceof ReplayFault)) throw error;
    return {
      faults: [{ message: error.message, cycle: error.place?.cycle, bank: error.place?.bank }, ...check.faults],
    };
  }
  return { faults: check.faults };
}

/**
 * The sums in the order in which they end: for each its terms, and then the complement of where it goes. Place `8a + b` is address a
 * of bank b, so that place i begins as information bit i, and the output bits follow the banks.
 */
function trace({ code, informationPositions, words, bankDepth }: EncoderSpec, rom: WordArray): Int32Array {
  const [k, addressBits] = [informationPositions.length, bitsFor(bankDepth)];
  const readableFrom = new Int32Array(LANES * bankDepth).fill(words).fill(0, 0, k);
  const [stored, sent] = [new Int32Array(LANES).fill(Math.ceil(k / LANES)), new Int32Array(LANES)];
  const [addresses, banks, operations] = [0, 1, 2].map(() => new Int32Array(LANES));
  const terms = Array.from({ length: LANES }, (): number[] => []);
  const steps = new IntList();
  for (let cycle = 0; cycle < words; cycle++) {
    const fault = (bank: number, cause: string): ReplayFault => new ReplayFault(cause, { pass: 'cycle', cycle, bank });
    rom.getAll(cycle, 0, addressBits, addresses);
    rom.getAll(cycle, LANES * addressBits, 3, banks);
    rom.getAll(cycle, LANES * (addressBits + 3), 2, operations);
    const places = addresses.map((address, bank) => LANES * address + bank);
    for (const [lane, operation] of operations.entries()) {
      if (operation === IDLE) continue;
      if (!(readableFrom[places[banks[lane]]] <= cycle))
        throw fault(banks[lane], `lane ${lane} adds a bit that is not stored yet`);
      terms[lane].push(places[banks[lane]]);
      if (operation !== STORE && operation !== EMIT) continue;
      const place = LANES * (operation === STORE ? stored[lane]++ : bankDepth + sent[lane]++) + lane;
      if (place >= LANES * bankDepth + (operation === STORE ? 0 : code.matrix.n))
        throw fault(lane, operation === STORE ? 'it is full' : 'its lane sends a bit too many');
      if (operation === STORE) readableFrom[place] = cycle + STORE_LATENCY;
      for (const term of terms[lane].splice(0)) steps.push(term);
      steps.push(~place);
    }
  }
  const short = sent.findIndex((count, lane) => LANES * count + lane < code.matrix.n);
  if (short >= 0) throw new ReplayFault(`lane ${short} sends too few bits`);
  return steps.view();
}

/** Runs 32 inputs at a time, one in each bit of a word. */
function checkUnitInputs({ code, informationPositions, bankDepth }: EncoderSpec, steps: Int32Array): void {
  const { n, m, rowStart, columnOfEdge } = code.matrix;
  const k = informationPositions.length;
  if (k !== dimensionOf(code))
    throw new ReplayFault(`it takes ${k} information bits, but the code has ${dimensionOf(code)}`);
  const places = new Int32Array(LANES * bankDepth + n);
  const output = places.subarray(LANES * bankDepth);
  for (let first = 0; first < k; first += 32) {
    const fault = (wrong: number, cause: string): ReplayFault =>
      new ReplayFault(`with only information bit ${first + 31 - Math.clz32(wrong)} set, ${cause}`);
    places.fill(0, 0, k);
    for (let i = first; i < Math.min(k, first + 32); i++) places[i] = 1 << i;
    run(steps, places);
    for (let i = 0; i < k; i++)
      if (output[informationPositions[i]] !== places[i])
        throw fault(
          output[informationPositions[i]] ^ places[i],
          `column ${informationPositions[i]} does not carry information bit ${i}`,
        );
    for (const column of code.shortened ?? [])
      if (output[column] !== 0) throw fault(output[column], `the shortened column ${column} is not 0`);
    for (let row = 0; row < m; row++) {
      let parity = 0;
      for (let edge = rowStart[row]; edge < rowStart[row + 1]; edge++) parity ^= output[columnOfEdge[edge]];
      if (parity !== 0) throw fault(parity, `the output fails check ${row}`);
    }
  }
}

function run(steps: Int32Array, places: Int32Array): void {
  for (let i = 0, sum = 0; i < steps.length; i++) {
    const step = steps[i];
    if (step >= 0) {
      sum ^= places[step];
    } else {
      places[~step] = sum;
      sum = 0;
    }
  }
}
