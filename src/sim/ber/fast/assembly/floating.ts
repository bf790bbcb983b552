// The ideal decoders of src/sim/ber/decoders/reference.ts in single precision, on four frames at once. A row of the list is
// the bytes that follow, and then for each edge the place of its column in an array of vectors.

// An edge of the check at hand: its question, its odds, and for all edges before it the weights of an odd and an even parity.
const ODDS: usize = 16;
const ODD: usize = 32;
const EVEN: usize = 48;
const EDGE_BYTES: usize = 64;
/** The weights may double with each edge, so they are scaled back after 32. */
const RESCALE: usize = 31 * EDGE_BYTES;

/** As in src/sim/model/rules. */
const CERTAIN: f32 = 1e12;

let rows: usize = 0;
let rowsEnd: usize = 0;
let answers: usize = 0;
let scratch: usize = 0;
let columnBytes: usize = 0;
let sums: usize = 0;
/** For flooding, the sums of the iteration to come and the channel's values. Otherwise 0. */
let nextSums: usize = 0;
let channel: usize = 0;
let sumProduct = false;
let scale: f32 = 1;
let offset: f32 = 0;

/** `columns` has room for three arrays of `length` vectors. */
export function configureFloat(
  firstRow: usize,
  endOfRows: usize,
  answersOfEdges: usize,
  edges: usize,
  columns: usize,
  length: usize,
  floods: bool,
  isSumProduct: bool,
  ruleScale: f32,
  ruleOffset: f32,
): void {
  rows = firstRow;
  rowsEnd = endOfRows;
  answers = answersOfEdges;
  scratch = edges;
  columnBytes = 16 * length;
  sums = columns;
  nextSums = floods ? columns + columnBytes : 0;
  channel = floods ? columns + 2 * columnBytes : 0;
  sumProduct = isSumProduct;
  scale = ruleScale;
  offset = ruleOffset;
}

function weakened(magnitude: v128): v128 {
  return f32x4.pmax(f32x4.splat(0), f32x4.sub(f32x4.mul(magnitude, f32x4.splat(scale)), f32x4.splat(offset)));
}

// V8 builds a constant vector anew at each use, and a load is cheaper.
const EXPONENTIAL = memory.data<f32>([1, 0.5, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720], 4);
const LOGARITHM = memory.data<f32>([2, 2.0 / 3, 2.0 / 5, 2.0 / 7], 4);
/** The strongest LLR whose odds fit, those odds, and a number that leaves the nearest whole one in the lowest bits of a sum. */
const LIMITS = memory.data<f32>([80, 1.8e-35, 12582912], 4);
const NUMBERS = memory.data<f32>([-Mathf.LOG2E, Mathf.LN2], 4);
/** A float's sign, and half a step of its exponent. */
const BITS = memory.data<u32>([0x80000000, 0x400000], 4);

function constant(table: usize, index: usize): v128 {
  return v128.load32_splat(table + 4 * index);
}

function plusProduct(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(a, f32x4.mul(b, c));
}

/** Two terms of a series. Joined in pairs, as Estrin does, they wait less for each other than by Horner's rule. */
function pair(table: usize, index: usize, x: v128): v128 {
  return plusProduct(constant(table, index), constant(table, index + 1), x);
}

/** e^-x, as a power of two times Taylor's series of the rest. It is exactly 1 for 0. */
function oddsOf(magnitude: v128): v128 {
  const power = f32x4.mul(i32x4.min_s(constant(LIMITS, 0), magnitude), constant(NUMBERS, 0));
  const whole = f32x4.add(power, constant(LIMITS, 2));
  const x = f32x4.mul(f32x4.sub(power, f32x4.sub(whole, constant(LIMITS, 2))), constant(NUMBERS, 1));
  const square = f32x4.mul(x, x);
  const low = plusProduct(f32x4.add(constant(EXPONENTIAL, 0), x), square, pair(EXPONENTIAL, 1, x));
  const high = plusProduct(pair(EXPONENTIAL, 3, x), square, constant(EXPONENTIAL, 5));
  return i32x4.add(plusProduct(low, f32x4.mul(square, square), high), i32x4.shl(whole, 23));
}

/** ln(even / odd), as a power of two and the series of artanh for the rest. It is exactly 0 if they are equal. */
function magnitudeOf(odd: v128, even: v128): v128 {
  const bounded = i32x4.max_s(odd, constant(LIMITS, 1));
  const exponent = i32x4.shr_s(i32x4.sub(i32x4.add(even, constant(BITS, 1)), bounded), 23);
  const near = i32x4.add(bounded, i32x4.shl(exponent, 23));
  const x = f32x4.div(f32x4.sub(even, near), f32x4.add(even, near));
  const square = f32x4.mul(x, x);
  const series = plusProduct(pair(LOGARITHM, 0, square), f32x4.mul(square, square), pair(LOGARITHM, 2, square));
  const whole = f32x4.mul(f32x4.convert_i32x4_s(exponent), constant(NUMBERS, 1));
  return v128.andnot(plusProduct(whole, series, x), constant(BITS, 0));
}

/** Stores an edge's answer, and adds it to the sum that will be read next. */
function give(magnitude: v128, sign: v128, question: v128, held: usize, from: usize, to: usize, place: usize): void {
  const answer = v128.or(magnitude, sign);
  v128.store(held, answer);
  if (to === 0) v128.store(from + place, f32x4.add(question, answer));
  else v128.store(to + place, f32x4.add(v128.load(to + place), answer));
}

