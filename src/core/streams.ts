import { InputError } from '../support/errors.js';
import type { Values } from '../support/options.js';
import { CORE_OPTIONS } from './options.js';

/** What a build's ports do, where that is not the usual. */
export type Streams = Pick<
  Values<typeof CORE_OPTIONS>,
  'streamBytes' | 'defaultIterations' | 'statusTrailer' | 'settingsHeader' | 'output' | 'module'
>;

export function checkModule(module: unknown = CORE_OPTIONS.module.default): Pick<Streams, 'module'> {
  if (typeof module === 'string' && /^[A-Za-z]\w{0,39}$/.test(module))
    return module === CORE_OPTIONS.module.default ? {} : { module };
  throw new InputError(
    `--module takes a letter and then up to 39 letters, digits or underscores, not ${JSON.stringify(module)}`,
  );
}

/** For a new build. One that is stored may have such a name, and other tools take it. */
export function checkNewModule(module?: string): void {
  if (typeof module === 'string' && `${module}_`.includes('__'))
    throw new InputError(
      `--module ${module} gives names with two underscores in a row, which Verilator cannot read; try ${module.replace(/_+/g, '_').replace(/_$/, '')}`,
    );
}

/** Gives names that begin with `ldpc_` a build's own beginning. */
export function renamed(text: string, { module }: Pick<Streams, 'module'>): string {
  return module === undefined ? text : text.replace(/\bldpc_(?!sched\b)/g, `${module}_`);
}

/** Bits for each value that leaves: a decision, or an LLR. */
export function valueBits({ output }: Streams): number {
  return output === 'llrs' ? 8 : 1;
}

/** The widths of `s_axis_tdata` and `m_axis_tdata`, in bytes. */
export function streamWidths(core: Streams & { lanes: number }): [input: number, output: number] {
  return [core.streamBytes ?? core.lanes, core.streamBytes ?? Math.ceil((core.lanes * valueBits(core)) / 8)];
}
