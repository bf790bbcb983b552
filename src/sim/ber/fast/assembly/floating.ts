// The ideal decoders of src/sim/ber/decoders/reference.ts in single precision, on four frames at once. A row of the list is
// the bytes that follow, and then for each edge the place of its column in an array of vectors.

// An edge of the check at hand: its question, its odds, and those of all edges before it and after it.
const ODDS: usize = 16;
const BEFORE: usize = 32;
const AFTER: usize = 48;
const EDGE_BYTES: usize = 64;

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
const NUMBERS = memory.data<f32>([-Mathf.LOG2E, Mathf.LN2, Mathf.SQRT1_2], 4);

function constant(table: usize, index: usize): v128 {
  return v128.load32_splat(table + 4 * index);
}

/** One step of Horner's rule. */
function term(inner: v128, x: v128, table: usize, index: usize): v128 {
  return f32x4.add(f32x4.mul(inner, x), constant(table, index));
}

/** e^-x, as a power of two times Taylor's series of the rest. It is exactly 1 for 0. */
function oddsOf(magnitude: v128): v128 {
  const power = f32x4.mul(i32x4.min_s(constant(LIMITS, 0), magnitude), constant(NUMBERS, 0));
  const whole = f32x4.add(power, constant(LIMITS, 2));
  const x = f32x4.mul(f32x4.sub(power, f32x4.sub(whole, constant(LIMITS, 2))), constant(NUMBERS, 1));
  let series = term(term(constant(EXPONENTIAL, 5), x, EXPONENTIAL, 4), x, EXPONENTIAL, 3);
  series = term(term(series, x, EXPONENTIAL, 2), x, EXPONENTIAL, 1);
  return i32x4.add(term(term(series, x, EXPONENTIAL, 0), x, EXPONENTIAL, 0), i32x4.shl(whole, 23));
}

/** -ln y, by the series of artanh for a mantissa between the square roots of a half and of two. It is exactly 0 for 1. */
function magnitudeOf(odds: v128): v128 {
  const bounded = i32x4.max_s(odds, constant(LIMITS, 1));
  const one = constant(EXPONENTIAL, 0);
  const exponent = i32x4.shr_s(i32x4.sub(bounded, constant(NUMBERS, 2)), 23);
  const mantissa = i32x4.sub(bounded, i32x4.shl(exponent, 23));
  const x = f32x4.div(f32x4.sub(mantissa, one), f32x4.add(mantissa, one));
  const square = f32x4.mul(x, x);
  const series = term(
    term(term(constant(LOGARITHM, 3), square, LOGARITHM, 2), square, LOGARITHM, 1),
    square,
    LOGARITHM,
    0,
  );
  return f32x4.abs(f32x4.add(f32x4.mul(series, x), f32x4.mul(f32x4.convert_i32x4_s(exponent), constant(NUMBERS, 1))));
}

function joined(a: v128, b: v128): v128 {
  return f32x4.div(f32x4.add(a, b), term(a, b, EXPONENTIAL, 0));
}

/** Leaves each edge's answer, without its sign, in place of its odds. The two chains of divisions run side by side. */
function applySumProduct(first: usize, end: usize): void {
  for (let edge = first; edge < end; edge += EDGE_BYTES)
    v128.store(edge, inline.always(oddsOf(weakened(f32x4.abs(v128.load(edge))))), ODDS);
  let before = f32x4.splat(0);
  let after = before;
  for (let up = first, down = end - EDGE_BYTES; up < end; up += EDGE_BYTES, down -= EDGE_BYTES) {
    v128.store(up, before, BEFORE);
    v128.store(down, after, AFTER);
    before = joined(before, v128.load(up, ODDS));
    after = joined(after, v128.load(down, ODDS));
  }
  for (let edge = first; edge < end; edge += EDGE_BYTES)
    v128.store(edge, inline.always(magnitudeOf(joined(v128.load(edge, BEFORE), v128.load(edge, AFTER)))), ODDS);
}

function updateChecks(keep: v128, exact: bool): void {
  const sign = i32x4.splat(1 << 31);
  const first = scratch;
  const from = sums;
  const to = nextSums;
  let held = answers;
  for (let row = rows, end = rowsEnd; row < end; ) {
    const places = row + 4;
    row = places + load<usize>(row);
    let least = f32x4.splat(CERTAIN);
    let second = least;
    let signs = i32x4.splat(0);
    let edge = first;
    for (let at = places, old = held; at < row; at += 4, old += 16, edge += EDGE_BYTES) {
      const question = f32x4.sub(v128.load(from + load<usize>(at)), v128.and(v128.load(old), keep));
      const magnitude = v128.andnot(question, sign);
      v128.store(edge, question);
      // Floats without a sign have the order of their bits.
      second = i32x4.min_s(second, i32x4.max_s(least, magnitude));
      least = i32x4.min_s(least, magnitude);
      signs = v128.xor(signs, question);
    }
    if (exact) applySumProduct(first, edge);
    const usual = inline.always(weakened(least));
    const change = v128.xor(usual, inline.always(weakened(second)));
    edge = first;
    for (let at = places; at < row; at += 4, held += 16, edge += EDGE_BYTES) {
      const question = v128.load(edge);
      const isLeast = i32x4.eq(v128.andnot(question, sign), least);
      const magnitude = exact ? v128.load(edge, ODDS) : v128.xor(usual, v128.and(change, isLeast));
      const answer = v128.or(magnitude, v128.and(v128.xor(signs, question), sign));
      const place = load<usize>(at);
      v128.store(held, answer);
      if (to === 0) v128.store(from + place, f32x4.add(question, answer));
      else v128.store(to + place, f32x4.add(v128.load(to + place), answer));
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
  if (sumProduct) inline.always(updateChecks(kept, true));
  else inline.always(updateChecks(kept, false));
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
