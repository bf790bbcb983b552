import { type Code, rowDegrees } from '../code/matrix.js';
import { type RomLayout, syndromeLayouts } from '../core/layout.js';
import { type Memory, romMemories } from '../core/memories.js';
import type { Architecture, CoreParameters } from '../core/parameters.js';
import type { Gaps } from '../core/pipeline.js';
import { largest } from '../support/integers.js';
import { compact } from './compact/compact.js';
import { cyclic } from './cyclic/cyclic.js';
import type { Mapping, Placement } from './mapping.js';
import { ring } from './ring/ring.js';

/** The ways in which a core can keep its state, by the names that `--mapping` takes. This is their only list. */
const MAPPINGS = { ring, compact, cyclic };

export type MappingName = keyof typeof MAPPINGS;
export const MAPPING_NAMES = Object.keys(MAPPINGS) as MappingName[];

/** What a stored core has if it names no mapping. */
export const UNNAMED_MAPPING: MappingName = 'ring';

/** A caller may hand over a program that it has put together from stored files. */
export function mappingOf({ mapping }: Pick<Architecture, 'mapping'>): Mapping {
  return MAPPINGS[mapping ?? UNNAMED_MAPPING];
}

export function gapsOf(architecture: Architecture, { matrix }: Code): Gaps {
  return mappingOf(architecture).gaps(architecture, largest(rowDegrees(matrix)));
}

/** A program with a word for each circulant uses a divisor of their size. */
export function lanesUsed({ circulants, repetitions = 1 }: Placement, { lanes }: Architecture): number {
  return circulants ? circulants.size / repetitions : lanes;
}

export function romLayouts(core: CoreParameters): RomLayout[] {
  const mapping = mappingOf(core);
  return [...mapping.romLayouts(core), ...syndromeLayouts(core, mapping.verilog(core).beatValues)];
}

/** Every memory of a core. */
export function memoriesOf(core: CoreParameters): Memory[] {
  return [...mappingOf(core).rams(core), ...romLayouts(core).flatMap((layout) => romMemories(layout, core.lanes))];
}
