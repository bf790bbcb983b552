import { blockOrder, type Circulants, circulantsOf } from '../../code/circulants.js';
import { type Code, matrixFromEntries, type ParityCheckMatrix, rowDegrees, rowOfEdges } from '../../code/matrix.js';
import { withoutSyndrome } from '../../code/syndrome.js';
import type { Architecture } from '../../core/parameters.js';
import { InputError } from '../../support/errors.js';
import { indices, largest } from '../../support/integers.js';
import { Random } from '../../support/random.js';
import { placeInLoop } from '../compact/loop.js';
import { compactGaps } from '../compact/pipeline.js';
import { problemOf } from '../compact/problem.js';
import type { Placement, Preparation, SearchOptions } from '../mapping.js';
import { checkSlots } from '../schedule.js';

/** A loop's search gets this share of the effort, so that a hundred codes take seconds. */
const SHARE_OF_EFFORT = 0.3;

/** The lanes on which circulants of this size run: the largest divisor that the core has. */
export function lanesFor(size: number, lanes: number): number {
  let used = Math.min(size, lanes);
  while (size % used !== 0) used--;
  return used;
}

/** The whole matrix is decoded, since leaving out any edge would break its circulants. A shortened column is simply certain. */
export function prepare(code: Code, { dropChecks, syndrome, maxStale }: Preparation): Code {
  const { name, punctured = [], shortened = [], wholeMatrix: matrix = code.matrix } = code;
  if (dropChecks)
    throw new InputError(
      '--drop-checks cannot be used with --mapping cyclic, where each frame chooses its block rows instead',
    );
  if (maxStale < 1)
    throw new InputError(
      '--max-stale cannot be used with --mapping cyclic, whose program never idles; use fewer lanes',
    );
  const isCyclic = circulantsOf(matrix) !== undefined;
  if (!isCyclic && syndrome && circulantsOf(withoutSyndrome(code).matrix))
    throw new InputError(
      `--syndrome cannot go with --mapping cyclic for ${name}, which is built as DVB's codes are, since the core cannot reorder a syndrome; use --mapping compact`,
    );
  if (!isCyclic)
    throw new InputError(
      `${name} is not made of circulants, as it stands or in DVB's order, so --mapping cyclic cannot take it; use --mapping compact`,
    );
  return { name, matrix, punctured, ...(shortened.length > 0 && { shortened }) };
}

/** Schedules the quasi-cyclic form of a matrix as the compact mapping's loop, on the lanes that its circulant size allows. */
export function place(matrix: ParityCheckMatrix, architecture: Architecture, options: SearchOptions): Placement {
  const circulants = circulantsOf(matrix) as Circulants;
  const { size, parityBlocks, fewestRows } = circulants;
  const { fresh } = compactGaps(architecture, largest(rowDegrees(matrix)));
  const [blocks, edgeInBlocks] = inBlockOrder(matrix, circulants);
  const problem = problemOf(blocks, lanesFor(size, architecture.lanes), fresh, new Random(options.seed));
  // The edge that DVB lacks is in row 0, which must then come in the first repetition.
  const fixed = { orderFrom: fewestRows, startOf: parityBlocks > 0 ? 0 : undefined };
  const loop = placeInLoop(problem, size, blocks.columnOfEdge.length / size, SHARE_OF_EFFORT * options.effort, fixed);
  const cyclesPerIteration = Math.max(loop.cyclesPerIteration, fresh);
  checkSlots(cyclesPerIteration, architecture.lanes);
  return {
    cyclesPerIteration,
    laneOfEdge: Uint16Array.from(edgeInBlocks, (edge) => loop.laneOfEdge[edge]),
    cycleOfEdge: edgeInBlocks.map((edge) => loop.cycleOfEdge[edge]),
    bankOfEdge: Uint16Array.from(edgeInBlocks, (edge) => loop.bankOfEdge[edge]),
    repetitions: loop.repetitions,
    circulants,
  };
}

/** The quasi-cyclic matrix, with the edge that a staircase lacks put in, and the number that each edge has there. */
function inBlockOrder(matrix: ParityCheckMatrix, circulants: Circulants): [ParityCheckMatrix, Int32Array] {
  const { n, m, columnOfEdge } = matrix;
  const edges = indices(columnOfEdge.length);
  if (circulants.parityBlocks === 0) return [matrix, edges];
  const order = blockOrder(matrix, circulants);
  const [rows, columns] = [new Int32Array(edges.length + 1), new Int32Array(edges.length + 1).fill(n - 1)];
  rows.set(rowOfEdges(matrix).map(order.row));
  columns.set(columnOfEdge.map(order.column));
  const blocks = matrixFromEntries(n, m, rows, columns);
  return [blocks, edges.map((edge) => blocks.columnOfEdge.indexOf(columns[edge], blocks.rowStart[rows[edge]]))];
}
