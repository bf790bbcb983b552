import { QUICK_GAP } from '../code/gap-solver.js';
import { rateOf } from '../code/matrix.js';
import { rankOf } from '../code/rank.js';
import { wordWidth } from '../core/layout.js';
import type { CoreParameters, MappingName } from '../core/parameters.js';
import { formatRanges } from '../formats/puncture.js';
import { type BoundLimit, lowerBound } from '../mapping/bound.js';
import { gapsOf, mappingOf, romLayouts } from '../mapping/mappings.js';
import { countStaleEdges, ringsOf } from '../mapping/schedule.js';
import type { CompiledCode, Program } from '../program/program.js';
import { sum } from '../support/integers.js';
import { adviseOnLanes, type LaneAdvice } from './advice.js';
import { memoryBits } from './block-rams.js';

export interface CodeReport extends LaneAdvice {
  name: string;
  mapping: MappingName;
  n: number;
  m: number;
  edges: number;
  /** N less the rank. It is null, as is the rate, where finding it would slow the compiler; `info` tries harder. */
  k: number | null;
  /** K over the columns that are sent. */
  rate: number | null;
  /** The number of punctured columns, and which they are, as in `0-103,200`. */
  punctured: number;
  puncturedColumns: string;
  cyclesPerIteration: number;
  /** Only if the program is a loop: how many times it repeats in an iteration. */
  repetitions?: number;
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
  /** The least distance between two edges of a variable, and that at which the later one is fresh. */
  ringGap: number;
  freshGap: number;
  scale: number;
  /** As an LLR. */
  offset: number;
  boost: number;
  messageTable?: readonly number[];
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
  codes: CodeReport[];
}

export function reportOf(program: Program): Report {
  const { core, llrStep } = program;
  return {
    mapping: core.mapping ?? 'ring',
    core,
    llrStep,
    romBits: memoryBits(core, 'rom'),
    ramBits: memoryBits(core, 'ram'),
    codes: program.codes.map((code) => reportCode(program, code)),
  };
}

function reportCode({ core, llrStep }: Program, compiled: CompiledCode): CodeReport {
  const { name, matrix, cyclesPerIteration, punctured = [] } = compiled;
  const rank = rankOf(matrix, QUICK_GAP);
  const edges = matrix.columnOfEdge.length;
  const gaps = gapsOf(core, compiled);
  const bound = lowerBound(matrix, core.lanes, gaps);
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
    mapping: core.mapping ?? 'ring',
    n: matrix.n,
    m: matrix.m,
    edges,
    k: rank === undefined ? null : matrix.n - rank,
    rate: rank === undefined ? null : rateOf(matrix.n - rank, matrix.n, punctured),
    punctured: punctured.length,
    puncturedColumns: formatRanges(punctured),
    cyclesPerIteration,
    ...(compiled.repetitions && { repetitions: compiled.repetitions }),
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
    ringGap: gaps.least,
    freshGap: gaps.fresh,
    scale: compiled.scale / 16,
    offset: compiled.offset * llrStep,
    boost: compiled.boost,
    ...(compiled.messageTable && { messageTable: compiled.messageTable }),
    ...adviseOnLanes(matrix, core.lanes, gaps, utilisation, staleEdges),
  };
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
