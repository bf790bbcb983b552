/**
 * Cuts C, C++, Python, MATLAB, SystemVerilog and JSON into tokens. One scanner serves them all, because a snippet
 * seldom says what language it is in, and only numbers, names and brackets have to come out right.
 */

export interface Token {
  /** A `number` is whole and fits 32 bits. Any other numeral, such as 0.5, is a `fraction`. */
  kind: 'number' | 'fraction' | 'name' | 'text' | 'symbol' | 'newline';
  /** Without its quotes, for a text. */
  text: string;
  value?: number;
  line: number;
}

/** What the languages read differently, and only the brackets around the token can settle. */
export interface Surroundings {
  /** `%` is a remainder here, and does not begin a comment as in MATLAB. */
  hasRemainders(): boolean;
  /** A leading zero would make a number octal here, as in C. */
  hasOctals(): boolean;
}

const BLANK = /(?:[ \t]|\\\n)+/y;
const COMMENT = /\/\*[\s\S]*?(?:\*\/|$)|```.*/y;
const MATLAB_COMMENT = /%\{[ \t]*\n[\s\S]*?(?:\n[ \t]*%\}|$)|%.*/y;
/** MATLAB's line continuation. NumPy prints the same dots where it leaves values out, but never at the end of a row. */
const CONTINUATION = /\.\.\.[ \t]*(?:%.*)?\n/y;
/** The directives that add or hide lines. Every other `#` begins a comment. */
const DIRECTIVE = /#[ \t]*(?:define(?= \w)|ifn?def|endif|include(?= ?["<]))\b|#(?:if|elif|else)\b/y;
const REST_OF_LINE = /.*/y;
const NUMERAL =
  /([-+]?)(?:(\d*)'(s?)([bodh])[ ]?([\da-f_]+)|(0x[\da-f_]+|0b[01_]+|(?:\d[\d_]*(?:\.(?!\.\.)\d*)?|\.\d+)(?:e[-+]?\d+)?)(?:[ui]\d+|[ulf]*))(?!\w)/iy;
const NAME = /[\p{L}\d_$]+/uy;
const TEXT = /("""|''')([\s\S]*?)\1|"((?:\\.|[^"\\\n])*)"|'((?:\\.|[^'\\\n])*)'/y;
/** Some programs write JSON's numbers as strings. A long string of zeros and ones is a packed row instead. */
const QUOTED_NUMBER = /^(?![01]{4})-?(0|[1-9]\d{0,8})$/;
const SYMBOL = /\.\.\.|\.'|::|[-+*/^|&<>=!~:]=|=>|[\s\S]/y;
const ENDS_VALUE = /[\w)\]}'.]/;
const PYTHON = /^(?:import \w|from [\w.]+ import |def \w+\()/m;
const RADIX: Record<string, number> = { b: 2, o: 8, d: 10, h: 16 };

export function* tokensOf(text: string, surroundings: Surroundings): Generator<Token> {
  const slashesDivide = PYTHON.test(text);
  let [at, line, lineIsBlank] = [0, 1, true];
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) return null;
    at = pattern.lastIndex;
    for (let i = match[0].indexOf('\n'); i >= 0; i = match[0].indexOf('\n', i + 1)) line++;
    return match;
  };
  const skipComment = (character: string): unknown => {
    if (character === '%') return (lineIsBlank || !surroundings.hasRemainders()) && take(MATLAB_COMMENT);
    if (character === '.') return !lineIsBlank && take(CONTINUATION);
    if (text.startsWith('//', at)) return !slashesDivide && take(REST_OF_LINE);
    return (character === '/' || character === '`') && take(COMMENT);
  };
  const next = (character: string): Token | undefined => {
    const token = (kind: Token['kind'], content: string): Token => ({ kind, text: content, line });
    if (character === '\n') return token('newline', (take(SYMBOL) as string[])[0]);
    if (character === '#') {
      const directive = lineIsBlank && take(DIRECTIVE)?.[0].replace(/\s/g, '');
      if (directive !== '#define') take(REST_OF_LINE);
      return directive ? token('symbol', directive) : undefined;
    }
    // SystemVerilog opens an array with '{ and MATLAB transposes with a quote straight after a value.
    if (text.startsWith("'{", at)) at++;
    const afterValue = ENDS_VALUE.test(text[at - 1] ?? '');
    const numeral = !(afterValue && "+-'".includes(character)) && take(NUMERAL);
    if (numeral) return numberToken(numeral, line, surroundings);
    const name = take(NAME)?.[0];
    if (name && /^(true|false)$/i.test(name)) return { ...token('number', name), value: Number(name.length === 4) };
    if (name) return token('name', name);
    const quoted = (character === '"' || !afterValue) && take(TEXT);
    if (quoted) {
      const content = quoted[2] ?? quoted[3] ?? quoted[4];
      return QUOTED_NUMBER.test(content)
        ? { ...token('number', content), value: Number(content) }
        : token('text', content);
    }
    return token('symbol', (take(SYMBOL) as string[])[0]);
  };

  while (at < text.length) {
    if (take(BLANK) || skipComment(text[at])) continue;
    const token = next(text[at]);
    if (!token) continue;
    lineIsBlank = token.kind === 'newline';
    yield token;
  }
}

function numberToken(numeral: string[], line: number, surroundings: Surroundings): Token {
  const [text, sign, width, signed, base, digits, plain] = numeral;
  let value =
    plain === undefined
      ? Number.parseInt(digits.replaceAll('_', ''), RADIX[base.toLowerCase()])
      : Number(plain.replaceAll('_', ''));
  if (signed && width && value >= 2 ** (Number(width) - 1)) value -= 2 ** Number(width);
  const octal = value >= 8 && /^0\d+$/.test(plain ?? '') && surroundings.hasOctals();
  if (octal || !Number.isInteger(value) || value >= 2 ** 31) return { kind: 'fraction', text, line };
  return { kind: 'number', text, value: sign === '-' ? -value : value, line };
}
