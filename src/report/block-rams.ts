import { arraysOf, type Memory } from '../core/memories.js';
import type { CoreParameters } from '../core/parameters.js';
import { memoriesOf } from '../mapping/mappings.js';
import { sum } from '../support/integers.js';

interface Family {
  /** What is counted. */
  block: string;
  /** The widths and depths that one block can take. */
  shapes: [width: number, depth: number][];
  /** Which memories may have their deep parts side by side in one block. A RAM needs a write mask for that. */
  folds: 'none' | 'roms' | 'all';
  /** Whether a memory that would take this many blocks goes to LUTs instead. */
  prefersLuts: (memory: Memory, blocks: number) => boolean;
}

const shapes = (deepest: number, widths: number[]): Family['shapes'] => widths.map((width, i) => [width, deepest >> i]);

/** The choices are those of Yosys. A vendor's tool may draw the line between LUTs and blocks elsewhere. */
export const FAMILIES = {
  xc7: {
    block: 'RAMB18',
    shapes: shapes(16_384, [1, 2, 4, 9, 18, 36]),
    folds: 'roms',
    prefersLuts({ kind, width, depth }, blocks) {
      // In Yosys's units a block costs 129, a full slice of LUT RAM 8, and each input of a multiplexer a half.
      const [cellWidth, rows] = depth <= 32 ? [6, 1] : [3, Math.ceil(depth / 64)];
      const cells = rows * (Math.ceil(width / cellWidth) + (7 * width) / cellWidth);
      return kind !== 'rom' && cells + (rows > 1 ? ((rows - 1) * width + rows) / 2 : 0) < 129 * blocks;
    },
  },
  cyclonev: {
    block: 'M10K',
    shapes: shapes(8192, [1, 2, 5, 10, 20]),
    folds: 'none',
    prefersLuts: ({ width, depth }, blocks) => width * depth < 0.05 * 10_240 * blocks,
  },
  ice40: {
    block: 'EBR',
    shapes: shapes(2048, [2, 4, 8, 16]),
    folds: 'all',
    prefersLuts: ({ kind }) => kind === 'table',
  },
} satisfies Record<string, Family>;

export type FamilyName = keyof typeof FAMILIES;
export const FAMILY_NAMES = Object.keys(FAMILIES) as FamilyName[];

/** For each memory: its blocks, and the inputs beyond the first of the multiplexers that join those and its pages in depth. */
function arranged(core: CoreParameters, family: Family): Record<'blocks' | 'choices', number>[] {
  return memoriesOf(core).map((memory) => {
    // With one code, all but one bit of the code ROM is constant.
    const width = memory.name === 'code' && core.codes === 1 && !core.reloadable ? 1 : memory.width;
    const folds = family.folds === 'all' || (family.folds === 'roms' && memory.kind !== 'ram' && !core.reloadable);
    const arrays = arraysOf({ ...memory, width }).map((array) => placed(array, family, folds));
    return {
      blocks: sum(arrays.map(({ blocks }) => blocks)) * memory.copies,
      choices: (sum(arrays.map(({ outputs }) => outputs)) - width) * memory.copies,
    };
  });
}

/** The blocks of one array, and the bits that they give in a cycle. */
function placed(array: Memory, family: Family, folds: boolean): Record<'blocks' | 'outputs', number> {
  const { width, depth, inBlocks } = array;
  const [{ blocks, rows }] = family.shapes
    .map(([blockWidth, blockDepth]) => {
      const rows = Math.ceil(depth / blockDepth);
      return { rows, blocks: folds ? Math.ceil((width * rows) / blockWidth) : Math.ceil(width / blockWidth) * rows };
    })
    .sort((a, b) => a.blocks - b.blocks);
  return !(inBlocks ?? !family.prefersLuts(array, blocks))
    ? { blocks: 0, outputs: width }
    : { blocks, outputs: width * rows };
}

/** An estimate of the block RAMs that a core takes. */
export function blockRams(core: CoreParameters, name: FamilyName): number {
  return sum(arranged(core, FAMILIES[name]).map(({ blocks }) => blocks));
}

/** The logic LUTs that join those blocks on Xilinx 7, where one LUT chooses among four. */
export function blockRamLuts(core: CoreParameters): number {
  return sum(arranged(core, FAMILIES.xc7).map(({ choices }) => choices)) / 3;
}

/** A table of which each lane has a copy counts once. */
export function bitsOf({ kind, width, depth, copies }: Memory): number {
  return width * depth * (kind === 'table' ? 1 : copies);
}

/** All of a core's RAM, buffers included, or its ROMs. */
export function memoryBits(core: CoreParameters, of: 'ram' | 'rom'): number {
  const counted = memoriesOf(core).filter(({ kind }) => (kind === 'ram') === (of === 'ram'));
  return sum(counted.map(bitsOf));
}
