import { sum } from '../support/integers.js';
import { arraysOf, type Memory } from './memories.js';

/** Decides whether each memory is made of block RAM or of LUTs, and counts what it then takes. */

/** The widths and depths that one block can take. */
export type Shapes = [width: number, depth: number][];

export const shapesOf = (deepest: number, widths: number[]): Shapes => widths.map((width, i) => [width, deepest >> i]);
export const RAMB18 = shapesOf(16_384, [1, 2, 4, 9, 18, 36]);

/** The fewest blocks that hold a memory's arrays, and the bits that they give in a cycle. If it `folds`, its deep parts may lie side by side in one. */
export function blocksOf(memory: Memory, shapes = RAMB18, folds = false): Record<'blocks' | 'outputs', number> {
  const arrays = arraysOf(memory).map(({ width, depth }) => {
    const ways = shapes.map(([blockWidth, blockDepth]) => {
      const rows = Math.ceil(depth / blockDepth);
      const blocks = folds ? Math.ceil((width * rows) / blockWidth) : Math.ceil(width / blockWidth) * rows;
      return { blocks, outputs: width * rows };
    });
    return ways.sort((a, b) => a.blocks - b.blocks)[0];
  });
  const total = (key: 'blocks' | 'outputs'): number => memory.copies * sum(arrays.map((array) => array[key]));
  return { blocks: total('blocks'), outputs: total('outputs') };
}

/** On Xilinx 7 four LUTs hold 32 words of 6 bits, or 64 of 3. */
function slicesOf({ width, depth }: Memory): Record<'rows' | 'columns' | 'filled', number> {
  const [bits, rows] = depth <= 32 ? [6, 1] : [3, Math.ceil(depth / 64)];
  return { rows, columns: Math.ceil(width / bits), filled: width / bits };
}

/** The LUTs that a RAM takes on Xilinx 7 if it is made of them, without the multiplexers that join its rows. */
export function lutsOf(memory: Memory): number {
  const { rows, columns } = slicesOf(memory);
  return 4 * rows * columns * memory.copies;
}

/**
 * A RAM is made of LUTs if it takes less than about 60 of them for each RAMB18 that it saves. The costs are those of Yosys, which must
 * agree, since it is left free to choose such a RAM's place (see rtl/common/ldpc_ram.v).
 */
export function isInBlocks(memory: Memory): boolean {
  const { kind, width, copies, inBlocks } = memory;
  if (kind !== 'ram') return kind === 'rom';
  const { rows, columns, filled } = slicesOf(memory);
  // A block costs 129, a full slice of LUT RAM 8, and each input of a multiplexer a half.
  const cost = rows * (columns + 7 * filled) + (rows > 1 ? ((rows - 1) * width + rows) / 2 : 0);
  return inBlocks ?? cost * copies >= 129 * blocksOf(memory).blocks;
}

/** The RAMs in the order of the parameter PLACES of rtl/ldpc_core.v. */
// biome-ignore format: a list
const PLACED = [
  ['input'], ['output'], ['check results'], ['waiting words'], ['waiting phi'], ['R'], ['exact sums', 'exact Q'],
  ['narrow sums', 'narrow Q'], ['message tables'], ['waiting edges'], ['input tiles'], ['output tiles'],
];

/** Two bits for each RAM: 1 for block RAM, 2 for LUTs, and 0 if the core has no such RAM. */
export function placesOf(memories: Memory[]): number {
  return sum(
    PLACED.map((names, number) => {
      const memory = memories.find(({ name }) => names.includes(name));
      return (memory ? 2 - Number(isInBlocks(memory)) : 0) << (2 * number);
    }),
  );
}
