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
 * With more dense rows than this, their syndromes are taken a byte at a time, and each sum within a byte is worked out once
 * (the method of the Four Russians). That stores 32 values for each row, and leaves under a third of the terms.
 */
const MOST_PLAIN_ROWS = 2048;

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
  const width = syndromes.length > MOST_PLAIN_ROWS ? 8 : 1;
  const tables = Array.from({ length: Math.ceil(syndromes.length / width) }, (_, group) => {
    const table = [ZERO];
    for (const value of syndromes.subarray(group * width, (group + 1) * width))
      table.push(...table.map((earlier) => xorOf([earlier, value])));
    return table;
  });
  for (const [i, column] of gap.columns.entries()) {
    const digit = (row: number): number => (gap.combinations[i][row >> 5] >>> row) & ((1 << width) - 1);
    fromDense[column] = xorOf(tables.map((table, group) => table[digit(group * width)]));
  }
  solvePivots(fromDense);

  const outputs = Array.from({ length: n }, (_, column) => {
    const terms = [fromInformation[column], fromDense[column]].filter((value) => value !== ZERO);
    // A lane cannot send without adding, so a constant 0 is a bit added to itself.
    return terms.length > 0 ? terms : [0, 0];
  });
  return { k, sums, outputs };
}
