import { gunzipSync, inflateSync } from 'node:zlib';
import type { Source } from '../source.js';
import type { Numbers } from './members.js';

/** By NumPy's names: a kind and a size in bytes. */
const GETTERS = {
  b1: 'getUint8',
  u1: 'getUint8',
  i1: 'getInt8',
  u2: 'getUint16',
  i2: 'getInt16',
  u4: 'getUint32',
  i4: 'getInt32',
  u8: 'getBigUint64',
  i8: 'getBigInt64',
  f2: 'getUint16',
  f4: 'getFloat32',
  f8: 'getFloat64',
} as const;

function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction > 0 ? Number.NaN : (bits >> 15 ? -1 : 1) * Infinity;
  const magnitude = exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25);
  return bits >> 15 ? -magnitude : magnitude;
}

export function isNumberType(type: string): boolean {
  return Object.hasOwn(GETTERS, type);
}

export function numbersOf(bytes: Buffer, type: string, littleEndian: boolean): Numbers {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [get, size] = [view[GETTERS[type as keyof typeof GETTERS]].bind(view), Number(type.slice(1))];
  const at = (index: number): number => Number(get(index * size, littleEndian));
  return { length: Math.floor(bytes.length / size), at: type === 'f2' ? (index) => fromHalf(at(index)) : at };
}

/** Unpacks a stream to the size that it claims, and no further. */
export function unpack(packed: Buffer, claimedSize: number, source: Source, inflate = inflateSync): Buffer {
  source.checkUnpackedSize(claimedSize);
  const size = Math.max(64, claimedSize + 8);
  return source.attempt('its compressed data is damaged, cut short or larger than it claims', () =>
    inflate(packed, { maxOutputLength: size, chunkSize: size }),
  );
}

/** The content of a gzip file, and any other file as it is. */
export function gunzipped(file: Buffer, source: Source): Buffer {
  if (file[0] !== 0x1f || file[1] !== 0x8b || file.length <= 8) return file;
  // The stream ends with its unpacked size. Deflate packs by 1032 to 1 at best, so a larger claim is just where the file broke off.
  const size = file.readUInt32LE(file.length - 4);
  if (size > 1032 * file.length) throw source.error('the gzip file is damaged or cut short');
  return unpack(file, size, source, gunzipSync);
}
