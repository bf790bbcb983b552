import { QUICK_GAP } from '../code/gap-solver.js';
import { rateOf } from '../code/matrix.js';
import { rankOf } from '../code/rank.js';
import { romLayouts, wordWidth } from '../core/layout.js';
import type { CoreParameters } from '../core/parameters.js';
import { formatRanges } from '../formats/puncture.js';
import { type CompiledCode, gapsOf, type Program } from '../program/program.js';
import { planTransfer } from '../program/transfer.js';
import { type BoundLimit, lowerBound } from '../schedule/bound.js';
import { countStaleEdges, ringsOf } from '../schedule/rings.js';
import { sum } from '../support/integers.js';
import { adviseOnLanes, type LaneAdvice } from './advice.js';

export interface CodeReport extends LaneAdvice {
  name: string;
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
  /** Cycles to load one frame and unload another. */
  transferCycles: number;
  ringGap: number;
  freshGap: number;
  scale: number;
  /** As an LLR. */
  offset: number;
  boost: number;
}

/** What report.json holds. */
export interface Report {
  core: CoreParameters;
  llrStep: number;
  /** All ROMs, spare words included. */
  romBits: number;
  codes: CodeReport[];
}

export function reportOf(program: Program): Report {
  const { core, llrStep } = program;
  return {
    core,
    llrStep,
    romBits: sum(Object.values(romLayouts(core)).map((layout) => wordWidth(layout) * layout.depth)),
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
  const transferCycles = planTransfer(compiled, core).cycles;
  const [code, lane, bank, ring, beat] = Object.values(romLayouts(core)).map(wordWidth);
  const romBits = code + (lane + bank + ring) * cyclesPerIteration + (lane + bank + beat) * transferCycles;
  const utilisation = edges / (cyclesPerIteration * core.lanes);
  const staleEdges = countStaleEdges(rings, gaps);
  return {
    name,
    n: matrix.n,
    m: matrix.m,
    edges,
    k: rank === undefined ? null : matrix.n - rank,
    rate: rank === undefined ? null : rateOf(matrix.n - rank, matrix.n, punctured),
    punctured: punctured.length,
    puncturedColumns: formatRanges(punctured),
    cyclesPerIteration,
    lowerBound: bound.cycles,
    limit: bound.limit,
    utilisation,
    staleEdges,
    collisions: countCollisions(compiled, rings.nextEdge, core.lanes),
    romBits,
    romBitsPerEdge: romBits / Math.max(1, edges),
    transferCycles,
    ringGap: gaps.ring,
    freshGap: gaps.fresh,
    scale: compiled.scale / 16,
    offset: compiled.offset * llrStep,
    boost: compiled.boost,
    ...adviseOnLanes(matrix, core.lanes, gaps, utilisation, staleEdges),
  };
}

/** Reads and writes that find their bank already taken in their cycle. */
function countCollisions(code: CompiledCode, nextEdge: Int32Array, lanes: number): number {
  const { cycleOfEdge, bankOfEdge } = code;
  const read = new Uint8Array(code.cyclesPerIteration * lanes);
  const written = new Uint8Array(read.length);
  let collisions = 0;
  for (let edge = 0; edge < nextEdge.length; edge++) {
    const source = cycleOfEdge[edge] * lanes + bankOfEdge[edge];
    const target = cycleOfEdge[edge] * lanes + bankOfEdge[nextEdge[edge]];
    collisions += read[source] + written[target];
    read[source] = written[target] = 1;
  }
  return collisions;
}
