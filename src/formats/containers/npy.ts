import type { Source } from '../source.js';
import { isNumberType, numbersOf } from './binary-arrays.js';
import type { Member, Numbers } from './members.js';

export const NPY_MAGIC = '\x93NUMPY';
export const PICKLE_REFUSAL =
  'it holds a Python pickle, which could run code and is never loaded; save the matrix with scipy.sparse.save_npz or numpy.save of a numeric array';

export interface NpyHeader {
  shape: number[];
  columnsFirst: boolean;
  /** NumPy's name for it, such as `f8`. */
  type: string;
  littleEndian: boolean;
  pickled: boolean;
  dataStart: number;
}

/** The header is a Python literal. It is matched, never evaluated. */
export function npyHeader(bytes: Buffer, source: Source): NpyHeader {
  if (bytes.length < 12 || bytes.toString('latin1', 0, 6) !== NPY_MAGIC)
    throw source.error('the NumPy header is missing or cut short');
  const dataStart = bytes[6] === 1 ? 10 + bytes.readUInt16LE(8) : 12 + bytes.readUInt32LE(8);
  const header = bytes.toString('latin1', 10, Math.min(dataStart, 4096));
  const type = /'descr': *(?:'([<>|=])(\w+)|\[)/.exec(header);
  const order = /'fortran_order': *(True|False)/.exec(header);
  const size = /'shape': *\(([\d, L]*)\)/.exec(header);
  if (!type || !order || !size) throw source.error('the NumPy header is damaged or cut short');
  return {
    shape: size[1].match(/\d+/g)?.map(Number) ?? [],
    columnsFirst: order[1] === 'True',
    type: type[2] ?? 'record',
    littleEndian: type[1] !== '>',
    pickled: /'[<>|=]?O\d*'/.test(header),
    dataStart,
  };
}

/** `load` gives the whole file. */
export function npyMember(name: string, header: NpyHeader, load: () => Buffer, source: Source): Member {
  const { shape, columnsFirst, type, littleEndian, dataStart } = header;
  const data = (): Buffer => load().subarray(dataStart);
  if (/^[SU]/.test(type))
    return { name, shape: [], text: () => data().toString('latin1', 0, 256).replaceAll('\0', '') };
  if (!isNumberType(type)) return { name, shape: [] };
  const numbers = (): Numbers => {
    const found = numbersOf(data(), type, littleEndian);
    const count = shape.reduce((product, length) => product * length, 1);
    if (found.length === count) return found;
    const short = found.length < count ? 'the file is cut short: ' : '';
    throw source.error(`${short}an array has ${found.length} values, not ${shape.join(' x ')}`);
  };
  return { name, shape, columnsFirst, numbers };
}

export function npyMembers(bytes: Buffer, source: Source): Member[] {
  const header = npyHeader(bytes, source);
  if (header.pickled) throw source.error(PICKLE_REFUSAL);
  return [npyMember('array', header, () => bytes, source)];
}
