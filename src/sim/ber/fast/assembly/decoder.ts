// The core's arithmetic on 16 frames at once, one in each lane of a vector. Messages take a byte a frame
// and sums two, so a sum is two vectors. src/sim/ber/fast/step-list.ts describes the steps that it follows.

// A stale edge's record: the Q that it will be asked, its new answer, and the answer that the sum holds.
const STALE_NEW: usize = 32;
const STALE_HELD: usize = 48;

// An edge of the check at hand: Q in two halves, then as bytes its magnitude, its sign, and the sign of S.
const MAGNITUDE: usize = 32;
const SIGN: usize = 48;
const DECISION: usize = 64;
const EDGE_BYTES: usize = 80;

let steps: usize = 0;
let stepsEnd: usize = 0;
let answers: usize = 0;
let scratch: usize = 0;
let phiTable: usize = 0;
let inverseTable: usize = 0;
let largestPhi = 0;

let unsatisfied: usize = 0;

let answerTable: usize = 0;
let answerTableEnd: usize = 0;

// Vectors that `configure` works out. Held in locals, they would be built again for every check.
const CLIP = memory.data(16, 16);
const CEILING = memory.data(16, 16);

/**
 * For min-sum `phi` is 0, and `table` has the answer for each magnitude of Q up to `clip`, padded to whole vectors.
 * Otherwise `phi` has a word for each magnitude of Q, and `inverse` a byte for each sum up to `limit`.
 */
export function configure(
  firstStep: usize,
  endOfSteps: usize,
  freshAnswers: usize,
  edges: usize,
  table: usize,
  clip: i32,
  ceiling: i32,
  phi: usize,
  inverse: usize,
  limit: i32,
): void {
  steps = firstStep;
  stepsEnd = endOfSteps;
  answers = freshAnswers;
  scratch = edges;
  answerTable = table;
  answerTableEnd = table + clip + 1;
  v128.store(CLIP, i8x16.splat(<i8>clip));
  v128.store(CEILING, i8x16.splat(<i8>ceiling));
  phiTable = phi;
  inverseTable = inverse;
  largestPhi = limit;
}

/** From now on each iteration adds every frame's unsatisfied checks to a 16-bit count at this address. */
export function countInto(counts: usize): void {
  unsatisfied = counts;
}

/** Takes the parities of a check in the sign bits, and hands them on. */
function counted(parity: v128): v128 {
  if (unsatisfied === 0) return parity;
  const odd = i8x16.lt_s(parity, i8x16.splat(0));
  v128.store(unsatisfied, i16x8.sub(v128.load(unsatisfied), i16x8.extend_low_i8x16_s(odd)));
  v128.store(unsatisfied, i16x8.sub(v128.load(unsatisfied, 16), i16x8.extend_high_i8x16_s(odd)), 16);
  return parity;
}

function magnitudes(low: v128, high: v128): v128 {
  return i8x16.narrow_i16x8_u(i16x8.abs(low), i16x8.abs(high));
}

function withSign(magnitude: v128, sign: v128): v128 {
  const negative = i8x16.lt_s(sign, i8x16.splat(0));
  return i8x16.sub(v128.xor(magnitude, negative), negative);
}

/** The answer for a magnitude. The table keeps the order of magnitudes, so a check needs it only for its two least. */
function weaken(magnitude: v128): v128 {
  let index = i8x16.min_u(magnitude, v128.load(CLIP));
  let answer = i8x16.splat(0);
  // An index outside a vector picks 0 from it.
  for (let part = answerTable; part < answerTableEnd; part += 16) {
    answer = v128.or(answer, i8x16.swizzle(v128.load(part), index));
    index = i8x16.sub(index, i8x16.splat(16));
  }
  return answer;
}

/** Replaces the magnitudes of a check's questions by those of its sum-product answers. */
function applyTables(first: usize, end: usize): void {
  const phi = phiTable;
  const inverse = inverseTable;
  const limit = largestPhi;
  for (let lane: usize = 0; lane < 16; lane++) {
    let total = 0;
    for (let at = first + lane; at < end; at += EDGE_BYTES) total += load<i32>(phi + 4 * load<u8>(at, MAGNITUDE));
    for (let at = first + lane; at < end; at += EDGE_BYTES) {
      const over = total - load<i32>(phi + 4 * load<u8>(at, MAGNITUDE)) - limit;
      store<u8>(at, load<u8>(inverse + limit + (over & (over >> 31))), MAGNITUDE);
    }
  }
}

