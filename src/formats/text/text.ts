import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { causeOf, errorAt, InputError } from '../../support/errors.js';
import { BYTE_LIMIT } from '../source.js';

/** Reads a file, or standard input for "-". One that is over the limit is refused unread. */
export function readBytes(file: string): Buffer {
  const tooLarge = (): InputError =>
    errorAt(file, undefined, `the file is over the limit of ${BYTE_LIMIT / 2 ** 20} MB`);
  let descriptor = 0;
  try {
    if (file !== '-') descriptor = openSync(file, 'r');
    const stats = fstatSync(descriptor);
    if (stats.size > BYTE_LIMIT) throw tooLarge();
    if (stats.isFile()) return readFileSync(descriptor);
    const chunks: Buffer[] = [];
    const chunk = Buffer.alloc(1 << 16);
    for (let total = 0, count = readSync(descriptor, chunk); count > 0; count = readSync(descriptor, chunk)) {
      total += count;
      if (total > BYTE_LIMIT) throw tooLarge();
      chunks.push(Buffer.from(chunk.subarray(0, count)));
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw error instanceof InputError ? error : errorAt(file, undefined, causeOf(error));
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

export function readText(file: string): string {
  return decodeText(readBytes(file));
}

/** Text as people save it, made plain: any Unicode encoding or Windows-1252, LF line ends, ordinary spaces and minus signs. */
export function decodeText(bytes: Uint8Array): string {
  const text = decodeUnicode(bytes) ?? new TextDecoder('windows-1252').decode(bytes);
  if (!/[^\t\n -~]/.test(text)) return text;
  return text
    .replace(/\r*\n|[\r\f\v\u0085\u2028\u2029]/g, '\n')
    .replace(/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, ' ')
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/[\u2010-\u2014\u2212]/g, '-')
    .replace(/\cZ\s*$/, '');
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    const units = Uint16Array.from({ length: bytes.length >> 2 }, (_, i) =>
      Math.min(0xfffd, view.getUint32(4 * i, a !== 0)),
    );
    return new TextDecoder('utf-16le').decode(units.subarray(1));
  }
  // Without a byte-order mark, UTF-16 shows by the zero beside each ASCII character.
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Part of a file, made safe to show in a one-line message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 37)}...` : text);
}
