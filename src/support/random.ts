export const SEED_OPTION = { whole: [0, 0xffffffff], default: 1, help: 'The same seed gives the same result' } as const;

/** Scrambles 32 bits (the finaliser of MurmurHash3). */
export function mix32(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** xoshiro128++. Integer arithmetic only, so the same keys give the same numbers on every machine. */
export class Random {
  private readonly state = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 0x452821e6);

  constructor(...keys: number[]) {
    const { state } = this;
    for (const key of keys) {
      for (let i = 0; i < 8; i++) state[i & 3] = mix32(state[i & 3] + state[(i + 3) & 3] + (key | 0) + i);
    }
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const s = this.state;
    const sum = (s[0] + s[3]) | 0;
    const result = (((sum << 7) | (sum >>> 25)) + s[0]) | 0;
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = (s[3] << 11) | (s[3] >>> 21);
    return result;
  }

  /** Uniform between 0 and 1, both excluded. */
  fraction(): number {
    return ((this.bits() >>> 0) + 0.5) / 4294967296;
  }

  /** Uniform from 0 to `limit` - 1. */
  below(limit: number): number {
    return ((this.bits() >>> 1) * (limit / 2147483648)) | 0;
  }

  /** The numbers from 0 to `length` - 1 in random order. */
  permutation(length: number): Int32Array {
    const order = new Int32Array(length);
    for (let i = 0; i < length; i++) {
      const j = this.below(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }
}
