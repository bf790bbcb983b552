import type { Encoder } from '../../code/encoder.js';

/**
 * An encoder as a list of XORs. Values 0 to K - 1 are the information bits, and value K + i is the XOR of `sums[i]`,
 * whose terms are all earlier values.
 */
export interface Sums {
  k: number;
  sums: number[][];
  /** For each column, the values whose XOR is its bit. */
  outputs: number[][];
}

const ZERO = -1;

/**
 * Richardson and Urbanke solve the triangle twice, before and after the dense part. The code is linear, so the second pass here works
 * out only what the dense columns change. That reads no information bit again, and is often no work at all.
 */
export function sumsOf({ matrix, triangle, gap, informationPositions }: Encoder): Sums {
  const { n, rowStart, columnOfEdge } = matrix;
  const k = informationPositions.length;
  const sums: number[][] = [];
  const xorOf = (values: Iterable<number>): number => {
    const terms = new Set<number>();
    for (const value of values) if (value !== ZERO && !terms.delete(value)) terms.add(value);
    return terms.size > 1 ? k + sums.push([...terms]) - 1 : ([...terms][0] ?? ZERO);
  };
  const syndrome = (row: number, valueOfColumn: Int32Array): number =>
    xorOf(columnOfEdge.subarray(rowStart[row], rowStart[row + 1]).map((column) => valueOfColumn[column]));
  const solvePivots = (valueOfColumn: Int32Array): void => {
    for (let i = triangle.pivotRows.length - 1; i >= 0; i--)
      valueOfColumn[triangle.pivotColumns[i]] = syndrome(triangle.pivotRows[i], valueOfColumn);
  };

  const [fromInformation, fromDense] = [new Int32Array(n).fill(ZERO), new Int32Array(n).fill(ZERO)];
  for (const [value, column] of informationPositions.entries()) fromInformation[column] = value;
  solvePivots(fromInformation);
  const syndromes = triangle.gapRows.map((row) => syndrome(row, fromInformation));
  for (const [i, column] of gap.columns.entries())
    fromDense[column] = xorOf(syndromes.filter((_, row) => (gap.combinations[i][row >> 5] >>> row) & 1));
  solvePivots(fromDense);

  const outputs = Array.from({ length: n }, (_, column) => {
    const terms = [fromInformation[column], fromDense[column]].filter((value) => value !== ZERO);
    // A lane cannot send without adding, so a constant 0 is a bit added to itself.
    return terms.length > 0 ? terms : [0, 0];
  });
  return { k, sums, outputs };
}
