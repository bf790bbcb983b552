/**
 * Cuts C, C++, Rust, Python, MATLAB, Verilog, VHDL and JSON into tokens. One scanner serves them all, because a snippet
 * seldom says what language it is in, and only numbers, names and brackets have to come out right.
 */

import { NOT_A_VALUE } from '../text/empty-marks.js';
import { newlinesIn } from '../text/lines.js';
import type { Token } from './items.js';
import { NO_VALUE, NUMERAL, ofNumeral, ofVhdlNumeral, VHDL_NUMERAL } from './numerals.js';

/** What the languages read differently, and only the brackets around the token can settle. */
interface Surroundings {
  /** `%` is a remainder here, and does not begin a comment as in MATLAB. */
  hasRemainders(): boolean;
  /** In braces a leading zero would make a number octal, as in C. */
  isInBraces(): boolean;
  /** The number that a name stands for, if it is a constant and a value of a list may begin here. */
  valueOf(name: string, isLast: boolean): number | undefined;
}

const BLANK = /[ \t]+|\\\n/y;
const COMMENT = /\/\*[\s\S]*?(?:\*\/|$)|```.*/y;
const MATLAB_COMMENT = /%\{[ \t]*\n[\s\S]*?(?:\n[ \t]*%\}|$)|%.*/y;
/** MATLAB's line continuation. NumPy prints the same dots where it leaves values out, but never at the end of a row. */
const CONTINUATION = /\.\.\.[ \t]*(?:%.*)?\n/y;
/** The directives that add or hide lines. Every other `#` begins a comment. */
const DIRECTIVE = /#[ \t]*(?:define(?= \w)|ifn?def|endif|include(?= ?["<]))\b|#(?:if|elif|else)\b/y;
const REST_OF_LINE = /.*/y;
/** Arduino's mark for data in flash, and Rust's lifetimes and vectors. */
const NOISE = /PROGMEM\b|&'[a-z_]+\b(?!')|vec!/y;
const BORROW = /& ?(?:mut )?(?=\[|vec!)/y;
const CLOSER = /[ \t]*[)\]}]/y;
const PLAIN_NUMBER = /-?(?:0|[1-9]\d{0,8})(?=[,\s\]})])/y;
const NAME = /[\p{L}\d_$]+/uy;
const TEXT = /("""|''')([\s\S]*?)\1|"([^"\\\n]*(?:\\.[^"\\\n]*){0,99999})"|'([^'\\\n]*(?:\\.[^'\\\n]*){0,99999})'/y;
/** Some programs write JSON's numbers as strings. A long string of zeros and ones is a packed row instead. */
const QUOTED_NUMBER = /^(?![01]{4})-?(0|[1-9]\d{0,8})$/;
const SYMBOL = /\.\.\.|\.'|::|[-+*/^|&<>=!~:]=|=>|[\s\S]/y;
const ENDS_VALUE = /[\w)\]}'.]/;
const PYTHON = /^(?:import \w|from [\w.]+ import |def \w+\()/m;
const VHDL = /\b(?:constant|signal|variable)\s+\w+\s*:[^=;]{0,200}:=|\d\),[ \t]*-- /i;

/** The languages that the common scanner would get wrong without knowing. */
export type Language = 'vhdl' | 'verilog' | 'other';

export function languageOf(text: string, file: string): Language {
  if (/\.vhdl?$/i.test(file) || VHDL.test(text)) return 'vhdl';
  return /\b(endmodule|localparam)\b|= *'\{\s*\d/.test(text) ? 'verilog' : 'other';
}

export function* tokensOf(text: string, language: Language, surroundings: Surroundings): Generator<Token> {
  const slashesDivide = PYTHON.test(text);
  const vhdl = language === 'vhdl';
  let previous = '';
  let [at, line, lineIsBlank] = [0, 1, true];
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) return null;
    at = pattern.lastIndex;
    line += newlinesIn(match[0]);
    return match;
  };
  const sees = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    return pattern.test(text);
  };
  const skip = (character: string): unknown => {
    if (character === ' ' || character === '\t' || character === '\\') return take(BLANK);
    if (character === '-') return vhdl && text[at + 1] === '-' && take(REST_OF_LINE);
    if ('P&v'.includes(character)) return take(NOISE) || (/^[=,([\n]$/.test(previous) && take(BORROW));
    if (character === '%') return (lineIsBlank || !surroundings.hasRemainders()) && take(MATLAB_COMMENT);
    if (character === '.') return !lineIsBlank && take(CONTINUATION);
    if (text.startsWith('//', at)) return !slashesDivide && take(REST_OF_LINE);
    return (character === '/' || character === '`') && take(COMMENT);
  };
  const next = (character: string): Token | undefined => {
    const token = (kind: Token['kind'], text: string, value?: number): Token => ({ kind, text, value, line });
    if (character === '\n') return token('newline', (take(SYMBOL) as string[])[0]);
    if (',[]{}()'.includes(character)) return token('symbol', text[at++]);
    if (character === '`') return take(/`define\b/y) ? token('symbol', '#define') : void at++;
    if (language === 'verilog' && text.startsWith('#(', at)) return void at++;
    // SystemVerilog's '{0: a, 1: b} is VHDL's named association.
    if (language === 'verilog' && character === ':' && surroundings.isInBraces() && /^\d+$/.test(previous)) {
      at++;
      return token('symbol', '=>');
    }
    if (character === '#') {
      const directive = lineIsBlank && take(DIRECTIVE)?.[0].replace(/\s/g, '');
      if (directive !== '#define') take(REST_OF_LINE);
      return directive ? token('symbol', directive) : undefined;
    }
    // SystemVerilog opens an array with '{ and MATLAB transposes with a quote straight after a value.
    if (text.startsWith("'{", at)) at++;
    const afterValue = ENDS_VALUE.test(text[at - 1] ?? '');
    if (!(afterValue && "+-'".includes(character))) {
      if (sees(PLAIN_NUMBER)) {
        const digits = text.slice(at, PLAIN_NUMBER.lastIndex);
        at += digits.length;
        return token('number', digits, Number(digits));
      }
      const special = vhdl && take(VHDL_NUMERAL);
      if (special) return { ...ofVhdlNumeral(special), text: special[0], line };
      const numeral = take(NUMERAL);
      if (numeral) return { ...ofNumeral(numeral, surroundings.isInBraces()), text: numeral[0], line };
    }
    const name = take(NAME)?.[0];
    if (name && /^(true|false)$/i.test(name)) return token('number', name, Number(name.length === 4));
    const value = name && !sees(NOT_A_VALUE) ? surroundings.valueOf(name, sees(CLOSER)) : undefined;
    if (name) return token(value === undefined ? 'name' : 'number', name, value);
    const quoted = (character === '"' || !afterValue) && take(TEXT);
    if (quoted) {
      const content = quoted[2] ?? quoted[3] ?? quoted[4];
      if (/^[01]{4,}$/.test(content) && !sees(/\s*:/y))
        return { ...token('number', content, NO_VALUE), bits: { digits: content, size: content.length } };
      return QUOTED_NUMBER.test(content) ? token('number', content, Number(content)) : token('text', content);
    }
    return token('symbol', (take(SYMBOL) as string[])[0]);
  };

  while (at < text.length) {
    if (skip(text[at])) continue;
    const token = next(text[at]);
    if (!token) continue;
    lineIsBlank = token.kind === 'newline';
    previous = token.text;
    yield token;
  }
}
