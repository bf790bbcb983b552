import type { Token } from './tokens.js';

/** The value of a word that can only be a row of bits. */
export const NO_VALUE = -(2 ** 31);
const MOST_BITS = 2 ** 16;
const BITS_PER_DIGIT: Record<string, number> = { b: 1, o: 3, h: 4, x: 4 };

/** Verilog's `8'shFF`, or a number as C, Arduino, Python, Rust and MATLAB write one. */
export const NUMERAL =
  /([-+]?)(?:(\d*)'(s?)([bodh])[ ]?([\da-fxz_]+)|(0x[\da-f_]+|0b[01_]+|B[01]{8}|(?:\d[\d_]*(?:\.(?!\.\.)\d*)?|\.\d+)(?:e[-+]?\d+)?)(?:[ui](?:\d+|size)|[ulf]*))(?!\w)/iy;
const CONVERSION = String.raw`(?:to_(?:un)?signed|conv_\w+)\s*\(\s*(-?\d{1,9})\s*,[^()]{1,80}\)`;
/** A bit string such as `x"1F"`, a based number such as `16#1F#`, or a conversion such as `to_signed(-1, 8)`. */
export const VHDL_NUMERAL = new RegExp(
  String.raw`(\d*)([su]?)([box]?)"([\da-f_]+)"|(\d+)#([\da-f_]+)#|${CONVERSION}|std_logic_vector\s*\(\s*${CONVERSION}\s*\)`,
  'iy',
);

export function numberToken(numeral: string[], line: number, hasOctals: boolean): Token {
  const [text, sign, width, signed, base, digits, plain] = numeral;
  if (plain === undefined) {
    const word = wordToken(text, digits, base, width, signed !== '', line);
    return sign === '-' && word.value !== NO_VALUE ? { ...word, value: -(word.value ?? 0), bits: undefined } : word;
  }
  if (sign === '' && /^0?b/i.test(plain)) return wordToken(text, plain.replace(/0?b/i, ''), 'b', '', false, line);
  const value = Number(plain.replaceAll('_', ''));
  if (!Number.isInteger(value)) return { kind: 'fraction', text, line };
  if ((hasOctals && value >= 8 && /^0\d+$/.test(plain)) || value >= 2 ** 31) return { kind: 'unreadable', text, line };
  return { kind: 'number', text, value: sign === '-' ? -value : value, line };
}

export function vhdlToken(numeral: string[], line: number): Token {
  const [text, width, signed, base, digits, radix, based, plain, converted = plain] = numeral;
  if (digits !== undefined) return wordToken(text, digits, base || 'b', width, /s/i.test(signed), line);
  const value = converted ? Number(converted) : Number.parseInt(based.replaceAll('_', ''), Number(radix));
  return value === (value | 0) ? { kind: 'number', text, value, line } : { kind: 'unreadable', text, line };
}

/** Digits that spell out bits are a number or a row of H, and only the array round them tells which. */
function wordToken(text: string, written: string, base: string, width: string, signed: boolean, line: number): Token {
  const digits = written.replaceAll('_', '');
  const step = BITS_PER_DIGIT[base.toLowerCase()];
  const radix = step ? 2 ** step : 10;
  const size = width ? Number(width) : digits.length * (step ?? 4);
  const wrong = { kind: 'unreadable', text, line } as const;
  if (digits === '' || size > MOST_BITS) return wrong;
  let spelt = '';
  for (const digit of digits) {
    const value = Number.parseInt(digit, radix);
    if (Number.isNaN(value)) return wrong;
    if (step) spelt += value.toString(2).padStart(step, '0');
  }
  let value = Number.parseInt(digits, radix);
  if (signed && width && value >= 2 ** (size - 1)) value -= 2 ** size;
  const fits = step && size > 1 && !spelt.slice(0, -size).includes('1');
  const bits = fits ? { digits: spelt.slice(-size), size } : undefined;
  if (Math.abs(value) < 2 ** 31) return { kind: 'number', text, value, bits, line };
  return bits ? { kind: 'number', text, value: NO_VALUE, bits, line } : wrong;
}
