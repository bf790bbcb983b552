import type { Code } from '../code/matrix.js';
import { readOptions } from '../support/options.js';
import { count } from '../support/wording.js';
import { numbered } from './containers/members.js';
import { matricesAmong } from './containers/read-members.js';
import { checkGuess } from './guess.js';
import { LIFTING_SIZES } from './matrices/three-gpp.js';
import { codeFrom, READ_OPTIONS, type ReadOptions, read, readOne } from './read-code.js';
import { Source } from './source.js';
import { readBytes } from './text/text.js';

export interface ReadManyOptions extends Omit<ReadOptions, 'z'> {
  /** A code for each size, in the order given. `all` is the 51 sizes of a 3GPP table, rising. */
  z?: number | readonly number[] | 'all';
  /** With `*` or `?`, a code for each matrix whose name fits, in the file's order. */
  name?: string;
}

const MANY_OPTIONS = { ...READ_OPTIONS, z: { ...READ_OPTIONS.z, list: 'or one' } } as const;

/** Reads every code of a file that the options name. With several sizes, each code's name ends in its own, as in `@z=27`. */
export function readCodes(file: string, given: ReadManyOptions = {}): Code[] {
  const asked = { ...given, z: given.z === 'all' ? LIFTING_SIZES : given.z };
  const { z, name, ...others } = readOptions('readCodes', MANY_OPTIONS, asked, ['onNotice']);
  const bytes = readBytes(file);
  // Of the notices that differ only in their numbers, the first stands for all.
  const notices = new Map<string, Set<string>>();
  const onNotice = (message: string, kind = message.replace(/\d+/g, '')): void => {
    notices.set(kind, (notices.get(kind) ?? new Set<string>()).add(message));
  };
  const sizes = [z].flat();
  const names = namesFitting(bytes, new Source(file, { ...others, z: sizes[0] }), name);
  const codesNamed = (one?: string): Code[] =>
    sizes.map((size) => {
      const options = { ...others, z: size, name: one } as ReadOptions;
      const source = new Source(file, { ...options, onNotice });
      const reading = readOne(bytes, source);
      if (given.z === 'all' && !reading.is3gpp)
        throw source.error('z=all is the 51 sizes of a 3GPP table, and this is none; list its sizes, as in z=24,28,32');
      if (sizes.length > 1 && !source.used('z'))
        throw source.error('it has a size of its own, so a list of sizes cannot apply');
      const taken = checkGuess(reading, source);
      if (taken) onNotice(`${file}: ${taken}`, taken.replace(/^.*? is read as|\d+/g, ''));
      const code = codeFrom(reading, source, options);
      return sizes.length > 1 ? { ...code, name: `${code.name}@z=${size}` } : code;
    });
  try {
    return names.flatMap(codesNamed);
  } finally {
    for (const [first, ...more] of notices.values())
      given.onNotice?.(more.length > 0 ? `${first} (and likewise for ${count(more.length, 'more code')})` : first);
  }
}

function namesFitting(bytes: Buffer, source: Source, pattern?: string): (string | undefined)[] {
  if (pattern === undefined || !/[*?]/.test(pattern)) return [pattern];
  const found = read(bytes, source);
  if (!Array.isArray(found)) throw source.error(`it holds one matrix without a name, so none fits ${pattern}`);
  const names = numbered(matricesAmong(found, source).likely).map(({ name }) => name);
  const parts = pattern
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const fitting = names.filter((name) => new RegExp(`(^|\\.)${parts}(#\\d+)?$`).test(name));
  if (fitting.length === 0)
    throw source.error(`no matrix fits ${pattern}; it holds ${names.slice(0, 500).join(', ') || 'none'}`);
  return fitting;
}
