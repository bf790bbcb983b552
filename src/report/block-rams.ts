import type { Memory } from '../core/memories.js';
import type { CoreParameters } from '../core/parameters.js';
import { blocksOf, isInBlocks, lutsOf, RAMB18, type Shapes, shapesOf } from '../core/places.js';
import { memoriesOf } from '../mapping/mappings.js';
import { sum } from '../support/integers.js';

interface Family {
  /** What is counted. */
  block: string;
  shapes: Shapes;
  /** Which memories may have their deep parts side by side in one block. A RAM needs a write mask for that. */
  folds: 'none' | 'roms' | 'all';
  usesBlocks(memory: Memory): boolean;
}

const MOST_MLAB_WORDS = 128;

export const FAMILIES = {
  xc7: { block: 'RAMB18', shapes: RAMB18, folds: 'roms', usesBlocks: isInBlocks },
  // Quartus takes an image only for a block, so every ROM is one. So is a deep RAM: see rtl/common/ldpc_ram.v.
  cyclonev: {
    block: 'M10K',
    shapes: shapesOf(8192, [1, 2, 5, 10, 20]),
    folds: 'none',
    usesBlocks: (memory) => memory.kind !== 'ram' || memory.depth > MOST_MLAB_WORDS || isInBlocks(memory),
  },
  // It has no RAM in its LUTs. Only a RAM that is read without a clock is left to its flip-flops.
  ice40: {
    block: 'EBR',
    shapes: shapesOf(2048, [2, 4, 8, 16]),
    folds: 'all',
    usesBlocks: ({ kind, name }) => kind !== 'table' && name !== 'worths',
  },
} satisfies Record<string, Family>;

export type FamilyName = keyof typeof FAMILIES;
export const FAMILY_NAMES = Object.keys(FAMILIES) as FamilyName[];

/** A memory's blocks, and the inputs beyond the first of the multiplexers that join those and its pages in depth. */
function arranged(memory: Memory, core: CoreParameters, family: Family): Record<'blocks' | 'choices', number> {
  if (!family.usesBlocks(memory)) return { blocks: 0, choices: 0 };
  // With one code, all but one bit of the code ROM is constant.
  const width = memory.name === 'code' && core.codes === 1 && !core.reloadable ? 1 : memory.width;
  const folds = family.folds === 'all' || (family.folds === 'roms' && memory.kind !== 'ram' && !core.reloadable);
  const { blocks, outputs } = blocksOf({ ...memory, width }, family.shapes, folds);
  return { blocks, choices: outputs - width * memory.copies };
}

/** The block RAMs that a core takes. A synthesiser may save a few, where a bit of a ROM is the same in every word. */
export function blockRams(core: CoreParameters, name: FamilyName): number {
  return sum(memoriesOf(core).map((memory) => arranged(memory, core, FAMILIES[name]).blocks));
}

/** The logic LUTs that join those blocks on Xilinx 7, where one LUT chooses among four. */
export function blockRamLuts(core: CoreParameters): number {
  return sum(memoriesOf(core).map((memory) => arranged(memory, core, FAMILIES.xc7).choices)) / 3;
}

/** All memories of one name, and what they take on Xilinx 7. */
export interface MemoryReport {
  name: string;
  kind: 'ram' | 'rom';
  place: 'block' | 'luts';
  bits: number;
  /** RAMB18. */
  blockRams: number;
  /** LUTs that serve as RAM. A ROM that is made of LUTs and cannot be reloaded is logic, and is counted with that. */
  memoryLuts: number;
}

/** The largest first. */
export function memoryReports(core: CoreParameters): MemoryReport[] {
  const all = memoriesOf(core);
  const reports = [...new Set(all.map(({ name }) => name))].map((name): MemoryReport => {
    const own = all.filter((memory) => memory.name === name);
    const [kind, inBlocks] = [own[0].kind === 'ram' ? 'ram' : 'rom', isInBlocks(own[0])] as const;
    return {
      ...{ name, kind, place: inBlocks ? 'block' : 'luts', bits: sum(own.map(bitsOf)) },
      blockRams: sum(own.map((memory) => arranged(memory, core, FAMILIES.xc7).blocks)),
      memoryLuts: inBlocks || (kind === 'rom' && !core.reloadable) ? 0 : sum(own.map(lutsOf)),
    };
  });
  return reports.sort((a, b) => b.bits - a.bits);
}

/** A table of which each lane has a copy counts once. */
function bitsOf({ kind, width, depth, copies }: Memory): number {
  return width * depth * (kind === 'table' ? 1 : copies);
}

/** All of a core's RAM, buffers included, or its ROMs. */
export function memoryBits(core: CoreParameters, of: 'ram' | 'rom'): number {
  const counted = memoriesOf(core).filter(({ kind }) => (kind === 'ram') === (of === 'ram'));
  return sum(counted.map(bitsOf));
}