/** Each check goes up through its edges and down again. */
function sumProductChecks(keep: v128): void {
  const from = sums;
  const to = nextSums;
  const first = scratch;
  const sign = constant(BITS, 0);
  const isWeakened = scale !== 1 || offset !== 0;
  for (let row = rows, end = rowsEnd, next = answers; row < end; ) {
    const places = row + 4;
    row = places + load<usize>(row);
    let signs = i32x4.splat(0);
    let odd = signs;
    let even = constant(EXPONENTIAL, 0);
    let edge = first;
    for (let at = places; at < row; at += 4, next += 16, edge += EDGE_BYTES) {
      const question = f32x4.sub(v128.load(from + load<usize>(at)), v128.and(v128.load(next), keep));
      const magnitude = v128.andnot(question, sign);
      const odds = inline.always(oddsOf(isWeakened ? weakened(magnitude) : magnitude));
      v128.store(edge, question);
      v128.store(edge, odds, ODDS);
      if (((edge - first) & RESCALE) === RESCALE) {
        odd = f32x4.div(odd, even);
        even = constant(EXPONENTIAL, 0);
      }
      v128.store(edge, odd, ODD);
      v128.store(edge, even, EVEN);
      const nextOdd = plusProduct(odd, even, odds);
      even = plusProduct(even, odd, odds);
      odd = nextOdd;
      signs = v128.xor(signs, question);
    }
    odd = f32x4.splat(0);
    even = constant(EXPONENTIAL, 0);
    for (let at = row, held = next; at > places; ) {
      at -= 4;
      held -= 16;
      edge -= EDGE_BYTES;
      if (((edge - first) & RESCALE) === RESCALE) {
        odd = f32x4.div(odd, even);
        even = constant(EXPONENTIAL, 0);
      }
      const allOdd = plusProduct(f32x4.mul(v128.load(edge, ODD), even), v128.load(edge, EVEN), odd);
      const allEven = plusProduct(f32x4.mul(v128.load(edge, EVEN), even), v128.load(edge, ODD), odd);
      const magnitude = inline.always(magnitudeOf(allOdd, allEven));
      const nextOdd = plusProduct(odd, even, v128.load(edge, ODDS));
      even = plusProduct(even, odd, v128.load(edge, ODDS));
      odd = nextOdd;
      inline.always(
        give(
          magnitude,
          v128.and(v128.xor(signs, v128.load(edge)), sign),
          v128.load(edge),
          held,
          from,
          to,
          load<usize>(at),
        ),
      );
    }
  }
}

function minSumChecks(keep: v128): void {
  const from = sums;
  const to = nextSums;
  const first = scratch;
  const sign = constant(BITS, 0);
  for (let row = rows, end = rowsEnd, held = answers; row < end; ) {
    const places = row + 4;
    row = places + load<usize>(row);
    let least = f32x4.splat(CERTAIN);
    let second = least;
    let signs = i32x4.splat(0);
    for (let at = places, old = held, edge = first; at < row; at += 4, old += 16, edge += EDGE_BYTES) {
      const question = f32x4.sub(v128.load(from + load<usize>(at)), v128.and(v128.load(old), keep));
      const magnitude = v128.andnot(question, sign);
      v128.store(edge, question);
      // Floats without a sign have the order of their bits.
      second = i32x4.min_s(second, i32x4.max_s(least, magnitude));
      least = i32x4.min_s(least, magnitude);
      signs = v128.xor(signs, question);
    }
    const usual = inline.always(weakened(least));
    const change = v128.xor(usual, inline.always(weakened(second)));
    for (let at = places, edge = first; at < row; at += 4, held += 16, edge += EDGE_BYTES) {
      const question = v128.load(edge);
      const magnitude = v128.xor(usual, v128.and(change, i32x4.eq(v128.andnot(question, sign), least)));
      inline.always(
        give(magnitude, v128.and(v128.xor(signs, question), sign), question, held, from, to, load<usize>(at)),
      );
    }
  }
}

/** A bit for each frame whose decisions are no codeword. */
function unsatisfied(): i32 {
  const from = sums;
  let frames = 0;
  for (let at = rows, end = rowsEnd; at < end && frames !== 15; ) {
    const last = at + load<usize>(at);
    let parity = i32x4.splat(0);
    for (at += 4; at <= last; at += 4) parity = v128.xor(parity, v128.load(from + load<usize>(at)));
    frames |= i32x4.bitmask(parity);
  }
  return frames;
}

/** One iteration, with `keep` and the result as for the core's `iterate`. */
export function iterateFloat(keep: usize): i32 {
  const kept = i32x4.extend_low_i16x8_s(i16x8.extend_low_i8x16_s(v128.load32_zero(keep)));
  const next = nextSums;
  if (next !== 0) memory.copy(next, channel, columnBytes);
  if (sumProduct) sumProductChecks(kept);
  else minSumChecks(kept);
  if (next !== 0) {
    nextSums = sums;
    sums = next;
  }
  return unsatisfied();
}

/** Takes one lane's decisions, as bytes of -1, 0 and 1, and puts a new frame's LLRs in their place. */
export function exchangeFloat(lane: usize, llrs: usize, decisions: usize): void {
  const to = sums + 4 * lane;
  const copy = channel === 0 ? to : channel + 4 * lane;
  for (let i: usize = 0, length = columnBytes >> 4; i < length; i++) {
    const sum = load<i32>(to + 16 * i);
    const llr = load<i32>(llrs + 4 * i);
    store<u8>(decisions + i, (sum >> 31) | <i32>(sum !== 0));
    store<i32>(to + 16 * i, llr);
    store<i32>(copy + 16 * i, llr);
  }
}
