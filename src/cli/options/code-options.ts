import { existsSync } from 'node:fs';
import type { Code } from '../../code/matrix.js';
import { warningsAbout } from '../../code/warnings.js';
import { READ_OPTIONS, type ReadOptions, readCode } from '../../formats/read-code.js';
import { InputError } from '../../support/errors.js';
import { notice, tell } from '../terminal.js';
import { flagsOf } from './flags.js';

const COLUMN_LISTS = ['puncture', 'shorten'];

export const codeOptions = flagsOf(READ_OPTIONS, 'Reading a code (or for one file, FILE@z=27@name=H):');

export const codeArgument = { code: { type: 'string', demandOption: true, describe: 'A matrix file' } } as const;

/** Reads the code that an argument names. Options after the file name, as in `base.txt@z=27`, are for that file alone. */
export function loadCode(argument: string, args: Record<string, unknown>): Code {
  const options = Object.fromEntries(Object.keys(READ_OPTIONS).map((key) => [key, args[key]]));
  for (const key of COLUMN_LISTS) options[key] &&= [options[key]].flat().join();
  const [file, ...suffixes] = existsSync(argument) ? [argument] : argument.split(/@(?=[a-z]+=)/);
  for (const suffix of suffixes) {
    const [key, value] = suffix.split(/=(.*)/s);
    if (!Object.hasOwn(READ_OPTIONS, key))
      throw new InputError(`${argument}: @${key} is not one of ${Object.keys(READ_OPTIONS).join(', ')}`);
    options[key] = key === 'z' || key === 'n' ? Number(value) : value;
  }
  const code = readCode(file, { ...(options as ReadOptions), onNotice: notice });
  for (const key of COLUMN_LISTS.filter((one) => /^\d+$/.test(`${options[one]}`)))
    notice(
      `--${key} ${options[key]} is that one column; for so many columns write first:${options[key]} or last:${options[key]}`,
    );
  return code;
}

/** The same for a code that is about to be decoded, with a warning of whatever suggests that it is the wrong matrix. */
export function loadCodeToDecode(argument: string, args: Record<string, unknown>): Code {
  const code = loadCode(argument, args);
  for (const warning of warningsAbout(code.matrix)) tell('warning', `${code.name}: ${warning}`);
  return code;
}
