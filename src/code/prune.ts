import { Encoder } from './encoder.js';
import { type Code, checksOf, keepEdges, type ParityCheckMatrix, rowDegrees, transpose, wholeCode } from './matrix.js';

/**
 * A code without the edges that tell a decoder nothing. Those of shortened columns always go. With `dropChecks`, so does each
 * check that is the only one of a punctured parity column: that column can take any value, so the check always holds.
 * Rows and columns keep their numbers.
 */
export function pruned(code: Code, dropChecks = Boolean(code.shortened?.length)): Code {
  const { punctured = [], wholeMatrix = code.matrix } = code;
  const checks = checksOf(code);
  const matrix = dropChecks && punctured.length > 0 ? withoutFreeChecks(checks, code) : checks;
  const isWhole = matrix.columnOfEdge.length === wholeMatrix.columnOfEdge.length;
  return { ...wholeCode(code), matrix, ...(!isWhole && { wholeMatrix }) };
}

function withoutFreeChecks(matrix: ParityCheckMatrix, code: Code): ParityCheckMatrix {
  const columns = transpose(matrix);
  const degrees = rowDegrees(columns);
  // A punctured information bit needs its one check, however little that gives back.
  const free = new Set(code.punctured);
  for (const column of Encoder.of(code).informationPositions) free.delete(column);
  const dropped = new Uint8Array(matrix.m);
  const waiting = [...free];
  for (const column of waiting) {
    if (degrees[column] !== 1) continue;
    const [row] = columns.columnOfEdge
      .subarray(columns.rowStart[column], columns.rowStart[column + 1])
      .filter((one) => !dropped[one]);
    dropped[row] = 1;
    for (const other of matrix.columnOfEdge.subarray(matrix.rowStart[row], matrix.rowStart[row + 1]))
      if (--degrees[other] === 1 && free.has(other)) waiting.push(other);
  }
  return keepEdges(matrix, (row) => dropped[row] === 0);
}
