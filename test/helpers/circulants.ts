import fc from 'fast-check';
import { Random } from '../../src/support/random.js';
import { codeOf, hardFrames, rowsOf } from './codes.js';

/** For each block row, its circulants as [block column, shift]. A block may have several, and a row or column none. */
function randomBase(rows, columns, z, most, random) {
  return Array.from({ length: rows }, (_, row) =>
    [...random.permutation(columns * z).subarray(0, (row === 0 ? 2 : 0) + random.below(most + 1))].map((place) => [
      Math.floor(place / z),
      place % z,
    ]),
  );
}

const lifted = (base, z) =>
  base.flatMap((blocks) =>
    Array.from({ length: z }, (_, row) => blocks.map(([column, shift]) => column * z + ((row + shift) % z))),
  );

/** A quasi-cyclic code. Its last `extra` block rows each have a block column to themselves, as in 5G. */
export function quasiCyclic({ rows = 2, columns = 5, z, most = 4, extra = 0, seed = 1 }) {
  const random = new Random(seed);
  const base = randomBase(rows + extra, columns, z, most, random);
  for (let i = 0; i < extra; i++) base[rows + i].push([columns + i, random.below(z)]);
  return codeOf((columns + extra) * z, lifted(base, z), `qc-${z}`);
}

/** A code that is built as DVB's are: `columns` groups of z information columns, and a staircase of `blocks` times z. */
export function staircase({ blocks, columns = 2, z, most = 3, seed = 1 }) {
  const [random, m, k] = [new Random(seed), blocks * z, columns * z];
  const rows = Array.from({ length: m }, (_, row) => (row === 0 ? [k] : [k + row - 1, k + row]));
  for (let group = 0; group < columns; group++)
    for (const address of random.permutation(m).subarray(0, 1 + random.below(most)))
      for (let j = 0; j < z; j++) rows[(address + j * blocks) % m].push(group * z + j);
  return codeOf(k + m, rows, `staircase-${z}`);
}

/** The same code with its rows in a random order, and without the edges of up to `holes` rows in the last columns of blocks. */
export function disguised({ matrix }, z, holes, seed) {
  const [random, rows] = [new Random(seed), rowsOf(matrix)];
  for (const block of random.permutation(matrix.m / z).subarray(0, Math.min(holes, z - 1))) {
    const lacks = (column) => column % z === z - 1;
    const row = rows.slice(block * z, (block + 1) * z).find((one) => one.length > 1 && one.some(lacks));
    row?.splice(row.findIndex(lacks), 1);
  }
  return codeOf(
    matrix.n,
    Array.from(random.permutation(matrix.m), (row) => rows[row]),
    `disguised-${z}`,
  );
}

const [z, seed] = [fc.constantFrom(2, 3, 4, 5, 6, 7, 8, 9, 12, 13, 15, 24), fc.nat()];
const between = (min, max) => fc.integer({ min, max });

export const anyQuasiCyclic = fc
  .record({ rows: between(1, 3), columns: between(2, 5), most: between(0, 5), extra: between(0, 3), z, seed })
  .map(quasiCyclic);
export const anyStaircase = fc.record({ blocks: between(1, 7), columns: between(1, 3), z, seed }).map(staircase);
export const anyDisguised = fc
  .record({
    rows: between(1, 3),
    columns: between(4, 6),
    most: between(2, 5),
    z: between(5, 13),
    holes: between(0, 2),
    seed,
  })
  .map((shape) => disguised(quasiCyclic(shape), shape.z, shape.holes, shape.seed));
export const anyCyclic = fc.oneof(anyQuasiCyclic, anyStaircase, anyDisguised);

/** The matrix of a frame with this many block rows, cut out without the product's help. */
export function firstRows({ matrix, circulants }, blockRows) {
  const m = blockRows * circulants.size || matrix.m;
  return codeOf(matrix.n - matrix.m + m, rowsOf(matrix).slice(0, m)).matrix;
}

/** For each code, frames with all its block rows, with the fewest, and with one more, in random order. */
export function mixedFrames({ codes }, random, each = 2) {
  const frames = codes.flatMap((compiled, code) => {
    const { fewestRows, size } = compiled.circulants;
    return [...new Set([0, fewestRows, Math.min(fewestRows + 1, compiled.matrix.m / size)])].flatMap((blockRows) => {
      const all = hardFrames(firstRows(compiled, blockRows), random.below(1000));
      return [...random.permutation(all.length).subarray(0, each)].map((i) => ({ ...all[i], code, blockRows }));
    });
  });
  return [...random.permutation(frames.length)].map((i) => frames[i]);
}

/** A code with the sizes and the shape of one of 5G's base graphs, and random shifts. Its first 2Z columns are punctured. */
export function fifthGeneration(graph, z) {
  const [random, information, rows] = [new Random(graph), ...(graph === 1 ? [22, 46] : [10, 42])];
  // biome-ignore format: a double diagonal
  const parity = [[[0, 1], [1, 0]], [[0, 0], [1, 0], [2, 0]], [[2, 0], [3, 0]], [[0, 1], [3, 0]]];
  const base = Array.from({ length: rows }, (_, row) => {
    const others = [...random.permutation(information - 2).subarray(0, 3)].map((column) => column + 2);
    const core = Array.from({ length: information }, (_, column) => column).filter((column) => column % 4 !== row);
    return [
      ...(row < 4 ? core : [row % 2, ...others, information + (row % 4)]).map((column) => [column, random.below(z)]),
      ...(parity[row] ?? [[row, 0]]).map(([column, shift]) => [information + column, shift]),
    ];
  });
  const punctured = Array.from({ length: 2 * z }, (_, column) => column);
  return { ...codeOf((information + rows) * z, lifted(base, z), `5g-${graph}-${z}`), punctured };
}
