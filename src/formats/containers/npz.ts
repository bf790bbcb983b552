import { createRequire } from 'node:module';
import { constants, inflateRawSync } from 'node:zlib';
import type AdmZip from 'adm-zip';
import type { Source } from '../source.js';
import { answersTo, type Member } from './members.js';
import { npyMember, PICKLE_REFUSAL } from './npy.js';

const DAMAGED = 'the zip archive is damaged or cut short';
/** More packed bytes than any header of an array takes. */
const HEAD_BYTES = 2048;

/** The arrays of NumPy's `savez` or SciPy's `save_npz`. Only the header of each is read until it is asked for. */
export function npzMembers(bytes: Buffer, source: Source): Member[] {
  const Zip = createRequire(import.meta.url)('adm-zip') as typeof AdmZip;
  const entries = source
    .attempt(DAMAGED, () => new Zip(bytes).getEntries())
    .filter(({ entryName }) => entryName.endsWith('.npy'));
  if (entries.length === 0)
    throw source.error('it is a zip archive with no NumPy array; unpack it, or if it is a spreadsheet, save it as CSV');
  const nameOf = ({ entryName }: AdmZip.IZipEntry): string => entryName.slice(0, -4);
  const { name } = source.hints;
  const named = entries.filter((entry) => name !== undefined && answersTo(nameOf(entry), name));
  let unpacked = 0;
  const members = (named.length > 0 ? named : entries).map((entry) => {
    const head = source.attempt(DAMAGED, () => {
      const packed = entry.getCompressedData().subarray(0, HEAD_BYTES);
      return entry.header.method === 0 ? packed : inflateRawSync(packed, { finishFlush: constants.Z_SYNC_FLUSH });
    });
    let whole: Buffer | undefined;
    const load = (): Buffer => {
      if (!whole) unpacked += entry.header.size;
      // The library unpacks no member past the size that it claims.
      source.checkUnpackedSize(unpacked);
      whole ??= source.attempt(DAMAGED, () => entry.getData());
      return whole;
    };
    return npyMember(nameOf(entry), head, load, source);
  });
  const plain = members.filter((member) => member !== undefined);
  if (plain.length < members.length && plain.every(({ shape }) => shape.length === 0))
    throw source.error(PICKLE_REFUSAL);
  return plain;
}
