// Noise and error counting for one frame. Lengths are multiples of 16.

/** The finaliser of MurmurHash3, on four words. */
function mix(value: v128): v128 {
  let x = i32x4.mul(v128.xor(value, i32x4.shr_u(value, 16)), i32x4.splat(0x85ebca6b));
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 13)), i32x4.splat(0xc2b2ae35));
  return v128.xor(x, i32x4.shr_u(x, 16));
}

function seeded(word: i32, a: i32, b: i32, c: i32, d: i32): v128 {
  let x = inline.always(mix(i32x4.add(i32x4(1, 2, 3, 4), i32x4.splat(4 * word))));
  x = inline.always(mix(i32x4.add(x, i32x4.splat(a))));
  x = inline.always(mix(i32x4.add(x, i32x4.splat(b))));
  x = inline.always(mix(i32x4.add(x, i32x4.splat(c))));
  return inline.always(mix(i32x4.add(x, i32x4.splat(d))));
}

/** Random 32-bit words that depend only on the four keys: four xoshiro128++ generators side by side. */
export function fillRandom(words: usize, length: usize, a: i32, b: i32, c: i32, d: i32): void {
  let s0 = inline.always(seeded(0, a, b, c, d));
  let s1 = inline.always(seeded(1, a, b, c, d));
  let s2 = inline.always(seeded(2, a, b, c, d));
  let s3 = inline.always(seeded(3, a, b, c, d));
  for (let at = words, end = words + 4 * length; at < end; at += 16) {
    const sum = i32x4.add(s0, s3);
    v128.store(at, i32x4.add(v128.or(i32x4.shl(sum, 7), i32x4.shr_u(sum, 25)), s0));
    const shifted = i32x4.shl(s1, 9);
    s2 = v128.xor(s2, s0);
    s3 = v128.xor(s3, s1);
    s1 = v128.xor(s1, s2);
    s0 = v128.xor(s0, s3);
    s2 = v128.xor(s2, shifted);
    s3 = v128.or(i32x4.shl(s3, 11), i32x4.shr_u(s3, 21));
  }
}

/** See src/sim/ber/channels/sampler.ts. */
function sample(sampler: usize, word: u32): usize {
  let level: usize = load<u8>(sampler + (word >> 20), 1024);
  while (word > load<u32>(sampler + 4 * level)) level++;
  return level;
}

/**
 * Turns a random word per column into the byte that the core receives, for the codeword in bit `bit` of
 * `codewords`. `truth` gets that codeword as bytes of 0 or -1. Where `sent` is 0 the byte is 0.
 */
export function transmit(
  llrs: usize,
  truth: usize,
  length: usize,
  noise: usize,
  sampler: usize,
  codewords: usize,
  bit: i32,
  sent: usize,
): void {
  for (let i: usize = 0; i < length; i += 4) {
    const from = noise + 4 * i;
    store<u8>(llrs + i, inline.always(sample(sampler, load<u32>(from))));
    store<u8>(llrs + i, inline.always(sample(sampler, load<u32>(from, 4))), 1);
    store<u8>(llrs + i, inline.always(sample(sampler, load<u32>(from, 8))), 2);
    store<u8>(llrs + i, inline.always(sample(sampler, load<u32>(from, 12))), 3);
  }
  const up = 31 - bit;
  for (let i: usize = 0; i < length; i += 16) {
    const from = codewords + 4 * i;
    const low = i16x8.narrow_i32x4_s(i32x4.shl(v128.load(from), up), i32x4.shl(v128.load(from, 16), up));
    const high = i16x8.narrow_i32x4_s(i32x4.shl(v128.load(from, 32), up), i32x4.shl(v128.load(from, 48), up));
    const ones = i8x16.lt_s(i8x16.narrow_i16x8_s(low, high), i8x16.splat(0));
    const value = i8x16.sub(v128.load(llrs + i), i8x16.splat(127));
    v128.store(truth + i, ones);
    v128.store(llrs + i, v128.and(i8x16.sub(v128.xor(value, ones), ones), v128.load(sent + i)));
  }
}

/** The columns where `counted` is -1 and the signs of the other two differ. With `ties` of -1, a decision of 0 counts too. */
export function countErrors(decisions: usize, truth: usize, counted: usize, length: usize, ties: i32): i32 {
  let errors = 0;
  for (let i: usize = 0; i < length; i += 16) {
    const tied = v128.and(i8x16.eq(v128.load(decisions + i), i8x16.splat(0)), i8x16.splat(<i8>ties));
    const wrong = v128.or(tied, v128.xor(v128.load(decisions + i), v128.load(truth + i)));
    errors += popcnt(i8x16.bitmask(v128.and(wrong, v128.load(counted + i))));
  }
  return errors;
}
