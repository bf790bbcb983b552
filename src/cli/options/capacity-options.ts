import type { CompileOptions } from '../../program/options.js';
import type { Arguments } from '../command.js';
import { notice } from '../terminal.js';

const group = 'One core for many programs:';
const size = (describe: string) => ({ group, type: 'number', describe }) as const;

export const capacityOptions = {
  core: { group, type: 'string', describe: 'The core.json of a core that is already built; only the images change' },
  reloadable: { group, type: 'boolean', describe: 'Add an AXI4-Lite port through which a processor loads programs' },
  'reserve-codes': size('Leave room for this many codes, each of the largest size'),
  'reserve-n': size('... for frames of this many bits'),
  'reserve-edges': size('... for a code of this many edges; estimates the last three'),
  'reserve-check-degree': size('... for rows of this weight'),
  'reserve-column-degree': size('... for columns of this weight'),
  'reserve-cycles': size('... for an iteration this long'),
  'reserve-program-words': size("... for all codes' iterations together"),
  'reserve-transfer-words': size("... for all codes' load cycles together"),
} as const;

export async function capacityOptionsFrom(
  args: Arguments<typeof capacityOptions> & { llrStep?: number },
): Promise<CompileOptions> {
  const { readCore } = await import('../../output/open-folder.js');
  const core = args.core === undefined ? undefined : readCore(args.core);
  if (core && args.llrStep !== undefined && args.llrStep !== core.llrStep) {
    notice(`the core was built for LLRs in steps of ${core.llrStep}; whatever feeds it must now use ${args.llrStep}`);
  }
  return {
    core,
    reloadable: args.reloadable,
    reserve: {
      codes: args.reserveCodes,
      n: args.reserveN,
      edges: args.reserveEdges,
      checkDegree: args.reserveCheckDegree,
      columnDegree: args.reserveColumnDegree,
      cycles: args.reserveCycles,
      programWords: args.reserveProgramWords,
      transferWords: args.reserveTransferWords,
    },
  };
}
