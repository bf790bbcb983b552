import { columnDegrees, rowDegrees } from '../code/matrix.js';
import { sumBitsFor } from '../core/arithmetic.js';
import type { Architecture, Capacity, CoreParameters } from '../core/parameters.js';
import { laneDelay } from '../core/pipeline.js';
import { mappingOf } from '../mapping/mappings.js';
import { InputError } from '../support/errors.js';
import { largest, sum } from '../support/integers.js';
import type { Values } from '../support/options.js';
import type { RESERVE_OPTIONS } from './options.js';
import type { CompiledCode } from './program.js';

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
    ...mappingOf(architecture).capacity?.(codes, architecture),
  };
}

export function withReserve(
  needed: Capacity,
  asked: Values<typeof RESERVE_OPTIONS>,
  architecture: Architecture,
  heaviestColumn: number,
): Capacity {
  const { reserveCodes: codes = 0, reserveN: n = 0, reserveEdges: edges = 0 } = asked;
  const checkDegree = Math.max(needed.checkDegree, asked.reserveCheckDegree ?? 0);
  const frameBeats = Math.max(needed.frameBeats, Math.ceil(n / architecture.lanes));
  const { least, fresh } = mappingOf(architecture).gaps(architecture, checkDegree);
  // Lanes hold whole checks. Where a column's edges must keep a distance, each may also have to wait for a check to end.
  const busy = edges / architecture.lanes + checkDegree;
  const spread =
    fresh + Math.max(heaviestColumn, asked.reserveColumnDegree ?? 0) * (least > 1 ? least + checkDegree : 1);
  // A schedule is close to the larger of the two, and longer than either where they are alike.
  const cycles = Math.max(asked.reserveCycles ?? 0, edges && Math.ceil(Math.hypot(busy, spread)));
  const bankDepth = Math.max(needed.bankDepth, cycles);
  const loads = mappingOf(architecture).likelyTransferWords(frameBeats, bankDepth);
  const largeCodes = codes || (cycles + n > 0 ? 1 : 0);
  return {
    ...needed,
    codes: Math.max(needed.codes, codes),
    sumBits: Math.max(needed.sumBits, sumBitsFor(architecture, asked.reserveColumnDegree ?? 0)),
    checkDegree,
    frameBeats,
    bankDepth,
    programWords: Math.max(needed.programWords, cycles, asked.reserveProgramWords ?? largeCodes * bankDepth),
    transferWords: Math.max(needed.transferWords, asked.reserveTransferWords ?? largeCodes * loads),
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
    ['repetitions', 'repetitions', '--reserve-repetitions'],
    ['spareLanes', 'idle lanes', '--reserve-spare-lanes'],
    ['parityBlocks', 'parity blocks', '--reserve-parity-blocks'],
    ['tables', 'message tables', '--reserve-tables'],
    ['selectWords', 'select words', '--reserve-select-words'],
  ];
  const [needs, has] = [needed, core].map((sizes) => (key: keyof Capacity) => sizes[key] ?? 0);
  const passed = limits.filter(([key]) => needs(key) > has(key));
  if (passed.length === 0) return;
  const sizes = passed.map(
    ([key, unit, , perUnit = 1]) => `${needs(key) * perUnit} ${unit} and core.json allows ${has(key) * perUnit}`,
  );
  const flags = passed.map(([key, , flag, perUnit = 1]) => `${flag} ${needs(key) * perUnit}`);
  const subject = needed.codes > 1 ? 'these codes need' : 'this code needs';
  throw new InputError(`${subject} ${sizes.join('; ')}. Build the core with ${flags.join(' ')}`);
}
