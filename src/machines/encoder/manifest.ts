import { matrixFromRows } from '../../code/matrix.js';
import { MOST_WORDS } from '../../core/parameters.js';
import type { FileRecord } from '../../program/bundle.js';
import { wholeNumber } from '../../support/errors.js';
import { isRising } from '../../support/integers.js';
import { type Manifest, parseManifest } from '../manifest.js';
import { checkEncoderOptions, type EncoderSpec } from './compile.js';

/** What program.pb is to a decoder's folder. */
export const ENCODER_FILE = 'encoder.json';

/** Version 2 lets the information positions come in any order. A file has the oldest version that can describe it. */
const [FORMAT, VERSION] = ['ldpc-sched encoder', 2];

/** `rows` has each row's columns. Everything counts from 0. */
type Values = Omit<EncoderSpec, 'code' | 'informationPositions'> &
  Record<'informationPositions' | 'punctured' | 'shortened', readonly number[]> & {
    name: string;
    n: number;
    rows: number[][];
  };

export function formatEncoderFile(spec: EncoderSpec, files: FileRecord[]): string {
  const { code, streamBytes, module, words, bankDepth } = spec;
  const { name, matrix, punctured = [], shortened = [] } = code;
  const values: Values = {
    ...{ name, n: matrix.n, streamBytes, module, words, bankDepth, punctured, shortened },
    informationPositions: [...spec.informationPositions],
    rows: Array.from({ length: matrix.m }, (_, row) => [
      ...matrix.columnOfEdge.subarray(matrix.rowStart[row], matrix.rowStart[row + 1]),
    ]),
  };
  const formatVersion = isRising(spec.informationPositions) ? 1 : VERSION;
  return `${JSON.stringify({ format: FORMAT, formatVersion, ...values, files })}\n`;
}

export function parseEncoderFile(text: string, file: string): Manifest<EncoderSpec> {
  return parseManifest(text, file, FORMAT, VERSION, (values: Values): EncoderSpec => {
    const matrix = matrixFromRows(values.n, values.rows);
    const columns = (list: readonly number[]): number[] =>
      list.map((column, i) => wholeNumber('a column', column, (list[i - 1] ?? -1) + 1, matrix.n - 1));
    const shortened = columns(values.shortened);
    const informationColumns = [...values.informationPositions];
    columns(informationColumns.toSorted((a, b) => a - b));
    return {
      code: {
        name: String(values.name),
        matrix,
        punctured: columns(values.punctured),
        ...(shortened.length > 0 && { shortened }),
        informationColumns,
      },
      informationPositions: Int32Array.from(informationColumns),
      ...checkEncoderOptions(values),
      words: wholeNumber('the number of words', values.words, 2, MOST_WORDS),
      bankDepth: wholeNumber('the bank depth', values.bankDepth, 2, MOST_WORDS),
    };
  });
}
