import { withBlockRows } from '../../code/circulants.js';
import { rowDegrees } from '../../code/matrix.js';
import type { Architecture } from '../../core/parameters.js';
import type { Pipeline } from '../../core/pipeline.js';
import { largest } from '../../support/integers.js';
import { compactGaps } from '../compact/pipeline.js';
import type { CompiledCode, Placement } from '../mapping.js';
import { ALL_ROWS, partLanesOf } from './layout.js';

/** A code as the cyclic mapping has placed it. */
export type CyclicCode = CompiledCode & Required<Pick<Placement, 'circulants' | 'repetitions'>>;

/** What a frame with some number of block rows comes to. */
export interface Size {
  beats: number;
  words: number;
  cycles: number;
  checkDegree: number;
}

/** The numbers of block rows that have a word of the size ROM. */
export function rowRange({ matrix, circulants }: CyclicCode): [fewest: number, most: number] {
  return [Math.min(ALL_ROWS, circulants.fewestRows), Math.min(ALL_ROWS, matrix.m / circulants.size)];
}

/** Without a number it is that of the whole code. */
export function sizeWith(code: CyclicCode, pipeline: Pipeline, rows = ALL_ROWS): Size {
  const { matrix, circulants, repetitions } = code;
  const m = rows === ALL_ROWS ? matrix.m : rows * circulants.size;
  // Rounding up counts the circulants that lack an edge.
  const words = Math.ceil(matrix.rowStart[m] / circulants.size);
  const checkDegree = largest(rowDegrees({ ...matrix, m }));
  return {
    beats: ((matrix.n - (matrix.m - m)) / circulants.size) * repetitions,
    words,
    cycles: Math.max(words * repetitions, compactGaps(pipeline, checkDegree).fresh),
    checkDegree,
  };
}

/** The rows that can be left out are the last of the loop, so each repetition simply ends sooner. */
export function shorterCode(code: CyclicCode, rows: number, pipeline: Pipeline): CompiledCode | undefined {
  const [fewest, most] = rowRange(code);
  if (rows < fewest || rows > most) return undefined;
  if (rows * code.circulants.size === code.matrix.m) return code;
  const [whole, { words, cycles }] = [sizeWith(code, pipeline).words, sizeWith(code, pipeline, rows)];
  const shorter = withBlockRows(code, code.circulants.size, rows);
  const edges = shorter.matrix.columnOfEdge.length;
  return {
    ...code,
    ...shorter,
    cyclesPerIteration: cycles,
    laneOfEdge: code.laneOfEdge.subarray(0, edges),
    bankOfEdge: code.bankOfEdge.subarray(0, edges),
    cycleOfEdge: code.cycleOfEdge
      .subarray(0, edges)
      .map((cycle) => Math.floor(cycle / whole) * words + (cycle % whole)),
  };
}

/**
 * The most lanes that circulants of this size can keep busy, and the parts that they are then cut into. Each part runs on a divisor of its
 * own size. Of equal choices the one with the fewest parts has the longest beats, which the streams fill best.
 */
export function lanesFor(size: number, architecture: Architecture): Record<'lanes' | 'parts', number> {
  const { bankGroup = 1 } = architecture;
  let best = { lanes: 1, parts: 1 };
  for (let parts = 1; parts <= bankGroup; parts++)
    for (let each = 1; bankGroup % parts === 0 && each <= partLanesOf(architecture); each++)
      if (parts * each > best.lanes && size % (parts * each) === 0) best = { lanes: parts * each, parts };
  return best;
}

/** The lanes that a code keeps busy. */
export function lanesOf({ circulants, repetitions }: CyclicCode): number {
  return circulants.size / repetitions;
}

/** Those of them that one of its parts has. */
export function lanesInPart(code: CyclicCode): number {
  return lanesOf(code) / (code.parts ?? 1);
}

/** A code with fewer parts than its core uses every so many of the core's. */
export function strideOf({ parts = 1 }: CyclicCode, { bankGroup = 1 }: Architecture): number {
  return bankGroup / parts;
}
