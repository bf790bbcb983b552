import { existsSync, statSync } from 'node:fs';
import type { Code } from '../../code/matrix.js';
import type { BuiltCore } from '../../program/core-file.js';
import { CODE_OPTION } from '../../sim/model/frame.js';
import { InputError, wholeNumber } from '../../support/errors.js';
import type { Arguments } from '../command.js';
import { notice } from '../terminal.js';
import { codeOptions, loadCode } from './code-options.js';
import { flagsOf } from './flags.js';

/** For a command that takes its code from a matrix file or from an output folder. */
export const sourceOptions = {
  source: { type: 'string', demandOption: true, describe: 'A matrix file, or an output folder' },
  ...flagsOf({ code: CODE_OPTION }),
} as const;

type SourceArguments = Arguments<typeof sourceOptions>;

/** The codes of the folder that the source names, as a function that reads them, or nothing if it is no such folder. */
export async function folderCodes(args: SourceArguments): Promise<(() => Code[]) | undefined> {
  if (!existsSync(args.source) || !statSync(args.source).isDirectory()) return undefined;
  const readCodes = (await import('../../machines/folders.js')).machineIn(args.source)?.readCodes;
  const reading = Object.keys(codeOptions).find((name) => args[name] !== undefined);
  if (readCodes && reading) throw new InputError(`--${reading} cannot be used: this program is already compiled`);
  return readCodes && (() => readCodes(args.source));
}

export async function loadSource(args: SourceArguments): Promise<Code> {
  const codes = (await folderCodes(args))?.() ?? [loadCode(args.source, args)];
  noticeFirstOf(codes, args);
  return codes[wholeNumber('--code', args.code ?? 0, 0, codes.length - 1)];
}

export function noticeFirstOf(codes: Code[], { source, code }: SourceArguments): void {
  if (codes.length > 1 && code === undefined)
    notice(`${source} has ${codes.length} codes; taking code 0, ${codes[0].name}. --code picks another`);
}

export const coreFlag = {
  core: {
    group: 'One core for many programs:',
    type: 'string',
    describe: 'The core.json of a core that is already built, for which to compile',
  },
} as const;

export async function loadCore({ core }: Arguments<typeof coreFlag>): Promise<BuiltCore | undefined> {
  return core === undefined ? undefined : (await import('../../output/open-folder.js')).readCore(core);
}
