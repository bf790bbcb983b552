import { InputError, oneOf, wholeNumber } from '../support/errors.js';

export const OUTPUTS = ['bits', 'information', 'llrs'] as const;
export const MOST_STREAM_BYTES = 128;

/** What a build's ports do, where that is not the usual. */
export interface Streams {
  /** Both streams are this many bytes wide, whatever the lane count, and have tkeep. */
  streamBytes?: number;
  /** The iteration limit of a frame whose tuser gives 0. */
  defaultIterations?: number;
  /** With `streamBytes`: four bytes of status follow each frame. */
  statusTrailer?: boolean;
  /** What leaves the core. `bits` where it is missing. */
  output?: (typeof OUTPUTS)[number];
  /** Stands for `ldpc` at the start of the names of modules and images. */
  module?: string;
}

/** Returns just those that are in use. */
export function checkStreams(values: Partial<Record<keyof Streams, unknown>>): Streams {
  const { streamBytes, defaultIterations, statusTrailer = false } = values;
  const output = oneOf('the output', values.output ?? 'bits', OUTPUTS);
  if (typeof statusTrailer !== 'boolean') throw new InputError('statusTrailer must be true or false');
  if (statusTrailer && streamBytes === undefined) throw new InputError('--status-trailer needs --stream-bytes');
  return {
    ...(streamBytes !== undefined && { streamBytes: wholeNumber('--stream-bytes', streamBytes, 1, MOST_STREAM_BYTES) }),
    ...(defaultIterations !== undefined && {
      defaultIterations: wholeNumber('--default-iterations', defaultIterations, 1, 255),
    }),
    ...(statusTrailer && { statusTrailer }),
    ...(output !== 'bits' && { output }),
    ...checkModule(values.module),
  };
}

export function checkModule(module: unknown = 'ldpc'): Pick<Streams, 'module'> {
  if (typeof module === 'string' && /^[A-Za-z]\w{0,39}$/.test(module)) return module === 'ldpc' ? {} : { module };
  throw new InputError(
    `--module takes a letter and then up to 39 letters, digits or underscores, not ${JSON.stringify(module)}`,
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
