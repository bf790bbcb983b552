import { columnDegrees, MATRIX_LIMIT, rowDegrees } from '../code/matrix.js';
import { sumBitsFor } from '../core/arithmetic.js';
import { type Architecture, type Capacity, type CoreParameters, MOST_CODES, MOST_WORDS } from '../core/parameters.js';
import { laneDelay } from '../core/pipeline.js';
import { mappingOf } from '../mapping/mappings.js';
import { InputError, wholeNumber } from '../support/errors.js';
import { largest, sum } from '../support/integers.js';
import type { CompiledCode } from './program.js';

/** Room to leave in a core for programs to come. Each is a least size: the codes at hand may need more. */
export interface Reserve {
  /** Codes at once, each as large as the largest at hand or reserved, unless the last two sizes say otherwise. */
  codes?: number;
  /** The longest frame, in bits. */
  n?: number;
  /** The edges of a code that suits the lane count. The last three sizes are estimated from it. */
  edges?: number;
  checkDegree?: number;
  columnDegree?: number;
  /** The longest iteration. */
  cycles?: number;
  /** Iteration cycles of all codes together. */
  programWords?: number;
  /** Load cycles of all codes together. */
  transferWords?: number;
}

/** The smallest core that holds these codes. No memory is shorter than two words, so that each has an address bit. */
export function capacityFor(codes: CompiledCode[], architecture: Architecture): Capacity {
  const footprints = codes.map((code) => mappingOf(architecture).footprint(code, architecture));
  const most = (measure: (code: CompiledCode) => number): number => largest(codes.map(measure));
  return {
    codes: codes.length,
    sumBits: most(({ matrix }) => sumBitsFor(architecture, largest(columnDegrees(matrix)))),
    checkDegree: most(({ matrix }) => laneDelay(largest(rowDegrees(matrix)))),
    frameBeats: most(({ matrix }) => Math.max(2, Math.ceil(matrix.n / architecture.lanes))),
    bankDepth: largest(footprints.map(({ bankDepth }) => bankDepth)),
    programWords: Math.max(2, sum(footprints.map(({ programWords }) => programWords))),
    transferWords: Math.max(2, sum(footprints.map(({ transferWords }) => transferWords))),
  };
}

/** Refuses sizes out of range, and takes a missing one as 0. */
export function checkReserve(reserve: Reserve = {}): Required<Reserve> {
  const size = (name: keyof Reserve, what: string, most: number): number =>
    reserve[name] === undefined ? 0 : wholeNumber(`the reserved ${what}`, reserve[name], 1, most);
  return {
    codes: size('codes', 'number of codes', MOST_CODES),
    n: size('n', 'frame length', MATRIX_LIMIT),
    edges: size('edges', 'number of edges', MATRIX_LIMIT),
    checkDegree: size('checkDegree', 'check degree', MATRIX_LIMIT),
    columnDegree: size('columnDegree', 'column degree', MATRIX_LIMIT),
    cycles: size('cycles', 'number of cycles', MOST_WORDS),
    programWords: size('programWords', 'number of program words', MOST_WORDS),
    transferWords: size('transferWords', 'number of transfer words', MOST_WORDS),
  };
}

export function withReserve(needed: Capacity, reserve: Required<Reserve>, architecture: Architecture): Capacity {
  const checkDegree = Math.max(needed.checkDegree, reserve.checkDegree);
  const frameBeats = Math.max(needed.frameBeats, Math.ceil(reserve.n / architecture.lanes));
  // Lanes hold whole checks.
  const cycles = Math.max(reserve.cycles, reserve.edges && Math.ceil(reserve.edges / architecture.lanes) + checkDegree);
  const bankDepth = Math.max(needed.bankDepth, cycles);
  const loads = mappingOf(architecture).likelyTransferWords(frameBeats, bankDepth);
  const largeCodes = reserve.codes || (cycles + reserve.n > 0 ? 1 : 0);
  return {
    codes: Math.max(needed.codes, reserve.codes),
    sumBits: Math.max(needed.sumBits, sumBitsFor(architecture, reserve.columnDegree)),
    checkDegree,
    frameBeats,
    bankDepth,
    programWords: Math.max(needed.programWords, cycles, reserve.programWords || largeCodes * bankDepth),
    transferWords: Math.max(needed.transferWords, reserve.transferWords || largeCodes * loads),
  };
}

/** Refuses a program that a built core cannot hold, naming every limit that it passes. */
export function checkFit(needed: Capacity, core: CoreParameters): void {
  const limits: [key: keyof Capacity, unit: string, flag: string, perUnit?: number][] = [
    ['codes', 'codes', '--reserve-codes'],
    ['frameBeats', 'bits in a frame', '--reserve-n', core.lanes],
    ['checkDegree', 'edges in a check', '--reserve-check-degree'],
    ['sumBits', 'sum bits (for the largest column degree)', '--sum-bits'],
    ['bankDepth', 'words in a bank', '--reserve-cycles'],
    ['programWords', 'program words', '--reserve-program-words'],
    ['transferWords', 'transfer words', '--reserve-transfer-words'],
  ];
  const passed = limits.filter(([key]) => needed[key] > core[key]);
  if (passed.length === 0) return;
  const sizes = passed.map(
    ([key, unit, , perUnit = 1]) => `${needed[key] * perUnit} ${unit} and core.json allows ${core[key] * perUnit}`,
  );
  const flags = passed.map(([key, , flag, perUnit = 1]) => `${flag} ${needed[key] * perUnit}`);
  const subject = needed.codes > 1 ? 'these codes need' : 'this code needs';
  throw new InputError(`${subject} ${sizes.join('; ')}. Build the core with ${flags.join(' ')}`);
}
