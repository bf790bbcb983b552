import { existsSync } from 'node:fs';
import type { Code } from '../../code/matrix.js';
import { warningsAbout } from '../../code/warnings.js';
import { type ReadOptions, readCode } from '../../formats/read-code.js';
import { FORMATS, LIFTINGS, ORIENTATIONS } from '../../formats/source.js';
import { InputError } from '../../support/errors.js';
import type { Arguments } from '../command.js';
import { notice, tell } from '../terminal.js';

const COLUMN_LISTS = ['puncture', 'shorten'];
const group = 'Reading a code (or for one file, FILE@z=27@name=H):';

export const codeOptions = {
  format: { group, choices: FORMATS, describe: 'The format', defaultDescription: 'by content' },
  z: { group, type: 'number', describe: 'Circulant size of a base matrix or a 3GPP table' },
  n: { group, type: 'number', describe: 'Frame length of a DVB table' },
  lifting: {
    group,
    choices: LIFTINGS,
    describe: "What --z does to larger shifts; scaled is WiMAX's floor(shift x Z / 96)",
    defaultDescription: 'modulo',
  },
  name: { group, type: 'string', describe: 'One of several matrices in a file, or a path to it such as code.H' },
  orientation: { group, choices: ORIENTATIONS, describe: 'Which section of an alist comes first' },
  puncture: {
    group,
    type: 'string',
    list: true,
    describe: 'Columns that are not sent, from 0: 0-103,200 or first:768 or last:512 or none',
  },
  shorten: {
    group,
    type: 'string',
    list: true,
    describe: 'Columns that are known to be 0 and are not sent, written as for --puncture',
  },
} as const;

export const codeArgument = { code: { type: 'string', demandOption: true, describe: 'A matrix file' } } as const;

/** Reads the code that an argument names. Options after the file name, as in `base.txt@z=27`, are for that file alone. */
export function loadCode(argument: string, args: Arguments<typeof codeOptions>): Code {
  const options = Object.fromEntries(Object.keys(codeOptions).map((key) => [key, args[key]]));
  for (const key of COLUMN_LISTS) options[key] &&= [options[key]].flat().join();
  const [file, ...suffixes] = existsSync(argument) ? [argument] : argument.split(/@(?=[a-z]+=)/);
  for (const suffix of suffixes) {
    const [key, value] = suffix.split(/=(.*)/s);
    if (!Object.hasOwn(codeOptions, key))
      throw new InputError(`${argument}: @${key} is not one of ${Object.keys(codeOptions).join(', ')}`);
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
export function loadCodeToDecode(argument: string, args: Arguments<typeof codeOptions>): Code {
  const code = loadCode(argument, args);
  for (const warning of warningsAbout(code.matrix)) tell('warning', `${code.name}: ${warning}`);
  return code;
}
