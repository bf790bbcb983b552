import { columnDegrees, type ParityCheckMatrix } from '../../code/matrix.js';
import { groupBy } from '../../support/integers.js';
import type { Random } from '../../support/random.js';
import type { Schedule } from '../schedule.js';

/** What each way of scheduling is given. */
export interface Problem {
  matrix: ParityCheckMatrix;
  lanes: number;
  /** The fresh gap. It is also the shortest that an iteration may be. */
  gap: number;
  degreeOfColumn: Int32Array;
  /** What one missed update of each column costs. It is about 1 for an average edge. */
  harmOfColumn: Float32Array;
  random: Random;
}

/** A schedule in which no cycle reads a bank twice. */
export interface Solution extends Schedule {
  bankOfColumn: Uint16Array;
}

/** A missed update does more harm where the variable has few others. Of the powers 0, -1/2 and -1 of the degree, -1/2 converged fastest. */
export function problemOf(matrix: ParityCheckMatrix, lanes: number, gap: number, random: Random): Problem {
  const degreeOfColumn = columnDegrees(matrix);
  const harmOfColumn = new Float32Array(matrix.n);
  let total = 0;
  for (let column = 0; column < matrix.n; column++) {
    harmOfColumn[column] = degreeOfColumn[column] > 1 ? 1 / Math.sqrt(degreeOfColumn[column]) : 0;
    total += harmOfColumn[column] * degreeOfColumn[column];
  }
  const scale = matrix.columnOfEdge.length / Math.max(1, total);
  return { matrix, lanes, gap, degreeOfColumn, harmOfColumn: harmOfColumn.map((harm) => harm * scale), random };
}

/** Measured on the benchmark's codes, iterations grow by about this share of the harm, until decoding is nearly flooding. */
const ITERATIONS_PER_HARM = 0.45;

/** In proportion to the cycles that a frame is likely to take. */
export function costOf(problem: Problem, schedule: Schedule): number {
  const harm = harmOf(problem, schedule);
  return schedule.cyclesPerIteration * (1 + (ITERATIONS_PER_HARM * harm) / (1 + harm / 2));
}

/** The harm of all the updates that a schedule's reads miss, for each edge of the code. */
function harmOf({ matrix, gap, harmOfColumn }: Problem, { cycleOfEdge, cyclesPerIteration }: Schedule): number {
  const { start, items } = groupBy(matrix.columnOfEdge, matrix.n, groupBy(cycleOfEdge, cyclesPerIteration).items);
  let harm = 0;
  for (let column = 0; column < matrix.n; column++) {
    const [first, end] = [start[column], start[column + 1]];
    for (let writer = first, reader = first; writer < end; writer++) {
      const landing = cycleOfEdge[items[writer]] + gap;
      while (
        (reader < end ? cycleOfEdge[items[reader]] : cycleOfEdge[items[reader - end + first]] + cyclesPerIteration) <
        landing
      )
        reader++;
      harm += harmOfColumn[column] * (reader - writer - 1);
    }
  }
  return harm / Math.max(1, items.length);
}
