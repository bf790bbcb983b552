import { existsSync } from 'node:fs';
import type { Code } from '../../code/matrix.js';
import { warningsAbout } from '../../code/warnings.js';
import { READ_OPTIONS } from '../../formats/read-code.js';
import { type ReadManyOptions, readCodes } from '../../formats/read-codes.js';
import { InputError } from '../../support/errors.js';
import { notice, tell } from '../terminal.js';
import { flagsOf, optionsFrom } from './flags.js';
import { rangeList } from './number-lists.js';

const COLUMN_LISTS = ['puncture', 'shorten', 'information-columns'];

export const codeOptions = flagsOf(
  {
    ...READ_OPTIONS,
    z: { list: 'or one', help: `${READ_OPTIONS.z.help}; for map and explore also a list, first:last:step or all` },
  },
  'Reading a code (or for one file, FILE@z=27@name=H; a name may have * and ? to take several):',
);

export const codeArgument = { code: { type: 'string', demandOption: true, describe: 'A matrix file' } } as const;

/** Reads the codes that an argument names. Options after the file name, as in `base.txt@z=27`, are for that file alone. */
function loadCodes(argument: string, args: Record<string, unknown>): Code[] {
  const given = { ...args };
  const [file, ...suffixes] = existsSync(argument) ? [argument] : argument.split(/@(?=[a-z-]+=)/);
  const flags = Object.keys(codeOptions);
  for (const suffix of suffixes) {
    const [flag, value] = suffix.split(/=(.*)/s);
    if (!flags.includes(flag)) throw new InputError(`${argument}: @${flag} is not one of ${flags.join(', ')}`);
    given[flag] = value;
  }
  for (const key of COLUMN_LISTS) given[key] &&= [given[key]].flat().join();
  const sizes = given.z as string | undefined;
  const z = sizes === undefined || sizes === 'all' ? sizes : rangeList('--z', sizes, 1);
  const codes = readCodes(file, {
    ...optionsFrom(READ_OPTIONS, { ...given, z: undefined }),
    z,
    onNotice: notice,
  } as ReadManyOptions);
  for (const key of COLUMN_LISTS.filter((one) => /^\d+$/.test(`${given[one]}`)))
    notice(
      `--${key} ${given[key]} is that one column; for so many columns write first:${given[key]} or last:${given[key]}`,
    );
  return codes;
}

export function loadCode(argument: string, args: Record<string, unknown>): Code {
  const codes = loadCodes(argument, args);
  if (codes.length > 1) throw new InputError(`${argument} names ${codes.length} codes, and this command takes one`);
  return codes[0];
}

/** Warns of whatever suggests that a code which is about to be decoded is the wrong matrix. */
export function warnedOf(code: Code): Code {
  for (const warning of warningsAbout(code.matrix)) tell('warning', `${code.name}: ${warning}`);
  return code;
}

export function loadCodesToDecode(files: string[], args: Record<string, unknown>): Code[] {
  return files.flatMap((file) => loadCodes(file, args).map(warnedOf));
}
