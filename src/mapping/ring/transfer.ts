import { type ParityCheckMatrix, rowDegrees } from '../../code/matrix.js';
import type { Architecture } from '../../core/parameters.js';
import type { Gaps } from '../../core/pipeline.js';
import { IntList, largest, tally } from '../../support/integers.js';
import type { CompiledCode } from '../mapping.js';
import { type Rings, ringsOf } from '../schedule.js';
import { ringGaps } from './pipeline.js';

/** The moves that carry a frame from the input buffers into the banks, and its decisions out again. */
export interface Transfer {
  columnOfMove: Int32Array;
  laneOfMove: Int32Array;
  bankOfMove: Int32Array;
  addressOfMove: Int32Array;
  /** 1 for the one move of each column that also unloads its decision. */
  unloads: Uint8Array;
  /** The busiest lane's or bank's number of moves, which by König's theorem is enough. */
  cycles: number;
  bankDepth: number;
}

/** The edges that are read before anything is written to them: each variable's first, and the stale ones. */
export function loadedEdges({ columnOfEdge }: ParityCheckMatrix, rings: Rings, gaps: Gaps): Int32Array {
  const edges = new IntList();
  for (let edge = 0; edge < columnOfEdge.length; edge++) {
    if (rings.distance[edge] < gaps.fresh || rings.firstEdgeOfColumn[columnOfEdge[edge]] === edge) edges.push(edge);
  }
  return edges.view();
}

/** An empty column has no edge. Its value rests past the iteration's addresses until it is unloaded. */
export function planTransfer(code: CompiledCode, architecture: Architecture): Transfer {
  const { matrix, cyclesPerIteration } = code;
  const { lanes } = architecture;
  const rings = ringsOf(matrix, code);
  const edges = loadedEdges(matrix, rings, ringGaps(architecture, largest(rowDegrees(matrix))));
  const emptyColumns: number[] = [];
  for (let column = 0; column < matrix.n; column++) if (rings.firstEdgeOfColumn[column] < 0) emptyColumns.push(column);

  const count = edges.length + emptyColumns.length;
  const columnOfMove = new Int32Array(count);
  const bankOfMove = new Int32Array(count);
  const addressOfMove = new Int32Array(count);
  const unloads = new Uint8Array(count).fill(1);
  edges.forEach((edge, move) => {
    columnOfMove[move] = matrix.columnOfEdge[edge];
    bankOfMove[move] = code.bankOfEdge[edge];
    addressOfMove[move] = code.cycleOfEdge[edge];
    if (rings.firstEdgeOfColumn[columnOfMove[move]] !== edge) unloads[move] = 0;
  });
  emptyColumns.forEach((column, k) => {
    columnOfMove[edges.length + k] = column;
    bankOfMove[edges.length + k] = k % lanes;
    addressOfMove[edges.length + k] = cyclesPerIteration + Math.floor(k / lanes);
  });
  const laneOfMove = columnOfMove.map((column) => column % lanes);
  return {
    columnOfMove,
    laneOfMove,
    bankOfMove,
    addressOfMove,
    unloads,
    cycles: Math.max(largest(tally(laneOfMove, lanes)), largest(tally(bankOfMove, lanes))),
    bankDepth: cyclesPerIteration + Math.ceil(emptyColumns.length / lanes),
  };
}
