import { MATRIX_LIMIT, type ParityCheckMatrix } from '../code/matrix.js';
import { causeOf, errorAt, InputError } from '../support/errors.js';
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
  z: { whole: [1, MATRIX_LIMIT], help: 'Circulant size of a base matrix or a 3GPP table' },
  n: { whole: [1, MATRIX_LIMIT], help: 'Frame length of a DVB or ATSC table' },
  staircase: { whole: [1, MATRIX_LIMIT], help: 'Bits in the first parity part (M1) of an ATSC 3.0 table of type A' },
  lifting: {
    choices: ['modulo', 'scaled'], usual: 'modulo',
    help: "What --z does to larger shifts; scaled is WiMAX's floor(shift x Z / 96)",
  },
  empty: { whole: [-(2 ** 31), 2 ** 31 - 1], usual: 'any negative one', help: 'The value that marks an empty block, in decimal' },
  shiftsFrom: { whole: [0, 1], usual: '0', help: 'The shift that stands for the identity, 0 or 1' },
  radix: { whole: [2, 16], usual: '10', help: 'The radix of a plain table of shifts; 16 is hexadecimal' },
  labels: {
    choices: ['none', 'left', 'top', 'both'],
    help: "Where a base matrix has its rows' or columns' numbers, which are left out",
  },
  name: { help: 'One of several matrices in a file, or a path to it such as code.H' },
  orientation: { choices: ['columns-first', 'rows-first'], help: 'Which section of an alist comes first' },
} as const satisfies Table;

export interface Hints extends Values<typeof HINT_OPTIONS> {
  /** Is told of every guess that the reader makes. */
  onNotice?: (message: string) => void;
}

/** What a reader took a file to be, where the file does not say. */
export interface Guess {
  /** It completes "it is read as". */
  layout: string;
  array?: string;
  /** The layout is stated, and only the array was chosen. */
  isCertain?: boolean;
  /** What to try if the guess gives no code. */
  otherWays?: string;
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

const PURPOSES = {
  z: 'a base matrix of shifts, with no size of its own (zeros and ones are shifts only with --format base)',
  n: 'a DVB or ATSC table',
  staircase: 'an ATSC 3.0 table of type A',
  name: 'a file that can hold several matrices',
  orientation: 'an alist',
  lifting: 'a base matrix of shifts',
  empty: 'a base matrix of shifts',
  shiftsFrom: 'a base matrix of shifts',
  radix: 'a plain table of shifts',
  labels: 'a base matrix of shifts with no header',
};
type Hint = keyof typeof PURPOSES;

/** The file that is being read, for a reader's errors and notices. */
export class Source {
  private readonly taken = new Set<Hint>();

  constructor(
    readonly file: string,
    readonly hints: Hints = {},
  ) {}

  error(cause: string, line?: number): InputError {
    return errorAt(this.file, line, cause);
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
    for (const [key, purpose] of Object.entries(PURPOSES) as [Hint, string][]) {
      if (this.hints[key] !== undefined && !this.taken.has(key))
        this.notice(`${flagOf(key)} ${this.hints[key]} does nothing for this file; it is for ${purpose}`);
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
    if (!(Number.isInteger(n) && Number.isInteger(m) && n >= 1 && m >= 1 && edges >= 0)) {
      throw this.error(
        `a matrix cannot have ${m} rows and ${n} columns${edges < 0 ? ` with ${edges} entries` : ''}`,
        line,
      );
    }
    for (const [count, what] of [
      [n, 'columns'],
      [m, 'rows'],
      [edges, 'edges'],
    ] as const) {
      if (count > MATRIX_LIMIT) throw this.error(`${count} ${what} are over the limit of ${MATRIX_LIMIT}`, line);
    }
  }
}
