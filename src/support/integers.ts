/** Bits needed to tell `count` things apart: Verilog's $clog2. */
export function bitsFor(count: number): number {
  return count <= 1 ? 0 : 32 - Math.clz32(count - 1);
}

/** The largest value, or 0 if none is larger. */
export function largest(values: ArrayLike<number>): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

/** The lesser of two small integers, and the magnitude of one, without a branch. In a decoder a branch on them is guessed wrong half the time. */
export const lesser = (a: number, b: number): number => b + ((a - b) & ((a - b) >> 31));
export const magnitudeOf = (value: number): number => (value ^ (value >> 31)) - (value >> 31);

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function isRising(values: ArrayLike<number>): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] <= values[i - 1]) return false;
  return true;
}

/** The numbers from 0 to `length` - 1. */
export function indices(length: number): Int32Array {
  const all = new Int32Array(length);
  for (let i = 0; i < length; i++) all[i] = i;
  return all;
}

/** The sizes of the pieces into which `size` is cut, if none may be larger than `most`. */
export function pieces(size: number, most: number): number[] {
  const step = Math.min(size, most);
  return Array.from({ length: Math.ceil(size / step) }, (_, k) => Math.min(step, size - k * step));
}

/** Items in groups: group g is `items[start[g]]` up to, but not including, `items[start[g + 1]]`. */
export interface Groups {
  start: Int32Array;
  items: Int32Array;
}

/** Groups items by their keys. Each group keeps the order of `order`, which by default is all items, rising. */
export function groupBy(keyOfItem: ArrayLike<number>, groupCount: number, order?: Int32Array): Groups {
  const count = order?.length ?? keyOfItem.length;
  const start = new Int32Array(groupCount + 1);
  for (let i = 0; i < count; i++) start[keyOfItem[order ? order[i] : i] + 1]++;
  for (let group = 0; group < groupCount; group++) start[group + 1] += start[group];
  const fill = start.slice(0, groupCount);
  const items = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    const item = order ? order[i] : i;
    items[fill[keyOfItem[item]]++] = item;
  }
  return { start, items };
}

/** How often each key from 0 to `keyCount` - 1 occurs. */
export function tally(keys: ArrayLike<number>, keyCount: number): Int32Array {
  const counts = new Int32Array(keyCount);
  for (let i = 0; i < keys.length; i++) counts[keys[i]]++;
  return counts;
}

/** A list of 32-bit integers that grows. */
export class IntList {
  length = 0;
  private values = new Int32Array(256);

  push(value: number): void {
    if (this.length === this.values.length) {
      const grown = new Int32Array(2 * this.length);
      grown.set(this.values);
      this.values = grown;
    }
    this.values[this.length++] = value;
  }

  /** The values so far, not copied. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}

/** Switches in a Waksman network: the sum of ceil(log2 i) for i = 1 to `ports`. */
export function switchCount(ports: number): number {
  return ports * bitsFor(ports) - 2 ** bitsFor(ports) + 1;
}
