import { circulantsOf } from '../code/circulants.js';
import { rowDegrees } from '../code/matrix.js';
import type { CoreParameters } from '../core/parameters.js';
import { lowerBound } from '../mapping/bound.js';
import { lanesUsed, type MappingName, mappingOf } from '../mapping/mappings.js';
import { compileAsked } from '../program/compile.js';
import type { Program } from '../program/program.js';
import { InputError } from '../support/errors.js';
import { largest, sum } from '../support/integers.js';
import { blockRams, memoryBits } from './block-rams.js';

/** A core's memory, in bits of ROM and RAM together and in Xilinx RAMB18 blocks. */
export interface MemorySize {
  bits: number;
  blockRams: number;
}

export function sizeOf(core: CoreParameters): MemorySize {
  return { bits: memoryBits(core, 'rom') + memoryBits(core, 'ram'), blockRams: blockRams(core, 'xc7') };
}

/** About what the same codes, and the same spare room, would take in another mapping. It assumes schedules at their lower bounds. */
export function sizeIn(name: MappingName, { core, codes }: Program): MemorySize {
  const other = { ...core, mapping: name };
  const mapping = mappingOf(other);
  const loops = codes.map(({ matrix }) => mapping.loopOf?.(matrix, other));
  const bounds = codes.map(
    ({ matrix }) => lowerBound(matrix, core.lanes, mapping.gaps(other, largest(rowDegrees(matrix)))).cycles,
  );
  const cycles = codes.map((code) => code.cyclesPerIteration);
  const programWords = core.programWords - sum(cycles) + sum(bounds.map((bound, i) => loops[i]?.words ?? bound));
  const bankDepth = core.bankDepth > largest(cycles) ? core.bankDepth : largest(bounds);
  const unlooped = core.codes - loops.filter(Boolean).length;
  const transferWords = Math.min(
    core.transferWords,
    2 + unlooped * mapping.likelyTransferWords(core.frameBeats, bankDepth),
  );
  return sizeOf({ ...other, loops: loops.some(Boolean), programWords, bankDepth, transferWords });
}

/** What the same codes would take in the cyclic mapping, and the most lanes that any would use, if all are made of circulants. */
export function sizeIfCyclic({ core, codes }: Program): (MemorySize & { lanes: number }) | undefined {
  if (!codes.every(({ matrix, wholeMatrix = matrix }) => circulantsOf(wholeMatrix))) return undefined;
  const { lanes, channelBits, messageBits, rule, streamBytes } = core;
  try {
    const options = { lanes, channelBits, messageBits, rule, streamBytes, messageTable: codes[0].messageTable };
    const other = compileAsked(codes, { ...options, mapping: 'cyclic', effort: 0 });
    return { ...sizeOf(other.core), lanes: largest(other.codes.map((code) => lanesUsed(code, core))) };
  } catch (error) {
    // It may be past a limit, on the few lanes that its circulants allow.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
