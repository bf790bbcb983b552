import type { CoreParameters } from '../core/parameters.js';
import type { CompiledCode } from '../mapping/mapping.js';

export type { CompiledCode };

/** Everything that the ROM images are made from, and what program.pb holds. */
export interface Program {
  core: CoreParameters;
  /** In the order in which `s_axis_tuser` numbers them. */
  codes: CompiledCode[];
  /** The LLR that one unit of a channel value stands for. */
  llrStep: number;
}
