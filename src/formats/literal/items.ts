import type { Flaw } from '../source.js';

export const MOST_ITEMS = 4_000_000;

/** A word of bits, as hardware keeps a row of H. Its digits are binary, with zeros before them up to its size. */
export interface Word {
  digits: string;
  size: number;
  line: number;
}

export interface Token {
  /** A `number` is whole and fits 32 bits, or is a word of bits. Any other whole numeral is `unreadable`. */
  kind: 'number' | 'fraction' | 'unreadable' | 'name' | 'text' | 'symbol' | 'newline';
  /** Without its quotes, for a text. */
  text: string;
  value?: number;
  bits?: Omit<Word, 'line'>;
  line: number;
}

/** Whole numbers that follow each other, with a comma, blanks or a line break between. */
export interface Run {
  kind: 'run';
  /** Positions in the tree's `values`. */
  from: number;
  to: number;
  line: number;
}

/** What stands between two brackets. */
export interface Group {
  kind: 'group';
  /** The opening one. The whole file is a group with none. */
  bracket: '' | '(' | '[' | '{';
  items: Item[];
  line: number;
  closed?: boolean;
  /** A comma stands at a line break among its own numbers, as where a formatter has wrapped a list. */
  wrapped?: boolean;
  /** At any depth: how many numerals it holds, how many other words, and whether something in it is given a name. */
  numerals: number;
  words: number;
  naming?: boolean;
  /** At any depth: how many of its numerals are not whole, and whether it has VHDL's `0 =>` or `others =>`. */
  fractions: number;
  indexed?: boolean;
  /** Its indices have been followed, so its items are its values in order, with no commas. */
  isWrittenOut?: boolean;
  flaw?: Flaw;
}

export type Item = Token | Run | Group;

/** A file as nested brackets. Numbers are kept apart, so that a large matrix costs no object for each. */
export interface Tree {
  root: Group;
  values: Int32Array;
  /** The values that were written as words of bits, by their position. */
  bits: Map<number, Word>;
  /** The names that stand in brackets as a value of a list would. */
  names: Set<string>;
  /** For each value, the line on which the first number after the last line break stands. */
  lines: Int32Array;
  /** The lines outside all brackets that are nothing but numbers. */
  bareRuns: Run[];
}

export const isSymbol = (item: Item | undefined, ...texts: string[]): boolean =>
  item?.kind === 'symbol' && texts.includes(item.text);

export const isSeparator = (item: Item): boolean => item.kind === 'newline' || isSymbol(item, ',', ';');

export const textOf = (item: Item | undefined): string => (item && 'text' in item ? item.text : '');
export const isBracket = (item: Item | undefined, brackets: string): item is Group =>
  item?.kind === 'group' && brackets.includes(item.bracket);

export const isGroup = (item: Item): item is Group => item.kind === 'group';

/** The value of an item that is one number. */
export const numberOf = (item: Item | undefined, { values }: Tree): number | undefined =>
  item?.kind === 'run' && item.to === item.from + 1 ? values[item.from] : undefined;
