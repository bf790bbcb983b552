/** Polynomials over GF(2), as whole numbers in which bit i is the coefficient of x^i. */

export function polynomialOf(length: number, coefficient: (power: number) => number): bigint {
  return BigInt(`0b0${Array.from({ length }, (_, i) => coefficient(length - 1 - i)).join('')}`);
}

/** From that of x^0 up to the highest that is 1. */
export function coefficientsOf(polynomial: bigint): Uint8Array {
  return Uint8Array.from(polynomial.toString(2), Number).reverse();
}

/** Arithmetic modulo x^Z + 1, which is that of Z x Z circulants. */
export class CirculantRing {
  /** The words that have been worked on so far. */
  work = 0;
  readonly modulus: bigint;
  /** What one operation on a polynomial counts as: its words, and as much again as 32 take for making it. */
  private readonly words: number;

  constructor(readonly size: number) {
    this.modulus = (1n << BigInt(size)) | 1n;
    this.words = size / 32 + 32;
  }

  /** Takes four coefficients of the sparser factor at a time. */
  times(a: bigint, b: bigint): bigint {
    if (a === 0n || b === 0n) return 0n;
    const [ofA, ofB] = [a, b].map((factor) => [...factor.toString(16).matchAll(/[^0]/g)]);
    const [digits, other] = ofA.length < ofB.length ? [ofA, b] : [ofB, a];
    const multiples = [0n];
    for (let i = 1; i < 16; i++) multiples.push((multiples[i >> 1] << 1n) ^ (i & 1 ? other : 0n));
    let product = 0n;
    for (const { 0: digit, index, input } of digits)
      product ^= multiples[Number.parseInt(digit, 16)] << BigInt(4 * (input.length - 1 - index));
    this.work += (32 + digits.length) * this.words;
    return BigInt.asUintN(this.size, product) ^ (product >> BigInt(this.size));
  }

  /** Euclid's algorithm. Of the two rows [u a + v b, u, v], the first begins with the greatest common divisor and the other with 0. */
  euclid(a: bigint, b: bigint): bigint[][] {
    let [high, low] = [
      [a, 1n, 0n],
      [b, 0n, 1n],
    ];
    for (; low[0] !== 0n; [high, low] = [low, high]) {
      for (let shift = lengthAbove(high[0], low[0]); shift >= 0n; shift--) {
        const reduced = high[0] ^ (low[0] << shift);
        if (reduced < high[0]) high = [reduced, high[1] ^ (low[1] << shift), high[2] ^ (low[2] << shift)];
        this.work += 2 * this.words;
      }
    }
    return [high, low];
  }
}

/** No less than the degree of `a` less that of `b`, and less than twice that. Most steps of Euclid's algorithm have 1 or 2. */
function lengthAbove(a: bigint, b: bigint): bigint {
  let shift = 1n;
  while (a >> shift >= b) shift *= 2n;
  return shift;
}
