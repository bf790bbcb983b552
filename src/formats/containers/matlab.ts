import { constants, inflateSync } from 'node:zlib';
import type { ParityCheckMatrix } from '../../code/matrix.js';
import { type Source, sizeOf } from '../source.js';
import { numbersOf, unpack } from './binary-arrays.js';
import type { Member, Numbers } from './members.js';
import { matrixFromCompressed } from './sparse-arrays.js';

const HEADER_BYTES = 128;
const [MATRIX, COMPRESSED] = [14, 15];
const NUMBER_TYPES: Record<number, string> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
};
const [CELL_CLASS, STRUCT_CLASS, SPARSE_CLASS, LAST_NUMERIC_CLASS] = [1, 2, 5, 15];
const MOST_NESTING = 32;
const [COMPLEX_FLAG, LOGICAL_FLAG] = [0x800, 0x200];

/** Steps through the tagged elements of a version 5 MAT-file. */
class Elements {
  constructor(
    private rest: Buffer,
    readonly littleEndian: boolean,
    readonly source: Source,
  ) {}

  get done(): boolean {
    return this.rest.length === 0;
  }

  word(bytes: Buffer, offset: number): number {
    if (bytes.length < offset + 4) throw this.source.error('the file is cut short in a variable');
    return this.littleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset);
  }

  next(): { type: number; data: Buffer } {
    const tag = this.word(this.rest, 0);
    // Up to four bytes of data share eight bytes with their tag.
    const small = tag >>> 16 !== 0;
    const [start, size] = small ? [4, tag >>> 16] : [8, this.word(this.rest, 4)];
    if (start + size > this.rest.length) throw this.source.error('the file is cut short in a variable');
    const data = this.rest.subarray(start, start + size);
    this.rest = this.rest.subarray(tag === COMPRESSED ? start + size : 8 * Math.ceil((start + size) / 8));
    return { type: tag & 0xffff, data };
  }

  numbers({ type, data } = this.next()): Numbers {
    if (!NUMBER_TYPES[type]) throw this.source.error(`a variable is damaged: type ${type} is not a number`);
    return numbersOf(data, NUMBER_TYPES[type], this.littleEndian);
  }

  inside(data: Buffer): Elements {
    return new Elements(data, this.littleEndian, this.source);
  }
}

/** The numeric arrays of a MAT-file, with those inside structs and cell arrays. */
export function matlabMembers(bytes: Buffer, source: Source): Member[] {
  const order = bytes.toString('latin1', HEADER_BYTES - 2, HEADER_BYTES);
  if (order !== 'IM' && order !== 'MI')
    throw source.error('the header of a version 5 MAT-file is missing or cut short');
  const file = new Elements(bytes.subarray(HEADER_BYTES), order === 'IM', source);
  const variables: Variable[] = [];
  let unpackedBytes = 0;
  while (!file.done) {
    const { type, data } = file.next();
    if (type === MATRIX) variables.push(variableOf(file, data));
    if (type !== COMPRESSED) continue;
    // The start of the stream has the name and the size, so only a variable that is wanted is unpacked.
    const head = source.attempt('its compressed data is damaged', () =>
      inflateSync(data.subarray(0, 1024), { finishFlush: constants.Z_SYNC_FLUSH }),
    );
    const size = 8 + file.word(head, 4);
    const whole = (): Buffer => {
      unpackedBytes += size;
      source.checkUnpackedSize(unpackedBytes);
      return unpack(data, size, source).subarray(8);
    };
    variables.push(variableOf(file, head.subarray(8), whole));
  }
  const wanted = source.hints.name?.split(/[.({[]/)[0];
  const named = variables.filter(({ name }) => name === wanted);
  return variables
    .filter(
      ({ name, flags }) => name !== '' && (named.length === 0 || name === wanted || (flags & 0xff) > STRUCT_CLASS),
    )
    .flatMap((variable) => membersOf(variable, variable.name, 0));
}

interface Variable {
  flags: number;
  shape: number[];
  name: string;
  /** What follows the name. */
  body: () => Elements;
}

function variableOf(outer: Elements, start: Buffer, whole = (): Buffer => start): Variable {
  const head = outer.inside(start);
  const flags = head.done ? 0 : head.word(head.next().data, 0);
  const body = (): Elements => {
    const elements = outer.inside(whole());
    for (let i = 0; i < 3; i++) elements.next();
    return elements;
  };
  // An empty field has no header, and an object has another one.
  if (flags === 0 || (flags & 0xff) > LAST_NUMERIC_CLASS) return { flags: 0, shape: [], name: '', body };
  const { length, at } = head.numbers();
  const shape = Array.from({ length }, (_, i) => at(i));
  return { flags, shape, name: head.next().data.toString('latin1'), body };
}

function membersOf(variable: Variable, name: string, depth: number): Member[] {
  const { flags, shape, body } = variable;
  const kind = flags & 0xff;
  if (kind === CELL_CLASS || kind === STRUCT_CLASS)
    return depth < MOST_NESTING ? innerMembers(variable, name, depth) : [];
  if (kind < SPARSE_CLASS || flags & COMPLEX_FLAG || shape.length < 2 || shape.length > 3) return [];
  const [rows, columns] = shape;
  if (kind === SPARSE_CLASS)
    return [{ name, shape, read: () => ({ matrix: readSparse(body(), rows, columns, (flags & LOGICAL_FLAG) !== 0) }) }];
  const numbers = (): Numbers => {
    const elements = body();
    const found = elements.numbers();
    elements.source.checkCount(found.length, shape);
    return found;
  };
  return [{ name, shape: shape.every((length) => length === 1) ? [] : shape, columnsFirst: true, numbers }];
}

/** Named as MATLAB would: `code.H`, `codes(2).H` or `cells{2}`. */
function innerMembers({ flags, shape, body }: Variable, name: string, depth: number): Member[] {
  const elements = body();
  const fields = (flags & 0xff) === STRUCT_CLASS ? fieldNames(elements) : undefined;
  const members: Member[] = [];
  for (let i = 0; !elements.done && fields?.length !== 0; i++) {
    const { data } = elements.next();
    const index = sizeOf(shape) > 1 ? `(${1 + Math.floor(i / (fields?.length ?? 1))})` : '';
    const path = fields ? `${name}${index}.${fields[i % fields.length]}` : `${name}{${i + 1}}`;
    members.push(...membersOf(variableOf(elements, data), path, depth + 1));
  }
  return members;
}

function fieldNames(elements: Elements): string[] {
  const width = Math.max(1, elements.word(elements.next().data, 0));
  const names = elements.next().data.toString('latin1');
  return (names.match(new RegExp(`.{${width}}`, 'gsy')) ?? []).map((name) => name.split('\0')[0]);
}

function readSparse(body: Elements, rows: number, columns: number, logical: boolean): ParityCheckMatrix {
  const indices = body.numbers();
  const starts = body.numbers();
  const count = starts.length > 0 ? starts.at(starts.length - 1) : 0;
  const { type, data } = body.next();
  // MATLAB writes a logical sparse matrix one byte a value, under a tag that says double.
  const values = logical && data.length < 8 * count ? numbersOf(data, 'u1', true) : body.numbers({ type, data });
  return matrixFromCompressed({ rows, columns, byColumns: true, starts, indices, values }, body.source);
}
