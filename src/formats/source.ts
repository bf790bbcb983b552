import { MATRIX_LIMIT, type ParityCheckMatrix } from '../code/matrix.js';
import { causeOf, errorAt, InputError, wholeNumber } from '../support/errors.js';
import type { Table, Values } from '../support/options.js';
import { flagOf } from '../support/wording.js';

/** The largest file, and the most that one may unpack to. */
export const BYTE_LIMIT = 256 * 2 ** 20;

// biome-ignore format: a list
export const FORMATS = [
  'alist', 'qc', 'base', '3gpp', 'dvb', 'sdfec', 'dense', 'octave', 'mtx', 'coo', 'mat', 'npz', 'npy', 'pchk',
  'column-lists', 'row-lists', 'cscmat',
] as const;
export type Format = (typeof FORMATS)[number];

/** What a file may not say for itself. */
// biome-ignore format: an option to a paragraph
export const HINT_OPTIONS = {
  format: { choices: FORMATS, usual: 'by content', help: 'The format' },
  z: {
    whole: [1, MATRIX_LIMIT],
    help: 'Circulant size of a 3GPP table or a base matrix; zeros and ones are shifts only with --format base',
  },
  n: { whole: [1, MATRIX_LIMIT], help: 'Frame length of a DVB or ATSC table' },
  staircase: { whole: [1, MATRIX_LIMIT], help: 'Bits in the first parity part (M1) of an ATSC 3.0 table of type A' },
  lifting: {
    choices: ['modulo', 'scaled'], usual: 'modulo',
    help: "What --z does to larger shifts; scaled is WiMAX's floor(shift x Z / 96)",
  },
  empty: { usual: 'any negative one, and NaN', help: 'The name, or the value in decimal, that marks an empty block' },
  shiftsFrom: { whole: [0, 1], usual: '0', help: 'The shift that stands for the identity, 0 or 1' },
  radix: { whole: [2, 16], usual: '10', help: 'The radix of a plain table of shifts; 16 is hexadecimal' },
  labels: {
    choices: ['none', 'left', 'top', 'both'],
    help: "Where a base matrix has its rows' or columns' numbers, which are left out",
  },
  name: { help: 'One of several matrices in a file, or a path to it such as code.H' },
  orientation: { choices: ['columns-first', 'rows-first'], help: 'Which section of an alist comes first' },
} as const satisfies Table;

export interface Hints extends Omit<Values<typeof HINT_OPTIONS>, 'empty'> {
  empty?: number | string;
  /** Is told of every guess that the reader makes. */
  onNotice?: (message: string) => void;
}

/** What a reader took a file to be, where the file does not say. */
interface Guess {
  /** It completes "it is read as". */
  layout: string;
  array?: string;
  /** The layout is stated, and only the array was chosen. */
  isCertain?: boolean;
  /** What to try if the guess gives no code. */
  otherWays?: string;
}

/** Why an array cannot be read as it stands. */
export interface Flaw {
  cause: string;
  line: number;
}

/** What a reader found. */
export interface Reading {
  matrix: ParityCheckMatrix;
  guess?: Guess;
  punctured?: number[];
  /** The matrix's own name, where the file has several. */
  name?: string;
  /** It came from a 3GPP table, which has shifts for every lifting size. */
  is3gpp?: boolean;
}

type Hint = keyof typeof HINT_OPTIONS;

/** The file that is being read, for a reader's errors and notices. */
export class Source {
  private readonly taken = new Set<Hint>(['format']);
  /** What `--empty` gives, if that is no number. */
  readonly emptyName?: string;

  constructor(
    readonly file: string,
    readonly hints: Hints = {},
  ) {
    const { empty = -1, radix = 10 } = hints;
    // In hexadecimal FF is no name, since 0xff would be the same mark.
    if (/^[a-z_][\w.:]*$/i.test(`${empty}`) && (radix <= 10 || /[g-z_]/i.test(`${empty}`))) this.emptyName = `${empty}`;
    else wholeNumber('--empty, if it is no name,', Number(`${empty}` || undefined), -(2 ** 31), 2 ** 31 - 1);
  }

  error(cause: string, line?: number): InputError {
    return errorAt(this.file, line, cause);
  }

  refuse(flaw?: Flaw): void {
    if (flaw) throw this.error(flaw.cause, flaw.line);
  }

  notice(message: string): void {
    this.hints.onNotice?.(`${this.file}: ${message}`);
  }

  /** A hint that the reader acts on. */
  take<Key extends Hint>(key: Key): Hints[Key] {
    this.taken.add(key);
    return this.hints[key];
  }

  used(key: Hint): boolean {
    return this.taken.has(key);
  }

  /** Tells the user of each option that did nothing for this file. */
  noticeUnusedHints(): void {
    for (const key of Object.keys(HINT_OPTIONS) as Hint[]) {
      if (this.hints[key] !== undefined && !this.taken.has(key))
        this.notice(`${flagOf(key)} ${this.hints[key]} does nothing for this file (${HINT_OPTIONS[key].help})`);
    }
  }

  checkUnpackedSize(bytes: number): void {
    if (bytes <= BYTE_LIMIT) return;
    throw this.error(`it unpacks to ${Math.ceil(bytes / 2 ** 20)} MB, over the limit of ${BYTE_LIMIT / 2 ** 20} MB`);
  }

  /** Runs a library on the file's content, and turns its failure into an error about the file. */
  attempt<T>(problem: string, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof InputError ? error : this.error(`${problem} (${causeOf(error)})`);
    }
  }

  /** To be called before anything of this size is allocated. */
  checkSize(n: number, m: number, edges: number, line?: number): void {
    if (!(Number.isInteger(n) && Number.isInteger(m) && n >= 1 && m >= 1))
      throw this.error(`a matrix cannot have ${m} rows and ${n} columns`, line);
    if (!(edges >= 0)) throw this.error(`a matrix cannot have ${edges} entries`, line);
    for (const [what, count] of Object.entries({ columns: n, rows: m, edges }))
      if (count > MATRIX_LIMIT) throw this.error(`${count} ${what} are over the limit of ${MATRIX_LIMIT}`, line);
  }

  /** Refuses an array whose values do not fill its shape. */
  checkCount(found: number, shape: number[], line?: number): void {
    if (found === sizeOf(shape)) return;
    const short = found < sizeOf(shape) ? 'the file is cut short: ' : '';
    throw this.error(`${short}an array has ${found} values, not ${shape.join(' x ')}`, line);
  }
}

export const sizeOf = (shape: number[]): number => shape.reduce((product, length) => product * length, 1);

/** The result of a reading that is only tried, or nothing if it refuses the file. */
export function tried<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}
