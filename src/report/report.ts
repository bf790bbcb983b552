import { MOST_BLOCK_ROWS } from '../code/circulants.js';
import { QUICK_DENSE_ROWS } from '../code/dense-solver.js';
import { Encoder } from '../code/encoder.js';
import { rateOf, rowDegrees } from '../code/matrix.js';
import { dimensionOf } from '../code/rank.js';
import { syndromeRate } from '../code/syndrome.js';
import { wordWidth } from '../core/layout.js';
import type { CoreParameters } from '../core/parameters.js';
import { formatRanges } from '../formats/puncture.js';
import { type BoundLimit, lowerBound } from '../mapping/bound.js';
import type { WorkingPoint } from '../mapping/mapping.js';
import { gapsOf, lanesUsed, type MappingName, mappingOf, romLayouts } from '../mapping/mappings.js';
import { countStaleEdges, ringsOf } from '../mapping/schedule.js';
import type { Traffic } from '../mapping/traffic.js';
import type { CompiledCode, Program } from '../program/program.js';
import { largest, sum } from '../support/integers.js';
import { adviseOnLanes, type LaneAdvice } from './advice.js';
import { type MemoryReport, memoryBits, memoryReports } from './block-rams.js';

export interface CodeReport extends LaneAdvice, Traffic {
  name: string;
  mapping: MappingName;
  n: number;
  m: number;
  edges: number;
  /** The most edges in one check. */
  checkDegree: number;
  /** N less the rank and the shortened columns. It is null, as is the rate, where finding it would slow the compiler; `info` tries harder. */
  k: number | null;
  /** K over the columns that are sent. */
  rate: number | null;
  /** The columns that carry the information bits, rising. Null where finding them would slow the compiler; `encode` gives them. */
  informationPositions: number[] | null;
  /** The number of punctured columns, and which they are, as in `0-103,200`. */
  punctured: number;
  puncturedColumns: string;
  /** The same for the shortened columns. */
  shortened: number;
  shortenedColumns: string;
  /** Edges of H that the decoder has no use for. `edges` does not count them. */
  droppedEdges: number;
  cyclesPerIteration: number;
  /** Only if the program is a loop: how many times it repeats in an iteration. */
  repetitions?: number;
  /** The lanes that it uses: in the cyclic mapping the largest divisor of its circulant size that the core has. */
  lanes: number;
  /** Only in the cyclic mapping: Z, and the fewest and the most block rows that a frame may ask for. Past 127 it can ask only for all, and both are then 0. */
  circulantSize?: number;
  blockRows?: [fewest: number, most: number];
  lowerBound: number;
  /** What sets the lower bound. */
  limit: BoundLimit;
  /** The share of lane cycles that have an edge, from 0 to 1. */
  utilisation: number;
  /** A count of edges. */
  staleEdges: number;
  collisions: number;
  /** The words of this code alone, loading and unloading included. */
  romBits: number;
  romBitsPerEdge: number;
  /** All the core's RAM, which its codes share. */
  ramBits: number;
  /** Cycles to load one frame and unload another. */
  transferCycles: number;
  /** Only with `syndrome`: the values that follow the N LLRs. Each has an edge among `edges`, and `k` is N. */
  syndromeBits?: number;
  /** The least distance between two edges of a variable, and that at which the later one is fresh. */
  ringGap: number;
  freshGap: number;
  scale: number;
  /** As an LLR. */
  offset: number;
  boost: number;
  messageTable?: readonly number[];
  /** Only if it was tuned. */
  workingPoint?: WorkingPoint;
}

/** What report.json holds. */
export interface Report {
  mapping: MappingName;
  core: CoreParameters;
  llrStep: number;
  /** All ROMs, spare words included. */
  romBits: number;
  /** All RAM, the stream buffers included. */
  ramBits: number;
  /** Each memory's place, and the RAMB18 and the LUTs of Xilinx 7 that all of them take. */
  memories: MemoryReport[];
  blockRams: number;
  memoryLuts: number;
  codes: CodeReport[];
}

export function reportOf(program: Program): Report {
  return reportWith(
    program,
    program.codes.map((code) => (code.information ? undefined : Encoder.ifQuick(code))),
  );
}

/** The same, for a caller who has already looked for each code's encoder. */
export function reportWith(program: Program, encoders: (Encoder | undefined)[]): Report {
  const { core, llrStep } = program;
  const memories = memoryReports(core);
  return {
    mapping: core.mapping,
    core,
    llrStep,
    romBits: memoryBits(core, 'rom'),
    ramBits: memoryBits(core, 'ram'),
    memories,
    blockRams: sum(memories.map(({ blockRams }) => blockRams)),
    memoryLuts: sum(memories.map(({ memoryLuts }) => memoryLuts)),
    codes: program.codes.map((code, index) => reportCode(program, code, encoders[index])),
  };
}

