import { type Blocks, blocksOf, circulantsOf, placeOfColumn } from '../../code/circulants.js';
import {
  type Code,
  matrixFromEntries,
  type ParityCheckMatrix,
  rowDegrees,
  rowOfEdges,
  wholeCode,
} from '../../code/matrix.js';
import { withoutSyndrome } from '../../code/syndrome.js';
import type { Architecture } from '../../core/parameters.js';
import { InputError } from '../../support/errors.js';
import { indices, isRising, largest } from '../../support/integers.js';
import { Random } from '../../support/random.js';
import { placeInLoop } from '../compact/loop.js';
import { compactGaps } from '../compact/pipeline.js';
import { problemOf } from '../compact/problem.js';
import type { Placement, Preparation, SearchOptions } from '../mapping.js';
import { checkSlots } from '../schedule.js';
import { lanesFor } from './sizes.js';

/** A loop's search gets this share of the effort, so that a hundred codes take seconds. */
const SHARE_OF_EFFORT = 0.3;

/** What `prepare` found in each matrix. Finding the blocks of a long code takes as long as scheduling it. */
const blocksFound = new WeakMap<ParityCheckMatrix, Blocks>();

export const preparedBlocks = (matrix: ParityCheckMatrix): Blocks => blocksFound.get(matrix) as Blocks;

/** The whole matrix is decoded, since leaving out any edge would break its circulants. A shortened column is simply certain. */
export function prepare(code: Code, { dropChecks, syndrome, maxStale }: Preparation): Code {
  const whole = wholeCode(code);
  const { name, matrix } = whole;
  if (dropChecks)
    throw new InputError(
      '--drop-checks cannot be used with --mapping cyclic, where each frame chooses its block rows instead',
    );
  if (maxStale < 1)
    throw new InputError(
      '--max-stale cannot be used with --mapping cyclic, whose program never idles; use fewer lanes',
    );
  const blocks = blocksOf(matrix);
  if (!blocks && syndrome && circulantsOf(withoutSyndrome(code).matrix))
    throw new InputError(
      `--syndrome cannot go with --mapping cyclic for ${name}, whose rows or parity bits are not in the order of its circulants, since the core cannot reorder a syndrome; use --mapping compact`,
    );
  if (!blocks)
    throw new InputError(
      `${name} is not made of circulants in any order of its rows, with its columns as they stand or in DVB's order, so --mapping cyclic cannot take it; use --mapping compact`,
    );
  blocksFound.set(matrix, blocks);
  return whole;
}

/** Schedules the quasi-cyclic form of a matrix as the compact mapping's loop, on the lanes that its circulant size allows. */
export function place(matrix: ParityCheckMatrix, architecture: Architecture, options: SearchOptions): Placement {
  const found = preparedBlocks(matrix);
  const { circulants } = found;
  const { size, fewestRows } = circulants;
  const { fresh } = compactGaps(architecture, largest(rowDegrees(matrix)));
  const [blocks, edgeInBlocks, lacking] = inBlockOrder(matrix, found);
  const { lanes, parts } = lanesFor(size, architecture);
  const problem = problemOf(blocks, lanes, fresh, new Random(options.seed));
  // The core can leave out an edge only in the first repetition.
  const fixed = { orderFrom: fewestRows, starts: lacking, parts };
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
    ...(parts > 1 && { parts }),
  };
}

/** The quasi-cyclic matrix, with any edges that it lacks put in; the number that each edge has there; and the block rows that lack some. */
function inBlockOrder(
  matrix: ParityCheckMatrix,
  { circulants, rows: rowOfPlace }: Blocks,
): [ParityCheckMatrix, Int32Array, lacking: number[]] {
  const { n, m, rowStart, columnOfEdge } = matrix;
  const { size } = circulants;
  if (circulants.parityBlocks === 0 && columnOfEdge.length % size === 0 && isRising(rowOfPlace))
    return [matrix, indices(columnOfEdge.length), []];
  const placeOfRow = new Int32Array(m);
  for (let place = 0; place < m; place++) placeOfRow[rowOfPlace[place]] = place;
  const rows = rowOfEdges(matrix).map((row) => placeOfRow[row]);
  const columns = columnOfEdge.map((column) => placeOfColumn(column, matrix, circulants));
  const columnsAt = (place: number): number[] => [
    ...columns.subarray(rowStart[rowOfPlace[place]], rowStart[rowOfPlace[place] + 1]),
  ];
  // What the first row of a block row lacks is in the last column of a block, and so the second row has it in the first.
  const missing = [...indices(m / size)].flatMap((blockRow) =>
    columnsAt(blockRow * size + 1)
      .filter((column) => column % size === 0 && !columnsAt(blockRow * size).includes(column + size - 1))
      .map((column) => [blockRow * size, column + size - 1]),
  );
  const completed = (values: Int32Array, part: number): Int32Array => {
    const all = new Int32Array(values.length + missing.length);
    all.set(values);
    all.set(
      missing.map((edge) => edge[part]),
      values.length,
    );
    return all;
  };
  const blocks = matrixFromEntries(n, m, completed(rows, 0), completed(columns, 1));
  const edges = columns.map((column, edge) => blocks.columnOfEdge.indexOf(column, blocks.rowStart[rows[edge]]));
  return [blocks, edges, missing.map(([row]) => row / size)];
}
