import { InputError } from '../../support/errors.js';
import { flagFor, type Table } from '../../support/options.js';

/** One run of several. Its name says how it differs, and is empty if it is the only one. */
export interface Variant {
  name: string;
  options: Record<string, unknown>;
}

/** The same table, but each of these options takes a list. */
export function withLists<T extends Table>(table: T, keys: readonly string[]): T {
  const listed = keys.map((key) => [
    key,
    { ...table[key], list: 'or one', help: `${table[key].help}; a list gives a curve for each` },
  ]);
  return { ...table, ...Object.fromEntries(listed) };
}

/** Takes the lists among these options in step: the first of each, then the second, and so on. */
export function variantsOf(table: Table, keys: readonly string[], options: Variant['options']): Variant[] {
  const given = keys.map((key) => ({ key, flag: flagFor(key, table[key]), values: [options[key]].flat() }));
  const lists = given.filter(({ values }) => values.length > 1);
  const [first = given[0]] = lists;
  const other = lists.find(({ values }) => values.length !== first.values.length);
  if (other)
    throw new InputError(
      `lists are taken in step, but ${first.flag} has ${first.values.length} values and ${other.flag} has ${other.values.length}`,
    );
  return first.values.map((_, index) => ({
    name: lists.map(({ flag, values }) => `${flag.slice(2)}-${values[index]}`).join('-'),
    options: { ...options, ...Object.fromEntries(given.map(({ key, values }) => [key, values[index] ?? values[0]])) },
  }));
}
