import { wordWidth } from '../../core/layout.js';
import { WordArray } from '../../core/word-array.js';
import { groupBy, IntList, indices, largest } from '../../support/integers.js';
import { ADD, EMIT, type EncoderSize, encoderLayout, ENCODER_LANES as LANES, STORE, STORE_LATENCY } from './layout.js';
import type { Sums } from './sums.js';

/** A lane looks at this many of its terms for one that it can read. Looking at 500 gains nothing on 802.11n or 10GBASE-T. */
const TERMS_TRIED = 24;
const NOT_YET = 0x7fffffff;

/** A sum that a lane is working on. One without a value is an output bit. */
interface Job {
  terms: number[];
  value?: number;
}

/**
 * List scheduling. Sums start in the order of the longest chain that still hangs on them, each in whichever lane is free, and a
 * lane adds its terms in any order in which their banks are free. So every sum's terms have started before it, and the oldest
 * sum, which chooses first, can always go on. Output bits go first whenever they are ready, which fills the waits of a long chain.
 */
export function scheduleSums({ k, sums, outputs }: Sums): EncoderSize & { rom: WordArray } {
  const values = indices(k + sums.length);
  const [bankOf, addressOf] = [values.map((value) => value % LANES), values.map((value) => value / LANES)];
  const readyAt = values.map((value) => (value < k ? 0 : NOT_YET));
  const order = urgentFirst({ k, sums, outputs });
  const nextFree = new Int32Array(LANES).fill(Math.ceil(k / LANES));
  const nextColumn = indices(LANES);
  const jobs: (Job | undefined)[] = new Array(LANES).fill(undefined);
  const oldestFirst = [...indices(LANES)];
  // For each word: the address of each bank, then the bank and the operation of each lane.
  const fields = new IntList();
  const word = new Int32Array(3 * LANES);
  const isRead = new Uint8Array(LANES);

  let words = 0;
  for (let started = 0, sent = 0; sent < outputs.length || words < 2; words++) {
    for (let lane = 0; lane < LANES; lane++) {
      if (jobs[lane]) continue;
      const output = outputs[nextColumn[lane]];
      if (output?.every((value) => readyAt[value] <= words)) jobs[lane] = { terms: [...output] };
      else if (started < order.length) jobs[lane] = { value: k + order[started], terms: [...sums[order[started++]]] };
      oldestFirst.push(...oldestFirst.splice(oldestFirst.indexOf(lane), 1));
    }
    word.fill(0);
    isRead.fill(0);
    const canRead = (value: number): boolean =>
      readyAt[value] <= words && (!isRead[bankOf[value]] || word[bankOf[value]] === addressOf[value]);
    for (const lane of oldestFirst) {
      const job = jobs[lane];
      if (!job) continue;
      const { terms, value } = job;
      let at = terms.length - 1;
      const lowest = Math.max(0, terms.length - TERMS_TRIED);
      while (at >= lowest && !canRead(terms[at])) at--;
      if (at < lowest) continue;
      const [term] = terms.splice(at, 1);
      isRead[bankOf[term]] = 1;
      word[bankOf[term]] = addressOf[term];
      word[LANES + lane] = bankOf[term];
      word[2 * LANES + lane] = terms.length > 0 ? ADD : value === undefined ? EMIT : STORE;
      if (terms.length > 0) continue;
      jobs[lane] = undefined;
      if (value === undefined) [nextColumn[lane], sent] = [nextColumn[lane] + LANES, sent + 1];
      else [bankOf[value], addressOf[value], readyAt[value]] = [lane, nextFree[lane]++, words + STORE_LATENCY];
    }
    for (const field of word) fields.push(field);
  }
  const size = { words, bankDepth: Math.max(2, largest(nextFree)) };
  return { ...size, rom: packed(fields.view(), size) };
}

/** The sums that some output needs, by the falling length of the longest chain of sums that begins with each. */
function urgentFirst({ k, sums, outputs }: Sums): Int32Array {
  const chain = new Int32Array(k + sums.length);
  for (const terms of outputs) for (const value of terms) chain[value] = 1;
  for (let i = sums.length - 1; i >= 0; i--)
    if (chain[k + i] > 0) for (const value of sums[i]) chain[value] = Math.max(chain[value], chain[k + i] + 1);
  const longest = largest(chain);
  const { start, items } = groupBy(
    chain.subarray(k).map((length) => longest - length),
    longest + 1,
  );
  return items.subarray(0, start[longest]);
}

function packed(fields: Int32Array, size: EncoderSize): WordArray {
  const layout = encoderLayout(size);
  const rom = new WordArray(wordWidth(layout), size.words);
  for (let word = 0, at = 0; word < size.words; word++) {
    let bit = 0;
    for (const { bits, count } of layout.fields) {
      rom.putAll(word, bit, bits, fields.subarray(at, at + count));
      [at, bit] = [at + count, bit + bits * count];
    }
  }
  return rom;
}
