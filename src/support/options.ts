import { closest } from 'fastest-levenshtein';
import { InputError, oneOf, realNumber, wholeNumber } from './errors.js';
import { flagOf } from './wording.js';

/**
 * One row of a table of options. The library checks its callers against the table, the command line makes its flags
 * from it, and the types follow from it. The row's key is the option's name in the library.
 */
export interface Option {
  help: string;
  /** Its range, if it is a whole or a real number. With neither, and no choices or switch, its user checks it. */
  whole?: readonly [least: number, most: number];
  real?: readonly [least: number, most: number];
  choices?: readonly string[];
  switch?: true;
  /** It takes several values: always, or in place of one. */
  list?: 'always' | 'or one';
  /** On the command line the list may hold ranges, `first:last`, which go in steps of this size. */
  step?: number;
  default?: number | string | boolean;
  /** What happens without it, where that is no plain default. */
  usual?: string;
  /** Other names for it. The first is its flag on the command line, and the rest are aliases there. */
  names?: readonly string[];
  /** Two of its names with different values are an error, and not just a warning. */
  exclusive?: true;
  /** What errors call it, where the flag alone says too little. */
  noun?: string;
  /** What it belongs to. The command line's help is grouped by this. */
  part?: string;
}

export type Table = Record<string, Option>;

type Single<Row> = Row extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Row extends { switch: true }
    ? boolean
    : Row extends { whole: unknown } | { real: unknown }
      ? number
      : string;
type Value<Row> = Row extends { list: 'always' }
  ? readonly Single<Row>[]
  : Row extends { list: 'or one' }
    ? Single<Row> | readonly Single<Row>[]
    : Single<Row>;

/** The values of a table's options, under the keys of its rows. */
export type Values<T> = { -readonly [Key in keyof T]?: Value<T[Key]> };
/** The same, under their other names too. */
export type Given<T> = Values<T> & {
  -readonly [Key in keyof T as T[Key] extends { names: readonly (infer Name extends string)[] } ? Name : never]?: Value<
    T[Key]
  >;
};
/** The values, where each that has a default is there. */
export type Filled<T> = Values<T> & {
  -readonly [Key in keyof T as T[Key] extends { default: unknown } ? Key : never]: Value<T[Key]>;
};

export function flagFor(key: string, option: Option): string {
  return flagOf(option.names?.[0] ?? key);
}

/** Returns a value that is in range, and refuses any other by the option's flag. */
export function checkValue<Row extends Option>(key: string, option: Row, value: unknown): Value<Row> {
  const name = option.noun ? `${option.noun} (${flagFor(key, option)})` : flagFor(key, option);
  const check = (one: unknown): unknown => {
    if (option.whole) return wholeNumber(name, one, ...option.whole);
    if (option.real) return realNumber(name, one, ...option.real);
    if (option.choices) return oneOf(name, one, option.choices);
    if (option.switch && typeof one !== 'boolean') throw new InputError(`${key} must be true or false`);
    return one;
  };
  const isList = option.list && typeof value === 'object' && value !== null && Symbol.iterator in value;
  if (isList) return Array.from(value as Iterable<unknown>, check) as Value<Row>;
  return (option.list === 'always' ? [check(value)] : check(value)) as Value<Row>;
}

/** The values that belong to a table, checked, in the order of its rows. Any others are passed over. */
export function valuesOf<T extends Table>(table: T, values: object): Values<T> {
  const given = values as Record<string, unknown>;
  const rows = Object.entries(table).filter(([key]) => (given[key] ?? undefined) !== undefined);
  return Object.fromEntries(rows.map(([key, option]) => [key, checkValue(key, option, given[key])])) as Values<T>;
}

export function withDefaults<T extends Table>(table: T, values: Values<T>): Filled<T> {
  const rows = Object.entries(table).map(([key, option]) => [key, values[key] ?? option.default]);
  return Object.fromEntries(rows.filter(([, value]) => value !== undefined));
}

/**
 * Reads what a caller gave to a function of the library: each option under any of its names, in camel case or with dashes.
 * `others` are the keys that only the library has, such as callbacks. Any further key gets a process warning.
 */
export function readOptions<T extends Table>(
  caller: string,
  table: T,
  given: object,
  others: string[] = [],
): Values<T> {
  const keyOfName = new Map(
    Object.entries(table).flatMap(([key, { names = [] }]) => [key, ...names].map((name) => [name, key] as const)),
  );
  const warn = (message: string): void => process.emitWarning(`${caller}: ${message}`, 'LdpcSchedWarning');
  const values: Record<string, unknown> = {};
  // An option's own key comes first, so that it wins over its other names.
  const entries = Object.entries(given ?? {}).sort(([a], [b]) => Number(b in table) - Number(a in table));
  for (const [name, value] of entries) {
    if ((value ?? undefined) === undefined || others.includes(name)) continue;
    const key = keyOfName.get(name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()));
    if (key === undefined) {
      const nearest = closest(name, [...keyOfName.keys(), ...others]);
      warn(`there is no option ${JSON.stringify(name)}, so it is ignored; the nearest is "${nearest}"`);
    } else if (!(key in values)) {
      values[key] = value;
    } else if (`${values[key]}` !== `${value}`) {
      const clash = `${name} and ${key} are one option, and cannot be both ${value} and ${values[key]}`;
      if (table[key].exclusive) throw new InputError(clash);
      warn(`${clash}; ${values[key]} is taken`);
    }
  }
  return valuesOf(table, values);
}

/** The rows of a table that belong to any of these parts. */
export function partsOf(table: Table, ...parts: string[]): Table {
  return Object.fromEntries(Object.entries(table).filter(([, { part = '' }]) => parts.includes(part)));
}