function answerOf(edge: usize, signs: v128, least: v128, usual: v128, change: v128, tables: bool): v128 {
  const own = v128.load(edge, MAGNITUDE);
  const magnitude = tables ? own : v128.xor(usual, v128.and(change, i8x16.eq(own, least)));
  return inline.always(withSign(magnitude, v128.xor(signs, v128.load(edge, SIGN))));
}

function run(keep: v128, tables: bool): i32 {
  const zero = i8x16.splat(0);
  let touched = 0;
  const first = scratch;
  const end = stepsEnd;
  let held = answers;
  let dirty = zero;

  for (let step = steps; step < end; ) {
    const fresh = step + 16;
    const stale = fresh + load<usize>(step);
    const updates = stale + load<usize>(step, 4);
    const parityRecord = load<usize>(step, 12);
    step = updates + load<usize>(step, 8);

    let least = i8x16.splat(-1);
    let second = least;
    let signs = zero;
    let edge = first;
    for (let at = fresh, old = held; at < stale; at += 12, old += 16, edge += EDGE_BYTES) {
      const sum = load<usize>(at);
      const sumLow = v128.load(sum);
      const sumHigh = v128.load(sum, 16);
      const answer = v128.and(v128.load(old), keep);
      const low = i16x8.sub(sumLow, i16x8.extend_low_i8x16_s(answer));
      const high = i16x8.sub(sumHigh, i16x8.extend_high_i8x16_s(answer));
      const magnitude = inline.always(magnitudes(low, high));
      const sign = i8x16.narrow_i16x8_s(low, high);
      v128.store(edge, low);
      v128.store(edge, high, 16);
      v128.store(edge, magnitude, MAGNITUDE);
      v128.store(edge, sign, SIGN);
      v128.store(edge, i8x16.narrow_i16x8_s(sumLow, sumHigh), DECISION);
      second = i8x16.min_u(second, i8x16.max_u(least, magnitude));
      least = i8x16.min_u(least, magnitude);
      signs = v128.xor(signs, sign);
    }
    for (let at = stale; at < updates; at += 4, edge += EDGE_BYTES) {
      const record = load<usize>(at);
      const magnitude = inline.always(magnitudes(v128.load(record), v128.load(record, 16)));
      const sign = i8x16.narrow_i16x8_s(v128.load(record), v128.load(record, 16));
      v128.store(edge, magnitude, MAGNITUDE);
      v128.store(edge, sign, SIGN);
      second = i8x16.min_u(second, i8x16.max_u(least, magnitude));
      least = i8x16.min_u(least, magnitude);
      signs = v128.xor(signs, sign);
    }

    if (tables) applyTables(first, edge);
    const usual = inline.always(weaken(least));
    let forLeast = inline.always(weaken(second));
    if (edge === first + EDGE_BYTES) forLeast = v128.load(CEILING);
    const change = v128.xor(usual, forLeast);

    let parity = zero;
    edge = first;
    for (let at = fresh; at < stale; at += 12, held += 16, edge += EDGE_BYTES) {
      const answer = inline.always(answerOf(edge, signs, least, usual, change, tables));
      const low = i16x8.add(v128.load(edge), i16x8.extend_low_i8x16_s(answer));
      const high = i16x8.add(v128.load(edge, 16), i16x8.extend_high_i8x16_s(answer));
      const decision = i8x16.narrow_i16x8_s(low, high);
      const sum = load<usize>(at);
      touched ^= load<i32>(load<usize>(at, 8));
      v128.store(held, answer);
      v128.store(sum, low);
      v128.store(sum, high, 16);
      parity = v128.xor(parity, decision);
      dirty = v128.or(dirty, v128.and(v128.xor(decision, v128.load(edge, DECISION)), v128.load32_splat(at, 4)));
    }
    if (stale === updates) dirty = v128.or(dirty, inline.always(counted(parity)));
    else v128.store(parityRecord, parity);
    for (let at = stale; at < updates; at += 4, edge += EDGE_BYTES) {
      v128.store(load<usize>(at), inline.always(answerOf(edge, signs, least, usual, change, tables)), STALE_NEW);
    }
    for (let at = updates; at < step; at += 20) {
      if (load<usize>(at, 8) === 0) inline.always(copyQuestion(at, keep));
      else dirty = v128.or(dirty, inline.always(updateStale(at, keep)));
    }
  }
  // Stored so that the reads which warm the cache are not optimised away.
  store<i32>(first, touched);
  return i8x16.bitmask(dirty);
}

