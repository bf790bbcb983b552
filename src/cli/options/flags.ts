import type { Options } from 'yargs';
import { flagFor, type Table, type Values, valuesOf } from '../../support/options.js';
import { flagOf } from '../../support/wording.js';
import { numberList, parts, rangeList } from './number-lists.js';

/** The headings of the help, by the part that an option belongs to. */
const HEADINGS: Record<string, string> = {
  schedule: 'The decoder:',
  rule: 'The decoder:',
  arithmetic: 'The decoder:',
  search: 'The decoder:',
  ports: 'The ports:',
  room: 'One core for many programs:',
  published:
    'The published decoders, which are simulation only (y is the received value, 1 or -1 plus noise; ' +
    '--split-row-threshold and the like reach one decoder alone):',
};

/** Larger limits only guard the machine, and would clutter the help. */
const MOST_SHOWN = 1024;

/** A table of the library's options as flags for yargs. One without help is hidden. */
export function flagsOf(table: Table, heading?: string): object {
  const flags = Object.entries(table).map(([key, option]): [string, Options & { list?: boolean }] => {
    const { help, whole, choices, list, names = [], part = '', usual = option.default || undefined } = option;
    const range = whole && !list && whole[0] > 0 && whole[1] <= MOST_SHOWN ? ` (${whole[0]} to ${whole[1]})` : '';
    const flag = {
      type: option.switch ? 'boolean' : whole && !list ? 'number' : 'string',
      ...(choices && !list && { choices }),
      list: Boolean(list),
      alias: names.slice(1).map((name) => flagOf(name).slice(2)),
      describe: `${help.trim()}${range}`,
      defaultDescription: usual === undefined ? undefined : `${usual}`,
      group: heading ?? HEADINGS[part],
      hidden: help === '',
    } as const;
    return [flagFor(key, option).slice(2), flag];
  });
  return Object.fromEntries(flags);
}

/** What the command line gave for a table's options, as the library takes it. */
export function optionsFrom<T extends Table>(table: T, args: Record<string, unknown>): Values<T> {
  const values = Object.entries(table).map(([key, option]) => {
    const given = args[flagFor(key, option).slice(2)] as string | string[] | undefined;
    if (given === undefined || typeof given === 'number') return [key, given];
    if (option.step) return [key, rangeList(flagFor(key, option), given, option.step)];
    if (!option.whole && !option.real) return [key, option.choices && option.list ? parts(given) : given];
    const numbers = given === 'none' && option.list ? [] : numberList(given);
    return [key, option.list || numbers.length > 1 ? numbers : numbers[0]];
  });
  return valuesOf(table, Object.fromEntries(values));
}

/** The flag of a command that writes a folder. */
export const outFlag = (folder: string) =>
  ({ out: { type: 'string', alias: 'o', default: folder, describe: 'The output folder' } }) as const;
