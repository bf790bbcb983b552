import { MATRIX_LIMIT, matrixFromEntries, type ParityCheckMatrix } from '../../code/matrix.js';
import type { Source } from '../source.js';

/** A circulant of a base matrix: its row r has a one in column (r + shift) mod Z. */
export interface Block {
  row: number;
  column: number;
  shift: number;
  /** Where the file gives it. */
  line?: number;
}

interface BaseMatrix {
  rows: number;
  columns: number;
  z: number;
  blocks: Block[];
}

const STANDARD_SIZES: Record<number, string> = {
  24: '; 802.11n has 27, 54 or 81, and WiMAX 24 to 96 in steps of 4',
  52: '; 5G has 2, 3, 5, 7, 9, 11, 13 or 15 times a power of two, up to 384',
};
STANDARD_SIZES[68] = STANDARD_SIZES[52];

/** WiMAX tabulates its shifts for this circulant size, and scales them down for the others. */
const WIMAX_SIZE = 96;

/** Expands a base matrix to the circulant size that the user gave, by the rule that the user chose. */
export function liftAsAsked({ rows, columns, blocks }: Omit<BaseMatrix, 'z'>, source: Source): ParityCheckMatrix {
  const [z, lifting] = [source.take('z'), source.take('lifting')];
  const largest = blocks.reduce((most, { shift }) => Math.max(most, shift), 0);
  if (z === undefined) {
    const shape = `${rows} x ${columns}, shifts up to ${largest}`;
    const choices = `${largest + 1} or more${STANDARD_SIZES[columns] ?? ''}`;
    throw source.error(
      `this looks like a quasi-cyclic base matrix (${shape}); give its circulant size with --z (${choices})`,
    );
  }
  if (lifting === 'scaled') {
    if (largest >= WIMAX_SIZE)
      throw source.error(`--lifting scaled is for shifts under ${WIMAX_SIZE}, as WiMAX has, but this has ${largest}`);
    const scaled = blocks.map((block) => ({ ...block, shift: Math.floor((block.shift * z) / WIMAX_SIZE) }));
    return lift({ rows, columns, z, blocks: scaled }, source);
  }
  if (largest >= z && lifting === undefined) {
    const wimax = columns === 24 && largest < WIMAX_SIZE ? '; WiMAX needs --lifting scaled, except at rate 2/3 A' : '';
    const from1 =
      largest === z && blocks.every(({ shift }) => shift > 0) ? '; if 1 is the identity, give --shifts-from 1' : '';
    const full = blocks.length >= rows * columns ? `; if ${largest} marks an empty block, give --empty` : '';
    source.notice(`shifts of up to ${largest} are taken modulo --z ${z}${from1 || wimax}${full}`);
  }
  return lift({ rows, columns, z, blocks }, source);
}

/** Expands a base matrix. Several blocks at one place are a sum of circulants, whose shifts must differ. */
export function lift({ rows, columns, z, blocks }: BaseMatrix, source: Source, line?: number): ParityCheckMatrix {
  if (!Number.isInteger(z) || z < 1)
    throw source.error(`the circulant size must be from 1 to ${MATRIX_LIMIT}, not ${z}`, line);
  source.checkSize(columns * z, rows * z, blocks.length * z, line);
  const outside = blocks.find(({ row, column }) => row < 0 || row >= rows || column < 0 || column >= columns);
  if (outside)
    throw source.error(
      `block row ${outside.row}, column ${outside.column} is outside a base matrix of ${rows} x ${columns}`,
    );
  const rowOfEntry = new Int32Array(blocks.length * z);
  const columnOfEntry = new Int32Array(blocks.length * z);
  blocks.forEach(({ row, column, shift }, index) => {
    for (let r = 0; r < z; r++) {
      rowOfEntry[index * z + r] = row * z + r;
      columnOfEntry[index * z + r] = column * z + ((r + shift) % z);
    }
  });
  return matrixFromEntries(columns * z, rows * z, rowOfEntry, columnOfEntry, (entry) => {
    const { row, column, shift, line } = blocks[Math.floor(entry / z)];
    return source.error(`block row ${row}, column ${column} has shift ${shift % z} twice`, line);
  });
}
