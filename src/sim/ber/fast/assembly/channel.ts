// Encoding, noise and error counting for one frame. Lengths are multiples of 16.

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

/**
 * Random 32-bit words that depend only on the four keys: four xoshiro128++ generators side by side. Unless `sampler` is 0,
 * each word's level goes to a byte of `levels`.
 */
export function fillRandom(
  words: usize,
  length: usize,
  a: i32,
  b: i32,
  c: i32,
  d: i32,
  sampler: usize,
  levels: usize,
): void {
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
    if (sampler === 0) continue;
    store<u8>(levels, inline.always(sample(sampler, load<u32>(at))));
    store<u8>(levels, inline.always(sample(sampler, load<u32>(at, 4))), 1);
    store<u8>(levels, inline.always(sample(sampler, load<u32>(at, 8))), 2);
    store<u8>(levels, inline.always(sample(sampler, load<u32>(at, 12))), 3);
    levels += 4;
  }
}

/** The encoder's sparse part. The list has for each row the addresses of its other words, and then the complement of its pivot's. */
export function solvePivots(list: usize, listEnd: usize): void {
  for (let at = list, parity = 0; at < listEnd; at += 4) {
    const address = load<i32>(at);
    if (address >= 0) {
      parity ^= load<i32>(address);
    } else {
      store<i32>(~address, parity);
      parity = 0;
    }
  }
}

/** See src/sim/ber/channels/sampler.ts. */
function sample(sampler: usize, word: u32): usize {
  let level: usize = (load<u32>(sampler + 4 * (word >> 20), 1024) + word) >> 20;
  if (level > 255) for (level -= 256; word > load<u32>(sampler + 4 * level); ) level++;
  return level;
}

/**
 * Turns each column's level into the byte that the core receives, for the codeword in bit `bit` of
 * `codewords`. `truth` gets that codeword as bytes of 0 or -1. Where `roles` is not -1, it has the value for a zero.
 */
export function transmit(llrs: usize, truth: usize, length: usize, codewords: usize, bit: i32, roles: usize): void {
  const up = 31 - bit;
  for (let i: usize = 0; i < length; i += 16) {
    const from = codewords + 4 * i;
    const low = i16x8.narrow_i32x4_s(i32x4.shl(v128.load(from), up), i32x4.shl(v128.load(from, 16), up));
    const high = i16x8.narrow_i32x4_s(i32x4.shl(v128.load(from, 32), up), i32x4.shl(v128.load(from, 48), up));
    const ones = i8x16.lt_s(i8x16.narrow_i16x8_s(low, high), i8x16.splat(0));
    const role = v128.load(roles + i);
    const value = v128.bitselect(
      i8x16.sub(v128.load(llrs + i), i8x16.splat(127)),
      role,
      i8x16.lt_s(role, i8x16.splat(0)),
    );
    v128.store(truth + i, ones);
    v128.store(llrs + i, i8x16.sub(v128.xor(value, ones), ones));
  }
}

/**
 * The same in single precision, but for the columns that are certain. Words up to `lastOther` give the two others, unless that is negative. See `Channel` and
 * `normalTable` in src/sim/ber/channels.
 */
export function receive(
  llrs: usize,
  truth: usize,
  length: usize,
  noise: usize,
  normals: usize,
  codewords: usize,
  bit: i32,
  roles: usize,
  mean: f32,
  spread: f32,
  lastOther: f64,
  lowOther: f32,
  highOther: f32,
): void {
  const sign = i32x4.splat(1 << 31);
  const hasOthers = i32x4.splat(lastOther < 0 ? 0 : -1);
  const limit = i32x4.splat(<u32>Math.max(0, lastOther));
  // The least distance is a half, whose exponent is 126.
  const firstCell = i32x4.splat(<i32>normals - 8 * (126 << 7));
  for (let i: usize = 0; i < length; i += 4) {
    const words = v128.load(noise + 4 * i);
    const distances = f32x4.add(f32x4.convert_i32x4_s(v128.xor(words, i32x4.shr_s(words, 31))), f32x4.splat(0.5));
    const cells = i32x4.add(firstCell, i32x4.shl(i32x4.shr_u(distances, 16), 3));
    const low = v128.load64_lane(i32x4.extract_lane(cells, 1), v128.load64_zero(i32x4.extract_lane(cells, 0)), 1);
    const high = v128.load64_lane(i32x4.extract_lane(cells, 3), v128.load64_zero(i32x4.extract_lane(cells, 2)), 1);
    const within = f32x4.convert_i32x4_s(v128.and(distances, i32x4.splat(0xffff)));
    const lowerTail = f32x4.add(
      f32x4.shuffle(low, high, 0, 2, 4, 6),
      f32x4.mul(f32x4.shuffle(low, high, 1, 3, 5, 7), within),
    );
    const usual = f32x4.add(
      f32x4.splat(mean),
      f32x4.mul(f32x4.splat(spread), v128.xor(lowerTail, v128.and(words, sign))),
    );
    const other = v128.bitselect(
      f32x4.splat(lowOther),
      f32x4.splat(highOther),
      i32x4.le_u(words, i32x4.shr_u(limit, 1)),
    );
    const ofZero = v128.bitselect(other, usual, v128.and(hasOthers, i32x4.le_u(words, limit)));
    const ones = i32x4.shr_s(i32x4.shl(v128.load(codewords + 4 * i), 31 - bit), 31);
    const isSent = i32x4.extend_low_i16x8_s(i16x8.extend_low_i8x16_s(v128.load32_zero(roles + i)));
    // Adding zero leaves no negative zero, so that a sign bit is a decision.
    v128.store(llrs + 4 * i, f32x4.add(v128.and(v128.xor(ofZero, v128.and(ones, sign)), isSent), f32x4.splat(0)));
    const halves = i16x8.narrow_i32x4_s(ones, ones);
    v128.store32_lane(truth + i, i8x16.narrow_i16x8_s(halves, halves), 0);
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
