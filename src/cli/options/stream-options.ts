import { OUTPUTS, type Streams } from '../../core/streams.js';
import type { Arguments } from '../command.js';
import { notice } from '../terminal.js';

const group = 'The ports:';

export const streamOptions = {
  'stream-bytes': {
    group,
    type: 'number',
    describe: 'Make both streams this many bytes wide, 1 to 128, with tkeep',
    defaultDescription: 'by the lanes',
  },
  'default-iterations': {
    group,
    type: 'number',
    describe: 'The iteration limit of a frame whose tuser gives 0, as it does from a DMA engine',
  },
  'status-trailer': {
    group,
    type: 'boolean',
    describe: "With --stream-bytes: send each frame's tuser after it, as four bytes",
  },
  output: {
    group,
    choices: OUTPUTS,
    describe: 'What leaves the core: all bits, the information bits, or (compact only) an LLR a bit',
    defaultDescription: 'bits',
  },
} as const;

export function streamOptionsFrom(args: Arguments<typeof streamOptions> & { module?: string; core?: string }): Streams {
  const { streamBytes, defaultIterations, statusTrailer, output, module } = args;
  if (streamBytes !== undefined && defaultIterations === undefined && args.core === undefined)
    notice(
      'a frame whose tuser is 0 has no iteration limit, and comes out as zeros; for a DMA engine give --default-iterations',
    );
  return { streamBytes, defaultIterations, statusTrailer, output, module };
}
