import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Code } from '../code/matrix.js';
import { InputError, wholeNumber } from '../support/errors.js';
import { codeOptions, loadCode } from './code-options.js';
import type { Arguments } from './command.js';

/** For a command that takes its code from a matrix file or from an output folder. */
export const sourceOptions = {
  source: { type: 'string', demandOption: true, describe: 'A matrix file, or an output folder' },
  code: { type: 'number', describe: "Which of a folder's codes, counted from 0" },
} as const;

type SourceArguments = Arguments<typeof sourceOptions & typeof codeOptions>;

export function isFolder(args: SourceArguments): boolean {
  if (!['program.pb', 'encoder.json'].some((manifest) => existsSync(join(args.source, manifest)))) return false;
  const reading = Object.keys(codeOptions).find((name) => args[name] !== undefined);
  if (reading) throw new InputError(`--${reading} cannot be used: this program is already compiled`);
  return true;
}

export async function loadSource(args: SourceArguments): Promise<Code> {
  const codes = isFolder(args)
    ? (await import('../output/open-folder.js')).readCodes(args.source)
    : [loadCode(args.source, args)];
  return codes[wholeNumber('--code', args.code ?? 0, 0, codes.length - 1)];
}
