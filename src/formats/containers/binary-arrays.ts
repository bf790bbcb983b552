import { gunzipSync, inflateSync } from 'node:zlib';
import type { Source } from '../source.js';
import type { Numbers } from './members.js';

type Getter = (view: DataView, offset: number, littleEndian: boolean) => number;

/** By NumPy's names: a kind and a size in bytes. */
const GETTERS: Record<string, Getter> = {
  b1: (view, offset) => view.getUint8(offset),
  u1: (view, offset) => view.getUint8(offset),
  i1: (view, offset) => view.getInt8(offset),
  u2: (view, offset, little) => view.getUint16(offset, little),
  i2: (view, offset, little) => view.getInt16(offset, little),
  u4: (view, offset, little) => view.getUint32(offset, little),
  i4: (view, offset, little) => view.getInt32(offset, little),
  u8: (view, offset, little) => Number(view.getBigUint64(offset, little)),
  i8: (view, offset, little) => Number(view.getBigInt64(offset, little)),
  f2: (view, offset, little) => fromHalf(view.getUint16(offset, little)),
  f4: (view, offset, little) => view.getFloat32(offset, little),
  f8: (view, offset, little) => view.getFloat64(offset, little),
};

function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const magnitude = exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25);
  return bits >> 15 ? -magnitude : magnitude;
}

export function isNumberType(type: string): boolean {
  return Object.hasOwn(GETTERS, type);
}

export function numbersOf(bytes: Buffer, type: string, littleEndian: boolean): Numbers {
  const [get, size] = [GETTERS[type], Number(type.slice(1))];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return { length: Math.floor(bytes.length / size), at: (index) => get(view, index * size, littleEndian) };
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
