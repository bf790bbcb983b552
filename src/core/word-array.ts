/** The contents of a memory of any width. Each word is `stride` 32-bit chunks, lowest first. */
export class WordArray {
  readonly stride: number;
  readonly chunks: Int32Array;

  constructor(
    readonly width: number,
    readonly depth: number,
  ) {
    this.stride = Math.ceil(width / 32);
    // One spare chunk lets a field be read as two chunks without a test.
    this.chunks = new Int32Array(this.stride * depth + 1);
  }

  /** Reads up to 30 bits. */
  get(word: number, firstBit: number, bits: number): number {
    const at = word * this.stride + (firstBit >> 5);
    const shift = firstBit & 31;
    return ((this.chunks[at] >>> shift) | ((this.chunks[at + 1] << 1) << (31 - shift))) & ((1 << bits) - 1);
  }

  /** Writes a value of up to 30 bits into a field that is still zero. */
  put(word: number, firstBit: number, value: number): void {
    const at = word * this.stride + (firstBit >> 5);
    const shift = firstBit & 31;
    this.chunks[at] |= value << shift;
    this.chunks[at + 1] |= (value >>> 1) >>> (31 - shift);
  }

  /** Writes `values` side by side, `bits` each. */
  putAll(word: number, firstBit: number, bits: number, values: Uint8Array | Int32Array): void {
    for (let i = 0; i < values.length; i++) this.put(word, firstBit + i * bits, values[i]);
  }

  /** Reads fields that lie side by side, `bits` each, into `values`. */
  getAll(word: number, firstBit: number, bits: number, values: Uint8Array | Int32Array): void {
    for (let i = 0; i < values.length; i++) values[i] = this.get(word, firstBit + i * bits, bits);
  }

  /** Copies `width` bits of each word of `source`, from `firstWord` on, into bits that are still zero. */
  copyBits(toBit: number, source: WordArray, fromBit: number, width: number, firstWord = 0): this {
    for (let word = 0; word < this.depth; word++) {
      for (let bit = 0; bit < width; bit += 30) {
        this.put(word, toBit + bit, source.get(firstWord + word, fromBit + bit, Math.min(30, width - bit)));
      }
    }
    return this;
  }
}
