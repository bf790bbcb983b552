import type { Token } from './items.js';

type Meaning = Pick<Token, 'kind' | 'value' | 'bits'>;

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

export function ofNumeral(numeral: string[], hasOctals: boolean): Meaning {
  const [, sign, width, signed, base, digits, plain] = numeral;
  if (plain === undefined) {
    const word = ofWord(digits, base, width, signed !== '');
    return sign === '-' && word.value !== NO_VALUE ? { ...word, value: -(word.value ?? 0), bits: undefined } : word;
  }
  if (sign === '' && /^0?b/i.test(plain)) return ofWord(plain.replace(/0?b/i, ''), 'b', '', false);
  const value = Number(plain.replaceAll('_', ''));
  if (!Number.isInteger(value)) return { kind: 'fraction' };
  if ((hasOctals && value >= 8 && /^0\d+$/.test(plain)) || value >= 2 ** 31) return { kind: 'unreadable' };
  return { kind: 'number', value: sign === '-' ? -value : value };
}

export function ofVhdlNumeral(numeral: string[]): Meaning {
  const [, width, signed, base, digits, radix, based, plain, converted = plain] = numeral;
  if (digits !== undefined) return ofWord(digits, base || 'b', width, /s/i.test(signed));
  const value = converted ? Number(converted) : Number.parseInt(based.replaceAll('_', ''), Number(radix));
  return value === (value | 0) ? { kind: 'number', value } : { kind: 'unreadable' };
}

/** Digits that spell out bits are a number or a row of H, and only the array round them tells which. */
function ofWord(written: string, base: string, width: string, signed: boolean): Meaning {
  const digits = written.replaceAll('_', '');
  const step = BITS_PER_DIGIT[base.toLowerCase()];
  const radix = step ? 2 ** step : 10;
  const size = width ? Number(width) : digits.length * (step ?? 4);
  const wrong = { kind: 'unreadable' } as const;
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
  if (Math.abs(value) < 2 ** 31) return { kind: 'number', value, bits };
  return bits ? { kind: 'number', value: NO_VALUE, bits } : wrong;
}
