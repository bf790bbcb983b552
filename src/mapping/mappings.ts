import { type Code, rowDegrees } from '../code/matrix.js';
import { type RomLayout, selectLayouts } from '../core/layout.js';
import { type Memory, romMemories } from '../core/memories.js';
import type { Architecture, CoreParameters, MappingName } from '../core/parameters.js';
import type { Gaps } from '../core/pipeline.js';
import { largest } from '../support/integers.js';
import { compact } from './compact/compact.js';
import type { Mapping } from './mapping.js';
import { ring } from './ring/ring.js';

const MAPPINGS: Record<MappingName, Mapping> = { ring, compact };

export function mappingOf({ mapping = 'ring' }: Pick<Architecture, 'mapping'>): Mapping {
  return MAPPINGS[mapping];
}

export function gapsOf(architecture: Architecture, { matrix }: Code): Gaps {
  return mappingOf(architecture).gaps(architecture, largest(rowDegrees(matrix)));
}

export function romLayouts(core: CoreParameters): RomLayout[] {
  return [...mappingOf(core).romLayouts(core), ...selectLayouts(core)];
}

/** Every memory of a core. */
export function memoriesOf(core: CoreParameters): Memory[] {
  return [...mappingOf(core).rams(core), ...romLayouts(core).flatMap((layout) => romMemories(layout, core.lanes))];
}