/** Gives a stale edge its next Q: the sum as it is now, less the answer of that edge which it holds. */
function copyQuestion(at: usize, keep: v128): void {
  const sum = load<usize>(at);
  const record = load<usize>(at, 4);
  const held = v128.and(v128.load(record, STALE_HELD), v128.or(keep, v128.load32_splat(at, 12)));
  v128.store(record, i16x8.sub(v128.load(sum), i16x8.extend_low_i8x16_s(held)));
  v128.store(record, i16x8.sub(v128.load(sum, 16), i16x8.extend_high_i8x16_s(held)), 16);
}

/** Returns, in the sign bits, the frames for which this update spoils the iteration. */
function updateStale(at: usize, keep: v128): v128 {
  const sum = load<usize>(at);
  const record = load<usize>(at, 4);
  const parityRecord = load<usize>(at, 8);
  const old = v128.and(v128.load(record, STALE_HELD), keep);
  const answer = v128.load(record, STALE_NEW);
  const before = i8x16.narrow_i16x8_s(v128.load(sum), v128.load(sum, 16));
  let low = i16x8.sub(v128.load(sum), i16x8.extend_low_i8x16_s(old));
  let high = i16x8.sub(v128.load(sum, 16), i16x8.extend_high_i8x16_s(old));
  v128.store(record, low);
  v128.store(record, high, 16);
  v128.store(record, answer, STALE_HELD);
  low = i16x8.add(low, i16x8.extend_low_i8x16_s(answer));
  high = i16x8.add(high, i16x8.extend_high_i8x16_s(answer));
  v128.store(sum, low);
  v128.store(sum, high, 16);
  const decision = i8x16.narrow_i16x8_s(low, high);
  const parity = v128.xor(v128.load(parityRecord), decision);
  v128.store(parityRecord, parity);
  const flipped = v128.and(v128.xor(decision, before), v128.load32_splat(at, 12));
  return v128.or(flipped, inline.always(counted(v128.and(parity, v128.load32_splat(at, 16)))));
}

/**
 * One iteration. `keep` points at a byte for each frame: 0 in its first iteration, when the answers in
 * memory are another frame's, and -1 after. Returns a bit for each frame whose iteration was not clean.
 */
export function iterate(keep: usize): i32 {
  if (phiTable === 0) return inline.always(run(v128.load(keep), false));
  return inline.always(run(v128.load(keep), true));
}

/** A byte with the sum's sign, which is 0 only if the sum is. */
function decisionOf(sum: i32): i32 {
  return (sum >> 8) | <i32>(sum !== 0);
}

/**
 * Takes one lane's decisions, as the signs of bytes, and puts a new frame's channel values in their place.
 * `offsetInSum` is twice the lane's number. `copies` lists pairs: a stale edge's record and its column.
 */
export function exchange(
  sums: usize,
  offsetInSum: usize,
  llrs: usize,
  decisions: usize,
  length: usize,
  most: i32,
  copies: usize,
  copiesEnd: usize,
): void {
  for (let i: usize = 0; i < length; i += 16) {
    v128.store(llrs + i, i8x16.max_s(i8x16.min_s(v128.load(llrs + i), i8x16.splat(<i8>most)), i8x16.splat(<i8>-most)));
  }
  for (let i: usize = 0, at = sums + offsetInSum; i < length; i += 4, at += 128) {
    store<u8>(decisions + i, inline.always(decisionOf(load<i16>(at))));
    store<u8>(decisions + i, inline.always(decisionOf(load<i16>(at, 32))), 1);
    store<u8>(decisions + i, inline.always(decisionOf(load<i16>(at, 64))), 2);
    store<u8>(decisions + i, inline.always(decisionOf(load<i16>(at, 96))), 3);
    store<i16>(at, load<i8>(llrs + i));
    store<i16>(at, load<i8>(llrs + i, 1), 32);
    store<i16>(at, load<i8>(llrs + i, 2), 64);
    store<i16>(at, load<i8>(llrs + i, 3), 96);
  }
  for (let at = copies; at < copiesEnd; at += 8)
    store<i16>(load<usize>(at) + offsetInSum, load<i8>(llrs + load<usize>(at, 4)));
}
