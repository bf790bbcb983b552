import { readFileSync } from 'node:fs';
import type { ParityCheckMatrix } from '../../../code/matrix.js';
import { WorkError } from '../../../support/errors.js';
import { packageFile } from '../../../support/package-files.js';

/** The functions of assembly/, which documents them. Every argument is an address or a number. */
type KernelFunctions = Record<
  | 'configure'
  | 'countInto'
  | 'iterate'
  | 'exchange'
  | 'fillRandom'
  | 'solvePivots'
  | 'transmit'
  | 'receive'
  | 'countErrors'
  | 'configureFloat'
  | 'iterateFloat'
  | 'exchangeFloat',
  (...args: number[]) => number
>;

const PAGE = 65_536;
const MOST_BYTES = 2 ** 31 - PAGE;

let compiled: WebAssembly.Module | undefined;

/** An instance of the WebAssembly kernel, and an allocator for its memory, which is never freed. */
export class Kernel {
  readonly functions: KernelFunctions;
  /** The whole memory, as bytes and as words. Each allocation replaces them. */
  all = new Int8Array(0);
  allWords = new Int32Array(0);
  private readonly memory: WebAssembly.Memory;
  /** The kernel keeps a few constants in the first page. */
  private used = PAGE;

  /** Under `ulimit -v` all of `mostBytes` counts against the limit, used or not. */
  constructor(mostBytes = MOST_BYTES) {
    compiled ??= new WebAssembly.Module(readFileSync(packageFile('dist/kernel.wasm')));
    try {
      this.memory = new WebAssembly.Memory({ initial: 1, maximum: Math.ceil(Math.min(MOST_BYTES, mostBytes) / PAGE) });
    } catch {
      throw new WorkError(
        'there is no room for WebAssembly; under ulimit -v, use fewer jobs, and run Node with --disable-wasm-trap-handler',
      );
    }
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory: this.memory } });
    this.functions = exports as unknown as KernelFunctions;
  }

  /** More than the frames and any decoder of a matrix will allocate. The native one has wider records. */
  static bytesFor({ n, m, columnOfEdge }: ParityCheckMatrix, isNative = false): number {
    const edges = columnOfEdge.length;
    return 2 ** 22 + (isNative ? 300 * (n + m) + 350 * edges : 96 * (n + m) + 200 * edges);
  }

  /** Returns the address of zeroed bytes that begin a cache line. Views made before this call may be void after it. */
  allocate(bytes: number): number {
    const address = this.used;
    this.used += 64 * Math.ceil(bytes / 64);
    if (this.used > MOST_BYTES) throw new WorkError('this code needs more than 2 GB to simulate');
    this.memory.grow(Math.ceil(this.used / PAGE) - this.memory.buffer.byteLength / PAGE);
    this.all = new Int8Array(this.memory.buffer);
    this.allWords = new Int32Array(this.memory.buffer);
    return address;
  }

  /** Allocates a copy. */
  place(values: ArrayBufferView): number {
    const address = this.allocate(values.byteLength);
    new Uint8Array(this.memory.buffer).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
      address,
    );
    return address;
  }

  bytes(address: number, length: number): Int8Array {
    return new Int8Array(this.memory.buffer, address, length);
  }

  floats(address: number, length: number): Float32Array {
    return new Float32Array(this.memory.buffer, address, length);
  }

  words(address: number, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, address, length);
  }
}

/** The kernel works on 16 columns at a time. */
export function paddedLength(n: number): number {
  return 16 * Math.ceil(n / 16);
}
