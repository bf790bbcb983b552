import type { Source } from '../source.js';
import { isNumberType, numbersOf } from './binary-arrays.js';
import type { Member, Numbers } from './members.js';

export const NPY_MAGIC = '\x93NUMPY';
export const PICKLE_REFUSAL =
  'it holds a Python pickle, which could run code and is never loaded; save the matrix with scipy.sparse.save_npz or numpy.save of a numeric array';

/**
 * An array from the start of its file, or nothing if it is pickled. `load` gives the whole file.
 * The header is a Python literal. It is matched, never evaluated.
 */
export function npyMember(name: string, head: Buffer, load: () => Buffer, source: Source): Member | undefined {
  const damaged = (): Error => source.error('the NumPy header is missing, damaged or cut short');
  if (head.length < 12 || head.toString('latin1', 0, 6) !== NPY_MAGIC) throw damaged();
  const dataStart = head[6] === 1 ? 10 + head.readUInt16LE(8) : 12 + head.readUInt32LE(8);
  const header = head.toString('latin1', 10, Math.min(dataStart, 4096));
  const [described, byteOrder, type = 'record'] = /'descr': *(?:'([<>|=])(\w+)|\[)/.exec(header) ?? [];
  const order = /'fortran_order': *(True|False)/.exec(header);
  const size = /'shape': *\(([\d, L]*)\)/.exec(header);
  if (!described || !order || !size) throw damaged();
  if (/'[<>|=]?O\d*'/.test(header)) return undefined;
  const data = (): Buffer => {
    if (load().length < dataStart) throw damaged();
    return load().subarray(dataStart);
  };
  if (/^[SU]/.test(type))
    return { name, shape: [], text: () => data().toString('latin1', 0, 256).replaceAll('\0', '') };
  if (!isNumberType(type)) return { name, shape: [] };
  const shape = size[1].match(/\d+/g)?.map(Number) ?? [];
  const numbers = (): Numbers => {
    const found = numbersOf(data(), type, byteOrder !== '>');
    source.checkCount(found.length, shape);
    return found;
  };
  return { name, shape, columnsFirst: order[1] === 'True', numbers };
}

export function npyMembers(bytes: Buffer, source: Source): Member[] {
  const member = npyMember('array', bytes, () => bytes, source);
  if (!member) throw source.error(PICKLE_REFUSAL);
  return [member];
}
