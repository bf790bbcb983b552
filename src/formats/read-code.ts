import { basename } from 'node:path';
import { circulantsOf } from '../code/circulants.js';
import type { Code } from '../code/matrix.js';
import { readOptions, type Table } from '../support/options.js';
import { gunzipped } from './containers/binary-arrays.js';
import { matlabMembers } from './containers/matlab.js';
import type { Member } from './containers/members.js';
import { npyMembers } from './containers/npy.js';
import { npzMembers } from './containers/npz.js';
import { octaveMembers } from './containers/octave.js';
import { readMembers } from './containers/read-members.js';
import { checkGuess } from './guess.js';
import { UNSETTLED, withoutConditionals } from './literal/conditionals.js';
import { latexMembers } from './literal/latex.js';
import { literalMembers } from './literal/read-literals.js';
import { readCscmat } from './matrices/cscmat.js';
import { looksPacked, readPackedDense } from './matrices/dense.js';
import { readMatrixMarket } from './matrices/matrix-market.js';
import { readPchk } from './matrices/pchk.js';
import { isTableFormat, readTable } from './matrices/read-table.js';
import { sdfecMembers } from './matrices/sdfec.js';
import { listColumns, parseColumns } from './puncture.js';
import { recogniseBinary, recogniseText, refuseForeignText } from './recognise.js';
import { type Format, HINT_OPTIONS, type Hints, type Reading, Source } from './source.js';
import { withMarksEmpty } from './text/empty-marks.js';
import { refuseLongLines } from './text/lines.js';
import { scanTable } from './text/scan-table.js';
import { decodeText, readBytes } from './text/text.js';

export const READ_OPTIONS = {
  ...HINT_OPTIONS,
  puncture: {
    list: 'or one',
    help: 'Columns that are not sent, from 0: 0-103,200, every third as 0-99/3, first:768 or last:512, first:2z in circulants, or none',
  },
  shorten: {
    list: 'or one',
    help: 'Columns that are known to be 0 and are not sent, written as for --puncture. It implies --drop-checks, after which a word that is flagged as a codeword may fail H in the dropped rows',
  },
  informationColumns: {
    list: 'or one',
    help: 'The columns of the information bits, in their order, written as for --puncture; by default the first K, if they can be',
  },
} as const satisfies Table;

export interface ReadOptions extends Hints {
  /** 0-based columns, or text such as `0-103,200`. They replace any that the file gives. */
  puncture?: string | readonly number[];
  /** Columns that are known to be 0 and are not sent, in the same notation. */
  shorten?: string | readonly number[];
  /** The columns that carry the information bits, in their order. */
  informationColumns?: string | readonly number[];
}

/** A reader gives the code, or the members of a file that can hold several things. read-table.ts has the others. */
type Readers<Content> = Partial<Record<Format, (content: Content, source: Source) => Reading | Member[]>>;

const BINARY_READERS: Readers<Buffer> = { mat: matlabMembers, npz: npzMembers, npy: npyMembers, pchk: readPchk };
const TEXT_READERS: Readers<string> = {
  mtx: readMatrixMarket,
  octave: octaveMembers,
  sdfec: sdfecMembers,
  cscmat: readCscmat,
};

/** Reads a code from a file in any known format. Bad input throws an InputError that names the place and the cause. */
export function readCode(file: string, options: ReadOptions = {}): Code {
  return parseCode(readBytes(file), file, options);
}

/** Reads a code from the content of a file. `file` names the code, and the file in errors. */
export function parseCode(content: Uint8Array | string, file: string, given: ReadOptions = {}): Code {
  const options = readOptions('reading a code', READ_OPTIONS, given, ['onNotice']) as ReadOptions;
  const source = new Source(file, { ...options, onNotice: given.onNotice });
  const reading = readOne(Buffer.isBuffer(content) ? content : Buffer.from(content), source);
  const taken = checkGuess(reading, source);
  if (taken) source.notice(taken);
  return codeFrom(reading, source, options);
}

/** The matrix that a file holds, or the one of several that the hints name. */
export function readOne(bytes: Buffer, source: Source): Reading {
  const found = read(bytes, source);
  return Array.isArray(found) ? readMembers(found, source) : found;
}

/** Adds the columns that are not sent to what a reader found. */
export function codeFrom({ matrix, name, punctured = [] }: Reading, source: Source, options: ReadOptions): Code {
  const circulantSize = (): number | undefined =>
    (source.used('z') ? options.z : undefined) ?? circulantsOf(matrix)?.size;
  source.noticeUnusedHints();
  if (punctured.length === matrix.n && options.puncture === undefined)
    throw source.error('its flags puncture every column');
  const unsent =
    options.puncture === undefined ? punctured : parseColumns('--puncture', options.puncture, matrix.n, circulantSize);
  const shortened = new Set(parseColumns('--shorten', options.shorten ?? [], matrix.n, circulantSize));
  const named = options.informationColumns;
  const code = {
    name: name ?? basename(source.file),
    matrix,
    punctured: unsent.filter((column) => !shortened.has(column)),
    ...(shortened.size > 0 && { shortened: [...shortened] }),
    ...(named !== undefined && {
      informationColumns: listColumns('--information-columns', named, matrix.n, circulantSize),
    }),
  };
  if (code.punctured.length + shortened.size === matrix.n)
    throw source.error('shortening and puncturing leave no column to send');
  return code;
}

/** What a file holds: a code, or several things by name. */
export function read(content: Buffer, source: Source): Reading | Member[] {
  const bytes = gunzipped(content, source);
  const forced = source.hints.format;
  const binary = recogniseBinary(bytes, source);
  // A format of plain numbers says what an array means, whatever kind of file holds it.
  if (forced && binary && forced !== binary && (binary === 'pchk' || !isTableFormat(forced)))
    throw source.error(`its format is ${binary}, not ${forced}`);
  const readBinary = BINARY_READERS[binary ?? forced ?? 'alist'];
  if (readBinary) return readBinary(bytes, source);

  const saved = decodeText(bytes);
  refuseForeignText(saved, source);
  const text = withMarksEmpty(withoutConditionals(saved), source);
  const readText = TEXT_READERS[forced ?? recogniseText(text) ?? 'alist'];
  if (readText) return readText(text, source);
  const members = latexMembers(text, source) ?? literalMembers(text, source);
  if (members) return members;
  refuseLongLines(text, source);
  if (/^[ \t]*[#`]endif/m.test(text) && !/^#ifndef (\w+)\s+#define \1\b/m.test(text))
    throw source.error(`an #if ${UNSETTLED}`);
  const radix = source.take('radix') ?? 10;
  const { guess, ...reading } =
    (forced ?? 'dense') === 'dense' && radix === 10 && looksPacked(text)
      ? readPackedDense(text, source)
      : readTable(scanTable(text, source, 1, radix));
  return forced || guess?.isCertain ? reading : { ...reading, guess };
}
