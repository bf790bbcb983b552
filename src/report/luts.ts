import type { CoreParameters } from '../core/parameters.js';

export const LUT_ERROR = 0.1;
export function logicLuts(core: CoreParameters): number {
  return core.lanes;
}