/** The text of report.json. A list of numbers takes one line. */
export function formatReport(report: object): string {
  const text = JSON.stringify(report, null, 2);
  return `${text.replace(/\[\n[\d\s,]*\]/g, (list) => list.replace(/\s+/g, ''))}\n`;
}

function reportCode({ core, llrStep }: Program, compiled: CompiledCode, encoder?: Encoder): CodeReport {
  const { name, matrix, cyclesPerIteration, punctured = [], shortened = [], wholeMatrix = matrix } = compiled;
  const information = compiled.information ?? encoder?.informationPositions;
  const k = information?.length ?? dimensionOf(compiled, QUICK_DENSE_ROWS);
  const syndromeBits = core.syndrome ? matrix.m : 0;
  const edges = matrix.columnOfEdge.length;
  const gaps = gapsOf(core, compiled);
  const [{ circulants }, lanes] = [compiled, lanesUsed(compiled, core)];
  const bound = lowerBound(matrix, lanes, gaps);
  const rings = ringsOf(matrix, compiled);
  const { programWords, transferWords, transferCycles } = mappingOf(core).footprint(compiled, core);
  const words = { iteration: programWords, transfer: transferWords };
  const romBits = sum(
    romLayouts(core).map(
      (layout) => wordWidth(layout) * (layout.wordsPerCode ?? sum((layout.passes ?? []).map((pass) => words[pass]))),
    ),
  );
  const utilisation = edges / (cyclesPerIteration * core.lanes);
  const staleEdges = countStaleEdges(rings, gaps);
  return {
    name,
    mapping: core.mapping,
    n: matrix.n - syndromeBits,
    m: matrix.m,
    ...(core.syndrome && { syndromeBits }),
    edges,
    checkDegree: largest(rowDegrees(matrix)),
    k: k ?? null,
    rate: k === undefined ? null : core.syndrome ? syndromeRate(compiled) : rateOf(k, compiled),
    informationPositions: information ? [...information] : null,
    punctured: punctured.length,
    puncturedColumns: formatRanges(punctured),
    shortened: shortened.length,
    shortenedColumns: formatRanges(shortened),
    droppedEdges: wholeMatrix.columnOfEdge.length - edges,
    cyclesPerIteration,
    ...(compiled.repetitions && { repetitions: compiled.repetitions }),
    lanes,
    ...(circulants && {
      circulantSize: circulants.size,
      blockRows: blockRowsOf(circulants.fewestRows, matrix.m / circulants.size),
    }),
    lowerBound: bound.cycles,
    limit: bound.limit,
    utilisation,
    staleEdges,
    collisions: sum(
      mappingOf(core)
        .bankUses(compiled)
        .map((banks) => countCollisions(compiled, banks, core.lanes)),
    ),
    romBits,
    romBitsPerEdge: romBits / Math.max(1, edges),
    ramBits: memoryBits(core, 'ram'),
    transferCycles,
    ...mappingOf(core).traffic(compiled, core),
    ringGap: gaps.least,
    freshGap: gaps.fresh,
    scale: compiled.scale / 16,
    offset: compiled.offset * llrStep,
    boost: compiled.boost,
    ...(compiled.messageTable && { messageTable: compiled.messageTable }),
    ...(compiled.workingPoint && { workingPoint: compiled.workingPoint }),
    ...adviseOnLanes(matrix, core.lanes, gaps, utilisation, staleEdges, circulants?.size),
  };
}

function blockRowsOf(fewest: number, all: number): [number, number] {
  return fewest > MOST_BLOCK_ROWS ? [0, 0] : [fewest, Math.min(all, MOST_BLOCK_ROWS)];
}

/** The times that an edge finds a port of its bank already taken in its cycle. */
function countCollisions(
  { cycleOfEdge, cyclesPerIteration }: CompiledCode,
  bankOfEdge: ArrayLike<number>,
  lanes: number,
): number {
  const taken = new Uint8Array(cyclesPerIteration * lanes);
  let collisions = 0;
  for (let edge = 0; edge < cycleOfEdge.length; edge++) {
    const slot = cycleOfEdge[edge] * lanes + bankOfEdge[edge];
    collisions += taken[slot];
    taken[slot] = 1;
  }
  return collisions;
}
